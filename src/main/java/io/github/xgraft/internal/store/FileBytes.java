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

/** Reads whole files within the size limit, and words the errors of file access. */
public final class FileBytes {
  /** The JDK copies each read or write through native memory of the same size. */
  static final int SLICE_BYTES = 1 << 18;

  private FileBytes() {}

  /** Reads a file. One past the size limit fails with the code {@code tooLarge}. */
  public static byte[] read(Path file, Code tooLarge) {
    try {
      if (!Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          return read(file.toString(), in, tooLarge);
        }
      }
      Path real = file.toRealPath();
      InProcessLocks.acquire(real);
      try (SeekableByteChannel channel = Files.newByteChannel(file)) {
        return read(file, channel, channel.size(), tooLarge);
      } finally {
        InProcessLocks.release(real);
      }
    } catch (IOException e) {
      throw failure("read", file.toString(), e);
    }
  }

  public static byte[] read(String name, InputStream in, Code tooLarge) {
    try {
      byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
      checkSize(name, bytes.length, tooLarge);
      return bytes;
    } catch (IOException e) {
      throw failure("read", name, e);
    }
  }

  /** Reads up to {@code size} bytes from the channel's position. */
  static byte[] read(Path file, SeekableByteChannel channel, long size, Code tooLarge)
      throws IOException {
    checkSize(file.toString(), size, tooLarge);
    byte[] bytes = new byte[(int) size];
    for (int length = 0; length < bytes.length; ) {
      int slice = Math.min(SLICE_BYTES, bytes.length - length);
      int count = channel.read(ByteBuffer.wrap(bytes, length, slice));
      if (count < 0) {
        return Arrays.copyOf(bytes, length);
      }
      length += count;
    }
    return bytes;
  }

  /** Returns content that is read from the file each time it is written. */
  public static FileContent contentOf(Path file) {
    return out -> {
      try (InputStream in = Files.newInputStream(file)) {
        in.transferTo(out);
      }
    };
  }

  /** Writes the bytes and flushes the stream. */
  public static void write(OutputStream out, byte[] bytes) throws IOException {
    for (int done = 0; done < bytes.length; done += SLICE_BYTES) {
      out.write(bytes, done, Math.min(SLICE_BYTES, bytes.length - done));
    }
    out.flush();
  }

  private static void checkSize(String name, long size, Code code) {
    if (size > Limits.FILE_BYTES) {
      throw new PatchException(code, Location.of(name), "past the file size limit of 1 GiB");
    }
  }

  /** Returns the error "cannot VERB: reason" for the file of that name. */
  public static PatchException failure(String verb, String name, IOException cause) {
    PatchException failure =
        new PatchException(Code.IO, Location.of(name), "cannot " + verb + ": " + reason(cause));
    failure.initCause(cause);
    return failure;
  }

  static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof NotDirectoryException) {
      return "not a directory";
    }
    if (cause instanceof ClosedByInterruptException) {
      return "interrupted";
    }
    return cause instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : requireNonNullElse(cause.getMessage(), cause.toString());
  }
}
