/** Writes the patch between two documents: pairs siblings, finds keys for them, and emits edits. */
@NullMarked
package io.github.xgraft.internal.diff;

import org.jspecify.annotations.NullMarked;
