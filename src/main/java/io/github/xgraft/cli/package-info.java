/** The command line, which uses the public API alone. It is not itself part of that API. */
@NullMarked
package io.github.xgraft.cli;

import org.jspecify.annotations.NullMarked;
