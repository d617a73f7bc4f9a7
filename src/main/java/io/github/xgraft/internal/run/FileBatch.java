package io.github.xgraft.internal.run;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.store.WorkerPool;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** Does the same to several files at once, and reports every one that fails. */
public final class FileBatch {
  private FileBatch() {}

  /**
   * Returns each file's report. {@code progress} is told how many are done, by one thread at a
   * time.
   */
  public static List<Report> run(List<Path> files, IntFunction<Report> work, IntConsumer progress) {
    Report[] reports = new Report[files.size()];
    SortedMap<Integer, PatchException> failures = new TreeMap<>();
    int[] done = {0};
    WorkerPool.forEach(
        files,
        index -> {
          PatchException failure = null;
          try {
            reports[index] = work.apply(index);
          } catch (PatchException e) {
            failure = e;
            reports[index] =
                e.reports().isEmpty()
                    ? new Report(
                        files.get(index).toString(), false, List.of(), List.of(e.error()), "")
                    : e.reports().get(0);
          }
          synchronized (failures) {
            if (failure != null) {
              failures.put(index, failure);
            }
            progress.accept(++done[0]);
          }
        });
    if (!failures.isEmpty()) {
      throw failed(requireNonNull(failures.get(failures.firstKey())), List.of(reports));
    }
    return List.of(reports);
  }

  /** Returns the failure with the reports of a run that, having failed, changed nothing. */
  public static PatchException failed(PatchException first, List<Report> reports) {
    PatchException all =
        new PatchException(
            first.code(),
            first.location(),
            first.error().text(),
            first.selector(),
            first.matches(),
            reports.stream()
                .map(
                    report ->
                        new Report(
                            report.document(), false, report.operations(), report.messages(), ""))
                .toList());
    all.initCause(first.getCause());
    return all;
  }
}
