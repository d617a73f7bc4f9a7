package io.github.xgraft.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;

/**
 * Overwrites a file that cannot be renamed over, keeping both versions aside until that is done.
 */
final class InPlaceOverwrite {
  private static final Path SYSTEM_TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

  private InPlaceOverwrite() {}

  /** Returns the file's own directory, or the system's temporary one if that may not be written. */
  static Path directoryFor(Path file) {
    return Files.isWritable(FileOperations.directoryOf(file))
        ? FileOperations.directoryOf(file)
        : SYSTEM_TEMPORARY;
  }

  static void overwrite(LockedFile file, byte[] old, byte[] fresh, FileOperations disk)
      throws IOException {
    Path before = name(file.path, "before");
    Path after = name(file.path, "after");
    FilePermissions personal = FilePermissions.of(file.path).personal();
    boolean torn = false;
    try {
      disk.put(after, fresh, personal);
      disk.put(before, old, personal);
      disk.syncDirectory(FileOperations.directoryOf(before));
      disk.checkpoint.before("overwrite");
      torn = true;
      try {
        FileBytes.write(file.channel, fresh);
        disk.checkpoint.before("truncate");
        file.channel.truncate(fresh.length).force(true);
      } catch (IOException e) {
        file.overwrite(old);
        torn = false;
        throw e;
      }
      torn = false;
    } finally {
      if (!torn) {
        discard(file.path);
      }
    }
  }

  static boolean exists(Path file) {
    return Files.isRegularFile(name(file, "after"));
  }

  /** Restores a file that a killed run left torn. */
  static void recover(LockedFile file) throws IOException {
    Path before = name(file.path, "before");
    Path after = name(file.path, "after");
    if (Files.exists(before) && isTrusted(before, file.path)) {
      byte[] old = Files.readAllBytes(before);
      byte[] fresh = Files.readAllBytes(after);
      byte[] now = file.read();
      if (!Arrays.equals(now, old) && !Arrays.equals(now, fresh)) {
        if (!file.writable || !isMix(now, old, fresh)) {
          throw new IOException(
              "a run was killed while writing it, and it cannot be restored without losing a later edit; compare it with "
                  + before
                  + ", then delete that copy");
        }
        file.overwrite(old);
      }
    }
    discard(file.path);
  }

  /** In a shared directory anyone could have put a copy there. */
  private static boolean isTrusted(Path copy, Path file) throws IOException {
    var owner = Files.getOwner(copy, LinkOption.NOFOLLOW_LINKS);
    return Files.isRegularFile(copy, LinkOption.NOFOLLOW_LINKS)
        && (owner.equals(Files.getOwner(file))
            || owner.getName().equals(System.getProperty("user.name")));
  }

  private static boolean isMix(byte[] now, byte[] old, byte[] fresh) {
    for (int i = 0; i < now.length; i++) {
      if (!(i < old.length && now[i] == old[i])
          && !(i < fresh.length && now[i] == fresh[i])
          && now[i] != 0) {
        return false;
      }
    }
    return true;
  }

  private static void discard(Path file) {
    TempFiles.delete(name(file, "before"));
    TempFiles.delete(name(file, "after"));
  }

  private static Path name(Path file, String version) {
    Path directory = directoryFor(file);
    String own = String.valueOf(file.getFileName());
    boolean plain = directory.equals(file.getParent()) && own.getBytes(UTF_8).length < 200;
    return directory.resolve(
        "."
            + (plain ? own : UUID.nameUUIDFromBytes(file.toString().getBytes(UTF_8)))
            + ".xgraft-"
            + version);
  }
}
