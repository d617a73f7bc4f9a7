package io.github.xgraft.internal.workflow.run;

import io.github.xgraft.internal.base.store.FaultInjector;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The options for writing a {@link PatchTarget}'s files.
 *
 * @param backupSuffix keeps each replaced file under its name plus this
 * @param progress is told how many files are done
 */
public record WriteOptions(
    @Nullable String backupSuffix, IntConsumer progress, FaultInjector faults) {
  // A lambda that captures nothing would slow the start.
  public static final WriteOptions DEFAULT =
      new WriteOptions(
          null,
          new IntConsumer() {
            @Override
            public void accept(int done) {}
          },
          FaultInjector.NONE);

  /** Refuses, in the name of {@code document}, a suffix that cannot end a file's name. */
  public WriteOptions withBackup(String suffix, String document) {
    if (suffix.isEmpty()
        || suffix.contains("/")
        || suffix.contains("\\")
        || suffix.contains("\0")) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(document),
          "the backup suffix '" + suffix + "' is not the end of a file name; try .bak");
    }
    return new WriteOptions(suffix, progress, faults);
  }

  /**
   * Runs work in a transaction on the outputs, and starts its first report with what was recovered.
   */
  public List<Report> inTransaction(
      List<Path> outputs, List<Path> inputs, Function<Transaction, List<Report>> work) {
    refuseOverwriting(outputs, inputs);
    try (Transaction transaction = new Transaction(outputs, faults)) {
      return Reports.withRunMessages(() -> work.apply(transaction), transaction::messages);
    }
  }

  /** Fails if an output or its backup is one of the run's inputs, or a backup is another output. */
  public void refuseOverwriting(List<Path> outputs, List<Path> inputs) {
    Set<Object> inputFiles = new HashSet<>();
    for (Path input : inputs) {
      inputFiles.add(FilePaths.identity(input));
    }
    Set<Path> replaced = new HashSet<>();
    for (Path output : outputs) {
      refuseIfAmong(inputFiles, output);
      replaced.add(output.toAbsolutePath().normalize());
    }
    for (Path output : backupSuffix == null ? Set.<Path>of() : replaced) {
      Path backup = output.resolveSibling(output.getFileName() + backupSuffix);
      refuseIfAmong(inputFiles, backup);
      if (replaced.contains(backup)) {
        throw new PatchException(
            Code.INVALID_ARGUMENT,
            Location.of(outputs.get(0).toString()),
            "the backup of "
                + output
                + " would replace a file that is being patched; choose another suffix");
      }
    }
  }

  private static void refuseIfAmong(Set<Object> inputFiles, Path output) {
    if (!inputFiles.isEmpty()
        && inputFiles.contains(FilePaths.identity(output))
        && Files.isRegularFile(output)) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(output.toString()),
          "this file is a patch, parameter file, type or schema of the run, and would be overwritten; write to another file");
    }
  }
}
