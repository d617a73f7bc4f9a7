package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.meaning.match.NodeComparator;
import io.github.xgraft.internal.workflow.history.History.Change;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import io.github.xgraft.internal.workflow.merge3.Conflict;
import io.github.xgraft.internal.workflow.merge3.MergeInput;
import io.github.xgraft.internal.workflow.merge3.MergeOptions;
import io.github.xgraft.internal.workflow.merge3.MergeResult;
import io.github.xgraft.internal.workflow.merge3.Side;
import io.github.xgraft.internal.workflow.merge3.ThreeWayMerge;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells from an edited or replaced file which applied versions it has all the changes of, or none.
 */
final class AppliedChanges {
  private final History history;
  private final HistoryDirectory stored;
  private final MergeOptions options;

  AppliedChanges(Plan plan, Settings settings) {
    this.history = plan.from();
    this.stored = plan.files.stored();
    this.options =
        MergeOptions.DEFAULT.withRead(settings.readOptions()).withTypes(settings.types());
  }

  /** Warns of each file that looks like an edited copy of an earlier state. */
  void warnOfLost(WorkingCopy files, PlanReporter report) {
    for (String name : history.edited(files)) {
      Revision now = files.find(name);
      List<String> lost =
          now == null
              ? List.of()
              : history.entries().stream()
                  .filter(entry -> entry.kind() == Kind.VERSION && lacks(now, entry, name))
                  // A change that a later version has undone is not lost.
                  .filter(entry -> stillShowed(entry, name))
                  .map(Entry::title)
                  .toList();
      if (!lost.isEmpty()) {
        report.warn(
            files.describe(name)
                + " has none of the changes of version "
                + String.join(" or ", lost)
                + ", which the history counts as applied, so it may be an edited copy of an earlier state. If it is, migrate with "
                + Option.START_OVER
                + " "
                + Option.FORCE
                + ", and "
                + Option.BASELINE.with("VERSION")
                + " for the versions that it has");
      }
    }
  }

  private boolean stillShowed(Entry entry, String name) {
    String lastRun = requireNonNull(history.hashes().get(name));
    return stored.hasSnapshot(lastRun) && !lacks(stored.snapshot(lastRun), entry, name);
  }

  /** Tells whether a file's content lacks a version that the history counts as applied to it. */
  boolean isLost(String title, String name, Revision content) {
    return history.entries().stream()
        .anyMatch(entry -> entry.title().equals(title) && lacks(content, entry, name));
  }

  /** Tells whether it has all of that version's changes. */
  boolean isPresent(String title, String name, Revision content) {
    return history.entries().stream()
        .anyMatch(entry -> entry.title().equals(title) && has(content, entry, name));
  }

  /** Tells whether a file still shows each version that it showed after the last run, and some. */
  boolean showsAllVersions(String name, Revision content) {
    String lastRun = history.hashes().get(name);
    if (lastRun == null || !stored.hasSnapshot(lastRun)) {
      return false;
    }
    Revision last = stored.snapshot(lastRun);
    List<Entry> shown =
        history.entries().stream()
            .filter(entry -> entry.kind() == Kind.VERSION && has(last, entry, name))
            .toList();
    return !shown.isEmpty() && shown.stream().allMatch(entry -> has(content, entry, name));
  }

  /** Tells whether merging the entry's change into the content would leave it as it is. */
  private boolean has(Revision content, Entry entry, String name) {
    Change change = entry.changes().get(name);
    return change != null
        && !change.isEmpty()
        && content.hasSameBytes(outcome(merge(change.before(), change.after(), content, options)));
  }

  /** Tells whether taking the entry's change out of the content would leave it as it is. */
  private boolean lacks(Revision content, Entry entry, String name) {
    Change change = entry.changes().get(name);
    if (change == null || change.isEmpty()) {
      return false;
    }
    MergeResult undone = merge(change.after(), change.before(), content, options);
    if (undone == null || undone.conflicts().isEmpty()) {
      return content.hasSameBytes(outcome(undone));
    }
    if (undone.conflicts().stream().allMatch(AppliedChanges::isAboutAddition)) {
      // What the entry removed is there, even if it has been edited.
      MergeOptions keeping = options.prefer(Side.OURS, "/");
      return content.hasSameBytes(
          outcome(merge(change.after(), change.before(), content, keeping)));
    }
    // An edit that stands where the change would be conflicts with its removal. So put it in first.
    Revision with = outcome(merge(change.before(), change.after(), content, options));
    Revision back =
        with == null ? null : outcome(merge(change.after(), change.before(), with, options));
    return back != null && isSameButForLayout(back, content);
  }

  private static boolean isAboutAddition(Conflict conflict) {
    return requireNonNull(conflict.versions().get(Side.BASE)).text() == null;
  }

  private boolean isSameButForLayout(Revision one, Revision other) {
    return NodeComparator.asWritten()
        .same(
            SourceDocument.read("merged", one.bytes(), options.read()),
            SourceDocument.read("now", other.bytes(), options.read()));
  }

  private static @Nullable Revision outcome(@Nullable MergeResult result) {
    return result != null && result.conflicts().isEmpty() ? new Revision(result.bytes()) : null;
  }

  /**
   * Merges the change between two snapshots into the content. Returns null if they are gone, or the
   * content is no XML.
   */
  private @Nullable MergeResult merge(
      String fromHash, String toHash, Revision content, MergeOptions how) {
    try {
      return ThreeWayMerge.merge(
          new MergeInput("before", stored.snapshot(fromHash).withLineEndsOf(content).bytes()),
          new MergeInput("now", content.bytes()),
          new MergeInput("after", stored.snapshot(toHash).withLineEndsOf(content).bytes()),
          how);
    } catch (PatchException e) {
      if (e.code() == Code.HISTORY_CONFLICT || e.code() == Code.INVALID_DOCUMENT) {
        return null;
      }
      throw e;
    }
  }
}
