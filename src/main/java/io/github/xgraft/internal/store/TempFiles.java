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

/**
 * One run's temporary files, which are removed when it is closed.
 *
 * <p>Each directory that has some also has the empty lock file {@code .xgraft-tmp-ID}. The run
 * holds its lock while it lives, which other runs can see from any container or host. The names of
 * the temporary files start the same way, and say which file each belongs to.
 */
final class TempFiles implements AutoCloseable {
  static final String PREFIX = ".xgraft-tmp-";
  static final int ID_LENGTH = 16;

  /** This process's runs. Their lock files must not be probed, as closing one drops its lock. */
  private static final Set<String> LIVE_IDS = ConcurrentHashMap.newKeySet();

  final String id = Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);
  final FileOperations operations;

  private final AtomicInteger count = new AtomicInteger();
  private final Set<Path> files = ConcurrentHashMap.newKeySet();
  private final Map<Path, Path> lockFiles = new HashMap<>();
  private final List<FileChannel> locks = new ArrayList<>();
  private @Nullable Path lastLockFile;

  TempFiles(FaultInjector faults) {
    this.operations = new FileOperations(faults);
  }

  static boolean isLiveInThisProcess(String id) {
    return LIVE_IDS.contains(id);
  }

  /** Returns what stands for {@code target} in the names of its temporary files. */
  static String keyOf(Path target) {
    String name = String.valueOf(target.getFileName());
    return Integer.toHexString(name.toLowerCase(Locale.ROOT).hashCode());
  }

  /** Returns an unused name in {@code directory} for a file that belongs to {@code target}. */
  Path newName(Path directory, Path target, String extension) throws IOException {
    lockDirectory(directory);
    Path file =
        directory.resolve(
            PREFIX + id + "-" + keyOf(target) + "-" + count.incrementAndGet() + extension);
    files.add(file);
    return file;
  }

  /** Writes a file whole or not at all, and syncs it but not its directory. */
  void writeAtomically(Path target, FileContent content, FilePermissions permissions)
      throws IOException {
    Path temporary = newName(FilePaths.directoryOf(target), target, "");
    operations.create(temporary, permissions);
    operations.write(temporary, content);
    operations.sync(temporary);
    rename(temporary, target);
  }

  void rename(Path temporary, Path target) throws IOException {
    operations.rename(temporary, target);
    files.remove(temporary);
  }

  void delete(Path temporary) {
    FileOperations.deleteQuietly(temporary);
    files.remove(temporary);
  }

  /** Has a file removed with the others, if it exists by then. */
  void adopt(Path temporary) {
    files.add(temporary);
  }

  /** Leaves all the files for the run that will recover this one. */
  void abandon() {
    files.clear();
  }

  /** Compares with the owner of a new file, since in a container the user may have no name. */
  synchronized boolean isRunningUser(UserPrincipal user, Path directory) throws IOException {
    lockDirectory(directory);
    return user.equals(Files.getOwner(directory.resolve(PREFIX + id), NOFOLLOW_LINKS));
  }

  private synchronized void lockDirectory(Path directory) throws IOException {
    if (lockFiles.containsKey(directory)) {
      return;
    }
    LIVE_IDS.add(id);
    Path lockFile = directory.resolve(PREFIX + id);
    try {
      // A hard link shares its lock, so thousands of directories need only one open file.
      if (lastLockFile == null || !operations.link(lockFile, lastLockFile)) {
        createLocked(lockFile);
      }
    } catch (IOException e) {
      FileOperations.deleteQuietly(lockFile);
      throw e;
    } catch (UnsupportedOperationException e) {
      FileOperations.deleteQuietly(lockFile);
      throw new IOException("its file system cannot lock files; write to a stream instead", e);
    }
    lockFiles.put(directory, lockFile);
    lastLockFile = lockFile;
  }

  /** Tries again if another run removes the file in the moment before it is locked. */
  private void createLocked(Path lockFile) throws IOException {
    for (long start = System.nanoTime(); ; InProcessLocks.pauseBeforeRetry(start)) {
      try {
        if (Files.notExists(lockFile, NOFOLLOW_LINKS)) {
          // Other users must be able to open it, to see whether it is locked.
          operations.create(lockFile, FilePermissions.DEFAULT.withMode(0644));
        }
        FileChannel channel = FileOperations.openExisting(lockFile);
        locks.add(channel);
        if (LockedFile.tryLock(channel) && Files.exists(lockFile)) {
          return;
        }
        channel.close();
      } catch (NoSuchFileException e) {
        if (!Files.isDirectory(FilePaths.directoryOf(lockFile))) {
          throw e;
        }
      }
    }
  }

  @Override
  public synchronized void close() {
    if (!files.isEmpty()) {
      IoThreads.forEach(List.copyOf(files), this::delete);
    }
    for (FileChannel lock : locks) {
      try {
        lock.close();
      } catch (IOException expected) {
        // The file is empty, and its lock ends with the process.
      }
    }
    for (Path lockFile : lockFiles.values()) {
      FileOperations.deleteQuietly(lockFile);
    }
    locks.clear();
    lockFiles.clear();
    LIVE_IDS.remove(id);
  }
}
