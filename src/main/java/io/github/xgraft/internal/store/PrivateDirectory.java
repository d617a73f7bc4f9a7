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
import java.nio.file.FileAlreadyExistsException;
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
 * A directory of data about a file, which is no more readable than that file. Data about a
 * directory is for the running user alone. The caller holds the lock that guards it.
 */
public final class PrivateDirectory {
  /** Each sync waits for the disk, so several files are written at once. */
  private static final int WRITERS = 4;

  private final Path directory;
  private final Path subject;
  private final FaultInjector faults;

  /** {@code subject} is the file or directory that the data is about. */
  public PrivateDirectory(Path directory, Path subject, FaultInjector faults) {
    this.directory = directory;
    this.subject = subject;
    this.faults = faults;
  }

  public Path resolve(String name) {
    return directory.resolve(name);
  }

  /** Writes synced files by their relative names, each whole or not at all. */
  public void put(Map<String, byte[]> files) {
    Path current = directory;
    try (TempFiles temps = new TempFiles(faults)) {
      FilePermissions permissions =
          Files.isDirectory(subject) ? FilePermissions.OWNER_ONLY : FilePermissions.of(subject);
      Set<Path> parents = new LinkedHashSet<>();
      for (String name : files.keySet()) {
        current = resolve(name);
        Path parent = FilePaths.directoryOf(current);
        if (parents.add(parent)) {
          create(parent, permissions.forDirectory(), temps.operations);
          sweep(parent);
        }
      }
      writeAll(files, permissions.forData(), temps);
      for (Path parent : parents) {
        temps.operations.syncDirectory(parent);
      }
    } catch (IOException e) {
      throw FileBytes.failure("write", current.toString(), e);
    }
  }

  private void writeAll(Map<String, byte[]> files, FilePermissions permissions, TempFiles temps) {
    Queue<Map.Entry<String, byte[]>> waiting = new ConcurrentLinkedQueue<>(files.entrySet());
    LargeStack.callTogether(
        Math.min(WRITERS, files.size()),
        () -> {
          for (var file = waiting.poll(); file != null; file = waiting.poll()) {
            Path path = resolve(file.getKey());
            try {
              temps.writeAtomically(path, FileContent.of(file.getValue()), permissions);
            } catch (IOException e) {
              throw FileBytes.failure("write", path.toString(), e);
            }
          }
        });
  }

  private static void create(Path path, FilePermissions permissions, FileOperations operations)
      throws IOException {
    if (Files.isDirectory(path)) {
      return;
    }
    Path parent = FilePaths.directoryOf(path);
    create(parent, permissions, operations);
    try {
      operations.createDirectory(path, 0700);
    } catch (FileAlreadyExistsException e) {
      // Another thread or run may be creating a parent that several histories share.
      if (!Files.isDirectory(path)) {
        throw new NotDirectoryException(path.toString());
      }
      return;
    }
    permissions.applyTo(path);
    operations.syncDirectory(parent);
  }

  private static void sweep(Path directory) {
    for (OtherRun run : OtherRun.in(directory).values()) {
      if (run.record() == null && !run.isLive()) {
        run.deleteTempFiles();
      }
    }
  }
}
