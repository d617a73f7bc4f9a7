package io.github.xgraft.internal.history;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.store.FaultInjector;
import io.github.xgraft.internal.store.FileBytes;
import io.github.xgraft.internal.store.PrivateDirectory;
import io.github.xgraft.internal.store.Transaction;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One file's history directory, and the order of writes that lets a run be killed at any point. */
final class HistoryDirectory {
  private static final String INDEX = "history.json";
  private static final String SNAPSHOTS = "snapshots";

  private final Path file;
  private final PrivateDirectory folder;
  private final boolean exists;
  private final HistoryFile stored;

  /**
   * Reads the history. {@code moved} is the directory that the user chose, for one file or for
   * several.
   */
  HistoryDirectory(Path file, @Nullable Path moved, boolean several, FaultInjector checkpoint) {
    this.file = file;
    this.folder = new PrivateDirectory(directory(file, moved, several), file, checkpoint);
    Path index = folder.resolve(INDEX);
    this.exists = !Files.notExists(index);
    if (!exists && Files.exists(folder.resolve(SNAPSHOTS))) {
      throw HistoryFile.damaged(Location.of(index.toString()), "this file is missing");
    }
    this.stored =
        exists
            ? HistoryFile.read(index.toString(), FileBytes.read(index, Code.HISTORY_CONFLICT))
            : new HistoryFile(History.EMPTY, null);
  }

  private static Path directory(Path file, @Nullable Path moved, boolean several) {
    if (moved == null) {
      // Every name for a file must lead to the one history.
      Path real = Files.isSymbolicLink(file) ? Transaction.realPathOf(file) : file;
      return real.resolveSibling("." + real.getFileName() + ".xgraft");
    }
    Path own = moved.resolve(file.getFileName() + ".xgraft");
    if (several && Files.exists(moved.resolve(INDEX))) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(moved.toString()),
          "this is the history of one file; migrate that file by itself, or choose another directory");
    }
    return several || Files.exists(own) ? own : moved;
  }

  /**
   * Returns the history that holds for the file, finishing or dropping what a killed run left
   * pending. Null if neither fits.
   */
  @Nullable History settledOrNull(String hash) {
    HistoryFile.Pending pending = stored.pending();
    return pending == null
        ? stored.applied()
        : hash.equals(pending.outcome().left())
            ? pending.outcome()
            : hash.equals(pending.before()) ? stored.applied() : null;
  }

  History settled(String hash) {
    History history = settledOrNull(hash);
    if (history == null) {
      HistoryFile.Pending pending = requireNonNull(stored.pending());
      throw conflict(
          "a run was killed, and the file has been edited since, so it is unknown whether that run's patches are in it. Compare it with "
              + snapshot(pending.before())
              + " (without) and "
              + snapshot(pending.outcome().left())
              + " (with), then migrate with --start-over --baseline VERSION");
    }
    return history;
  }

  PatchException conflict(String text) {
    return new PatchException(Code.HISTORY_CONFLICT, Location.of(file.toString()), text);
  }

  Path snapshot(String hash) {
    return folder.resolve(SNAPSHOTS).resolve(hash);
  }

  byte[] readSnapshot(String hash) {
    byte[] bytes =
        Files.notExists(snapshot(hash))
            ? null
            : FileBytes.read(snapshot(hash), Code.HISTORY_CONFLICT);
    if (bytes == null || !History.hash(bytes).equals(hash)) {
      throw HistoryFile.damaged(
          Location.of(snapshot(hash).toString()),
          bytes == null ? "this snapshot is missing" : "this snapshot has been changed");
    }
    return bytes;
  }

  /** Does all that comes before the file is replaced. */
  void prepare(PlannedChange change) {
    if (!exists && !change.snapshots().isEmpty()) {
      folder.put(Map.of(INDEX, stored.write()));
    }
    Map<String, byte[]> files = new LinkedHashMap<>();
    change
        .snapshots()
        .forEach(
            (hash, bytes) -> {
              if (!holds(hash, bytes)) {
                files.put(SNAPSHOTS + "/" + hash, bytes);
              }
            });
    if (change.archives() && exists) {
      byte[] archived = stored.write();
      files.put("archive/history-" + History.hash(archived).substring(0, 12) + ".json", archived);
    }
    folder.put(files);
    if (change.replacesFile()) {
      folder.put(
          Map.of(
              INDEX,
              new HistoryFile(change.from(), new HistoryFile.Pending(change.hash(), change.to()))
                  .write()));
    }
  }

  /** Records the change as applied. */
  void finish(PlannedChange change) {
    HistoryFile outcome = new HistoryFile(change.to(), null);
    if (change.replacesFile()
        || stored.pending() != null
        || !change.to().equals(stored.applied())) {
      folder.put(Map.of(INDEX, outcome.write()));
    }
  }

  private boolean holds(String hash, byte[] bytes) {
    return Files.exists(snapshot(hash))
        && Arrays.equals(FileBytes.read(snapshot(hash), Code.HISTORY_CONFLICT), bytes);
  }
}
