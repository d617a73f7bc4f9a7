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
 * Who owns a file and who may read it.
 *
 * @param mode the Unix mode, or -1 on a file system that has none
 * @param user the Unix owner, or -1 for whoever runs this program
 * @param group the Unix group, or -1 for the one that a new file gets
 * @param links how many hard links the file has
 * @param acl the Windows access control list, or empty to inherit the directory's
 */
public record FilePermissions(int mode, int user, int group, int links, List<AclEntry> acl) {
  /** Whatever the file system gives a new file. */
  static final FilePermissions DEFAULT = new FilePermissions(-1, -1, -1, 1, List.of());

  static final FilePermissions OWNER_ONLY = DEFAULT.withMode(0600);

  public static FilePermissions of(Path file) throws IOException {
    if (!FilePaths.isUnix(file)) {
      return new FilePermissions(-1, -1, -1, 1, aclOf(file));
    }
    Map<String, Object> unix = Files.readAttributes(file, "unix:mode,uid,gid,nlink");
    return new FilePermissions(
        number(unix, "mode") & 07777,
        number(unix, "uid"),
        number(unix, "gid"),
        number(unix, "nlink"),
        List.of());
  }

  private static int number(Map<String, Object> attributes, String name) {
    return ((Number) requireNonNull(attributes.get(name))).intValue();
  }

  private static List<AclEntry> aclOf(Path file) throws IOException {
    AclFileAttributeView view = Files.getFileAttributeView(file, AclFileAttributeView.class);
    return view == null ? List.of() : view.getAcl();
  }

  /** Returns the permissions for a directory that holds such files. */
  public FilePermissions forDirectory() {
    return mode < 0 ? DEFAULT : withMode((mode & 0666) | (mode & 0444) >> 2 | 0700);
  }

  /** Returns the permissions for data about such a file, which its owner must be able to rewrite. */
  public FilePermissions forData() {
    return mode < 0 ? this : withMode((mode & 0666) | 0600);
  }

  /** Returns the same owner, and no access for anyone else. */
  FilePermissions forOwnerOnly() {
    return withMode(0600);
  }

  FilePermissions withMode(int newMode) {
    return new FilePermissions(newMode, user, group, 1, acl);
  }

  /** Tells whether the file has a setuid, setgid or sticky bit. */
  boolean hasSpecialBits() {
    return mode > 0777;
  }

  /** Tells whether a copy with this mode would reveal or allow nothing under any other owner. */
  boolean isPublic() {
    return mode < 0 || ((mode & 0044) == 0044 && !hasSpecialBits());
  }

  /** Returns the attributes that create {@code path} with a mode, which the umask then narrows. */
  static FileAttribute<?>[] creationMode(Path path, int mode) {
    if (mode < 0 || !FilePaths.isUnix(path)) {
      return new FileAttribute<?>[0];
    }
    return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(asSet(mode))};
  }

  private static Set<PosixFilePermission> asSet(int mode) {
    StringBuilder letters = new StringBuilder();
    for (int bit = 8; bit >= 0; bit--) {
      letters.append((mode >> bit & 1) == 0 ? '-' : "xwr".charAt(bit % 3));
    }
    return PosixFilePermissions.fromString(letters.toString());
  }

  /**
   * Gives a file these permissions. Returns false, and leaves its mode alone, if this process may
   * not give it to their owner.
   */
  boolean applyTo(Path file) throws IOException {
    FilePermissions now = of(file);
    try {
      if (now.mode >= 0) {
        change(file, "unix:gid", now.group, group);
        change(file, "unix:uid", now.user, user);
        if (hasSpecialBits()) {
          change(file, "unix:mode", now.mode, mode);
        } else if (mode >= 0 && mode != now.mode) {
          Files.setAttribute(file, "posix:permissions", asSet(mode), NOFOLLOW_LINKS);
        }
      }
      AclFileAttributeView view = Files.getFileAttributeView(file, AclFileAttributeView.class);
      if (view != null && !acl.isEmpty() && !acl.equals(now.acl)) {
        view.setAcl(acl);
      }
      return true;
    } catch (FileSystemException refused) {
      return false;
    }
  }

  private static void change(Path file, String attribute, int from, int to) throws IOException {
    if (to != -1 && to != from) {
      Files.setAttribute(file, attribute, to, NOFOLLOW_LINKS);
    }
  }
}
