package io.github.xgraft.internal.workflow.history;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code history.json}. docs/history.md states the format.
 *
 * @param ofDirectory whether it covers a directory rather than a single file
 * @param pending left by a killed run of release 0.1.0 or 0.2.0; it is read, and never written
 */
record HistoryFile(boolean ofDirectory, History applied, @Nullable Pending pending) {
  static final int NEWEST_FORMAT = 2;

  /**
   * A run that may or may not have replaced its files.
   *
   * @param before the hash from which it started, for each file that it replaces
   * @param outcome the history once they are replaced
   */
  record Pending(Map<String, String> before, History outcome) {}

  /** Tells whether it says just that. A record's own equals is slow to start. */
  boolean holds(History history) {
    return pending == null
        && applied.hashes().equals(history.hashes())
        && applied.supplied().equals(history.supplied())
        && applied.entries().equals(history.entries());
  }

  /** Returns the history that holds for the files, or null if they do not show which. */
  @Nullable History settle(WorkingCopy files) {
    if (pending == null) {
      return applied;
    }
    // A file that has been deleted since cannot show how far the run got.
    List<String> names =
        pending.before.keySet().stream().filter(name -> files.find(name) != null).toList();
    if (names.stream().allMatch(name -> files.matches(name, pending.before.get(name)))) {
      return applied;
    }
    Map<String, String> after = pending.outcome.hashes();
    return names.stream().allMatch(name -> files.matches(name, after.get(name)))
        ? pending.outcome
        : null;
  }

  static PatchException damaged(Location location, String reason) {
    return new PatchException(
        Code.HISTORY_CONFLICT,
        location,
        "the history is damaged ("
            + reason
            + "); restore it from a backup, or migrate with "
            + Option.START_OVER
            + " "
            + Option.FORCE
            + ", and with "
            + Option.BASELINE.with("VERSION")
            + " if the patches up to that are in place");
  }
}
