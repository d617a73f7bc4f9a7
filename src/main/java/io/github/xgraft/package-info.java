/** Patches XML all or nothing. Start at {@link io.github.xgraft.Patch}. */
@NullMarked
package io.github.xgraft;

import org.jspecify.annotations.NullMarked;
