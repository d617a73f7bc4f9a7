package io.github.xgraft;

import io.github.xgraft.internal.run.FileBatch;
import io.github.xgraft.internal.run.FilePatcher;
import io.github.xgraft.internal.store.FaultInjector;
import io.github.xgraft.internal.store.FileBytes;
import io.github.xgraft.internal.store.Transaction;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A patch aimed at files or a stream. If any document fails, nothing is written for any. */
public final class PatchRun {
  private final FilePatcher pipeline;
  private final List<Path> files;
  private final @Nullable InputStream in;
  private final String name;
  private @Nullable String backupSuffix;
  private IntConsumer progress = done -> {};

  PatchRun(FilePatcher pipeline, List<Path> files, @Nullable InputStream in, String name) {
    this.pipeline = pipeline;
    this.files = files;
    this.in = in;
    this.name = name;
  }

  /** Keeps each file that is replaced under its name plus this suffix. */
  public PatchRun backup(String suffix) {
    if (suffix.isEmpty()
        || suffix.contains("/")
        || suffix.contains("\\")
        || suffix.contains("\0")) {
      throw misuse("the backup suffix '" + suffix + "' is not the end of a file name; try .bak");
    }
    Set<Path> patched =
        files.stream().map(file -> file.toAbsolutePath().normalize()).collect(Collectors.toSet());
    for (Path file : patched) {
      if (patched.contains(file.resolveSibling(file.getFileName() + suffix))) {
        throw misuse(
            "the backup of "
                + file
                + " would replace a file that is being patched; choose another suffix");
      }
    }
    backupSuffix = suffix;
    return this;
  }

  /** Reports how many files are done so far, from one thread at a time. */
  public PatchRun progress(IntConsumer listener) {
    progress = listener;
    return this;
  }

  /** Replaces the files as one transaction. A file that is named twice is patched once. */
  public List<Report> writeInPlace() {
    if (in != null) {
      throw misuse("a stream cannot be patched in place; name a file");
    }
    return pipeline.patchInPlace(files, backupSuffix, progress, FaultInjector.NONE);
  }

  /** Writes the one document's result to a file, atomically. */
  public Report writeTo(Path target) {
    if (files.size() == 1
        && Files.isRegularFile(target)
        && Transaction.distinct(List.of(files.get(0), target)).size() == 1) {
      return writeInPlace().get(0);
    }
    FilePatcher.Result result = single(false);
    try {
      Transaction.write(target, result.bytes(), backupSuffix, FaultInjector.NONE);
    } catch (PatchException e) {
      throw FileBatch.failed(e, List.of(result.report()));
    }
    return result.report();
  }

  /** Writes the one document's result to a stream, and flushes it. */
  public Report writeTo(OutputStream out) {
    FilePatcher.Result result = single(false);
    try {
      FileBytes.write(out, result.bytes());
    } catch (IOException e) {
      throw FileBatch.failed(FileBytes.failure("write", "output", e), List.of(result.report()));
    }
    return result.report();
  }

  /** Writes nothing, and reports whether each document would change. */
  public List<Report> check() {
    return inspect(false);
  }

  /** Writes nothing, and reports each change as a unified diff. */
  public List<Report> preview() {
    return inspect(true);
  }

  private List<Report> inspect(boolean diff) {
    return in != null
        ? List.of(single(diff).report())
        : FileBatch.run(files, index -> patch(files.get(index), diff).report(), progress);
  }

  private FilePatcher.Result single(boolean diff) {
    InputStream stream = in;
    if (stream == null && files.size() != 1) {
      throw misuse(
          "one output cannot hold "
              + files.size()
              + " documents; patch them in place, or one at a time");
    }
    if (stream == null) {
      return Boundary.call(() -> patch(files.get(0), diff));
    }
    byte[] bytes = FileBytes.read(name, stream, Code.INVALID_DOCUMENT);
    return Boundary.call(() -> pipeline.patch(name, bytes, diff));
  }

  private FilePatcher.Result patch(Path file, boolean diff) {
    return pipeline.patch(file.toString(), Transaction.readWhole(file), diff);
  }

  private PatchException misuse(String text) {
    return new PatchException(
        Code.INVALID_ARGUMENT, Location.of(files.isEmpty() ? name : files.get(0).toString()), text);
  }
}
