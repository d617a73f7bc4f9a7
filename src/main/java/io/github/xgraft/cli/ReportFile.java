package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the report to where {@code --report} says, if it was given. */
final class ReportFile {
  private static final int SNIFFED_BYTES = 1 << 16;

  private final @Nullable Path path;
  private final Console console;

  /** Fails now, before any document changes, if the report could not be written later. */
  ReportFile(@Nullable Path path, Console console) {
    this.path = path;
    this.console = console;
    if (path != null && !Console.isStandardStream(path) && standardStream(path) == null) {
      try {
        if (!isWritable(path)) {
          throw failure(path, "name a file in a directory that exists and may be written");
        }
        refuseToReplaceInput(path);
      } catch (IOException e) {
        throw failure(path, e.getMessage());
      }
    }
  }

  /** Returns a constant as reports spell it, such as {@code no-match}. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  void write(List<Report> reports, @Nullable PatchException failure, int exitStatus) {
    write(List.of(), reports, failure, exitStatus);
  }

  void write(
      List<Message> warnings,
      List<Report> reports,
      @Nullable PatchException failure,
      int exitStatus) {
    if (path != null) {
      write(path, JsonOutput.of(warnings, reports, failure, exitStatus));
    }
  }

  void write(Status status) {
    if (path != null) {
      write(path, JsonOutput.of(status));
    }
  }

  /** Opening a stream anew would truncate, or overwrite, a log that it is redirected to. */
  private void write(Path file, String json) {
    String stream = Console.isStandardStream(file) ? "out" : standardStream(file);
    try {
      if ("out".equals(stream)) {
        console.print(json);
      } else if (stream != null) {
        console.printErr(json.stripTrailing());
      } else if (isDescriptor(file)) {
        Files.write(file, json.getBytes(UTF_8), StandardOpenOption.APPEND);
      } else {
        Files.write(file, json.getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw failure(file, e.getMessage());
    }
  }

  /** Returns "out" or "err" if the file is where that stream goes, under any name. */
  private static @Nullable String standardStream(Path file) {
    for (String stream : List.of("out", "err")) {
      try {
        if (Files.isSameFile(file, Path.of("/dev/std" + stream))) {
          return stream;
        }
      } catch (IOException missing) {
        // The file is new, or this system has no such names.
      }
    }
    return null;
  }

  private static boolean isDescriptor(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return absolute.startsWith("/dev/fd") || absolute.startsWith("/proc");
  }

  private static boolean isWritable(Path file) throws IOException {
    if (!Files.exists(file)) {
      Path directory = file.toAbsolutePath().getParent();
      return !isDescriptor(file)
          && directory != null
          && Files.isDirectory(directory)
          && Files.isWritable(directory);
    }
    // A descriptor that the shell did not pass is one of Java's own jars, open only for reading.
    return Files.isWritable(file)
        && !Files.isDirectory(file)
        && (!isDescriptor(file)
            || Files.getPosixFilePermissions(file, NOFOLLOW_LINKS)
                .contains(PosixFilePermission.OWNER_WRITE));
  }

  /**
   * In {@code --report $UNSET a.xml b.xml}, a document takes the place of the report's name. And
   * the arguments do not show which patches a file block includes.
   */
  private static void refuseToReplaceInput(Path file) throws IOException {
    if (isDescriptor(file) || !Files.isRegularFile(file) || !Files.isReadable(file)) {
      return;
    }
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      // Keeping only ASCII makes the test work for UTF-16 and byte-order marks too.
      start = new String(in.readNBytes(SNIFFED_BYTES), UTF_8).replaceAll("[^\\s!-~]", "").strip();
    }
    String advice = "; put the report's own name right after it";
    refuseIf(start.startsWith("<"), "--report would replace an XML file" + advice);
    refuseIf(
        !start.contains("\"exit\":")
            && Pattern.compile("(^|[\\s{,])[\"']?op[\"']?\\s*:").matcher(start).find(),
        "--report would replace a patch" + advice);
  }

  private static PatchException failure(Path file, @Nullable String reason) {
    return new PatchException(
        Code.IO, Location.of(file.toString()), "cannot write the report: " + reason);
  }
}
