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
 * Overwrites a file that cannot be renamed over. Both versions are saved first, as {@code
 * .FILE.xgraft-before} and {@code -after}, so that the next run can repair a half-written file.
 */
final class InPlaceOverwrite {
  private static final int MAX_PLAIN_NAME_BYTES = 200;

  private final Path before;
  private final Path after;

  InPlaceOverwrite(Path file, Path tempDirectory) {
    String name = String.valueOf(file.getFileName());
    if (!tempDirectory.equals(file.getParent())
        || name.getBytes(UTF_8).length >= MAX_PLAIN_NAME_BYTES) {
      name = UUID.nameUUIDFromBytes(file.toString().getBytes(UTF_8)).toString();
    }
    this.before = tempDirectory.resolve("." + name + ".xgraft-before");
    this.after = tempDirectory.resolve("." + name + ".xgraft-after");
  }

  /** Gives the file the content of {@code source}. After a failure, call {@link #repair}. */
  void overwrite(LockedFile file, Path source, TempFiles temps) throws IOException {
    FileOperations operations = temps.operations;
    FilePermissions permissions = FilePermissions.of(file.path).forOwnerOnly();
    temps.writeAtomically(after, FileBytes.contentOf(source), permissions);
    temps.writeAtomically(before, file::writeTo, permissions);
    operations.syncDirectory(FilePaths.directoryOf(before));
    operations.announce("overwrite");
    file.overwrite(
        out -> {
          FileBytes.contentOf(source).writeTo(out);
          out.flush();
          operations.announce("truncate");
        });
    deleteCopies();
  }

  boolean isUnfinished() {
    return Files.isRegularFile(after);
  }

  /** Restores the file if an overwrite stopped halfway, and removes the copies. */
  void repair(LockedFile file, TempFiles temps) throws IOException {
    if (!isUnfinished()) {
      return;
    }
    if (isTrusted(before, file.path, temps)) {
      long now = file.fingerprint();
      if (now != Fingerprint.of(before) && now != Fingerprint.of(after)) {
        if (!file.writable || !isMixOfBothVersions(file)) {
          throw new IOException(
              "a run was killed while writing it, and it cannot be restored without losing a later edit; compare it with "
                  + before
                  + ", then delete that copy");
        }
        temps.operations.announce("repair");
        file.overwrite(FileBytes.contentOf(before));
      }
    }
    deleteCopies();
  }

  /** In a shared directory anyone could have put a copy there. */
  private static boolean isTrusted(Path copy, Path file, TempFiles temps) throws IOException {
    if (!Files.isRegularFile(copy, NOFOLLOW_LINKS)) {
      return false;
    }
    UserPrincipal owner = Files.getOwner(copy, NOFOLLOW_LINKS);
    return owner.equals(Files.getOwner(file))
        || temps.isRunningUser(owner, FilePaths.directoryOf(copy));
  }

  /** A power failure can also leave blocks of zeros. */
  private boolean isMixOfBothVersions(LockedFile file) throws IOException {
    byte[] now = file.read();
    try (InputStream oldBytes = new BufferedInputStream(Files.newInputStream(before));
        InputStream newBytes = new BufferedInputStream(Files.newInputStream(after))) {
      for (byte b : now) {
        int oldByte = oldBytes.read();
        int newByte = newBytes.read();
        if (b != 0 && (b & 0xFF) != oldByte && (b & 0xFF) != newByte) {
          return false;
        }
      }
    }
    return true;
  }

  private void deleteCopies() {
    FileOperations.deleteQuietly(before);
    FileOperations.deleteQuietly(after);
  }
}
