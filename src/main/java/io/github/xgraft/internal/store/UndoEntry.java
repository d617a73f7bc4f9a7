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
 * What it takes to undo the replacement of one file, in the same run or after a kill.
 *
 * @param target the file's real path
 * @param saved a hard link to the old file or a full copy, to rename back. For a file that is
 *     overwritten in place, {@link #savedBytes} is used instead
 * @param before the old {@link Fingerprint}
 * @param after the new one
 */
record UndoEntry(Path target, Path saved, long before, long after) {
  static final String EXTENSION = ".old";

  /** Where a file stands. */
  enum State {
    OLD,
    NEW,
    CHANGED_SINCE
  }

  Path tempDirectory() {
    return FilePaths.directoryOf(saved);
  }

  /** A private copy of the old bytes. A hard link would be overwritten along with the file. */
  Path savedBytes() {
    return saved.resolveSibling(saved.getFileName() + "-bytes");
  }

  /** Examines the file, first repairing it if it is half overwritten. */
  State state(TempFiles temps) throws IOException {
    try (LockedFile file = lockIfRegular()) {
      return state(file, temps);
    }
  }

  private State state(@Nullable LockedFile file, TempFiles temps) throws IOException {
    if (file != null) {
      new InPlaceOverwrite(target, tempDirectory()).repair(file, temps);
    }
    long now = file != null ? file.fingerprint() : Fingerprint.of(target);
    return now == before ? State.OLD : now == after ? State.NEW : State.CHANGED_SINCE;
  }

  /** Tells whether the old version is still at hand. */
  boolean canUndo() throws IOException {
    return before == Fingerprint.ABSENT
        || Fingerprint.of(Files.exists(savedBytes()) ? savedBytes() : saved) == before;
  }

  /** Puts the old version back, unless the file has it already. */
  void undo(TempFiles temps) throws IOException {
    try (LockedFile file = lockIfRegular()) {
      State state = state(file, temps);
      if (state == State.OLD) {
        return;
      }
      if (file == null || state == State.CHANGED_SINCE) {
        throw new IOException("someone else has changed it since");
      }
      file.allowReplacement();
      if (before == Fingerprint.ABSENT) {
        temps.operations.delete(target);
        return;
      }
      if (!Files.exists(savedBytes()) && renameBack(temps)) {
        return;
      }
    }
    try (LockedFile file = LockedFile.open(target)) {
      if (file.fingerprint() != after) {
        throw new IOException("someone else has changed it since");
      }
      new InPlaceOverwrite(target, tempDirectory())
          .overwrite(file, Files.exists(savedBytes()) ? savedBytes() : saved, temps);
    }
  }

  /** Returns false if the file must be overwritten instead. */
  private boolean renameBack(TempFiles temps) throws IOException {
    try {
      temps.rename(saved, target);
      return true;
    } catch (FileSystemException refused) {
      if (!Files.isRegularFile(saved, NOFOLLOW_LINKS)) {
        throw refused;
      }
      return false;
    }
  }

  private @Nullable LockedFile lockIfRegular() throws IOException {
    return Files.isRegularFile(target, NOFOLLOW_LINKS) ? LockedFile.open(target) : null;
  }
}
