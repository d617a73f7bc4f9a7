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
 * An open file under the operating system's lock, which ends with the process. A file that may not
 * be written gets a shared lock.
 */
final class LockedFile implements Closeable {
  /** Windows blocks reads of a locked range, so the lock is on a byte that no file has. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  final Path path;
  final boolean writable;

  /** The attributes when the lock was granted. */
  final BasicFileAttributes attributes;

  private final FileChannel channel;
  private boolean closed;

  private LockedFile(
      Path path, FileChannel channel, boolean writable, BasicFileAttributes attributes) {
    this.path = path;
    this.channel = channel;
    this.writable = writable;
    this.attributes = attributes;
  }

  /** Waits for the lock on the file at a real path. */
  static LockedFile open(Path path) throws IOException {
    for (long start = System.nanoTime(); ; InProcessLocks.pauseBeforeRetry(start)) {
      LockedFile file = tryOpen(path);
      if (file != null) {
        return file;
      }
    }
  }

  /** Returns null if someone else has the lock. */
  static @Nullable LockedFile tryOpen(Path path) throws IOException {
    if (!InProcessLocks.tryAcquire(path)) {
      return null;
    }
    LockedFile file = null;
    try {
      file = lockAgainstOtherProcesses(path);
      return file;
    } catch (UnsupportedOperationException e) {
      throw new IOException("its file system cannot lock files; patch it as a stream instead", e);
    } finally {
      if (file == null) {
        InProcessLocks.release(path);
      }
    }
  }

  private static @Nullable LockedFile lockAgainstOtherProcesses(Path path) throws IOException {
    BasicFileAttributes before = Files.readAttributes(path, BasicFileAttributes.class);
    if (!before.isRegularFile()) {
      throw new IOException(
          before.isDirectory() ? "it is a directory" : "it is not a regular file");
    }
    boolean writable = Files.isWritable(path);
    FileChannel channel = writable ? FileChannel.open(path, READ, WRITE) : FileChannel.open(path);
    boolean locked = false;
    try {
      // The run that held the lock may have put another file in this one's place.
      locked =
          (writable ? tryLock(channel) : tryLockShared(channel))
              && isSame(before, Files.readAttributes(path, BasicFileAttributes.class));
      return locked ? new LockedFile(path, channel, writable, before) : null;
    } catch (OverlappingFileLockException heldThroughAnotherLink) {
      return null;
    } finally {
      if (!locked) {
        channel.close();
      }
    }
  }

  static boolean tryLock(FileChannel channel) throws IOException {
    return channel.tryLock(LOCKED_BYTE, 1, false) != null;
  }

  static boolean tryLockShared(FileChannel channel) throws IOException {
    return channel.tryLock(LOCKED_BYTE, 1, true) != null;
  }

  private static boolean isSame(BasicFileAttributes one, BasicFileAttributes other) {
    return Objects.equals(one.fileKey(), other.fileKey())
        && one.size() == other.size()
        && one.lastModifiedTime().equals(other.lastModifiedTime());
  }

  byte[] read() throws IOException {
    return FileBytes.read(path, channel.position(0), channel.size(), Code.INVALID_DOCUMENT);
  }

  /** Streams the whole file, without opening it again. */
  void writeTo(OutputStream out) throws IOException {
    ByteBuffer slice =
        ByteBuffer.allocate((int) Math.min(FileBytes.SLICE_BYTES, attributes.size() + 1));
    long position = 0;
    for (int count; (count = channel.read(slice.clear(), position)) >= 0; position += count) {
      out.write(slice.array(), 0, count);
    }
  }

  long fingerprint() throws IOException {
    return Fingerprint.of(this::writeTo);
  }

  /** Replaces the content and syncs it. This is not atomic. */
  void overwrite(FileContent content) throws IOException {
    ChannelOutput.replaceContent(channel, content);
    channel.force(true);
  }

  /** Closes the file if it could not otherwise be renamed over or deleted. */
  void allowReplacement() throws IOException {
    if (!FilePaths.isUnix(path)) {
      close();
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try {
        channel.close();
      } finally {
        InProcessLocks.release(path);
      }
    }
  }
}
