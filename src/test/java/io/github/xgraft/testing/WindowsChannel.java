package io.github.xgraft.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.List;

/** A channel whose locks are mandatory, as on Windows. Each channel counts as its own process. */
final class WindowsChannel extends FileChannel {
  final Object fileKey;

  private final FileChannel inner;
  private final List<WindowsChannel> open;
  private volatile FileLock held;

  WindowsChannel(FileChannel inner, Object fileKey, List<WindowsChannel> open) {
    this.inner = inner;
    this.fileKey = fileKey;
    this.open = open;
  }

  private static List<FileLock> locksOfOthers(
      List<WindowsChannel> open, Object key, WindowsChannel self, long position, long size) {
    return open.stream()
        .filter(other -> other != self && other.fileKey.equals(key))
        .map(other -> other.held)
        .filter(lock -> lock != null && lock.isValid() && lock.overlaps(position, size))
        .toList();
  }

  static void requireUnlocked(
      List<WindowsChannel> open, Object key, WindowsChannel self, long position, long size)
      throws IOException {
    // From Java 19 on, a size of 0 overlaps every lock after the position.
    if (size > 0 && !locksOfOthers(open, key, self, position, size).isEmpty()) {
      throw new IOException("another process has locked a portion of the file");
    }
  }

  @Override
  public FileLock tryLock(long position, long size, boolean shared) throws IOException {
    synchronized (open) {
      if (locksOfOthers(open, fileKey, this, position, size).stream()
          .anyMatch(lock -> !shared || !lock.isShared())) {
        return null;
      }
      held = inner.tryLock(position, size, shared);
      return held;
    }
  }

  @Override
  public int read(ByteBuffer buffer) throws IOException {
    requireUnlocked(open, fileKey, this, position(), buffer.remaining());
    return inner.read(buffer);
  }

  @Override
  public int read(ByteBuffer buffer, long position) throws IOException {
    requireUnlocked(open, fileKey, this, position, buffer.remaining());
    return inner.read(buffer, position);
  }

  @Override
  public int write(ByteBuffer buffer) throws IOException {
    requireUnlocked(open, fileKey, this, position(), buffer.remaining());
    return inner.write(buffer);
  }

  @Override
  public int write(ByteBuffer buffer, long position) throws IOException {
    requireUnlocked(open, fileKey, this, position, buffer.remaining());
    return inner.write(buffer, position);
  }

  @Override
  public long position() throws IOException {
    return inner.position();
  }

  @Override
  public FileChannel position(long position) throws IOException {
    inner.position(position);
    return this;
  }

  @Override
  public long size() throws IOException {
    return inner.size();
  }

  @Override
  public FileChannel truncate(long size) throws IOException {
    inner.truncate(size);
    return this;
  }

  /** Windows syncs only through a channel that may write. */
  @Override
  public void force(boolean metadata) throws IOException {
    inner.write(ByteBuffer.allocate(0), 0);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    open.remove(this);
    inner.close();
  }

  @Override
  public long read(ByteBuffer[] buffers, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long write(ByteBuffer[] buffers, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferTo(long position, long count, WritableByteChannel target) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long position, long count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long position, long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileLock lock(long position, long size, boolean shared) {
    throw new UnsupportedOperationException();
  }
}
