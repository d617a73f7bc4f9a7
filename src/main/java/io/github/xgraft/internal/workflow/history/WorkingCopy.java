package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.SettledFiles;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.workflow.deploy.Deployment;
import io.github.xgraft.internal.workflow.deploy.DirectoryDeployment;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that one history covers, in memory: as they are on disk, and as a plan leaves them. A
 * directory's files are named by their relative paths with {@code /}, and read when first needed.
 */
final class WorkingCopy {
  /** A single file is handled like a directory that holds one file of this name. */
  static final String SINGLE_FILE = "";

  private final Path root;
  private final SettledFiles disk;
  private final HistoryDirectory stored;
  private final Map<String, Optional<Revision>> onDisk = new ConcurrentHashMap<>();
  private final Map<String, Revision> planned = new ConcurrentHashMap<>();

  /** Opens a file or directory and its history. {@code bytes} is null for a directory. */
  WorkingCopy(Path root, byte @Nullable [] bytes, Path history, SettledFiles disk) {
    this.root = root;
    this.disk = disk;
    this.stored = new HistoryDirectory(history, bytes == null, disk);
    if (bytes != null) {
      onDisk.put(SINGLE_FILE, Optional.of(new Revision(bytes)));
    }
  }

  /** Opens a file or directory without locking it. */
  static WorkingCopy read(Path root, Path history, SettledFiles disk) {
    byte[] bytes = Files.isDirectory(root) ? null : Transaction.readWhole(disk.locate(root));
    return new WorkingCopy(root, bytes, history, disk);
  }

  HistoryDirectory stored() {
    return stored;
  }

  Path root() {
    return root;
  }

  boolean isDirectory() {
    return !onDisk.containsKey(SINGLE_FILE);
  }

  Path pathOf(String name) {
    return root.resolve(name);
  }

  String noun() {
    return isDirectory() ? "directory" : "file";
  }

  /** Names a file in a message that is located at the root. */
  String describe(String name) {
    return isDirectory() ? name : "the file";
  }

  /** Returns null if there is no such file. */
  @Nullable Revision onDisk(String name) {
    if (!onDisk.containsKey(name)) {
      onDisk.putIfAbsent(name, readInside(pathOf(name)));
    }
    return requireNonNull(onDisk.get(name)).orElse(null);
  }

  /** Returns the planned content, or null if there is no such file. */
  @Nullable Revision find(String name) {
    Revision content = planned.get(name);
    return content != null ? content : onDisk(name);
  }

  Revision get(String name) {
    Revision content = find(name);
    if (content == null) {
      throw new PatchException(
          Code.IO, Location.of(pathOf(name).toString()), "cannot read: no such file or directory");
    }
    return content;
  }

  void put(String name, Revision content) {
    planned.put(name, content);
  }

  boolean matches(String name, @Nullable String recordedHash) {
    Revision content = find(name);
    return content != null && content.matches(recordedHash);
  }

  /** Lists the files whose planned content is not what is on disk. */
  List<String> changed() {
    return planned.keySet().stream()
        .filter(name -> !get(name).hasSameBytes(onDisk(name)))
        .sorted()
        .toList();
  }

  List<Path> pathsRead() {
    return onDisk.entrySet().stream()
        .filter(file -> file.getValue().isPresent())
        .map(file -> pathOf(file.getKey()))
        .sorted()
        .toList();
  }

  /** Returns a warning for each killed run that was replacing the history or a file read so far. */
  List<Message> unfinishedRuns() {
    return Transaction.warningsFor(
        Stream.concat(pathsRead().stream(), Stream.of(stored.index())).toList());
  }

  /** Returns the directory for the patches' wildcards, which pass over its history and those. */
  Deployment deployment(List<Path> ownFiles) {
    return new DirectoryDeployment(
        root, Stream.concat(ownFiles.stream(), Stream.of(stored.path())).toList(), null);
  }

  Location location() {
    return Location.of(root.toString());
  }

  /** Returns a note that is located at one of the files. */
  Message note(String name, String text) {
    return new Message(Message.Severity.NOTE, Location.of(pathOf(name).toString()), text);
  }

  PatchException conflict(String text) {
    return new PatchException(Code.HISTORY_CONFLICT, location(), text);
  }

  PatchException misuse(String text) {
    return new PatchException(Code.INVALID_ARGUMENT, location(), text);
  }

  private Optional<Revision> readInside(Path file) {
    Path settled = disk.locate(file);
    if (Files.notExists(settled)) {
      return Optional.empty();
    }
    if (!FilePaths.normalRealPath(file).startsWith(FilePaths.normalRealPath(root))) {
      throw new PatchException(
          Code.INVALID_DOCUMENT,
          Location.of(file.toString()),
          "this is a link that leads out of " + root + "; put the file itself there");
    }
    return Optional.of(new Revision(Transaction.readWhole(settled)));
  }
}
