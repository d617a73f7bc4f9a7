package io.github.xgraft.internal.base.store;

import static io.github.xgraft.internal.base.store.IoAction.attempt;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.xgraft.internal.base.concurrent.Parallel;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A directory of data about a file, which is no more readable than that file. Data about a
 * directory is for the user who created it alone. The caller holds the lock that guards it.
 */
public final class PrivateDirectory {

  /** Ends the name of such a directory, unless the user has chosen it. */
  public static final String SUFFIX = ".xgraft";

  private final Path directory;
  private final Path subject;
  private final Path firstFile;
  private final FaultInjector faults;

  /**
   * Opens the directory, which need not exist.
   *
   * @param subject the file or directory that the data is about
   * @param firstFile the name of the file whose owner is the user who created the data
   */
  public PrivateDirectory(Path directory, Path subject, String firstFile, FaultInjector faults) {
    this.directory = directory;
    this.subject = subject;
    this.firstFile = directory.resolve(firstFile);
    this.faults = faults;
  }

  /** Writes synced files of one subdirectory by their relative names, each whole or not at all. */
  public void put(Map<String, byte[]> files) {
    List<Map.Entry<String, byte[]>> all = List.copyOf(files.entrySet());
    Path first = directory.resolve(all.get(0).getKey());
    try (TempFiles temps = new TempFiles(faults)) {
      FilePermissions permissions = permissions();
      create(FilePaths.directoryOf(first), permissions.forDirectory(), temps.operations);
      Parallel.forEachWrite(
          all,
          file -> {
            Path path = directory.resolve(file.getKey());
            FileContent content = FileContent.of(file.getValue());
            attempt(
                "write", path, () -> temps.writeAtomically(path, content, permissions.forData()));
          });
      temps.operations.syncDirectory(FilePaths.directoryOf(first));
    } catch (IOException e) {
      throw FileBytes.failure("write", first.toString(), e);
    }
  }

  /** Has a transaction replace a file that {@link #put} wrote, together with its other files. */
  public void stage(Transaction transaction, String name, byte[] content) {
    Path file = directory.resolve(name);
    attempt(
        "write",
        file,
        () -> transaction.stageData(file, FileContent.of(content), permissions().forData()));
  }

  private FilePermissions permissions() throws IOException {
    if (!Files.isDirectory(subject)) {
      return FilePermissions.of(subject);
    }
    return Files.exists(firstFile)
        ? FilePermissions.of(firstFile).forOwnerOnly()
        : FilePermissions.OWNER_ONLY;
  }

  /** Creates an empty file to lock, unless it exists. It is never replaced. */
  public void createLockFile(String name) {
    Path file = directory.resolve(name);
    try {
      Files.createDirectories(directory);
      new FileOperations(faults).create(file, permissions().forData());
    } catch (IOException e) {
      if (!Files.exists(file)) {
        throw FileBytes.failure("write", file.toString(), e);
      }
    }
  }

  /**
   * Takes away the permissions that new data would not get. {@code ownNames} are the data's entries
   * in the directory, which is left as it is if the user shares it with other files.
   */
  public void narrow(Set<String> ownNames) {
    if (!Files.isDirectory(directory) || !FilePaths.isUnix(directory)) {
      return;
    }
    try {
      FilePermissions limit = permissions().forDirectory();
      boolean shared = false;
      List<Path> own = new ArrayList<>();
      for (Path child : FilePaths.children(directory)) {
        String name = String.valueOf(child.getFileName());
        if (ownNames.contains(name)) {
          own.add(child);
        } else {
          // A killed run may have left temporary files.
          shared |= !name.startsWith(SUFFIX + "-");
        }
      }
      if (!shared || directory.toString().endsWith(SUFFIX)) {
        limit.restrict(directory.toRealPath());
      }
      for (Path child : own) {
        limit.restrict(child);
        if (Files.isDirectory(child, NOFOLLOW_LINKS)) {
          for (Path file : FilePaths.children(child)) {
            limit.restrict(file);
          }
        }
      }
    } catch (IOException e) {
      throw FileBytes.failure("narrow its permissions", directory.toString(), e);
    }
  }

  /** Removes what killed runs have left in a subdirectory. */
  public void sweep(String name) {
    for (OtherRun run : OtherRun.in(directory.resolve(name), new TempFiles(faults)).values()) {
      if (run.record() == null && !run.isLive()) {
        run.deleteTempFiles();
      }
    }
  }

  private static void create(Path path, FilePermissions permissions, FileOperations operations)
      throws IOException {
    if (Files.isDirectory(path)) {
      return;
    }
    Path parent = FilePaths.directoryOf(path);
    create(parent, permissions, operations);
    try {
      operations.createDirectory(path, 0700);
    } catch (FileAlreadyExistsException e) {
      // Another thread or run may be creating a parent that several histories share.
      if (!Files.isDirectory(path)) {
        throw new NotDirectoryException(path.toString());
      }
      return;
    }
    permissions.applyTo(path);
    operations.syncDirectory(parent);
  }
}
