package io.github.xgraft.internal.base.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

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
  public static Object identity(Path file) {
    if (!file.getFileSystem().isOpen()) {
      return file;
    }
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

  /** Also resolves a last part that is a dot or two, so that the result can be compared. */
  public static Path normalRealPath(Path file) {
    return realPath(file).normalize();
  }

  /** {@code realDirectories} is a cache, for many files in few directories. */
  static Path realPath(Path file, Map<Path, Path> realDirectories) {
    Path path = file.toAbsolutePath();
    if (!path.getFileSystem().isOpen()) {
      // Such as a patch that was read from a jar.
      return path;
    }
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
        real =
            Files.notExists(directory, NOFOLLOW_LINKS)
                ? realPath(directory, realDirectories)
                : directory.toRealPath();
        realDirectories.put(directory, real);
      }
      return real.resolve(path.getFileName());
    } catch (IOException e) {
      return path;
    }
  }

  /** Returns a file's path below a directory, with {@code /} on every system. */
  public static String relativeName(Path directory, Path file) {
    return directory.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/");
  }

  /** Lists a directory's entries, sorted. */
  public static List<Path> children(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw FileBytes.failure("read", directory.toString(), e);
    } catch (UncheckedIOException e) {
      throw FileBytes.failure("read", directory.toString(), requireNonNull(e.getCause()));
    }
  }

  public static Path directoryOf(Path file) {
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
        : normalRealPath(Path.of(System.getProperty("java.io.tmpdir"), "."));
  }

  /**
   * Tells whether the file system has Unix modes and link counts. Any other is held to Windows'
   * rules: a file that is open is neither renamed over nor deleted.
   */
  static boolean isUnix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix");
  }
}
