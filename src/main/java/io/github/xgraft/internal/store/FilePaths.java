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

/** Answers where a path really leads, and whether two paths are the same file. */
public final class FilePaths {
  /** As on Linux. */
  static final int MAX_SYMBOLIC_LINKS = 40;

  private FilePaths() {}

  /** Drops each file that is an earlier one under another name. */
  public static List<Path> distinct(List<Path> files) {
    if (files.size() < 2) {
      return files;
    }
    Set<Object> seen = new HashSet<>();
    List<Path> distinct = new ArrayList<>();
    for (Path file : files) {
      if (seen.add(identity(file))) {
        distinct.add(file);
      }
    }
    return List.copyOf(distinct);
  }

  /** Returns an object that is equal for all names of one file. */
  static Object identity(Path file) {
    try {
      Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      return key != null ? key : file.toRealPath();
    } catch (IOException e) {
      return realPath(file);
    }
  }

  /**
   * Follows symbolic links, also to a file that does not exist yet. A path that cannot be resolved
   * is returned, and fails when it is used.
   */
  public static Path realPath(Path file) {
    return realPath(file, new HashMap<>());
  }

  /** {@code realDirectories} is a cache, for many files in few directories. */
  static Path realPath(Path file, Map<Path, Path> realDirectories) {
    Path path = file.toAbsolutePath();
    try {
      for (int links = 0; links < MAX_SYMBOLIC_LINKS && Files.isSymbolicLink(path); links++) {
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
      Path directory = path.getParent();
      if (directory == null) {
        return path.resolve(".");
      }
      Path real = realDirectories.get(directory);
      if (real == null) {
        real = directory.toRealPath();
        realDirectories.put(directory, real);
      }
      return real.resolve(path.getFileName());
    } catch (IOException e) {
      return path;
    }
  }

  static Path directoryOf(Path file) {
    return requireNonNull(file.toAbsolutePath().getParent());
  }

  /**
   * Returns where temporary files go for the files of a directory: there, or in the system's
   * temporary directory if it may not be written.
   */
  static Path tempDirectoryFor(Path directory) {
    return Files.isWritable(directory)
            || !directory.getFileSystem().equals(FileSystems.getDefault())
            || !Files.isDirectory(directory)
        ? directory
        : realPath(Path.of(System.getProperty("java.io.tmpdir"), ".")).normalize();
  }

  /**
   * Tells whether the file system has Unix modes and link counts. Any other is held to Windows'
   * rules: a file that is open is neither renamed over nor deleted.
   */
  static boolean isUnix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix");
  }
}
