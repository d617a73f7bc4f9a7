package io.github.xgraft.testing;

import static io.github.xgraft.testing.WindowsFileSystem.unwrap;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Enforces Windows' rules on Jimfs: an open file cannot be renamed, renamed over or deleted, a
 * locked range cannot be read through another channel, and a directory cannot be opened.
 */
final class WindowsProvider extends FileSystemProvider {
  private final WindowsFileSystem system;
  private final FileSystemProvider jimfs;
  private final List<WindowsChannel> open = new CopyOnWriteArrayList<>();

  WindowsProvider(WindowsFileSystem system, FileSystemProvider jimfs) {
    this.system = system;
    this.jimfs = jimfs;
  }

  private static Object key(Path path) throws IOException {
    return Files.readAttributes(unwrap(path), BasicFileAttributes.class).fileKey();
  }

  private void requireClosed(Path path) throws IOException {
    if (Files.isRegularFile(unwrap(path), LinkOption.NOFOLLOW_LINKS)) {
      Object key = key(path);
      if (open.stream().anyMatch(channel -> channel.fileKey.equals(key))) {
        throw new FileSystemException(path.toString(), null, "it is being used by another process");
      }
    }
  }

  @Override
  public synchronized FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    if (Files.isDirectory(unwrap(path))) {
      throw new AccessDeniedException(path.toString());
    }
    FileChannel inner = jimfs.newFileChannel(unwrap(path), options, attributes);
    WindowsChannel channel = new WindowsChannel(inner, key(path), open);
    open.add(channel);
    return channel;
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return newFileChannel(path, options, attributes);
  }

  @Override
  public synchronized void delete(Path path) throws IOException {
    requireClosed(path);
    jimfs.delete(unwrap(path));
  }

  @Override
  public synchronized void move(Path source, Path target, CopyOption... options)
      throws IOException {
    requireClosed(source);
    requireClosed(target);
    jimfs.move(unwrap(source), unwrap(target), options);
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) throws IOException {
    WindowsChannel.requireUnlocked(open, key(source), null, 0, Files.size(source));
    jimfs.copy(unwrap(source), unwrap(target), options);
  }

  @Override
  public void createLink(Path link, Path existing) throws IOException {
    jimfs.createLink(unwrap(link), unwrap(existing));
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path directory, DirectoryStream.Filter<? super Path> filter) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(unwrap(directory))) {
      for (Path entry : all) {
        if (filter.accept(system.wrap(entry))) {
          entries.add(system.wrap(entry));
        }
      }
    }
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return entries.iterator();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void createDirectory(Path directory, FileAttribute<?>... attributes) throws IOException {
    jimfs.createDirectory(unwrap(directory), attributes);
  }

  @Override
  public boolean isSameFile(Path one, Path other) throws IOException {
    return jimfs.isSameFile(unwrap(one), unwrap(other));
  }

  @Override
  public boolean isHidden(Path path) throws IOException {
    return jimfs.isHidden(unwrap(path));
  }

  @Override
  public FileStore getFileStore(Path path) throws IOException {
    return jimfs.getFileStore(unwrap(path));
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    jimfs.checkAccess(unwrap(path), modes);
    if (List.of(modes).contains(AccessMode.WRITE)
        && (Boolean) Files.getAttribute(unwrap(path), "dos:readonly")) {
      throw new AccessDeniedException(path.toString());
    }
  }

  @Override
  public <V extends FileAttributeView> V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return jimfs.getFileAttributeView(unwrap(path), type, options);
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    return jimfs.readAttributes(unwrap(path), type, options);
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options)
      throws IOException {
    return jimfs.readAttributes(unwrap(path), names, options);
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options)
      throws IOException {
    jimfs.setAttribute(unwrap(path), name, value, options);
  }

  @Override
  public String getScheme() {
    return "windows";
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    return system;
  }

  @Override
  public Path getPath(URI uri) {
    throw new UnsupportedOperationException();
  }
}
