package io.github.xgraft.internal.history;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.archive.ArchiveDetector;
import io.github.xgraft.internal.store.FileBytes;
import io.github.xgraft.internal.store.FilePaths;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides where a history is kept, and checks that the place is sound. */
final class HistoryLocation {
  static final String SUFFIX = ".xgraft";
  private static final Set<String> WEB_ROOT_SIGNS = Set.of("web-inf", "web.config");

  private HistoryLocation() {}

  /** {@code chosen} is the directory that the user named, if any. */
  static Path of(Path subject, @Nullable Path chosen) {
    if (Files.isDirectory(subject)) {
      return requireNonNullElse(chosen, subject.resolve(SUFFIX));
    }
    if (chosen == null) {
      return beside(subject);
    }
    Path own = chosen.resolve(subject.getFileName() + SUFFIX);
    return Files.exists(own) ? own : chosen;
  }

  /** Does the same for a file that is migrated together with others. */
  static Path ofOneAmongSeveral(Path file, @Nullable Path chosen) {
    if (chosen == null) {
      return beside(file);
    }
    if (Files.exists(chosen.resolve(HistoryDirectory.INDEX))) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(chosen.toString()),
          "this is the history of one file; migrate that file by itself, or choose another directory");
    }
    return chosen.resolve(file.getFileName() + SUFFIX);
  }

  static void refuseArchive(Path subject) {
    if (ArchiveDetector.isArchive(subject)) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(subject.toString()),
          "an archive has no history; patch the original with xgraft apply "
              + subject
              + " -p DIR -o OUT, or unpack it and migrate the directory");
    }
  }

  /** Every name for a file must lead to the one history. */
  private static Path beside(Path file) {
    Path real = Files.isSymbolicLink(file) ? FilePaths.realPath(file) : file;
    return real.resolveSibling("." + real.getFileName() + SUFFIX);
  }

  /**
   * Refuses to give a file a second history. Returns a warning if a web server may publish this
   * one.
   */
  static List<Message> checkFirstUse(
      HistoryDirectory stored, WorkingCopy files, List<String> names) {
    Map<Path, Set<String>> trackedBy = new HashMap<>();
    trackedBy.put(WorkingCopy.realPath(stored.path()), Set.of());
    for (String name : names) {
      Path file = WorkingCopy.realPath(files.pathOf(name));
      if (files.isDirectory() && !tracked(beside(file)).isEmpty()) {
        throw files.conflict(
            name
                + " has a history of its own, in "
                + beside(files.pathOf(name))
                + "; migrate it by itself, or move that away and adopt the directory with --baseline VERSION");
      }
      for (Path parent = file.getParent(); parent != null; parent = parent.getParent()) {
        if (trackedBy
            .computeIfAbsent(parent.resolve(SUFFIX), HistoryLocation::tracked)
            .contains(WorkingCopy.nameOf(parent, file))) {
          throw files.conflict(
              files.describe(name)
                  + " is covered by the history in "
                  + parent.resolve(SUFFIX)
                  + "; migrate the directory "
                  + parent
                  + " instead");
        }
      }
    }
    if (stored.exists() || !files.isDirectory() || !isWebRootOf(files.root(), stored.path())) {
      return List.of();
    }
    return List.of(
        new Message(
            Severity.WARNING,
            files.location(),
            "this looks like a web root, and the snapshots in "
                + stored.path()
                + " may hold secrets; move that where no server publishes it, and name it with --history DIR"));
  }

  private static Set<String> tracked(Path history) {
    Path index = history.resolve(HistoryDirectory.INDEX);
    return Files.exists(index)
        ? HistoryDirectory.readIfIntact(index).orElse(History.EMPTY).tracked().keySet()
        : Set.of();
  }

  private static boolean isWebRootOf(Path directory, Path history) {
    try (Stream<Path> children = Files.list(directory)) {
      return history.toAbsolutePath().normalize().startsWith(directory.toAbsolutePath().normalize())
          && children.anyMatch(
              child ->
                  WEB_ROOT_SIGNS.contains(
                      String.valueOf(child.getFileName()).toLowerCase(Locale.ROOT)));
    } catch (IOException e) {
      throw FileBytes.failure("read", directory.toString(), e);
    }
  }
}
