package io.github.xgraft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where {@code --report} goes, if anywhere. */
final class ReportFile {
  private final @Nullable Path path;
  private final Console console;

  /** Fails now, before any document changes, if the report could not be written later. */
  ReportFile(@Nullable Path path, Console console) {
    this.path = path;
    this.console = console;
    if (path != null && !isStandardOutput(path)) {
      Path directory = path.toAbsolutePath().getParent();
      boolean writable =
          Files.exists(path)
              ? Files.isWritable(path) && !Files.isDirectory(path)
              : directory != null && Files.isDirectory(directory) && Files.isWritable(directory);
      if (!writable) {
        throw new PatchException(
            Code.IO,
            Location.of(path.toString()),
            "cannot write the report; name a file in a directory that exists and may be written");
      }
    }
  }

  static boolean isStandardOutput(@Nullable Path path) {
    return path != null && path.toString().equals("-");
  }

  static boolean isOneOf(@Nullable Path path, List<Path> others) {
    for (Path other : others) {
      try {
        if (path != null && !isStandardOutput(path) && isSameFile(path, other)) {
          return true;
        }
      } catch (IOException e) {
        throw new PatchException(
            Code.IO, Location.of(other.toString()), "cannot read: " + e.getMessage());
      }
    }
    return false;
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  void write(List<Report> reports, @Nullable PatchException failure, int status) {
    if (path != null) {
      write(path, ReportJson.of(reports, failure, status));
    }
  }

  void write(Status status) {
    if (path != null) {
      write(path, ReportJson.of(status));
    }
  }

  private void write(Path file, String json) {
    try {
      if (isStandardOutput(file)) {
        console.print(json);
      } else {
        Files.write(file, json.getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new PatchException(
          Code.IO, Location.of(file.toString()), "cannot write the report: " + e.getMessage());
    }
  }

  private static boolean isSameFile(Path path, Path other) throws IOException {
    if (!Files.exists(path)) {
      return path.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
    return Files.isRegularFile(path) && Files.exists(other) && Files.isSameFile(path, other);
  }
}
