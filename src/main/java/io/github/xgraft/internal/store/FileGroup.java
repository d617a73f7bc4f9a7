package io.github.xgraft.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.internal.xml.Interrupts;
import io.github.xgraft.internal.xml.Limits;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Files that join a transaction together, and their relation to other runs. */
final class FileGroup {
  final List<FileReplacement> files = new ArrayList<>();

  private final TempFiles temps;

  /** By each directory in which another run would have temporary files for them. */
  private final Map<Path, List<FileReplacement>> byDirectory = new LinkedHashMap<>();

  /** Another run that is replacing one of the files, or was when it was killed. */
  record Conflict(OtherRun run, FileReplacement file, boolean live) {}

  FileGroup(List<Path> names, TempFiles temps) {
    this.temps = temps;
    Map<Path, Path> realDirectories = new HashMap<>();
    Map<Path, Path> tempDirectories = new HashMap<>();
    for (Path name : names) {
      Path target = FilePaths.realPath(name, realDirectories);
      Path directory = FilePaths.directoryOf(target);
      Path tempDirectory = tempDirectories.computeIfAbsent(directory, FilePaths::tempDirectoryFor);
      FileReplacement file = new FileReplacement(name, target, tempDirectory, temps);
      files.add(file);
      index(directory, file);
      if (!tempDirectory.equals(directory)) {
        index(tempDirectory, file);
      }
    }
  }

  private void index(Path directory, FileReplacement file) {
    byDirectory.computeIfAbsent(directory, unused -> new ArrayList<>()).add(file);
  }

  /**
   * Locks every file, or none. Returns one that someone else has locked, or null. Never waiting
   * with locks in hand rules out deadlock.
   */
  @Nullable FileReplacement tryLockAll() {
    List<FileReplacement> sorted = new ArrayList<>(files);
    sorted.sort(Comparator.comparing(file -> file.target));
    for (FileReplacement file : sorted) {
      try {
        if (!file.tryKeepLocked()) {
          unlockAll();
          return file;
        }
      } catch (IOException e) {
        throw FileBytes.failure("lock", file.name.toString(), e);
      }
    }
    return null;
  }

  void unlockAll() {
    files.forEach(FileReplacement::unlock);
  }

  /** Removes the temporary files of dead runs that left no record, and returns any conflict. */
  @Nullable Conflict sweep() {
    for (Map.Entry<Path, List<FileReplacement>> directory : byDirectory.entrySet()) {
      Set<String> dead = new HashSet<>();
      for (OtherRun run : otherRuns(directory.getKey())) {
        if (!run.isLive()) {
          dead.add(run.id);
          continue;
        }
        FileReplacement file = run.firstReplaced(directory.getValue());
        if (file != null) {
          return new Conflict(run, file, true);
        }
      }
      if (dead.isEmpty()) {
        continue;
      }
      // Listed again, since a run may have written its record just before it died.
      for (OtherRun run : otherRuns(directory.getKey())) {
        if (dead.contains(run.id) && run.record() == null && !run.isLive()) {
          run.deleteTempFiles();
        } else if (dead.contains(run.id)) {
          FileReplacement file = run.firstReplaced(directory.getValue());
          if (file != null) {
            return new Conflict(run, file, run.record() == null);
          }
        }
      }
    }
    return null;
  }

  /** Returns each run, live or killed, that has begun to commit one of the files. */
  List<Conflict> commitsInProgress() {
    Map<String, Conflict> conflicts = new LinkedHashMap<>();
    for (Map.Entry<Path, List<FileReplacement>> directory : byDirectory.entrySet()) {
      for (OtherRun run : otherRuns(directory.getKey())) {
        FileReplacement file =
            run.hasBegunToCommit() ? run.firstReplaced(directory.getValue()) : null;
        if (file != null) {
          conflicts.putIfAbsent(run.id, new Conflict(run, file, run.isLive()));
        }
      }
    }
    return List.copyOf(conflicts.values());
  }

  private Collection<OtherRun> otherRuns(Path directory) {
    Map<String, OtherRun> runs = OtherRun.in(directory);
    runs.remove(temps.id);
    return runs.values();
  }
}
