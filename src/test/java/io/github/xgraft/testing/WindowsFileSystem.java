package io.github.xgraft.testing;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/**
 * An in-memory file system with Windows' paths and attributes, which Jimfs supplies, and with
 * Windows' rules for open files, which {@link WindowsProvider} adds.
 */
public final class WindowsFileSystem extends FileSystem {
  private final FileSystem jimfs =
      Jimfs.newFileSystem(
          Configuration.windows().toBuilder()
              .setRoots("C:\\", "D:\\")
              .setAttributeViews("basic", "owner", "dos", "acl", "user")
              .build());
  private final WindowsProvider provider = new WindowsProvider(this, jimfs.provider());

  /** Forwards to a Jimfs path, but belongs to this file system. */
  private record PathHandler(WindowsFileSystem system, Path path) implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
      if (method.getName().equals("getFileSystem")) {
        return system;
      }
      if (method.getName().equals("iterator")) {
        return IntStream.range(0, path.getNameCount())
            .mapToObj(i -> system.wrap(path.getName(i)))
            .iterator();
      }
      try {
        Object result =
            method.invoke(
                path,
                arguments == null
                    ? null
                    : Arrays.stream(arguments)
                        .map(argument -> argument instanceof Path other ? unwrap(other) : argument)
                        .toArray());
        return result instanceof Path other ? system.wrap(other) : result;
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }
  }

  Path wrap(Path path) {
    return (Path)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Path.class}, new PathHandler(this, path));
  }

  static Path unwrap(Path path) {
    return Proxy.isProxyClass(path.getClass())
        ? ((PathHandler) Proxy.getInvocationHandler(path)).path()
        : path;
  }

  @Override
  public FileSystemProvider provider() {
    return provider;
  }

  @Override
  public Path getPath(String first, String... more) {
    return wrap(jimfs.getPath(first, more));
  }

  @Override
  public void close() throws IOException {
    jimfs.close();
  }

  @Override
  public boolean isOpen() {
    return jimfs.isOpen();
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public String getSeparator() {
    return jimfs.getSeparator();
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return StreamSupport.stream(jimfs.getRootDirectories().spliterator(), false)
        .map(this::wrap)
        .toList();
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return jimfs.getFileStores();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return jimfs.supportedFileAttributeViews();
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    PathMatcher matcher = jimfs.getPathMatcher(pattern);
    return path -> matcher.matches(unwrap(path));
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    return jimfs.getUserPrincipalLookupService();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }
}
