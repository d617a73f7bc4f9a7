package io.github.xgraft.cli;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * A command's list of files. On Windows, where no shell expands {@code *} and {@code ?} and no name
 * can hold them, it expands them.
 */
final class FileOperands extends Option<Path> {
  FileOperands(String label, String description) {
    super(Path.class, label, description);
    repeatable();
  }

  @Override
  void take(Supplier<String> words) {
    values().addAll(expand(FileSystems.getDefault(), words.get()));
  }

  static List<Path> expand(FileSystem system, String name) {
    List<Path> files = matches(system, name);
    UsageException.refuseIf(
        files.isEmpty(),
        "a FILE matches no file, or holds a character that no file name can; check its spelling");
    return files;
  }

  private static List<Path> matches(FileSystem system, String name) {
    try {
      return List.of(system.getPath(name));
    } catch (InvalidPathException pattern) {
      String whole = name.replaceFirst("[/\\\\]+$", "");
      int last = Math.max(whole.lastIndexOf('/'), whole.lastIndexOf('\\')) + 1;
      List<Path> files = new ArrayList<>();
      for (Path directory : matches(system, whole.substring(0, last))) {
        files.addAll(matchesIn(directory, whole.substring(last)));
      }
      Collections.sort(files);
      return files;
    }
  }

  /** As in a Unix shell, only a pattern that starts with a dot matches a name that does. */
  private static List<Path> matchesIn(Path directory, String pattern) {
    List<Path> files = new ArrayList<>();
    if (Files.isDirectory(directory)) {
      String glob = pattern.replaceAll("[\\[{]", "\\\\$0");
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory, glob)) {
        for (Path entry : entries) {
          if (pattern.startsWith(".") || !String.valueOf(entry.getFileName()).startsWith(".")) {
            files.add(entry);
          }
        }
      } catch (IOException e) {
        throw new PatchException(
            Code.IO, Location.of(directory.toString()), "cannot list: " + e.getMessage());
      }
    }
    return files;
  }
}
