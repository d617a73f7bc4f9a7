package io.github.xgraft.internal.history;

import io.github.xgraft.internal.run.FileBatch;
import io.github.xgraft.internal.run.Version;
import io.github.xgraft.internal.store.FaultInjector;
import io.github.xgraft.internal.store.Transaction;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a planner's changes, holding each file's lock from the first read to the last write.
 */
public final class PlanRunner {
  private final List<Path> files;
  private final @Nullable Path histories;
  private final FaultInjector checkpoint;

  /** {@code histories} is where the user has moved the history to, or null. */
  public PlanRunner(List<Path> named, @Nullable Path histories, FaultInjector checkpoint) {
    this.files = Transaction.distinct(List.copyOf(named));
    this.histories = histories;
    this.checkpoint = checkpoint;
    if (histories != null
        && files.stream().map(Path::getFileName).distinct().count() < files.size()) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(histories.toString()),
          "files of the same name cannot share a history directory; migrate each with its own");
    }
  }

  /** Writes nothing, and reports each change with a diff. */
  public List<Report> preview(Planner planner) {
    return FileBatch.run(
        files,
        index ->
            planner
                .plan(
                    files.get(index).toString(),
                    Transaction.readWhole(files.get(index)),
                    ledger(index),
                    true)
                .report(),
        done -> {});
  }

  public List<Report> run(Planner planner) {
    try (Transaction transaction = new Transaction(files, checkpoint)) {
      if (files.size() > 1) {
        // No history is touched unless every file can be migrated, and the results are too large to
        // keep.
        FileBatch.run(
            files,
            index ->
                transaction.with(
                    index,
                    bytes ->
                        planner
                            .plan(files.get(index).toString(), bytes, ledger(index), false)
                            .report()),
            done -> {});
      }
      HistoryDirectory[] ledgers = new HistoryDirectory[files.size()];
      PlannedChange[] changes = new PlannedChange[files.size()];
      List<Report> reports =
          new ArrayList<>(
              FileBatch.run(
                  files,
                  index ->
                      transaction.with(
                          index,
                          bytes -> {
                            ledgers[index] = ledger(index);
                            PlannedChange change =
                                planner.plan(
                                    files.get(index).toString(), bytes, ledgers[index], false);
                            transaction.stage(index, bytes, change.bytes(), null);
                            ledgers[index].prepare(change);
                            changes[index] = change.staged();
                            return change.report();
                          }),
                  done -> {}));
      transaction.commit();
      for (int index = 0; index < files.size(); index++) {
        reports.set(index, finished(ledgers[index], changes[index]));
      }
      return reports;
    } catch (PatchException e) {
      throw FileBatch.failed(e, e.reports().stream().map(PlanRunner::withoutNotes).toList());
    }
  }

  /** Once the file is replaced the pending entry says all, so failing to tidy it is no failure. */
  private static Report finished(HistoryDirectory ledger, PlannedChange change) {
    try {
      ledger.finish(change);
      return change.report();
    } catch (PatchException e) {
      if (!change.replacesFile()) {
        throw e;
      }
      return PlannedChange.withNotes(
          change.report(),
          List.of(
              new Message(
                  Severity.WARNING,
                  e.location(),
                  e.error().text()
                      + "; the file is done, and the next run completes its history")));
    }
  }

  private static Report withoutNotes(Report report) {
    return new Report(
        report.document(),
        false,
        report.operations(),
        report.messages().stream().filter(message -> message.severity() != Severity.NOTE).toList(),
        "");
  }

  /** Compares the first file's history with the file and the patches. */
  public Status status(PatchDirectory catalogue) {
    String hash = History.hash(Transaction.readWhole(files.get(0)));
    History history = ledger(0).settled(hash);
    SortedMap<Version, Status.Entry> rows = new TreeMap<>();
    for (PatchDirectory.Item item : catalogue.items()) {
      rows.put(
          item.file().version(),
          new Status.Entry(
              item.file().version().toString(),
              item.file().description(),
              Status.State.PENDING,
              null));
    }
    for (History.Entry entry : history.entries()) {
      PatchDirectory.Item item = catalogue.item(entry.version());
      Status.State state =
          entry.checksum().equals(item == null ? History.NO_PATCH : item.checksum())
              ? (entry.isBaseline() ? Status.State.BASELINE : Status.State.APPLIED)
              : item == null ? Status.State.MISSING : Status.State.CHANGED;
      rows.put(
          entry.version(),
          new Status.Entry(entry.version().toString(), entry.description(), state, entry.time()));
    }
    return new Status(files.get(0).toString(), history.isEdited(hash), List.copyOf(rows.values()));
  }

  private HistoryDirectory ledger(int index) {
    return new HistoryDirectory(files.get(index), histories, files.size() > 1, checkpoint);
  }
}
