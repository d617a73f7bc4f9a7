package io.github.xgraft.internal.base.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;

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
  FilePermissions forDirectory() {
    return mode < 0 ? DEFAULT : withMode((mode & 0666) | (mode & 0444) >> 2 | 0700);
  }

  /**
   * Returns the permissions for a file's history and other data about it, which its owner must be
   * able to rewrite.
   */
  FilePermissions forData() {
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

  /** Takes from a file what this mode does not allow. Another group gets only what others do. */
  void restrict(Path file) throws IOException {
    if (mode >= 0 && !Files.isSymbolicLink(file)) {
      FilePermissions now = of(file);
      int allowed = now.group == group ? mode : (mode & 0707) | (mode & 07) << 3;
      if ((now.mode & 0777 & ~allowed) != 0) {
        Files.setPosixFilePermissions(file, asSet(now.mode & allowed));
      }
    }
  }

  private static void change(Path file, String attribute, int from, int to) throws IOException {
    if (to != -1 && to != from) {
      Files.setAttribute(file, attribute, to, NOFOLLOW_LINKS);
    }
  }
}
