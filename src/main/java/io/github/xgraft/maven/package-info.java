/** The Maven goal, which uses the public API alone. Its parameters are stable; its class is not. */
@NullMarked
package io.github.xgraft.maven;

import org.jspecify.annotations.NullMarked;
