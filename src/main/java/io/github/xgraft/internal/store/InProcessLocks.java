package io.github.xgraft.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Keeps this process's threads off each other's files. The system's locks cannot, and closing any
 * channel to a file drops the process's lock on it.
 */
final class InProcessLocks {
  static final long PATIENCE_SECONDS = 30;

  private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

  /** Work on a file. */
  interface Work<T> {
    T run() throws IOException;
  }

  private InProcessLocks() {}

  static <T> T whileClaimed(Path file, Work<T> work) throws IOException {
    claim(file);
    try {
      return work.run();
    } finally {
      release(file);
    }
  }

  static void claim(Path file) throws IOException {
    await(() -> CLAIMED.add(file));
  }

  static void release(Path file) {
    CLAIMED.remove(file);
  }

  static void await(Work<Boolean> attempt) throws IOException {
    long start = System.nanoTime();
    while (!attempt.run()) {
      if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
        throw new IOException(
            "another run has held its lock for "
                + PATIENCE_SECONDS
                + " seconds; try again when that has ended");
      }
      try {
        Thread.sleep(10);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new java.io.InterruptedIOException("interrupted while waiting for its lock");
      }
    }
  }
}
