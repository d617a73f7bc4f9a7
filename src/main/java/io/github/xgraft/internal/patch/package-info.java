/** The model that every dialect is read into: operations and content, as immutable records. */
@NullMarked
package io.github.xgraft.internal.patch;

import org.jspecify.annotations.NullMarked;
