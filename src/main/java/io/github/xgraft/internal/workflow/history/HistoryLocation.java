package io.github.xgraft.internal.workflow.history;

import static io.github.xgraft.internal.base.store.PrivateDirectory.SUFFIX;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.workflow.deploy.PatchTargets;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Decides where a history is kept, and checks that the place is sound. */
final class HistoryLocation {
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
    if (PatchTargets.hasArchiveName(subject)) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(subject.toString()),
          "an archive has no history; apply the patches to the original with "
              + Option.OUTPUT.with("FILE")
              + ", or unpack it and migrate the directory");
    }
  }

  /** The next run would take the history's files for misnamed patches. */
  static void refuseAmongPatches(Path history, Path patches) {
    Path real = FilePaths.normalRealPath(history);
    Path directory = FilePaths.normalRealPath(patches);
    if (real.startsWith(directory) && !directory.relativize(real).toString().startsWith(".")) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(history.toString()),
          "this is in the directory of patches, which may hold nothing else; choose another "
              + Option.HISTORY);
    }
  }

  /** Every path to a file, through links too, must lead to the same history. */
  private static Path beside(Path file) {
    Path real = Files.isSymbolicLink(file) ? FilePaths.realPath(file) : file;
    return real.resolveSibling("." + real.getFileName() + SUFFIX);
  }

  /**
   * Refuses to give a file a second history. Returns a warning if a web server may publish this
   * one.
   */
  static List<Message> checkFirstUse(WorkingCopy files, Set<String> adopted, History from) {
    HistoryDirectory stored = files.stored();
    Set<String> names = new TreeSet<>(adopted);
    names.removeAll(from.tracked().keySet());
    refuseCovered(files, names);
    for (String name : names) {
      Path own = beside(files.pathOf(name));
      if (tracked(own).isEmpty()
          || FilePaths.normalRealPath(own).equals(FilePaths.normalRealPath(stored.path()))) {
        continue;
      }
      if (files.isDirectory()) {
        throw files.conflict(
            name
                + " has a history of its own, in "
                + own
                + "; migrate it by itself, or move that away and adopt the directory with "
                + Option.BASELINE.with("VERSION"));
      }
      // Only a warning, since release 0.1.0 allows a history for each of several sets of patches.
      return warning(
          files,
          "the file has another history, in "
              + own
              + "; if that is of the same patches, they now run twice: roll back, and move it to "
              + stored.path());
    }
    if (stored.exists() || !files.isDirectory() || !isWebRootOf(files.root(), stored.path())) {
      return List.of();
    }
    return warning(
        files,
        "this looks like a web root, and the snapshots in "
            + stored.path()
            + " may hold secrets; move that where no server publishes it, and name it with "
            + Option.HISTORY.with("DIR")
            + " on every run");
  }

  /** Returns the history, unless it is of a single file whose patches a directory's records. */
  static History ownHistory(WorkingCopy files) {
    History history = files.stored().history(files);
    if (!files.isDirectory() && history.entries().isEmpty()) {
      refuseCovered(files, Set.of(WorkingCopy.SINGLE_FILE));
    }
    return history;
  }

  /** Refuses what cannot hold its own version: a directory, or a file that has a history. */
  static void refuseAny(WorkingCopy files) {
    HistoryDirectory stored = files.stored();
    if (files.isDirectory()) {
      throw files.misuse(
          Option.VERSION_AT
              + " is for a document, and this is a directory; name its files, or leave that out");
    }
    Path covering = coveringDirectory(files.root(), new HashMap<>());
    if (stored.exists() || covering != null) {
      throw files.misuse(
          "the file has a history, in "
              + (covering == null ? stored.path() : covering.resolve(SUFFIX))
              + "; leave out "
              + Option.VERSION_AT
              + ", or write the last applied version into the file and delete the history");
    }
  }

  private static void refuseCovered(WorkingCopy files, Set<String> names) {
    Path history = files.stored().path();
    Map<Path, Set<String>> trackedBy = new HashMap<>();
    trackedBy.put(FilePaths.normalRealPath(history), Set.of());
    for (String name : names) {
      Path parent = coveringDirectory(files.pathOf(name), trackedBy);
      if (parent != null) {
        throw files.conflict(
            files.describe(name)
                + " is covered by the history in "
                + parent.resolve(SUFFIX)
                + (parent.equals(FilePaths.normalRealPath(files.root()))
                    ? "; leave out " + Option.HISTORY + ", or move that to " + history
                    : "; name the directory " + parent + " instead"));
      }
    }
  }

  /** Returns the directory whose history watches a file, or null. {@code trackedBy} is a cache. */
  private static @Nullable Path coveringDirectory(Path named, Map<Path, Set<String>> trackedBy) {
    Path file = FilePaths.normalRealPath(named);
    for (Path parent = file.getParent(); parent != null; parent = parent.getParent()) {
      if (trackedBy
          .computeIfAbsent(parent.resolve(SUFFIX), HistoryLocation::tracked)
          .contains(FilePaths.relativeName(parent, file))) {
        return parent;
      }
    }
    return null;
  }

  private static List<Message> warning(WorkingCopy files, String text) {
    return List.of(new Message(Severity.WARNING, files.location(), text));
  }

  private static Set<String> tracked(Path history) {
    Path index = history.resolve(HistoryDirectory.INDEX);
    return Files.exists(index)
        ? HistoryDirectory.readIfIntact(index).orElse(History.EMPTY).tracked().keySet()
        : Set.of();
  }

  private static boolean isWebRootOf(Path directory, Path history) {
    return history.toAbsolutePath().normalize().startsWith(directory.toAbsolutePath().normalize())
        && FilePaths.children(directory).stream()
            .anyMatch(
                child ->
                    WEB_ROOT_SIGNS.contains(
                        String.valueOf(child.getFileName()).toLowerCase(Locale.ROOT)));
  }
}
