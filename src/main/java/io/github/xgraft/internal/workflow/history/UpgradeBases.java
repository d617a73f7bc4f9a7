package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.workflow.history.History.Change;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import io.github.xgraft.internal.workflow.merge3.MergeInput;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vendor's old version of each file. A wrong base would silently revert local changes, so
 * the history supplies one only if nothing suggests that it is wrong.
 */
final class UpgradeBases {
  private final @Nullable Release given;
  private final List<Entry> entries;
  private final WorkingCopy files;
  private final HistoryDirectory stored;
  private final Set<String> notes = new LinkedHashSet<>();

  /** {@code given} is the base that the user named, if any. */
  UpgradeBases(@Nullable Release given, List<Entry> entries, WorkingCopy files) {
    this.given = given;
    this.entries = List.copyOf(entries);
    this.files = files;
    this.stored = files.stored();
  }

  /** Says where the bases came from. */
  Set<String> notes() {
    return notes;
  }

  /** Returns the last upgrade that merged a file, or null. */
  @Nullable Entry lastUpgrade(String name) {
    return entries.stream()
        .filter(entry -> entry.kind() == Kind.UPGRADE && entry.changes().containsKey(name))
        .reduce((first, later) -> later)
        .orElse(null);
  }

  /** Tells whether this is the vendor's file of a file's last upgrade. */
  boolean isLatest(String name, Revision content) {
    Entry last = lastUpgrade(name);
    return last != null && content.matches(requireNonNull(last.changes().get(name)).vendor());
  }

  /**
   * Tells whether these are the vendor's files from before some upgrade. Naming the last release as
   * the base says that going back is meant.
   */
  boolean isEarlierRelease(Map<String, Revision> vendor) {
    Map<String, Revision> upgraded = new HashMap<>(vendor);
    upgraded.keySet().removeIf(name -> lastUpgrade(name) == null);
    if (upgraded.entrySet().stream()
        .allMatch(
            file -> isLatest(file.getKey(), file.getValue()) || isLatestGiven(file.getKey()))) {
      return false;
    }
    Map<String, @Nullable String> hashes = new HashMap<>();
    entries.forEach(
        entry ->
            entry.changes().forEach((name, change) -> hashes.putIfAbsent(name, change.before())));
    for (Entry upgrade : entries.stream().filter(entry -> entry.kind() == Kind.UPGRADE).toList()) {
      if (upgraded.entrySet().stream()
          .allMatch(file -> file.getValue().matches(hashes.get(file.getKey())))) {
        return true;
      }
      upgrade.changes().forEach((name, change) -> hashes.put(name, change.vendor()));
    }
    return false;
  }

  private boolean isLatestGiven(String name) {
    MergeInput base = given == null ? null : given.find(name);
    return base != null && isLatest(name, new Revision(base.bytes()));
  }

  /** Returns null if the base that the user named lacks the file. */
  @Nullable MergeInput of(String name) {
    if (given == null) {
      return recorded(name);
    }
    MergeInput base = given.find(name);
    if (base == null) {
      notes.add(name + " is not in " + given.path() + ", so it has no base, and is left as it is");
    } else if (base.bytes().length == 0) {
      throw wrongBase(base.name() + " is empty");
    } else if (holdsPatches(base, name, entries)) {
      throw wrongBase(
          base.name()
              + " is a patched state of this file, and merging from it would revert the patches");
    }
    return base;
  }

  private MergeInput recorded(String name) {
    String noun = files.isDirectory() ? "files" : "file";
    Entry previous = lastUpgrade(name);
    if (previous != null) {
      notes.add("took the vendor's " + noun + " of " + previous.subject() + " as the base");
      return snapshot(name, requireNonNull(previous.changes().get(name)).vendor());
    }
    Entry first =
        entries.stream()
            .filter(entry -> !files.isDirectory() || entry.changes().containsKey(name))
            .findFirst()
            .orElse(null);
    if (first == null && !files.isDirectory()) {
      throw unknown("the file has no history");
    }
    if (first == null) {
      notes.add(guessed(name + " as it is now, before its first patch,"));
      return new MergeInput(files.pathOf(name).toString(), files.get(name).bytes());
    }
    if (first.kind() == Kind.BASELINE) {
      throw unknown(files.describe(name) + " was adopted with " + Option.BASELINE);
    }
    MergeInput base = snapshot(name, requireNonNull(first.changes().get(name)).before());
    if (stored.archived().stream()
        .anyMatch(history -> holdsPatches(base, name, history.entries()))) {
      throw unknown("the history started over on a file that had patches already");
    }
    for (History undone : stored.undone()) {
      List<Change> changes = undone.changesOf(name);
      if (!changes.isEmpty() && !new Revision(base.bytes()).matches(changes.get(0).before())) {
        throw unknown(
            files.describe(name)
                + " may have kept edits when its patches were undone, and was "
                + stored.snapshotPath(changes.get(0).before())
                + " at first");
      }
    }
    notes.add(guessed("the " + noun + " from before " + first.subject()));
    return base;
  }

  private static String guessed(String what) {
    return "took "
        + what
        + " as the base, so the upgrade UNDOES any edit that was made by hand before then. If there was one, roll the upgrade back, and name the vendor's untouched old release with "
        + Option.BASE.with("OLD");
  }

  private MergeInput snapshot(String name, @Nullable String hash) {
    try {
      if (hash != null) {
        return new MergeInput(stored.snapshotPath(hash).toString(), stored.snapshot(hash).bytes());
      }
    } catch (PatchException e) {
      if (e.code() == Code.IO) {
        throw e;
      }
    }
    throw unknown(
        (files.isDirectory() ? "the snapshot of " + name : "its snapshot")
            + " is missing or damaged");
  }

  /**
   * Tells whether patches made this content of the file, unless they only brought back its first.
   */
  private static boolean holdsPatches(MergeInput base, String name, List<Entry> entries) {
    Revision content = new Revision(base.bytes());
    List<Change> changes =
        entries.stream()
            .filter(entry -> entry.kind() != Kind.UPGRADE)
            .map(entry -> entry.changes().get(name))
            .filter(change -> change != null && !change.isEmpty())
            .toList();
    return changes.stream().anyMatch(change -> content.matches(change.after()))
        && !content.matches(changes.get(0).before());
  }

  private PatchException wrongBase(String problem) {
    return files.misuse(problem + "; give " + Option.BASE + " the vendor's old file");
  }

  private PatchException unknown(String reason) {
    return files.misuse(
        "the vendor's old "
            + (files.isDirectory() ? "release" : "file")
            + " is not known, since "
            + reason
            + "; name it with "
            + Option.BASE.with("OLD"));
  }
}
