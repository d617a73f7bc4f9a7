package io.github.xgraft.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Jazzer's entry point. The system property {@code fuzz.target} chooses what it feeds. */
public final class Fuzzer {
  private Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Targets.check(System.getProperty("fuzz.target"), input);
  }

  /** Writes a target's first inputs into a directory. */
  public static void main(String[] args) throws IOException {
    Path directory = Files.createDirectories(Path.of(args[1]));
    int number = 0;
    for (byte[] seed : Targets.seeds(args[0])) {
      Files.write(directory.resolve("seed-" + number++), seed);
    }
  }
}
