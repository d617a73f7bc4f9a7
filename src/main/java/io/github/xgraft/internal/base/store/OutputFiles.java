package io.github.xgraft.internal.base.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;

import io.github.xgraft.report.Message;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a result to a path that the user named, which may be a file, a device or a stream. */
public final class OutputFiles {
  private static final int STREAM_BUFFER_BYTES = 1 << 16;

  private OutputFiles() {}

  /**
   * Creates or replaces a file atomically, and returns the warnings. A new one is no more readable
   * than {@code input}. A device, a pipe or a stream that is already open is appended to.
   */
  public static List<Message> write(
      Path output, FileContent content, @Nullable Path input, @Nullable String backupSuffix) {
    try {
      if (appendIfStream(output, content)) {
        return List.of();
      }
    } catch (IOException e) {
      throw FileBytes.failure("write", output.toString(), e);
    }
    try (Transaction transaction = new Transaction(List.of(output), FaultInjector.NONE)) {
      transaction.stageOutput(output, content, input, backupSuffix);
      transaction.commit();
      return transaction.messages();
    }
  }

  private static boolean appendIfStream(Path output, FileContent content) throws IOException {
    if (!Files.exists(output) || Files.isDirectory(output)) {
      return false;
    }
    FileDescriptor standard = standardStreamAt(output);
    if (standard != null) {
      // Opening it again would give it a second file position, and fails for a socket.
      copy(content, new FileOutputStream(standard));
      return true;
    }
    Path descriptor = descriptorAt(output);
    if (descriptor == null && Files.isRegularFile(output)) {
      return false;
    }
    // Such as standard input, or a jar of Java's own if the shell passed no file by that number.
    if (descriptor != null
        && Files.isSymbolicLink(descriptor)
        && !Files.getPosixFilePermissions(descriptor, NOFOLLOW_LINKS)
            .contains(PosixFilePermission.OWNER_WRITE)) {
      throw new IOException("that file descriptor is not open for writing");
    }
    try (OutputStream out = Files.newOutputStream(output, APPEND)) {
      copy(content, out);
    }
    return true;
  }

  private static void copy(FileContent content, OutputStream out) throws IOException {
    OutputStream buffered = new BufferedOutputStream(out, STREAM_BUFFER_BYTES);
    content.writeTo(buffered);
    buffered.flush();
  }

  /** Returns standard output or standard error, if the file is where that goes. */
  private static @Nullable FileDescriptor standardStreamAt(Path file) {
    if (!file.getFileSystem().equals(FileSystems.getDefault())) {
      return null;
    }
    Object identity = FilePaths.identity(file);
    if (identity.equals(FilePaths.identity(Path.of("/dev/stdout")))) {
      return FileDescriptor.out;
    }
    return identity.equals(FilePaths.identity(Path.of("/dev/stderr"))) ? FileDescriptor.err : null;
  }

  /** Returns the entry in /dev/fd or /proc/PID/fd that the path leads through, or null. */
  private static @Nullable Path descriptorAt(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    for (int links = 0; links < FilePaths.MAX_SYMBOLIC_LINKS; links++) {
      Path directory = FilePaths.directoryOf(path).toRealPath();
      if (directory.endsWith("fd")
          && (directory.startsWith("/proc") || directory.toString().equals("/dev/fd"))) {
        return path;
      }
      if (!Files.isSymbolicLink(path)) {
        break;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return null;
  }
}
