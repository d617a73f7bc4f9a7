package io.github.xgraft.internal.store;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Names temporary files, and removes those that a killed run has left. */
final class TempFiles {
  private static final String MARK = ".xgraft-tmp-";
  private static final long PROCESS = ProcessHandle.current().pid();
  private static final AtomicLong COUNT = new AtomicLong(System.nanoTime() & 0xFFFFFFFFL);

  /** By file name, since a directory has many paths. */
  private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();

  private TempFiles() {}

  static Path in(Path directory) {
    Path file = directory.resolve(MARK + PROCESS + "-" + COUNT.incrementAndGet());
    LIVE.add(file.getFileName());
    return file;
  }

  /** Notes that the file has been renamed. */
  static void forget(Path file) {
    LIVE.remove(file.getFileName());
  }

  static void delete(@Nullable Path file) {
    if (file != null) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException expected) {
        // What stays is swept up by a later run.
      }
      LIVE.remove(file.getFileName());
    }
  }

  static void sweep(Path directory) {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(directory, TempFiles::isAbandoned)) {
      files.forEach(TempFiles::delete);
    } catch (IOException expected) {
      // A directory that cannot be listed may still hold files that can be patched.
    }
  }

  private static boolean isAbandoned(Path file) {
    String name = String.valueOf(file.getFileName());
    if (!name.startsWith(MARK) || !name.substring(MARK.length()).matches("\\d{1,18}-\\d+")) {
      return false;
    }
    long process = Long.parseLong(name.substring(MARK.length(), name.lastIndexOf('-')));
    return process == PROCESS
        ? !LIVE.contains(file.getFileName())
        : ProcessHandle.of(process).isEmpty();
  }
}
