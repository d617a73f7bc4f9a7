package io.github.xgraft.internal.workflow.run;

import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Distinct files, each of which gets every patch. */
public final class DocumentTarget implements PatchTarget {
  private final FilePatcher patcher;
  private final List<Path> files;

  public DocumentTarget(FilePatcher patcher, List<Path> files) {
    this.patcher = patcher;
    this.files = files;
  }

  @Override
  public List<Report> inspect(Function<PatchedFile, Report> reportOf, WriteOptions options) {
    return Reports.withRunMessages(
        () -> forEach(path -> reportOf.apply(patch(path)), options.progress()),
        () -> Transaction.warningsFor(files));
  }

  @Override
  public FilePatcher.Result result() {
    if (files.size() != 1) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(files.isEmpty() ? "" : files.get(0).toString()),
          "one output cannot hold "
              + files.size()
              + " documents; patch them in place, or write them to a directory that exists");
    }
    PatchedFile file;
    try {
      file = patch(files.get(0));
    } catch (PatchException e) {
      throw Reports.failedAfter(Transaction.warningsFor(files), e);
    }
    List<Report> reports =
        Reports.startingWith(Transaction.warningsFor(files), List.of(file.report("")));
    return new FilePatcher.Result(file.result(), reports.get(0));
  }

  @Override
  public List<Report> writeTo(Path output, WriteOptions options) {
    if (files.size() < 2 || !Files.isDirectory(output)) {
      return result().writeTo(output, files.get(0), options);
    }
    List<Report> reports =
        write(
            copiesIn(output),
            options,
            (transaction, path) -> {
              PatchedFile file = patch(path);
              transaction.stageOutput(
                  copyOf(path, output), file.result()::writeTo, path, options.backupSuffix());
              return file.report("");
            });
    return Reports.startingWith(Transaction.warningsFor(files), reports);
  }

  private static Path copyOf(Path file, Path directory) {
    return directory.resolve(String.valueOf(file.getFileName()));
  }

  private List<Path> copiesIn(Path directory) {
    Map<Path, Path> sources = new LinkedHashMap<>();
    for (Path file : files) {
      Path copy = copyOf(file, directory);
      Path other = sources.put(copy, file);
      if (other != null) {
        throw new PatchException(
            Code.INVALID_ARGUMENT,
            Location.of(copy.toString()),
            "both "
                + other
                + " and "
                + file
                + " would be written here; give each a run of its own");
      }
    }
    return List.copyOf(sources.keySet());
  }

  @Override
  public List<Report> writeInPlace(WriteOptions options) {
    return write(
        files,
        options,
        (transaction, path) ->
            transaction.with(
                path,
                old -> {
                  PatchedFile file = patcher.run(path.toString(), old);
                  if (file.isChanged()) {
                    transaction.stage(path, file.result()::writeTo, options.backupSuffix());
                  }
                  return file.report("");
                }));
  }

  /** Stages the output of each file, and commits if none has failed. */
  private List<Report> write(
      List<Path> outputs, WriteOptions options, BiFunction<Transaction, Path, Report> stage) {
    return options.inTransaction(
        outputs,
        patcher.settings().inputs(),
        transaction -> {
          List<Report> reports =
              forEach(path -> stage.apply(transaction, path), options.progress());
          try {
            transaction.commit();
          } catch (PatchException e) {
            throw Reports.failed(e, reports);
          }
          return reports;
        });
  }

  /** Tells {@code progress} how many files are done, from one thread at a time. */
  private List<Report> forEach(Function<Path, Report> work, IntConsumer progress) {
    int[] done = {0};
    return Reports.ofEach(
        files,
        index -> {
          try {
            return work.apply(files.get(index));
          } finally {
            synchronized (done) {
              progress.accept(++done[0]);
            }
          }
        });
  }

  private PatchedFile patch(Path file) {
    return patcher.run(file.toString(), Transaction.readWhole(file));
  }
}
