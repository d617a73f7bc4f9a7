package io.github.xgraft.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;

/** The steps that every write is made of. */
final class FileOperations {
  final FaultInjector checkpoint;

  FileOperations(FaultInjector checkpoint) {
    this.checkpoint = checkpoint;
  }

  /**
   * A synced temporary file, still open. {@code owned} tells whether it got the ownership that was
   * asked for.
   */
  record Temporary(Path path, FileChannel channel, boolean owned) {}

  Temporary stage(Path directory, byte[] bytes, FilePermissions ownership) throws IOException {
    checkpoint.before("create");
    Path path = TempFiles.in(directory);
    FileChannel channel = null;
    try {
      channel =
          FileChannel.open(
              path,
              Set.of(
                  StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE),
              ownership.privately(false));
      checkpoint.before("write");
      FileBytes.write(channel, bytes);
      checkpoint.before("own");
      boolean owned = ownership.giveTo(path);
      checkpoint.before("sync");
      channel.force(true);
      return new Temporary(path, channel, owned);
    } catch (IOException | RuntimeException | Error e) {
      if (channel != null) {
        channel.close();
      }
      TempFiles.delete(path);
      throw e;
    }
  }

  void rename(Path temporary, Path target) throws IOException {
    checkpoint.before("rename");
    Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    TempFiles.forget(temporary);
  }

  /** Writes a file that only the holder of a lock writes. */
  void put(Path target, byte[] bytes, FilePermissions ownership) throws IOException {
    Temporary temporary = stage(directoryOf(target), bytes, ownership);
    try {
      temporary.channel().close();
      rename(temporary.path(), target);
    } finally {
      TempFiles.delete(temporary.path());
    }
  }

  void syncDirectory(Path directory) throws IOException {
    checkpoint.before("sync directory");
    try (FileChannel channel = FileChannel.open(directory)) {
      channel.force(true);
    } catch (IOException e) {
      // Windows and some network file systems cannot sync a directory, and do not need it.
      if (!(e instanceof AccessDeniedException)
          && !String.valueOf(e.getMessage()).matches(".*(Invalid argument|not supported).*")) {
        throw e;
      }
    }
  }

  static Path directoryOf(Path file) {
    return requireNonNull(file.toAbsolutePath().getParent());
  }
}
