package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.workflow.history.History.Change;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.internal.workflow.run.Version;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Plans a rollback: of entries, to the exact earlier bytes or through each one's inverse, or of the
 * edits since the last run.
 */
public final class RollbackPlanner implements Planner {
  /** Without it, the last entry is undone. */
  private final @Nullable Version to;

  private final boolean keepsEdits;
  private final boolean undoesEdits;
  private final Settings settings;

  /** Refuses options that contradict each other, in a message about {@code file}. */
  public RollbackPlanner(Path file, MigrationOptions options, Settings settings) {
    this.to = options.to();
    this.keepsEdits = options.has(Option.KEEP_EDITS);
    this.undoesEdits = options.has(Option.EDITS);
    this.settings = settings;
    if (undoesEdits && (to != null || keepsEdits)) {
      throw new PatchException(
          PatchException.Code.INVALID_ARGUMENT,
          Location.of(file.toString()),
          Option.EDITS
              + " undoes only the edits, so it does not go with "
              + (to != null ? Option.TO : Option.KEEP_EDITS)
              + "; give each a run of its own");
    }
  }

  @Override
  public String label() {
    return to == null && !undoesEdits ? "rollback" : "";
  }

  @Override
  public List<Report> plan(Plan plan) {
    plan.startFrom(HistoryLocation.ownHistory(plan.files));
    if (plan.entries().isEmpty() && (to == null || !to.isZero())) {
      throw plan.files.conflict(
          "no patch has been applied, so there is nothing to roll back; if the history was moved, name it with "
              + Option.HISTORY);
    }
    if (undoesEdits) {
      undoEdits(plan.from(), plan.files, plan.report);
    } else {
      undoEntries(plan, plan.files, plan.report);
    }
    return plan.finish(PlanReporter.diffsOfUnknownValues(settings));
  }

  private static void undoEdits(History history, WorkingCopy files, PlanReporter report) {
    List<String> edited = history.edited(files);
    if (edited.isEmpty()) {
      report.note("is what the last run left, so there is no edit to undo");
    }
    for (String name : edited) {
      Revision edit = files.find(name);
      files.put(name, files.stored().snapshot(requireNonNull(history.hashes().get(name))));
      report.note(
          report.verb("put back ", "would put back ")
              + files.describe(name)
              + " as the last run left it; "
              + (edit == null
                  ? "it had been deleted, so check its owner and permissions"
                  : "the edited file "
                      + report.verb("is", "would be")
                      + " kept as "
                      + files.stored().snapshotPath(edit.hash())));
    }
  }

  private void undoEntries(Plan plan, WorkingCopy files, PlanReporter report) {
    EntryUndoer undoer = new EntryUndoer(files, settings);
    List<Entry> entries = plan.entries();
    int kept = countKept(plan.from(), files);
    if (kept == entries.size() && kept > 0 && entries.get(kept - 1).version() == null) {
      report.note(
          "has no version after "
              + to
              + "; a rollback without "
              + Option.TO
              + " undoes "
              + entries.get(kept - 1).subject());
    }
    while (entries.size() > kept) {
      plan.archive(Plan.Archive.UNDONE);
      Entry entry = entries.remove(entries.size() - 1);
      for (String name : filesToRestore(entry, plan.from(), files)) {
        undoer.undo(entry, name);
        plan.adopted().add(name);
      }
      report.note(report.verb("undid ", "would undo ") + entry.title());
      if (entry.kind() == Kind.REPEATABLE) {
        report.warn(
            "the old values "
                + report.verb("are", "would be")
                + " back, from before "
                + entry.subject()
                + "; the next migrate runs it again");
      }
    }
  }

  private List<String> filesToRestore(Entry entry, History history, WorkingCopy files) {
    if (entry.kind() == Kind.BASELINE) {
      throw files.conflict(
          entry.subject()
              + " was adopted with "
              + Option.BASELINE
              + ", so there are no earlier bytes to go back to; the earliest is "
              + Option.TO.with(requireNonNull(entry.version())));
    }
    List<String> names = new ArrayList<>();
    for (Map.Entry<String, Change> file : entry.changes().entrySet()) {
      String name = file.getKey();
      if (file.getValue().isEmpty()) {
        continue;
      }
      String after = file.getValue().after();
      String lastRun = history.hashes().get(name);
      boolean exists = files.find(name) != null;
      if (!keepsEdits && !files.matches(name, after)) {
        throw files.conflict(
            files.describe(name)
                + (exists ? " was edited after " : " was deleted after ")
                + entry.subject()
                + " was applied"
                + (files.matches(name, lastRun)
                    ? ", and a later run kept that edit. A rollback would lose it; pass "
                    : ", and a rollback would lose that edit; pass ")
                + Option.KEEP_EDITS
                + " to undo only what the patches did"
                + (after.equals(lastRun) ? ", or first undo the edit with " + Option.EDITS : ""));
      }
      if (exists) {
        names.add(name);
      }
    }
    return names;
  }

  /**
   * Returns how many entries stay. They are undone in the reverse of the order in which they ran.
   */
  private int countKept(History history, WorkingCopy files) {
    List<Entry> entries = history.entries();
    if (to == null) {
      return entries.size() - 1;
    }
    if (to.isZero()) {
      return 0;
    }
    List<Version> versions = History.versions(entries);
    if (!versions.contains(to)) {
      throw files.conflict(
          "version "
              + to
              + " has not been applied; roll back to 0"
              + (versions.isEmpty() ? "" : " or one of ")
              + versions.stream().map(Version::toString).collect(joining(", ")));
    }
    int kept = history.countUpTo(to);
    int keptVersions = History.versions(entries.subList(0, kept)).size();
    for (Version later : versions.subList(keptVersions, versions.size())) {
      if (later.compareTo(to) <= 0) {
        throw files.conflict(
            "version "
                + later
                + " was applied out of order, after "
                + versions.get(keptVersions)
                + "; roll back to "
                + (keptVersions == 0 ? "0" : versions.get(keptVersions - 1))
                + ", then migrate with "
                + Option.TO.with(to));
      }
    }
    return kept;
  }
}
