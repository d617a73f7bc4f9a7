/**
 * How a patch changes a tree: the {@link io.github.xgraft.update.Updater} and its implementations.
 */
@NullMarked
package io.github.xgraft.update;

import org.jspecify.annotations.NullMarked;
