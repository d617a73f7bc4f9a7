/** Reading files, and replacing them whole, under a lock. */
@NullMarked
package io.github.xgraft.internal.store;

import org.jspecify.annotations.NullMarked;
