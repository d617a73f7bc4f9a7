package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.workflow.history.History.Change;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.internal.workflow.run.Version;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Begins a migration that starts over. No file gets a patch twice: a file in a recorded state keeps
 * what it has, or is first taken back to where the other files are.
 */
final class StartOver {
  private final Plan plan;
  private final WorkingCopy files;
  private final HistoryDirectory stored;
  private final MigrationOptions options;

  StartOver(Plan plan, MigrationOptions options) {
    this.plan = plan;
    this.files = plan.files;
    this.stored = files.stored();
    this.options = options;
  }

  /** Starts the plan with the entries that stay. */
  void begin(Settings settings) {
    if (options.has(Option.FORCE)) {
      plan.startFrom(historyIfReadable());
      keepOnly(0, Plan.Archive.REPLACED);
      return;
    }
    History settled = stored.read().settle(files);
    History history = requireNonNullElse(settled, stored.read().applied());
    plan.startFrom(history);
    if (settled == null && options.baseline() != null) {
      keepOnly(0, Plan.Archive.REPLACED);
    } else if (settled == null || !history.edited(files).isEmpty()) {
      EntryUndoer undoer = new EntryUndoer(files, settings);
      int kept = rewind(history, undoer, new AppliedChanges(plan, settings));
      keepOnly(
          options.baseline() == null ? kept : 0,
          undoer.hasInverted() ? Plan.Archive.UNDONE : Plan.Archive.REPLACED);
    } else if (!history.entries().isEmpty()) {
      plan.report.note(
          "is what the last run left, so there is no need to start over; "
              + Option.FORCE
              + " does so anyway");
    }
  }

  private History historyIfReadable() {
    try {
      return requireNonNullElse(stored.read().settle(files), stored.read().applied());
    } catch (PatchException e) {
      if (e.code() != Code.HISTORY_CONFLICT) {
        throw e;
      }
      return History.EMPTY;
    }
  }

  private void keepOnly(int kept, Plan.Archive reason) {
    plan.archive(reason);
    List<Entry> dropped = plan.entries().subList(kept, plan.entries().size());
    if (stored.exists()) {
      String from =
          kept == 0 || dropped.isEmpty() ? "" : " from before " + dropped.get(0).subject();
      plan.report.note("starts over" + from + ", and archives the history");
    }
    dropped.clear();
  }

  /** Takes every file back to the same point of the history, and returns that point. */
  private int rewind(History history, EntryUndoer undoer, AppliedChanges applied) {
    int all = history.entries().size();
    Version baseline = options.baseline();
    Map<String, Integer> positions = new HashMap<>();
    history.tracked().keySet().forEach(name -> positions.put(name, all));
    for (String name : history.edited(files)) {
      positions.put(name, baseline == null ? positionOf(name, history, applied) : 0);
    }
    int kept =
        baseline == null
            ? positions.values().stream().reduce(all, Math::min)
            : history.countUpTo(baseline);
    for (int i = all - 1; i >= kept; i--) {
      Entry entry = history.entries().get(i);
      for (String name : entry.changes().keySet()) {
        // A file keeps the vendor's changes, and only the patches are taken out.
        if (positions.getOrDefault(name, 0) <= i || entry.kind() == Kind.UPGRADE) {
          continue;
        }
        requireUndoable(entry, name);
        undoer.undo(entry, name);
      }
    }
    return kept;
  }

  /** Returns how many entries a file has that is not as the last run left it. */
  private int positionOf(String name, History history, AppliedChanges applied) {
    OptionalInt recorded = history.position(files, name);
    if (recorded.isPresent()) {
      Entry upgrade = history.lackedUpgrade(files, name, recorded.getAsInt());
      if (upgrade != null) {
        plan.report.warn(
            files.describe(name)
                + " is from before "
                + upgrade.subject()
                + ", which a start-over does not repeat; run "
                + Option.UPGRADE
                + " again");
      }
      return recorded.getAsInt();
    }
    Revision content = files.find(name);
    if (content == null || !applied.showsAllVersions(name, content)) {
      return 0;
    }
    plan.report.note(
        files.describe(name)
            + " has the changes of every version, so it counts as edited, not as new, and keeps its edits");
    return history.entries().size();
  }

  private void requireUndoable(Entry entry, String name) {
    Change change = requireNonNull(entry.changes().get(name));
    String problem = name + " would get " + entry.subject() + " twice, since ";
    if (entry.kind() == Kind.BASELINE) {
      throw files.conflict(
          problem
              + "that was adopted with "
              + Option.BASELINE
              + " and cannot be undone; add "
              + Option.BASELINE.with("VERSION")
              + " once the new files have the patches up to that, or "
              + Option.FORCE);
    }
    if (!change.isEmpty() && !stored.hasSnapshot(change.before())) {
      throw files.conflict(
          problem
              + "the snapshot to undo it is missing; put the unpatched file in its place too, or add "
              + Option.FORCE);
    }
  }
}
