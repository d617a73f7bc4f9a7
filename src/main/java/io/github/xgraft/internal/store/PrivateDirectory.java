package io.github.xgraft.internal.store;

import io.github.xgraft.internal.xml.LargeStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * A directory of files about another file, no more readable than that. The holder of that file's
 * lock writes it.
 */
public final class PrivateDirectory {
  private static final int WRITERS = 4;

  private final Path directory;
  private final Path subject;
  private final FileOperations disk;

  public PrivateDirectory(Path directory, Path subject, FaultInjector checkpoint) {
    this.directory = directory;
    this.subject = subject;
    this.disk = new FileOperations(checkpoint);
  }

  public Path resolve(String name) {
    return directory.resolve(name);
  }

  /** Writes synced files, each whole or not at all. */
  public void put(Map<String, byte[]> files) {
    Path failing = directory;
    try {
      FilePermissions ownership = FilePermissions.of(subject);
      Set<Path> touched = new LinkedHashSet<>();
      for (String name : files.keySet()) {
        failing = resolve(name);
        Path parent = FileOperations.directoryOf(failing);
        if (touched.add(parent)) {
          create(parent, ownership.forDirectory());
          TempFiles.sweep(parent);
        }
      }
      putTogether(files, ownership.forData());
      for (Path parent : touched) {
        disk.syncDirectory(parent);
      }
    } catch (IOException e) {
      throw FileBytes.failure("write", failing.toString(), e);
    }
  }

  /** Each sync waits for the disk, so several run at once. */
  private void putTogether(Map<String, byte[]> files, FilePermissions ownership) {
    Queue<Map.Entry<String, byte[]>> waiting = new ConcurrentLinkedQueue<>(files.entrySet());
    LargeStack.callTogether(
        Math.min(WRITERS, files.size()),
        () -> {
          for (var file = waiting.poll(); file != null; file = waiting.poll()) {
            try {
              disk.put(resolve(file.getKey()), file.getValue(), ownership);
            } catch (IOException e) {
              throw FileBytes.failure("write", resolve(file.getKey()).toString(), e);
            }
          }
        });
  }

  private void create(Path path, FilePermissions ownership) throws IOException {
    if (!Files.isDirectory(path)) {
      Path parent = FileOperations.directoryOf(path);
      create(parent, ownership);
      disk.checkpoint.before("create directory");
      Files.createDirectory(path, ownership.privately(true));
      ownership.giveTo(path);
      disk.syncDirectory(parent);
    }
  }
}
