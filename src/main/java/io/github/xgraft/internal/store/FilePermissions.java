package io.github.xgraft.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;

/** Who owns a file and may read it. A file system without such things gives {@link #NONE}. */
public record FilePermissions(int mode, int user, int group, int links) {
  public static final FilePermissions NONE = new FilePermissions(-1, -1, -1, 1);

  public static FilePermissions of(Path file) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return NONE;
    }
    Map<String, Object> unix = Files.readAttributes(file, "unix:mode,uid,gid,nlink");
    return new FilePermissions(
        number(unix, "mode") & 07777,
        number(unix, "uid"),
        number(unix, "gid"),
        number(unix, "nlink"));
  }

  private static int number(Map<String, Object> attributes, String name) {
    return ((Number) requireNonNull(attributes.get(name))).intValue();
  }

  /** Returns the same for a directory that holds such files. */
  public FilePermissions forDirectory() {
    return mode < 0
        ? this
        : new FilePermissions((mode & 0666) | (mode & 0444) >> 2 | 0700, user, group, 1);
  }

  /** Returns the same for data about such a file, which its owner must be able to rewrite. */
  public FilePermissions forData() {
    return mode < 0 ? this : new FilePermissions((mode & 0666) | 0600, user, group, 1);
  }

  /**
   * Returns what to create a file or directory with, so that nobody else can open it before {@link
   * #giveTo}.
   */
  FileAttribute<?>[] privately(boolean directory) {
    return mode < 0
        ? new FileAttribute<?>[0]
        : new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(
              PosixFilePermissions.fromString(directory ? "rwx------" : "rw-------"))
        };
  }

  /** Returns false, and leaves the file private, if this process may not give it away. */
  boolean giveTo(Path file) throws IOException {
    if (mode < 0) {
      return true;
    }
    FilePermissions now = of(file);
    try {
      if (now.group != group) {
        Files.setAttribute(file, "unix:gid", group, LinkOption.NOFOLLOW_LINKS);
      }
      if (now.user != user) {
        Files.setAttribute(file, "unix:uid", user, LinkOption.NOFOLLOW_LINKS);
      }
      if (now.mode != mode) {
        Files.setAttribute(file, "unix:mode", mode, LinkOption.NOFOLLOW_LINKS);
      }
      return true;
    } catch (FileSystemException refused) {
      return false;
    }
  }

  /** Returns the same owner, and no access for anyone else. */
  FilePermissions personal() {
    return mode < 0 ? this : new FilePermissions(0600, user, group, 1);
  }
}
