package io.github.xgraft.internal.history;

import io.github.xgraft.internal.run.Batch;
import io.github.xgraft.internal.run.Version;
import io.github.xgraft.internal.store.Checkpoint;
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
public final class Runner {
  private final List<Path> files;
  private final @Nullable Path histories;
  private final Checkpoint checkpoint;

  /** {@code histories} is where the user has moved the history to, or null. */
  public Runner(List<Path> named, @Nullable Path histories, Checkpoint checkpoint) {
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
    return Batch.run(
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
        Batch.run(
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
      Ledger[] ledgers = new Ledger[files.size()];
      Change[] changes = new Change[files.size()];
      List<Report> reports =
          new ArrayList<>(
              Batch.run(
                  files,
                  index ->
                      transaction.with(
                          index,
                          bytes -> {
                            ledgers[index] = ledger(index);
                            Change change =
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
      throw Batch.failed(e, e.reports().stream().map(Runner::withoutNotes).toList());
    }
  }

  /** Once the file is replaced the pending entry says all, so failing to tidy it is no failure. */
  private static Report finished(Ledger ledger, Change change) {
    try {
      ledger.finish(change);
      return change.report();
    } catch (PatchException e) {
      if (!change.replacesFile()) {
        throw e;
      }
      return Change.withNotes(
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
  public Status status(Catalogue catalogue) {
    String hash = History.hash(Transaction.readWhole(files.get(0)));
    History history = ledger(0).settled(hash);
    SortedMap<Version, Status.Entry> rows = new TreeMap<>();
    for (Catalogue.Item item : catalogue.items()) {
      rows.put(
          item.file().version(),
          new Status.Entry(
              item.file().version().toString(),
              item.file().description(),
              Status.State.PENDING,
              null));
    }
    for (History.Entry entry : history.entries()) {
      Catalogue.Item item = catalogue.item(entry.version());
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

  private Ledger ledger(int index) {
    return new Ledger(files.get(index), histories, files.size() > 1, checkpoint);
  }
}
