/**
 * Writes an edited tree: untouched text is copied, and new content is laid out in the file's style.
 */
@NullMarked
package io.github.xgraft.internal.layout;

import org.jspecify.annotations.NullMarked;
