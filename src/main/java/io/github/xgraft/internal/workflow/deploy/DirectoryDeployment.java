package io.github.xgraft.internal.workflow.deploy;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files below a directory, which no name may lead out of. */
public final class DirectoryDeployment implements Deployment {
  private final Path root;
  private final Path realRoot;
  private final Set<Path> ownFiles = new HashSet<>();
  private final @Nullable String backupSuffix;
  private final Map<String, NavigableMap<String, EntryType>> listings = new HashMap<>();

  /** The file keys of the files that a listing has reached without following a link. */
  private final Map<String, Object> plainFiles = new HashMap<>();

  private final Map<Object, String> namesByFileKey = new HashMap<>();

  /**
   * Opens a directory.
   *
   * @param ownFiles the run's patches, output and history, which wildcards pass over
   * @param backupSuffix wildcards also pass over the files that end in it
   */
  public DirectoryDeployment(Path root, Collection<Path> ownFiles, @Nullable String backupSuffix) {
    this.root = root;
    this.realRoot = realPath(root);
    this.backupSuffix = backupSuffix;
    ownFiles.forEach(file -> this.ownFiles.add(FilePaths.normalRealPath(file)));
  }

  /** Returns a file's path, starting as the user wrote the directory's. */
  Path path(String name) {
    return root.resolve(name);
  }

  List<Path> paths(List<String> names) {
    return names.stream().map(this::path).toList();
  }

  @Override
  public String displayName(String name) {
    return path(name).toString();
  }

  @Override
  public EntryType typeOf(String name) {
    try {
      return typeOf(
          path(name), Files.readAttributes(path(name), BasicFileAttributes.class, NOFOLLOW_LINKS));
    } catch (AccessDeniedException e) {
      // The directory lacks search permission; the file may not even exist.
      throw FileBytes.failure("search", displayName(Deployment.parentOf(name)), e);
    } catch (IOException | InvalidPathException missing) {
      return EntryType.NONE;
    }
  }

  /** A broken link counts as a file, so that a patch that reaches it fails. */
  private static EntryType typeOf(Path path, BasicFileAttributes attributes) {
    if (attributes.isSymbolicLink()) {
      return Files.isDirectory(path) ? EntryType.LINKED_DIRECTORY : EntryType.FILE;
    }
    return attributes.isDirectory()
        ? EntryType.DIRECTORY
        : attributes.isRegularFile() ? EntryType.FILE : EntryType.NONE;
  }

  @Override
  public long size(String name) {
    try {
      return Files.size(path(name));
    } catch (IOException reportedWhenRead) {
      return 0;
    }
  }

  @Override
  public NavigableMap<String, EntryType> list(String directory) {
    return listings.computeIfAbsent(directory, this::readListing);
  }

  private NavigableMap<String, EntryType> readListing(String directory) {
    Path real = realPathInside(directory);
    boolean plain = real.equals(realRoot.resolve(directory));
    NavigableMap<String, EntryType> listing = new TreeMap<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(real)) {
      for (Path entry : entries) {
        String last = String.valueOf(entry.getFileName());
        if (ownFiles.contains(entry) || (backupSuffix != null && last.endsWith(backupSuffix))) {
          continue;
        }
        try {
          BasicFileAttributes attributes =
              Files.readAttributes(entry, BasicFileAttributes.class, NOFOLLOW_LINKS);
          EntryType type = typeOf(entry, attributes);
          boolean mounted = type == EntryType.LINKED_DIRECTORY && revealsHiddenDirectory(entry);
          listing.put(last, mounted ? EntryType.DIRECTORY : type);
          if (plain && attributes.isRegularFile()) {
            plainFiles.put(Deployment.join(directory, last), keyOf(entry, attributes));
          }
        } catch (NoSuchFileException gone) {
          // Another program's temporary file, which is no longer there to be matched.
        }
      }
    } catch (IOException e) {
      throw FileBytes.failure("list", displayName(directory), e);
    } catch (DirectoryIteratorException e) {
      throw FileBytes.failure("list", displayName(directory), requireNonNull(e.getCause()));
    }
    return listing;
  }

  /**
   * A Kubernetes volume keeps its files in a directory such as {@code ..data}, and shows them
   * through links. Only links outside such directories count, so none loops.
   */
  private boolean revealsHiddenDirectory(Path link) throws IOException {
    return !isHidden(link) && isHidden(link.toRealPath());
  }

  private boolean isHidden(Path path) {
    if (path.startsWith(realRoot)) {
      for (Path part : realRoot.relativize(path)) {
        if (part.toString().startsWith("..")) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public String canonicalName(String name) {
    Object key = plainFiles.get(name);
    if (key != null) {
      return namesByFileKey.computeIfAbsent(key, first -> name);
    }
    Path real = realPathInside(name);
    if (ownFiles.contains(real)) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(displayName(name)),
          "this is a patch, parameter file, schema or output of the run, so it cannot be patched too");
    }
    try {
      BasicFileAttributes attributes = Files.readAttributes(real, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new IOException("not a regular file");
      }
      return namesByFileKey.computeIfAbsent(
          keyOf(real, attributes), first -> FilePaths.relativeName(realRoot, real));
    } catch (IOException e) {
      throw FileBytes.failure("read", displayName(name), e);
    }
  }

  private static Object keyOf(Path real, BasicFileAttributes attributes) {
    return attributes.fileKey() != null ? attributes.fileKey() : real;
  }

  private Path realPathInside(String name) {
    Path real = realPath(path(name));
    if (!real.startsWith(realRoot)) {
      throw new PatchException(
          Code.INVALID_DOCUMENT,
          Location.of(displayName(name)),
          "a link leads out of the directory, to "
              + real
              + "; patch that place in a run of its own, or name a directory that holds both");
    }
    return real;
  }

  private static Path realPath(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      if (e instanceof NoSuchFileException && Files.isSymbolicLink(path)) {
        throw new PatchException(
            Code.IO,
            Location.of(path.toString()),
            "cannot read: this link leads to no file; repair or remove it");
      }
      throw FileBytes.failure("read", path.toString(), e);
    }
  }
}
