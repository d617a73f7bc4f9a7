package io.github.xgraft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.Patch;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;

/**
 * Runs a tiny patch in memory on a spare core. Loading classes is most of a small run, and this
 * loads the engine's while the main thread reads its arguments and files.
 */
final class Preloader extends Thread {
  private Preloader() {
    super("xgraft-preloader");
    setDaemon(true);
  }

  static void startIfUseful() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      new Preloader().start();
    }
  }

  @Override
  public void run() {
    try {
      Patch.builder()
          .update("/a/b[@c='d']", "e")
          .build()
          .apply(
              new ByteArrayInputStream("<a><b c='d'>f</b></a>".getBytes(UTF_8)),
              OutputStream.nullOutputStream());
    } catch (VirtualMachineError e) {
      // The main thread meets the same lack of memory, and reports it.
    }
  }
}
