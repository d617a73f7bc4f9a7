package io.github.xgraft.internal.base.store;

import static io.github.xgraft.internal.base.store.IoAction.attempt;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.concurrent.LargeStack;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Replaces files together, all or none, even if the process is killed. Add the files, read and
 * stage each under the path by which it was added, then commit. Threads may read and stage
 * different files at once.
 */
public final class Transaction implements AutoCloseable {
  /** Beyond this many files, keeping every lock could exceed the limit on open files. */
  private static final int MAX_KEPT_LOCKS = 50;

  private final TempFiles temps;
  private final ShutdownGuard shutdown;
  private final Map<Path, FileReplacement> files = new LinkedHashMap<>();
  private final Queue<FileReplacement> backups = new ConcurrentLinkedQueue<>();
  private final Queue<FileReplacement> data = new ConcurrentLinkedQueue<>();
  private final List<FileGroup> unlockedGroups = new ArrayList<>();
  private final Deque<Path> createdDirectories = new ArrayDeque<>();
  private final List<Message> messages = new ArrayList<>();
  private final Set<String> finishedLabels = new HashSet<>();

  /** Starts a transaction, and {@linkplain #add adds} these files. */
  public Transaction(List<Path> names, FaultInjector faults) {
    this.temps = new TempFiles(faults);
    this.shutdown = new ShutdownGuard(this::cleanUp);
    try {
      add(names, List.of());
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /**
   * Adds files that are distinct from each other and from the earlier ones. It waits for any run
   * that is writing one of them or of the {@code watched} files, and recovers one that was killed.
   */
  public void add(List<Path> names, List<Path> watched) {
    boolean first = files.isEmpty();
    FileGroup group = new FileGroup(names, watched, temps);
    group.files.forEach(file -> files.put(file.name, file));
    boolean keepLocks = files.size() <= MAX_KEPT_LOCKS;
    if (!keepLocks) {
      unlockedGroups.add(group);
    }
    // One lock is enough to make two large runs on the same files take turns.
    int locks = keepLocks ? names.size() : first ? 1 : 0;
    long start = System.nanoTime();
    while (true) {
      FileReplacement busy = group.tryLock(locks);
      if (busy == null) {
        FileGroup.CompetingRun other = group.sweep();
        if (other == null) {
          return;
        }
        group.unlockAll();
        if (!other.live()) {
          recover(other);
          continue;
        }
        busy = other.file();
      }
      attempt("lock", busy.name, () -> InProcessLocks.pauseBeforeRetry(start));
    }
  }

  private void recover(FileGroup.CompetingRun other) {
    Path name = other.file().name;
    Recovery recovery = new Recovery(other.run(), name, temps);
    Runnable work = () -> Optional.ofNullable(recovery.run()).ifPresent(messages::add);
    run(name, () -> LargeStack.runUninterruptibly(work, () -> {}));
    finishedLabels.add(recovery.finishedLabel());
  }

  /** Tells whether a killed run with this {@linkplain #commit(String) label} had done its work. */
  public boolean foundFinished(String label) {
    return !label.isEmpty() && finishedLabels.contains(label);
  }

  /** Returns the warnings so far, which say what was recovered. */
  public List<Message> messages() {
    return List.copyOf(messages);
  }

  /** Reads a file, and works on its bytes while it is locked. */
  public <T> T with(Path name, Function<byte[], T> work) {
    FileReplacement file = file(name);
    try {
      return work.apply(file.read());
    } catch (IOException e) {
      throw FileBytes.failure("read", name.toString(), e);
    } finally {
      file.endStep();
    }
  }

  /** Takes the place of {@link #with} for a large file that the caller reads by itself. */
  public void track(Path name) {
    FileReplacement file = file(name);
    attempt("read", name, file::track);
    file.endStep();
  }

  /** Stages a file that has been read, if its old and new bytes differ. */
  public void stage(Path name, byte[] oldBytes, byte[] newBytes, @Nullable String backupSuffix) {
    if (!Arrays.equals(oldBytes, newBytes)) {
      stage(name, FileContent.of(newBytes), backupSuffix);
    }
  }

  /** Stages new content for a file that has been read, and with a suffix a backup of the old. */
  public void stage(Path name, FileContent content, @Nullable String backupSuffix) {
    FileReplacement file = file(name);
    run(name, () -> file.stage(content));
    finishStaging(file, backupSuffix);
  }

  /**
   * Stages a file that has not been read and need not exist. One that exists keeps its permissions,
   * and a new one is no more readable than {@code input}.
   */
  public void stageOutput(
      Path name, FileContent content, @Nullable Path input, @Nullable String backupSuffix) {
    FileReplacement file = file(name);
    run(
        name,
        () -> {
          if (Files.notExists(file.target)) {
            file.stageNew(
                content,
                input != null && input.getFileSystem().isOpen() && Files.isRegularFile(input)
                    ? FilePermissions.of(input)
                    : FilePermissions.DEFAULT);
          } else {
            file.track();
            file.stage(content);
            file.unstageIfUnchanged();
            finishStaging(file, backupSuffix);
            file.endStep();
          }
        });
  }

  /**
   * Stages data about the other files, such as their history, which only a run that has locked them
   * writes. It is replaced before they are. So if a killed run's record is discarded, the data may
   * claim a change that a file lacks, which shows, but no file has a change that the data lacks.
   */
  void stageData(Path name, FileContent content, FilePermissions permissions) {
    run(
        name,
        () -> {
          FileReplacement file = replacingAnything(name);
          file.stageData(content, permissions);
          data.add(file);
        });
  }

  /** A link of that name is replaced, not followed. */
  private FileReplacement replacingAnything(Path name) throws IOException {
    Path directory = FilePaths.directoryOf(name).toRealPath();
    return new FileReplacement(name, directory.resolve(name.getFileName()), directory, temps);
  }

  private void finishStaging(FileReplacement file, @Nullable String backupSuffix) {
    if (backupSuffix != null && file.isStaged()) {
      Path name = file.name.resolveSibling(file.name.getFileName() + backupSuffix);
      run(
          name,
          () -> {
            FileReplacement backup = replacingAnything(name);
            backup.stageCopyOf(file);
            backups.add(backup);
          });
    }
    run(file.name, file::renewLock);
  }

  /**
   * Creates a directory and its missing parents, each no more accessible than its counterpart above
   * {@code inputDirectory}. Unless the transaction commits, they are removed again.
   */
  public void createDirectories(Path directory, Path inputDirectory) {
    if (Files.isDirectory(directory)) {
      return;
    }
    Path parent = FilePaths.directoryOf(directory);
    Path input = inputDirectory.toAbsolutePath().normalize();
    createDirectories(parent, requireNonNullElse(input.getParent(), input));
    run(
        directory,
        () -> {
          if (Files.isDirectory(directory)) {
            return;
          }
          if (Files.exists(directory, NOFOLLOW_LINKS)) {
            throw new NotDirectoryException(directory.toString());
          }
          int mode = FilePermissions.of(input).mode();
          temps.operations.createDirectory(directory, mode < 0 ? mode : mode | 0700);
          createdDirectories.push(directory);
          temps.operations.syncDirectory(parent);
        });
  }

  /** Replaces the staged files. An interrupt is honoured until the first is replaced. */
  public void commit() {
    commit("");
  }

  /** The label names a command that must not be repeated if it is killed after taking effect. */
  public void commit(String label) {
    List<FileReplacement> staged = new ArrayList<>(data);
    staged.addAll(backups);
    for (FileReplacement file : files.values()) {
      if (file.isStaged()) {
        staged.add(file);
      }
    }
    if (!staged.isEmpty()) {
      replace(staged, label);
    }
    createdDirectories.clear();
  }

  private void replace(List<FileReplacement> staged, String label) {
    Path name = staged.get(staged.size() - 1).name;
    Commit commit = new Commit(staged, data.size(), label, temps, messages);
    run(name, commit::prepare);
    refuseOverlappingCommits();
    Interrupts.check();
    run(name, () -> LargeStack.runUninterruptibly(commit::run, commit::stopWaiting));
  }

  /** Files that were not kept locked may have been read halfway through another run's commit. */
  private void refuseOverlappingCommits() {
    for (FileGroup group : unlockedGroups) {
      for (FileGroup.CompetingRun other : group.commitsInProgress()) {
        if (other.live() || other.run().record() != null) {
          throw FileBytes.failure(
              "write",
              other.file().name.toString(),
              new IOException("another run began to replace it after it was read; run again"));
        }
      }
    }
  }

  /** Runs a step that a signal waits for. */
  private void run(Path name, IoAction step) {
    attempt("write", name, () -> shutdown.run(step));
  }

  private FileReplacement file(Path name) {
    return requireNonNull(files.get(name));
  }

  private void cleanUp() {
    temps.close();
    createdDirectories.forEach(FileOperations::deleteQuietly);
  }

  /** Releases the locks, and removes whatever was staged and not committed. */
  @Override
  public void close() {
    shutdown.close();
    files.values().forEach(FileReplacement::unlock);
  }

  /** Returns a warning for each killed run that may have left some of these files old. */
  public static List<Message> warningsFor(List<Path> files) {
    List<Message> warnings = new ArrayList<>();
    for (FileGroup.CompetingRun other :
        new FileGroup(files, List.of(), new TempFiles(FaultInjector.NONE)).commitsInProgress()) {
      if (!other.live() && other.run().record() != null) {
        warnings.add(Recovery.warning(other.run(), other.file().name));
      }
    }
    return warnings;
  }

  /** Reads a document outside a transaction, first repairing it if it is half overwritten. */
  public static byte[] readWhole(Path file) {
    try {
      if (Files.isRegularFile(file)) {
        InPlaceOverwrite.repairIfUnfinished(file.toRealPath());
      }
    } catch (IOException e) {
      throw FileBytes.failure("read", file.toString(), e);
    }
    return FileBytes.read(file, Code.INVALID_DOCUMENT);
  }
}
