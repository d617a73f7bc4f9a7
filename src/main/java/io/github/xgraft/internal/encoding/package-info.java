/** Between a file's bytes and UTF-8 text, and back. */
@NullMarked
package io.github.xgraft.internal.encoding;

import org.jspecify.annotations.NullMarked;
