package io.github.xgraft.internal.store;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** One file's part in a transaction: read, staged, swapped in, and put back if another's fails. */
final class FileReplacement {
  final Path named;
  final Path target;
  private final FileOperations disk;
  private final boolean holdsLock;
  private @Nullable LockedFile lock;

  /** Null if there is no file to keep. */
  private @Nullable BasicFileAttributes seen;

  private FilePermissions ownership = FilePermissions.NONE;
  private long oldChecksum;
  private long newChecksum;
  private FileOperations.@Nullable Temporary staged;
  private @Nullable Path previous;
  private boolean inPlace;
  private boolean swapped;

  /**
   * Without {@code holdsLock} the file is locked only during each step, which bounds the open
   * files.
   */
  FileReplacement(Path named, Path target, FileOperations disk, boolean holdsLock) {
    this.named = named;
    this.target = target;
    this.disk = disk;
    this.holdsLock = holdsLock;
  }

  LockedFile lock() throws IOException {
    if (lock == null) {
      lock = LockedFile.open(target);
    }
    return lock;
  }

  byte[] read() throws IOException {
    LockedFile file = lock();
    if (InPlaceOverwrite.exists(target)) {
      InPlaceOverwrite.recover(file);
    }
    seen = Files.readAttributes(target, BasicFileAttributes.class);
    byte[] bytes = file.read();
    oldChecksum = checksum(bytes);
    return bytes;
  }

  /** Stages new bytes for a file that has been read. */
  void stage(byte[] bytes) throws IOException {
    if (!lock().writable) {
      throw new AccessDeniedException(target.toString());
    }
    ownership = FilePermissions.of(target);
    Path directory = InPlaceOverwrite.directoryFor(target);
    boolean beside = directory.equals(target.getParent());
    FileOperations.Temporary temporary =
        stage(bytes, directory, beside ? ownership : ownership.personal());
    inPlace = ownership.links() > 1 || !beside || !temporary.owned();
  }

  /** Stages a file that is new, or that takes the place of whatever has its name. */
  void stageNew(byte[] bytes, FilePermissions wanted) throws IOException {
    if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException("it is a directory");
    }
    stage(bytes, FileOperations.directoryOf(target), wanted);
  }

  private FileOperations.Temporary stage(byte[] bytes, Path directory, FilePermissions wanted)
      throws IOException {
    FileOperations.Temporary temporary = disk.stage(directory, bytes, wanted);
    staged = temporary;
    newChecksum = checksum(bytes);
    if (holdsLock) {
      // The lock comes along through the rename, so no other run gets in before this one ends.
      temporary.channel().lock();
    } else {
      temporary.channel().close();
    }
    return temporary;
  }

  FilePermissions ownership() {
    return ownership;
  }

  boolean isStaged() {
    return staged != null;
  }

  void swap() throws IOException {
    FileOperations.Temporary temporary = requireNonNull(staged);
    byte[] old = seen == null ? null : unchanged(seen);
    if (old != null || Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      keepPrevious(old);
    }
    try {
      if (!inPlace) {
        disk.rename(temporary.path(), target);
      }
    } catch (FileSystemException e) {
      // A bind-mounted file cannot be renamed over.
      if (old == null || e instanceof NoSuchFileException) {
        throw e;
      }
      inPlace = true;
    }
    if (inPlace) {
      byte[] fresh =
          holdsLock
              ? FileBytes.read(target, temporary.channel(), Code.IO)
              : Files.readAllBytes(temporary.path());
      InPlaceOverwrite.overwrite(lock(), requireNonNull(old), fresh, disk);
    }
    swapped = true;
  }

  private byte[] unchanged(BasicFileAttributes then) throws IOException {
    byte[] bytes = lock().read();
    if (!LockedFile.isSame(then, Files.readAttributes(target, BasicFileAttributes.class))
        || checksum(bytes) != oldChecksum) {
      throw new IOException(
          "someone else changed it after it was read; run again to patch what it holds now");
    }
    return bytes;
  }

  private void keepPrevious(byte @Nullable [] old) throws IOException {
    disk.checkpoint.before("keep");
    if (!inPlace) {
      previous = TempFiles.in(FileOperations.directoryOf(target));
      try {
        Files.createLink(previous, target);
        return;
      } catch (FileSystemException | UnsupportedOperationException noLinks) {
        TempFiles.delete(previous);
      }
    }
    FilePermissions kept = FilePermissions.of(target);
    FileOperations.Temporary copy =
        disk.stage(
            InPlaceOverwrite.directoryFor(target),
            old != null ? old : Files.readAllBytes(target),
            inPlace ? kept.personal() : kept);
    previous = copy.path();
    copy.channel().close();
  }

  void putBack() throws IOException {
    if (!swapped) {
      return;
    }
    if (seen != null && !holdsLock && checksum(lock().read()) != newChecksum) {
      throw new IOException("someone else has changed it since");
    }
    if (previous == null) {
      Files.delete(target);
    } else if (inPlace) {
      InPlaceOverwrite.overwrite(lock(), lock().read(), Files.readAllBytes(previous), disk);
    } else {
      disk.rename(previous, target);
    }
  }

  /** Lets go of the file between steps, unless its lock is held throughout. */
  void pause() throws IOException {
    if (!holdsLock) {
      unlock();
    }
  }

  /** Removes what was kept beside the file. */
  void discard() {
    TempFiles.delete(previous);
    if (staged != null && (inPlace || !swapped)) {
      TempFiles.delete(staged.path());
    }
  }

  void close() {
    discard();
    try (FileChannel unused = staged == null ? null : staged.channel()) {
      unlock();
    } catch (IOException expected) {
      // Everything that mattered has been synced, and the locks go with the process.
    }
  }

  private void unlock() throws IOException {
    LockedFile held = lock;
    lock = null;
    if (held != null) {
      held.close();
    }
  }

  private static long checksum(byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return checksum.getValue();
  }
}
