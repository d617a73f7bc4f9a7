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
import java.util.function.IntToLongFunction;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Works through files on every core, with only as many at once as the heap has room for. */
public final class WorkerPool {
  /** A generous estimate of the heap that patching takes for each byte of a file. */
  private static final int HEAP_PER_BYTE = 16;

  private WorkerPool() {}

  /**
   * Calls {@code work} with each file's index. After a failure or an interrupt it starts no further
   * file, and throws.
   */
  public static void forEach(List<Path> files, IntConsumer work) {
    forEach(files.size(), index -> size(files.get(index)), work);
  }

  /** Does the same for {@code count} documents of known sizes. */
  public static void forEach(int count, IntToLongFunction sizeInBytes, IntConsumer work) {
    if (count == 1 && Thread.currentThread() instanceof LargeStack) {
      work.accept(0);
      return;
    }
    Runtime runtime = Runtime.getRuntime();
    int budget = (int) Math.min(Integer.MAX_VALUE, runtime.maxMemory() / HEAP_PER_BYTE / 1024);
    Semaphore kilobytes = new Semaphore(budget, true);
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              int share = (int) Math.min(budget, sizeInBytes.applyAsLong(i) / 1024);
              acquire(kilobytes, share);
              try {
                work.accept(i);
              } finally {
                kilobytes.release(share);
              }
            }
          } finally {
            next.set(count);
          }
        };
    LargeStack.callTogether(Math.min(count, 2 * runtime.availableProcessors()), worker);
  }

  private static void acquire(Semaphore semaphore, int permits) {
    try {
      semaphore.acquire(permits);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      Interrupts.check();
    }
  }

  private static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException reportedWhenRead) {
      return 0;
    }
  }
}
