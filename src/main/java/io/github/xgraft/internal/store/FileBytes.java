package io.github.xgraft.internal.store;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.xml.Limits;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads and writes whole files, within the size limit. */
public final class FileBytes {
  private static final int CHUNK = 1 << 20;

  private FileBytes() {}

  /** {@code tooLarge} says whose fault a file past the limit is. */
  public static byte[] read(Path file, Code tooLarge) {
    try {
      if (!Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          return read(file.toString(), in, tooLarge);
        }
      }
      return InProcessLocks.whileClaimed(
          file.toRealPath(),
          () -> {
            try (FileChannel channel = FileChannel.open(file)) {
              return read(file, channel, tooLarge);
            }
          });
    } catch (IOException e) {
      throw failure("read", file.toString(), e);
    }
  }

  public static byte[] read(String name, InputStream in, Code tooLarge) {
    try {
      byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
      checkSize(name, bytes.length, tooLarge);
      return bytes;
    } catch (IOException e) {
      throw failure("read", name, e);
    }
  }

  static byte[] read(Path name, FileChannel channel, Code tooLarge) throws IOException {
    checkSize(name.toString(), channel.size(), tooLarge);
    byte[] bytes = new byte[(int) channel.size()];
    int length = 0;
    // In chunks, since the JDK copies each through native memory of the same size.
    for (int count = 0; count >= 0 && length < bytes.length; length += Math.max(0, count)) {
      count =
          channel.read(
              ByteBuffer.wrap(bytes, length, Math.min(CHUNK, bytes.length - length)), length);
    }
    return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
  }

  static void write(FileChannel channel, byte[] bytes) throws IOException {
    for (int done = 0; done < bytes.length; ) {
      done +=
          channel.write(ByteBuffer.wrap(bytes, done, Math.min(CHUNK, bytes.length - done)), done);
    }
  }

  private static void checkSize(String name, long size, Code code) {
    if (size > Limits.FILE_BYTES) {
      throw new PatchException(code, Location.of(name), "past the file size limit of 1 GiB");
    }
  }

  public static PatchException failure(String verb, String name, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "no such file or directory"
            : cause instanceof AccessDeniedException
                ? "permission denied"
                : cause instanceof NotDirectoryException
                    ? "not a directory"
                    : cause instanceof FileSystemException system && system.getReason() != null
                        ? system.getReason()
                        : requireNonNullElse(cause.getMessage(), cause.toString());
    PatchException failure =
        new PatchException(Code.IO, Location.of(name), "cannot " + verb + ": " + reason);
    failure.initCause(cause);
    return failure;
  }

  public static void write(OutputStream out, byte[] bytes) throws IOException {
    for (int done = 0; done < bytes.length; done += CHUNK) {
      out.write(bytes, done, Math.min(CHUNK, bytes.length - done));
    }
    out.flush();
  }
}
