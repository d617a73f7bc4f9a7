package io.github.xgraft.internal.store;

import io.github.xgraft.report.PatchException.Code;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A file under the system's lock, which dies with the process. One that may not be written is only
 * opened.
 */
final class LockedFile implements Closeable {
  final Path path;
  final FileChannel channel;
  final boolean writable;

  private LockedFile(Path path, FileChannel channel, boolean writable) {
    this.path = path;
    this.channel = channel;
    this.writable = writable;
  }

  /** Waits for the lock on what is at a real path. */
  static LockedFile open(Path path) throws IOException {
    InProcessLocks.claim(path);
    try {
      List<LockedFile> locked = new ArrayList<>(1);
      InProcessLocks.await(() -> attempt(path, locked));
      return locked.get(0);
    } catch (IOException | RuntimeException e) {
      InProcessLocks.release(path);
      throw e;
    }
  }

  private static boolean attempt(Path path, List<LockedFile> locked) throws IOException {
    BasicFileAttributes before = Files.readAttributes(path, BasicFileAttributes.class);
    if (!before.isRegularFile()) {
      throw new IOException(
          before.isDirectory() ? "it is a directory" : "it is not a regular file");
    }
    boolean writable = Files.isWritable(path);
    FileChannel channel =
        writable
            ? FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)
            : FileChannel.open(path);
    try {
      // The run that held the lock may have put another file in this one's place.
      if (channel.tryLock(0, Long.MAX_VALUE, !writable) != null
          && isSame(before, Files.readAttributes(path, BasicFileAttributes.class))) {
        locked.add(new LockedFile(path, channel, writable));
      }
    } catch (OverlappingFileLockException heldThroughAnotherLink) {
      return false;
    } finally {
      if (locked.isEmpty()) {
        channel.close();
      }
    }
    return !locked.isEmpty();
  }

  static boolean isSame(BasicFileAttributes one, BasicFileAttributes other) {
    return Objects.equals(one.fileKey(), other.fileKey())
        && one.size() == other.size()
        && one.lastModifiedTime().equals(other.lastModifiedTime());
  }

  byte[] read() throws IOException {
    return FileBytes.read(path, channel, Code.INVALID_DOCUMENT);
  }

  void overwrite(byte[] bytes) throws IOException {
    FileBytes.write(channel, bytes);
    channel.truncate(bytes.length);
    channel.force(true);
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      InProcessLocks.release(path);
    }
  }
}
