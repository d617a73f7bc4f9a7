package io.github.xgraft.internal.store;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Replaces files together: all are staged first, and a failure puts back those already replaced.
 */
public final class Transaction implements AutoCloseable {
  /**
   * Beyond this many files, holding every lock could use up the open files that a process may have.
   */
  private static final int HELD_LOCKS = 50;

  private final FileOperations disk;
  private final boolean holdsLocks;
  private final ShutdownGuard shutdown;
  private final List<FileReplacement> files = new ArrayList<>();
  private final Deque<FileReplacement> others = new ConcurrentLinkedDeque<>();

  /** Starts a transaction on files that are distinct. They need not exist until they are read. */
  public Transaction(List<Path> named, FaultInjector checkpoint) {
    this.disk = new FileOperations(checkpoint);
    this.holdsLocks = named.size() <= HELD_LOCKS;
    Map<Path, Path> realDirectories = new HashMap<>();
    Set<Path> directories = new HashSet<>();
    for (Path file : named) {
      Path target = realPath(file, realDirectories);
      files.add(new FileReplacement(file, target, disk, holdsLocks));
      if (directories.add(FileOperations.directoryOf(target))) {
        TempFiles.sweep(FileOperations.directoryOf(target));
      }
    }
    this.shutdown =
        new ShutdownGuard(
            () -> {
              others.forEach(FileReplacement::discard);
              files.forEach(FileReplacement::discard);
            });
    if (holdsLocks) {
      lockInOrder();
    }
  }

  /** Drops each file that an earlier one is another name for. */
  public static List<Path> distinct(List<Path> files) {
    Set<Object> seen = new HashSet<>();
    return files.size() < 2
        ? files
        : files.stream().filter(file -> seen.add(identity(file))).toList();
  }

  /** Reads a document outside a transaction, first restoring it if a killed run left it torn. */
  public static byte[] readWhole(Path file) {
    try {
      if (!Files.isRegularFile(file) || !InPlaceOverwrite.exists(file.toRealPath())) {
        return FileBytes.read(file, Code.INVALID_DOCUMENT);
      }
    } catch (IOException e) {
      throw FileBytes.failure("read", file.toString(), e);
    }
    try (Transaction transaction = new Transaction(List.of(file), FaultInjector.NONE)) {
      return transaction.with(0, bytes -> bytes);
    }
  }

  /** Creates or replaces one file. A device or pipe is simply written to. */
  public static void write(
      Path file, byte[] bytes, @Nullable String backupSuffix, FaultInjector checkpoint) {
    try {
      if ((Files.exists(file) && !Files.isRegularFile(file)) || isOpenStream(file)) {
        Files.write(file, bytes, StandardOpenOption.APPEND);
        return;
      }
      try (Transaction transaction = new Transaction(List.of(file), checkpoint)) {
        if (Files.exists(file)) {
          transaction.stage(0, transaction.files.get(0).read(), bytes, backupSuffix);
        } else {
          transaction.step(
              file, () -> transaction.files.get(0).stageNew(bytes, FilePermissions.NONE));
        }
        transaction.commit();
      }
    } catch (IOException e) {
      throw FileBytes.failure("write", file.toString(), e);
    }
  }

  /** Reads a file and works on it under its lock. Threads may work on different files at once. */
  public <T> T with(int index, Function<byte[], T> work) {
    FileReplacement file = files.get(index);
    try (Closeable unused = file::pause) {
      return work.apply(file.read());
    } catch (IOException e) {
      throw FileBytes.failure("read", file.named.toString(), e);
    }
  }

  /** Stages a file's new bytes, and a backup of the old, if they differ. */
  public void stage(int index, byte[] old, byte[] fresh, @Nullable String backupSuffix) {
    FileReplacement file = files.get(index);
    if (Arrays.equals(old, fresh)) {
      return;
    }
    step(file.named, () -> file.stage(fresh));
    if (backupSuffix != null) {
      Path path = file.named.resolveSibling(file.named.getFileName() + backupSuffix);
      FileReplacement backup = new FileReplacement(path, path.toAbsolutePath(), disk, false);
      others.add(backup);
      step(path, () -> backup.stageNew(old, file.ownership()));
    }
  }

  private void step(Path file, ShutdownGuard.Step step) {
    try {
      shutdown.holdOff(step);
    } catch (IOException e) {
      throw FileBytes.failure("write", file.toString(), e);
    }
  }

  /** Replaces the staged files. */
  public void commit() {
    if (!files.isEmpty()) {
      step(files.get(0).named, this::swapAll);
    }
  }

  private void swapAll() {
    List<FileReplacement> staged = new ArrayList<>(others);
    files.stream().filter(FileReplacement::isStaged).forEach(staged::add);
    Set<Path> touched = new LinkedHashSet<>();
    Path failing = Path.of("");
    try {
      for (FileReplacement file : staged) {
        failing = file.named;
        file.swap();
        file.pause();
        touched.add(FileOperations.directoryOf(file.target));
      }
      for (Path directory : touched) {
        disk.syncDirectory(directory);
      }

    } catch (IOException e) {
      throw putBack(staged, FileBytes.failure("write", failing.toString(), e));

    } catch (RuntimeException | Error e) {
      e.addSuppressed(
          putBack(
              staged,
              new PatchException(Code.IO, Location.of(failing.toString()), "cannot write")));
      throw e;
    }
  }

  private static PatchException putBack(List<FileReplacement> staged, PatchException failure) {
    StringBuilder stuck = new StringBuilder();
    for (FileReplacement file : staged) {
      try {
        file.pause();
        file.putBack();
        file.pause();
      } catch (IOException e) {
        stuck
            .append("\n  ")
            .append(file.named)
            .append(" stays patched, since it could not be put back: ")
            .append(e.getMessage());
      }
    }
    return stuck.isEmpty()
        ? failure
        : new PatchException(failure.code(), failure.location(), failure.error().text() + stuck);
  }

  @Override
  public void close() {
    others.forEach(FileReplacement::close);
    files.forEach(FileReplacement::close);
    shutdown.close();
  }

  /** Two runs that name the same files in different orders must not wait for each other. */
  private void lockInOrder() {
    for (FileReplacement file :
        files.stream().sorted(Comparator.comparing(each -> each.target)).toList()) {
      try {
        if (Files.isRegularFile(file.target) && Files.isReadable(file.target)) {
          file.lock();
        }
      } catch (IOException e) {
        close();
        throw FileBytes.failure("lock", file.named.toString(), e);
      }
    }
  }

  /**
   * Follows links, also to a file that is not there yet. What cannot be resolved fails when it is
   * used.
   */
  public static Path realPathOf(Path file) {
    return realPath(file, new HashMap<>());
  }

  private static Path realPath(Path file, Map<Path, Path> realDirectories) {
    Path path = file.toAbsolutePath();
    try {
      for (int hops = 0; hops < 40 && Files.isSymbolicLink(path); hops++) {
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
      Path directory = path.getParent();
      if (directory == null) {
        return path.resolve(".");
      }
      if (!realDirectories.containsKey(directory)) {
        realDirectories.put(directory, directory.toRealPath());
      }
      return realDirectories.getOrDefault(directory, directory).resolve(path.getFileName());
    } catch (IOException e) {
      return path;
    }
  }

  private static Object identity(Path file) {
    try {
      Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      return key != null ? key : file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize();
    }
  }

  /** Such a name leads to whatever the shell has redirected to, which is not ours to replace. */
  private static boolean isOpenStream(Path file) {
    String name = file.toString();
    return name.startsWith("/dev/std")
        || name.startsWith("/dev/fd/")
        || name.startsWith("/proc/self/fd/");
  }
}
