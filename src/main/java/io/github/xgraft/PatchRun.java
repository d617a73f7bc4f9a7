package io.github.xgraft;

import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.workflow.deploy.PatchTargets;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.PatchTarget;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.StreamTarget;
import io.github.xgraft.internal.workflow.run.WriteOptions;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A patch together with what it is applied to: files, a stream, or one directory or archive.
 *
 * <pre>{@code
 * PatchRun run = patch.on(List.of(Path.of("a.xml"), Path.of("b.xml")));
 * run.preview().forEach(report -> System.out.print(report.diff()));
 * run.backup(".bak").writeInPlace();
 * }</pre>
 *
 * <p>If any document fails, nothing is written for any. Unlike a {@link Patch}, it is changed by
 * its options, and is for one thread.
 */
public final class PatchRun {
  private final List<Path> files;
  private final @Nullable InputStream in;
  private final String name;
  private FilePatcher patcher;
  private WriteOptions options = WriteOptions.DEFAULT;

  /** The one document, if it is no file and has been read. */
  private byte @Nullable [] bytes;

  /** Takes the files, or else a stream. */
  PatchRun(FilePatcher patcher, List<Path> files, @Nullable InputStream in, String name) {
    this.patcher = patcher;
    this.files = files;
    this.in = in;
    this.name = name;
  }

  /**
   * Keeps a copy of each file that is replaced.
   *
   * @param suffix is added to the file's name, as in {@code .bak}
   * @return this run
   * @throws PatchException with {@code INVALID_ARGUMENT} if it cannot end a file's name, or a copy
   *     would replace a file of the run
   */
  public PatchRun backup(String suffix) {
    options = options.withBackup(suffix, name);
    options.refuseOverwriting(files, List.of());
    return this;
  }

  /**
   * Follows a run on many files.
   *
   * @param listener is told how many of the files that were named are done, from one thread at a
   *     time
   * @return this run
   */
  public PatchRun progress(IntConsumer listener) {
    options = new WriteOptions(options.backupSuffix(), listener, options.faults());
    return this;
  }

  /**
   * Makes each report name its document's {@link Report#type type}, which takes time to recognise.
   *
   * @return this run
   */
  public PatchRun reportTypes() {
    patcher = new FilePatcher(patcher.scripts(), patcher.settings().reportingTypes());
    return this;
  }

  /**
   * Replaces the files as one transaction. A file that is named twice is patched once.
   *
   * @return a report for each document
   * @throws PatchException if a document fails, or cannot be read or written
   */
  public List<Report> writeInPlace() {
    PatchTarget target = target();
    return write(() -> target.writeInPlace(options));
  }

  /**
   * Does what {@link #writeAllTo} does.
   *
   * @param target where the result goes
   * @return one report for all the documents
   * @throws PatchException if a document fails, or cannot be read or written
   */
  public Report writeTo(Path target) {
    return Reports.joined(name, writeAllTo(target));
  }

  /**
   * Writes the result somewhere else, atomically.
   *
   * @param output a file for the one document or archive; a directory for a directory's patched
   *     files; or, for several documents, an existing directory, which gets each under its own name
   * @return a report for each document
   * @throws PatchException if a document fails, or cannot be read or written
   */
  public List<Report> writeAllTo(Path output) {
    if (files.size() == 1
        && (Files.isRegularFile(output) || Files.isDirectory(output))
        && FilePaths.distinct(List.of(files.get(0), output)).size() == 1) {
      return writeInPlace();
    }
    options.refuseOverwriting(List.of(output), patcher.settings().inputs());
    PatchTarget target = target();
    return write(() -> target.writeTo(output, options));
  }

  /**
   * Writes the one document's result to a stream.
   *
   * @param out is flushed and left open. It gets nothing after a failure
   * @return what the patch did
   * @throws PatchException if a document fails, or cannot be read or written
   */
  public Report writeTo(OutputStream out) {
    FilePatcher.Result result = compute(target()::result);
    try {
      result.content().writeTo(out);
      out.flush();
    } catch (IOException e) {
      throw Reports.failed(FileBytes.failure("write", "output", e), List.of(result.report()));
    }
    return result.report();
  }

  /**
   * Finds out whether the documents would change, and writes nothing.
   *
   * @return a report for each document
   * @throws PatchException if a document fails or cannot be read
   */
  public List<Report> check() {
    PatchTarget target = target();
    return compute(() -> target.inspect(file -> file.report(""), options));
  }

  /**
   * Shows the changes, and writes nothing.
   *
   * @return a report for each document, with its change as a unified diff
   * @throws PatchException if a document fails or cannot be read
   */
  public List<Report> preview() {
    PatchTarget target = target();
    return compute(() -> target.inspect(patcher::preview, options));
  }

  private <T> T write(Supplier<T> work) {
    return Boundary.call(patcher.settings().limiting(work));
  }

  private <T> T compute(Supplier<T> work) {
    Supplier<T> limited = patcher.settings().limiting(work);
    return bytes == null ? Boundary.call(limited) : Boundary.call(bytes.length, limited);
  }

  /**
   * Reads a stream here, on the caller's thread, and only once, so a write can follow a preview.
   */
  private PatchTarget target() {
    if (in == null) {
      return PatchTargets.of(patcher, files);
    }
    FilePatcher.requireNoFileBlocks(patcher.scripts(), name);
    if (bytes == null) {
      bytes = FileBytes.read(name, in, Code.INVALID_DOCUMENT);
    }
    return new StreamTarget(patcher, name, bytes);
  }
}
