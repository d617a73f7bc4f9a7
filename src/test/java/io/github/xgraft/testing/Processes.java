package io.github.xgraft.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Runs real processes. */
public final class Processes {
  /** What a process printed on both streams, and its exit status. */
  public record Result(int status, String output) {}

  private Processes() {}

  public static ProcessBuilder java(String mainClass, String... arguments) {
    return new ProcessBuilder(
        Stream.concat(
                Stream.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    absoluteClassPath(),
                    mainClass),
                Stream.of(arguments))
            .toList());
  }

  /**
   * Returns a shell that has the launcher in {@code bin} on its path, and the Java that runs the
   * tests.
   */
  public static ProcessBuilder shell(Path directory, Path bin, String script) {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", script).directory(directory.toFile());
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell
        .environment()
        .merge(
            "PATH",
            bin.toAbsolutePath().toString(),
            (old, added) -> added + File.pathSeparator + old);
    return shell;
  }

  public static Result run(ProcessBuilder builder) {
    try {
      Process process = builder.redirectErrorStream(true).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Result(process.waitFor(), output);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs the processes at the same time. */
  public static List<Result> together(List<ProcessBuilder> builders) {
    return builders.stream()
        .map(
            builder ->
                CompletableFuture.supplyAsync(() -> run(builder), task -> new Thread(task).start()))
        .toList()
        .stream()
        .map(CompletableFuture::join)
        .toList();
  }

  /** The process may start in another directory. */
  private static String absoluteClassPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> new File(entry).getAbsolutePath())
        .collect(joining(File.pathSeparator));
  }
}
