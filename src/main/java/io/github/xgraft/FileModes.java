package io.github.xgraft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the input whose permissions a new output takes, when it holds content from several. */
final class FileModes {
  private FileModes() {}

  /** Returns the first of the files that the fewest may read, or null if there are none. */
  static @Nullable Path leastReadable(List<Path> files) {
    return files.isEmpty()
        ? null
        : Collections.min(files, (one, other) -> readers(one) - readers(other));
  }

  private static int readers(Path file) {
    try {
      Set<PosixFilePermission> mode = Files.getPosixFilePermissions(file);
      if (!Files.isRegularFile(file) || mode.contains(PosixFilePermission.OTHERS_READ)) {
        return 2;
      }
      return mode.contains(PosixFilePermission.GROUP_READ) ? 1 : 0;
    } catch (IOException | UnsupportedOperationException noModes) {
      return 2;
    }
  }
}
