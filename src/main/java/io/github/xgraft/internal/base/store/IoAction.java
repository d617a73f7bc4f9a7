package io.github.xgraft.internal.base.store;

import java.io.IOException;
import java.nio.file.Path;

/** An action that may throw an {@code IOException}. */
@FunctionalInterface
interface IoAction {
  void run() throws IOException;

  /** Runs an action, and words its failure as "cannot VERB" at the file. */
  static void attempt(String verb, Path file, IoAction action) {
    try {
      action.run();
    } catch (IOException e) {
      throw FileBytes.failure(verb, file.toString(), e);
    }
  }
}
