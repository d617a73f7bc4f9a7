package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.SettledFiles;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A history on disk, as a run finds it. {@link HistoryUpdate} writes to it. */
final class HistoryDirectory {
  static final String INDEX = "history.json";
  static final String LOCK = "lock";
  static final String ARCHIVE = "archive";
  static final String SNAPSHOTS = "snapshots";

  private final Path path;
  private final boolean ofDirectory;
  private final byte @Nullable [] index;
  private @Nullable HistoryFile parsed;

  HistoryDirectory(Path path, boolean ofDirectory, SettledFiles disk) {
    this.path = path;
    this.ofDirectory = ofDirectory;
    Path settled = disk.locate(index());
    this.index = Files.notExists(settled) ? null : FileBytes.read(settled, Code.HISTORY_CONFLICT);
  }

  Path path() {
    return path;
  }

  Path index() {
    return path.resolve(INDEX);
  }

  boolean exists() {
    return index != null;
  }

  /** Returns the bytes of an index that exists, even a damaged one. */
  byte[] indexBytes() {
    return requireNonNull(index);
  }

  /** Returns the stored history, or an empty one. A damaged one is refused. */
  HistoryFile read() {
    if (parsed == null) {
      if (index == null && Files.exists(path.resolve(SNAPSHOTS))) {
        throw HistoryFile.damaged(
            Location.of(index().toString()),
            "this file is missing, as after git checks out a commit from before the first run");
      }
      parsed =
          index == null
              ? new HistoryFile(ofDirectory, History.EMPTY, null)
              : HistoryReader.read(index(), index);
    }
    if (parsed.ofDirectory() != ofDirectory) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(path.toString()),
          "this is the history of a "
              + (ofDirectory ? "single file" : "directory")
              + "; name that instead, or choose another "
              + Option.HISTORY);
    }
    return parsed;
  }

  /** Returns the history that holds for the files, or refuses if that cannot be known. */
  History history(WorkingCopy files) {
    History history = read().settle(files);
    if (history == null) {
      throw files.conflict(
          "a run was killed, and the files are neither as it found them nor as it meant to leave them, so it is unknown which patches they have. Compare them with the snapshots that 'pending' names in "
              + index()
              + ", then migrate with "
              + Option.START_OVER
              + " "
              + Option.BASELINE.with("VERSION"));
    }
    return history;
  }

  /** Returns the histories that a start-over or a rollback has replaced, less any damaged ones. */
  List<History> archived() {
    return archivedIn(path, "");
  }

  /** Returns those of them whose patches were taken out of the files. */
  List<History> undone() {
    return archivedIn(path, Plan.Archive.UNDONE.prefix);
  }

  static List<History> archivedIn(Path history, String prefix) {
    Path archive = history.resolve(ARCHIVE);
    return Files.isDirectory(archive) && Files.isReadable(archive)
        ? FilePaths.children(archive).stream()
            .filter(file -> String.valueOf(file.getFileName()).startsWith(prefix))
            .flatMap(file -> readIfIntact(file).stream())
            .toList()
        : List.of();
  }

  static Optional<History> readIfIntact(Path index) {
    try {
      return Optional.of(
          HistoryReader.read(index, FileBytes.read(index, Code.HISTORY_CONFLICT)).applied());
    } catch (PatchException unusable) {
      return Optional.empty();
    }
  }

  /** Returns where an earlier content of a file is kept. */
  Path snapshotPath(String hash) {
    return path.resolve(SNAPSHOTS).resolve(hash);
  }

  boolean hasSnapshot(String hash) {
    return !Files.notExists(snapshotPath(hash));
  }

  Revision snapshot(String hash) {
    Location location = Location.of(snapshotPath(hash).toString());
    if (!hasSnapshot(hash)) {
      throw new PatchException(
          Code.HISTORY_CONFLICT,
          location,
          "this snapshot is missing. Snapshots are kept out of git, so a clone has none; copy the directory from where migrate ran, or take the earlier file from version control");
    }
    Revision content = uncheckedSnapshot(hash);
    if (!content.matches(hash)) {
      throw HistoryFile.damaged(location, "this snapshot has been changed");
    }
    // Snapshots that were committed before git ignored them may have had their line ends converted.
    return content.hash().equals(hash) ? content : content.withOtherLineEnds();
  }

  Revision uncheckedSnapshot(String hash) {
    return new Revision(FileBytes.read(snapshotPath(hash), Code.HISTORY_CONFLICT));
  }
}
