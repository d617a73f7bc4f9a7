package io.github.xgraft.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * A directory of files about another file, no more readable than that. The holder of that file's
 * lock writes it.
 */
public final class Folder {
  private final Path directory;
  private final Path subject;
  private final Disk disk;

  public Folder(Path directory, Path subject, Checkpoint checkpoint) {
    this.directory = directory;
    this.subject = subject;
    this.disk = new Disk(checkpoint);
  }

  public Path resolve(String name) {
    return directory.resolve(name);
  }

  /** Writes synced files, each whole or not at all. */
  public void put(Map<String, byte[]> files) {
    Path failing = directory;
    try {
      Ownership ownership = Ownership.of(subject);
      Set<Path> touched = new LinkedHashSet<>();
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        failing = resolve(file.getKey());
        Path parent = Disk.directoryOf(failing);
        if (touched.add(parent)) {
          create(parent, ownership.forDirectory());
          Scratch.sweep(parent);
        }
        disk.put(failing, file.getValue(), ownership.forData());
      }
      for (Path parent : touched) {
        disk.syncDirectory(parent);
      }
    } catch (IOException e) {
      throw Bytes.failure("write", failing.toString(), e);
    }
  }

  private void create(Path path, Ownership ownership) throws IOException {
    if (!Files.isDirectory(path)) {
      Path parent = Disk.directoryOf(path);
      create(parent, ownership);
      disk.checkpoint.before("create directory");
      Files.createDirectory(path, ownership.privately(true));
      ownership.giveTo(path);
      disk.syncDirectory(parent);
    }
  }
}
