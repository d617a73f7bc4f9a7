package io.github.xgraft.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the chosen benchmarks, or all, in {@code target/bench}. It exits with 1 if a target is
 * missed.
 */
final class Bench {
  private Bench() {}

  public static void main(String[] args) throws Exception {
    Stopwatch watch =
        new Stopwatch(Files.createDirectories(Path.of("target/bench").toAbsolutePath()));
    for (String section :
        args.length > 0
            ? List.of(args)
            : List.of("peers", "shapes", "growth", "trees", "diff", "migrate")) {
      System.out.println("\n" + section);
      switch (section) {
        case "peers" -> new Peers(watch).targets();
        case "shapes" -> new Peers(watch).shapes();
        case "growth" -> new Growth(watch).files();
        case "trees" -> new Growth(watch).trees();
        case "diff" -> new Commands(watch).diff();
        case "migrate" -> new Commands(watch).migrate();
        default -> throw new IllegalArgumentException("no such benchmark: " + section);
      }
    }
    System.exit(watch.missed ? 1 : 0);
  }
}
