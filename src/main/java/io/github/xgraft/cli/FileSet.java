package io.github.xgraft.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an output would replace an input, under any name or link. Streams and devices
 * are never replaced.
 */
final class FileSet {
  private FileSet() {}

  /** Tells whether the option names one of these files, or a patch in such a directory. */
  static boolean isOneOf(Option<Path> output, List<Path> others) {
    return output.isGiven() && isOneOf(output.value(), others);
  }

  static boolean isOneOf(Path output, List<Path> others) {
    Object identity = others.isEmpty() ? null : identity(output);
    if (identity != null) {
      for (Path other : others) {
        for (Path file : Files.isDirectory(other) ? patchesIn(other) : List.of(other)) {
          if (identity.equals(identity(file))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static List<Path> patchesIn(Path directory) {
    List<Path> patches = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      for (Path entry : entries) {
        if (String.valueOf(entry.getFileName()).contains("__")) {
          patches.add(entry);
        }
      }
    } catch (IOException unreadable) {
      // The run fails on this directory before it writes anything, and says why.
    }
    return patches;
  }

  private static @Nullable Object identity(Path path) {
    if (Console.isStandardStream(path)) {
      return null;
    }
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      if (!file.isRegularFile()) {
        return null;
      }
      return file.fileKey() != null ? file.fileKey() : path.toRealPath();
    } catch (IOException missing) {
      return futurePath(path.toAbsolutePath());
    }
  }

  private static Path futurePath(Path absolute) {
    Path parent = absolute.getParent();
    try {
      return parent == null ? absolute : parent.toRealPath().resolve(absolute.getFileName());
    } catch (IOException missing) {
      return absolute.normalize();
    }
  }
}
