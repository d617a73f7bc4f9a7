package io.github.xgraft.internal.store;

import java.io.IOException;

/** Work on files that returns nothing. */
@FunctionalInterface
interface IoAction {
  void run() throws IOException;
}
