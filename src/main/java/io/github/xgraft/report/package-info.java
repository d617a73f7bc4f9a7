/** What a run returns or throws. */
@NullMarked
package io.github.xgraft.report;

import org.jspecify.annotations.NullMarked;
