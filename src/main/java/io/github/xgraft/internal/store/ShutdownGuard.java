package io.github.xgraft.internal.store;

import java.io.IOException;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Lets a signal end a transaction only where that leaves every file old, or every file new, and
 * nothing else.
 */
final class ShutdownGuard implements AutoCloseable {
  private final ReentrantReadWriteLock steps = new ReentrantReadWriteLock();
  private final Thread hook;
  private boolean stopped;

  /** A step that must not be cut short. */
  interface Step {
    void run() throws IOException;
  }

  ShutdownGuard(Runnable tidy) {
    hook =
        new Thread(
            () -> {
              steps.writeLock().lock();
              try {
                stopped = true;
                tidy.run();
              } finally {
                steps.writeLock().unlock();
              }
            });
    unlessUnderWay(() -> Runtime.getRuntime().addShutdownHook(hook));
  }

  void holdOff(Step step) throws IOException {
    steps.readLock().lock();
    try {
      if (stopped) {
        throw new IOException("the program is being stopped");
      }
      step.run();
    } finally {
      steps.readLock().unlock();
    }
  }

  @Override
  public void close() {
    unlessUnderWay(() -> Runtime.getRuntime().removeShutdownHook(hook));
  }

  private static void unlessUnderWay(Runnable change) {
    try {
      change.run();
    } catch (IllegalStateException expected) {
      // A caller may patch a file from a shutdown hook of its own, when hooks can no longer change.
    }
  }
}
