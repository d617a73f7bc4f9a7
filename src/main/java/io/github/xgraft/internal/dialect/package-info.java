/**
 * Turns patch text into operations and back. XUpdate, JSON and the builder meet in {@link
 * Directive}.
 */
@NullMarked
package io.github.xgraft.internal.dialect;

import org.jspecify.annotations.NullMarked;
