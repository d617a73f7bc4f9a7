/** Versioned patches: what has been applied to a file, what is pending, and the way back. */
@NullMarked
package io.github.xgraft.internal.history;

import org.jspecify.annotations.NullMarked;
