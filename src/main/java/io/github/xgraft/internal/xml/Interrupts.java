package io.github.xgraft.internal.xml;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;

/** Lets long work stop when its thread is interrupted. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if this thread has been interrupted, and leaves the interrupt status set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      PatchException failure =
          new PatchException(
              PatchException.Code.IO, Location.of("xgraft"), "interrupted; nothing was changed");
      failure.initCause(new InterruptedException());
      throw failure;
    }
  }
}
