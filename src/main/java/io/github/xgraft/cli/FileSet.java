package io.github.xgraft.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Files that an output must not replace, recognised under any name or link. A directory stands for
 * the patches in it. Streams and devices are never members.
 */
final class FileSet {
  private final Set<Object> identities = new HashSet<>();

  FileSet(List<Path> paths) {
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        addPatchesIn(path);
      } else {
        identities.add(identity(path));
      }
    }
    identities.remove(null);
  }

  /** Tells whether an output would replace one of these files, or a patch in such a directory. */
  static boolean isOneOf(@Nullable Path output, List<Path> others) {
    return output != null && new FileSet(others).contains(output);
  }

  boolean contains(@Nullable Path path) {
    return path != null && !identities.isEmpty() && identities.contains(identity(path));
  }

  private void addPatchesIn(Path directory) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      for (Path entry : entries) {
        if (String.valueOf(entry.getFileName()).contains("__")) {
          identities.add(identity(entry));
        }
      }
    } catch (IOException unreadable) {
      // The run fails on this directory before it writes anything, and says why.
    }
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
