/** Lines up two sequences in near-linear time. */
@NullMarked
package io.github.xgraft.internal.sequence;

import org.jspecify.annotations.NullMarked;
