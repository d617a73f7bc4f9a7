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

/** Another run, live or killed, as far as its {@link TempFiles} in one directory show it. */
final class OtherRun {
  final String id;

  private final Path directory;
  private final List<Path> tempFiles = new ArrayList<>();
  private final Set<String> keys = new HashSet<>();
  private @Nullable Path record;
  private boolean savedOldVersions;

  private OtherRun(Path directory, String id) {
    this.directory = directory;
    this.id = id;
  }

  /** Finds the runs that have files in a directory, by their ids. */
  static Map<String, OtherRun> in(Path directory) {
    Map<String, OtherRun> runs = new HashMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (name.startsWith(TempFiles.PREFIX) || name.startsWith(CommitRecord.PREFIX)) {
          // ".xgraft", "tmp" or "commit", the id, and for a temporary file its key.
          String[] parts = name.split("-", -1);
          OtherRun run = runs.get(parts[2]);
          if (run == null) {
            run = new OtherRun(directory, parts[2]);
            runs.put(run.id, run);
          }
          run.add(file, name, parts);
        }
      }
    } catch (IOException | DirectoryIteratorException expected) {
      // A directory that cannot be listed may still hold files that can be patched.
    }
    return runs;
  }

  private void add(Path file, String name, String[] parts) {
    if (name.startsWith(CommitRecord.PREFIX)) {
      record = file;
    } else if (parts.length > 3) {
      tempFiles.add(file);
      keys.add(parts[3]);
      savedOldVersions |= name.contains(UndoEntry.EXTENSION);
    }
  }

  /** Returns the copy of its {@link CommitRecord} in this directory, if it has written one. */
  @Nullable Path record() {
    return record;
  }

  boolean hasBegunToCommit() {
    return record != null || savedOldVersions;
  }

  /** Returns one of these files that the run is replacing, or null. */
  @Nullable FileReplacement firstReplaced(List<FileReplacement> files) {
    Set<Path> recorded = recordedTargets();
    for (FileReplacement file : files) {
      if (recorded != null
          ? recorded.contains(file.target)
          : keys.contains(TempFiles.keyOf(file.target))) {
        return file;
      }
    }
    return null;
  }

  /** Returns null if there is no record, or none that this user can read. */
  private @Nullable Set<Path> recordedTargets() {
    if (record == null || !Files.isRegularFile(record, NOFOLLOW_LINKS)) {
      return null;
    }
    try {
      Set<Path> targets = new HashSet<>();
      for (UndoEntry entry : CommitRecord.read(record).entries) {
        targets.add(entry.target());
      }
      return targets;
    } catch (IOException e) {
      return null;
    }
  }

  /** Tells whether the run holds its lock. In doubt it counts as live. */
  boolean isLive() {
    if (TempFiles.isLiveInThisProcess(id)) {
      return true;
    }
    if (id.length() != TempFiles.ID_LENGTH) {
      // Version 0.1.0 had no lock file, and named its files by process id.
      return !id.matches("\\d{1,15}") || ProcessHandle.of(Long.parseLong(id)).isPresent();
    }
    if (!Files.isRegularFile(lockFile(), NOFOLLOW_LINKS)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(lockFile())) {
      return !LockedFile.tryLockShared(channel);
    } catch (NoSuchFileException e) {
      return false;
    } catch (IOException | OverlappingFileLockException e) {
      return true;
    }
  }

  /** Removes what a dead run has left, unless it turns out to be just starting. */
  void deleteTempFiles() {
    tempFiles.forEach(FileOperations::deleteQuietly);
    if (!FilePaths.isUnix(directory) || !Files.isRegularFile(lockFile(), NOFOLLOW_LINKS)) {
      FileOperations.deleteQuietly(lockFile());
      return;
    }
    // Under the lock, so that a run which has only just created the file notices.
    try (FileChannel channel = FileChannel.open(lockFile())) {
      if (LockedFile.tryLockShared(channel)) {
        Files.delete(lockFile());
      }
    } catch (IOException | OverlappingFileLockException expected) {
      // Another run is removing it, or a later one will.
    }
  }

  private Path lockFile() {
    return directory.resolve(TempFiles.PREFIX + id);
  }
}
