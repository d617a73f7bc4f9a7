package io.github.xgraft.internal.workflow.deploy;

import io.github.xgraft.internal.base.archive.Archive;
import io.github.xgraft.internal.base.store.FileContent;
import io.github.xgraft.internal.base.store.OutputFiles;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.PatchTarget;
import io.github.xgraft.internal.workflow.run.PatchedFile;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.WriteOptions;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** A zip, jar or war file, whose entries the patches name. It is replaced whole. */
final class ArchiveTarget implements PatchTarget {
  private final FilePatcher patcher;
  private final Path file;

  ArchiveTarget(FilePatcher patcher, Path file) {
    this.patcher = patcher;
    this.file = file;
  }

  @Override
  public List<Report> inspect(Function<PatchedFile, Report> reportOf, WriteOptions options) {
    // A preview fails wherever writing would, as it does for a signed entry.
    List<Report> reports = patch((content, changed) -> {}).reports(reportOf);
    return Reports.startingWith(Transaction.warningsFor(List.of(file)), reports);
  }

  @Override
  public FilePatcher.Result result() {
    throw PatchTargets.needsOutput(file, "an archive", "FILE");
  }

  @Override
  public List<Report> writeInPlace(WriteOptions options) {
    return options.inTransaction(
        List.of(file),
        patcher.settings().inputs(),
        transaction -> {
          transaction.track(file);
          DeploymentPatcher run =
              patch(
                  (content, changed) -> {
                    if (changed) {
                      transaction.stage(file, content, options.backupSuffix());
                    }
                  });
          return run.finish(transaction::commit);
        });
  }

  @Override
  public List<Report> writeTo(Path output, WriteOptions options) {
    List<Message> messages = new ArrayList<>(Transaction.warningsFor(List.of(file)));
    DeploymentPatcher run =
        patch(
            (content, changed) ->
                messages.addAll(OutputFiles.write(output, content, file, options.backupSuffix())));
    return Reports.startingWith(messages, run.reports());
  }

  /**
   * Gives the writer the patched archive, and whether that differs. It closes the old one again,
   * since Windows does not replace a file that is open.
   */
  private DeploymentPatcher patch(BiConsumer<FileContent, Boolean> writer) {
    try (Archive archive = Archive.open(file)) {
      DeploymentPatcher run =
          new DeploymentPatcher(patcher, new ArchiveDeployment(archive, file.toString()));
      Map<String, byte[]> changes = new LinkedHashMap<>();
      for (Map.Entry<String, PatchedFile> entry : run.run(archive::read).entrySet()) {
        if (entry.getValue().isChanged()) {
          changes.put(entry.getKey(), entry.getValue().result().toByteArray());
        }
      }
      run.finish(() -> writer.accept(archive.with(changes), !changes.isEmpty()));
      return run;
    }
  }
}
