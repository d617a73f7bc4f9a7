package io.github.xgraft.internal.base.store;

import static io.github.xgraft.internal.base.store.IoAction.attempt;

import io.github.xgraft.internal.base.concurrent.Parallel;
import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces staged files, all or none. The order of its steps lets it be killed between any two:
 * sync the new versions and save the old, write the {@link CommitRecord}, replace the files, mark
 * the record complete, delete the old versions, delete the record. One file needs no record, unless
 * there is a label to keep.
 */
final class Commit {
  private static final String WRITE_RECORD = "write the commit record";

  private final List<FileReplacement> files;
  private final int leading;
  private final String label;
  private final TempFiles temps;
  private final List<Message> messages;
  private final List<Path> directories;
  private @Nullable CommitRecord record;
  private volatile boolean interrupted;

  /** One step for one file. */
  private interface FileStep {
    void run(FileReplacement file) throws IOException;
  }

  /** Replaces the {@code leading} files before any other. Adds its warnings to {@code messages}. */
  Commit(
      List<FileReplacement> files,
      int leading,
      String label,
      TempFiles temps,
      List<Message> messages) {
    this.files = files;
    this.leading = leading;
    this.label = label;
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
    forEach(files, FileReplacement::keepOldVersion);
    forEach(files, FileReplacement::syncStaged);
  }

  /** Replaces the files, or puts them back and throws. It must not be interrupted. */
  void run() {
    try {
      if (files.size() > 1 || !label.isEmpty()) {
        writeRecord();
      }
      forEach(files.subList(0, leading), this::replace);
      forEach(files.subList(leading, files.size()), this::replace);
      syncDirectories();
      if (record != null) {
        complete(record);
      }
    } catch (PatchException e) {
      String problems = putBack();
      throw problems.isEmpty()
          ? e
          : new PatchException(e.code(), e.location(), e.error().text(Option::mark) + problems);
    } catch (RuntimeException | Error e) {
      putBack();
      throw e;
    }
  }

  /** Makes the commit fail rather than wait for a lock. Any thread may call it. */
  void stopWaiting() {
    interrupted = true;
  }

  private void replace(FileReplacement file) throws IOException {
    for (long start = System.nanoTime();
        !file.tryRelock();
        InProcessLocks.pauseBeforeRetry(start)) {
      if (interrupted) {
        throw InProcessLocks.interruptedWait();
      }
    }
    file.replace();
  }

  private void writeRecord() {
    List<UndoEntry> entries = new ArrayList<>();
    files.forEach(file -> entries.add(file.undoEntry()));
    CommitRecord written = CommitRecord.of(entries, label);
    record = written;
    attempt(WRITE_RECORD, files.get(0).name, () -> written.write(temps));
    syncDirectories();
  }

  private void complete(CommitRecord written) {
    try {
      written.markComplete(temps.operations);
      temps.deleteFiles();
      written.delete(temps.operations, temps::leave);
    } catch (IOException e) {
      if (!hasTakenEffect(written)) {
        throw FileBytes.failure(WRITE_RECORD, files.get(0).name.toString(), e);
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
      written.delete(temps.operations, directory -> {});
      return true;
    } catch (IOException | PatchException e) {
      return false;
    }
  }

  private static void forEach(List<FileReplacement> files, FileStep step) {
    Parallel.forEachWrite(files, file -> attempt("write", file.name, () -> step.run(file)));
  }

  private void syncDirectories() {
    Parallel.forEachWrite(
        directories, each -> attempt("write", each, () -> temps.operations.syncDirectory(each)));
  }
}
