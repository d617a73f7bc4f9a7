package io.github.xgraft.internal.base.store;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import io.github.xgraft.report.Message;
import io.github.xgraft.testing.WindowsFileSystem;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The in-memory file systems that the tests of this package run on, and their helpers. */
enum Disk {
  UNIX,
  WINDOWS;

  static final String OLD = "<r>.</r>";
  static final String NEW = "<r>.<n/></r>";

  /** Returns an empty directory on a new file system. */
  Path directory() throws IOException {
    FileSystem system =
        this == WINDOWS
            ? new WindowsFileSystem()
            : Jimfs.newFileSystem(
                Configuration.unix().toBuilder()
                    .setAttributeViews("unix")
                    .setBlockSize(256)
                    .build());
    return Files.createDirectory(system.getPath("test").toAbsolutePath());
  }

  /** Creates files that hold {@link #OLD}. */
  static List<Path> files(Path directory, String... names) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name : names) {
      Files.createDirectories(directory.resolve(name).getParent());
      files.add(Files.writeString(directory.resolve(name), OLD));
    }
    return files;
  }

  static List<Path> manyFiles(Path directory, int count) throws IOException {
    return files(
        directory, IntStream.range(0, count).mapToObj(i -> i + ".xml").toArray(String[]::new));
  }

  /** Copies a tree. A copy made during a run is what a kill at that moment would leave. */
  static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> tree = Files.walk(from)) {
      for (Path path : tree.toList()) {
        Files.copy(path, to.resolve(from.relativize(path).toString()));
      }
    }
    return to;
  }

  /** Opens a transaction and writes nothing, as a run whose patch changes nothing does. */
  static List<Message> nextRun(List<Path> files, FaultInjector faults) {
    try (Transaction transaction = new Transaction(files, faults)) {
      files.forEach(transaction::track);
      transaction.commit();
      return transaction.messages();
    }
  }

  static List<Message> nextRun(Path... files) {
    return nextRun(List.of(files), FaultInjector.NONE);
  }

  /** Runs the action before the nth step of that name, counting from 1. */
  static FaultInjector at(String name, int nth, IoAction action) {
    AtomicInteger seen = new AtomicInteger();
    return step -> {
      if (step.equals(name) && seen.incrementAndGet() == nth) {
        action.run();
      }
    };
  }

  static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  static Path chmod(Path file, String mode) throws IOException {
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
  }
}
