package io.github.xgraft.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.internal.xml.Interrupts;
import io.github.xgraft.internal.xml.Limits;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Replaces staged files, all or none. The order of its steps lets it be killed between any two:
 * sync the new versions and save the old, write the {@link CommitRecord}, replace the files, mark
 * the record complete, delete it. One file needs no record.
 */
final class Commit {
  private final List<FileReplacement> files;
  private final TempFiles temps;
  private final List<Message> messages;
  private final List<Path> directories;
  private @Nullable CommitRecord record;

  /** One step for one file. */
  private interface FileStep {
    void run(FileReplacement file) throws IOException;
  }

  /** Adds its warnings to {@code messages}. */
  Commit(List<FileReplacement> files, TempFiles temps, List<Message> messages) {
    this.files = files;
    this.temps = temps;
    this.messages = messages;
    Set<Path> distinct = new LinkedHashSet<>();
    for (FileReplacement file : files) {
      distinct.add(file.tempDirectory);
    }
    this.directories = List.copyOf(distinct);
  }

  /** Does all that is needed before the first replacement, and changes no file. */
  void prepare() {
    forEachFile(FileReplacement::keepOldVersion);
    forEachFile(FileReplacement::syncStaged);
  }

  /** Replaces the files, or puts them back and throws. It must not be interrupted. */
  void run() {
    try {
      if (files.size() > 1) {
        writeRecord();
      }
      forEachFile(FileReplacement::replace);
      syncDirectories();
      if (record != null) {
        complete(record);
      }
    } catch (PatchException e) {
      String problems = putBack();
      throw problems.isEmpty()
          ? e
          : new PatchException(e.code(), e.location(), e.error().text() + problems);
    } catch (RuntimeException | Error e) {
      putBack();
      throw e;
    }
  }

  private void writeRecord() {
    List<UndoEntry> entries = new ArrayList<>();
    for (FileReplacement file : files) {
      entries.add(file.undoEntry());
    }
    record = CommitRecord.of(entries);
    try {
      record.write(temps);
    } catch (IOException e) {
      throw recordFailure(e);
    }
    syncDirectories();
  }

  private void complete(CommitRecord written) {
    try {
      written.markComplete(temps.operations);
      written.delete(temps.operations);
    } catch (IOException e) {
      if (!hasTakenEffect(written)) {
        throw recordFailure(e);
      }
      temps.abandon();
      messages.add(
          new Message(
              Severity.WARNING,
              Location.of(files.get(0).name.toString()),
              "every file was written, but the commit record could not be removed ("
                  + FileBytes.reason(e)
                  + "); the next run that writes to these files removes it"));
    }
  }

  private static boolean hasTakenEffect(CommitRecord written) {
    try {
      return written.isComplete();
    } catch (IOException e) {
      // Copies are deleted only after all have been marked.
      return e instanceof NoSuchFileException;
    }
  }

  private PatchException recordFailure(IOException cause) {
    return FileBytes.failure("write the commit record", files.get(0).name.toString(), cause);
  }

  /** Returns a line for each thing that could not be undone. */
  private String putBack() {
    StringBuilder problems = new StringBuilder();
    for (FileReplacement file : files) {
      try {
        if (file.isTouched()) {
          file.undoEntry().undo(temps);
        }
      } catch (IOException e) {
        problems.append("\n  " + file.name + " could not be put back: " + FileBytes.reason(e));
      }
    }
    if (record == null) {
      return problems.isEmpty() ? "" : problems + "\n  it may hold the new content";
    }
    if (problems.isEmpty() && deleteAfterPutBack(record)) {
      return "";
    }
    temps.abandon();
    return problems + "\n  the next run that writes to these files finishes undoing this one";
  }

  private boolean deleteAfterPutBack(CommitRecord written) {
    try {
      syncDirectories();
      written.delete(temps.operations);
      return true;
    } catch (IOException | PatchException e) {
      return false;
    }
  }

  private void forEachFile(FileStep step) {
    IoThreads.forEach(
        files,
        file -> {
          try {
            step.run(file);
          } catch (IOException e) {
            throw FileBytes.failure("write", file.name.toString(), e);
          }
        });
  }

  private void syncDirectories() {
    IoThreads.forEach(
        directories,
        directory -> {
          try {
            temps.operations.syncDirectory(directory);
          } catch (IOException e) {
            throw FileBytes.failure("write", directory.toString(), e);
          }
        });
  }
}
