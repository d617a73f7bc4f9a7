package io.github.xgraft.internal.workflow.history;

import io.github.xgraft.internal.workflow.run.Version;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What has been applied to a file or a directory. Files go by their names in a {@link WorkingCopy}.
 *
 * @param hashes each file's hash after the last run
 * @param entries in the order in which they were applied
 * @param supplied for each repeatable patch, by description, the parameters that it has been given
 *     a value for
 */
record History(Map<String, String> hashes, List<Entry> entries, Map<String, Set<String>> supplied) {
  static final History EMPTY = new History(Map.of(), List.of(), Map.of());

  /** The checksum of a patch whose absence has been accepted. */
  static final String NO_PATCH = "0".repeat(64);

  /** What an entry records. */
  enum Kind {
    VERSION,
    /** A version that the user said was there already. */
    BASELINE,
    REPEATABLE,
    /** A merge with a vendor's new file. */
    UPGRADE
  }

  /**
   * A file's hashes before and after an entry.
   *
   * @param vendor in an upgrade, that of the vendor's file. Release 0.2.0 drops it if it rewrites a
   *     directory's history
   */
  record Change(String before, String after, @Nullable String vendor) {
    boolean isEmpty() {
      return before.equals(after);
    }
  }

  /**
   * One step of the history.
   *
   * @param version null for a repeatable patch or an upgrade
   * @param checksum that of the patch, or of the vendor's files
   * @param changes by file, also for those that the patch selected and left unchanged
   * @param skipped the files that the patch named but did not select
   */
  record Entry(
      Kind kind,
      @Nullable Version version,
      String description,
      String checksum,
      Instant time,
      Map<String, Change> changes,
      Set<String> skipped) {

    Entry withChecksum(String other) {
      return other.equals(checksum)
          ? this
          : new Entry(kind, version, description, other, time, changes, skipped);
    }

    boolean isAfter(Version other) {
      return version != null && version.compareTo(other) > 0;
    }

    /** Names it in a list, as in "1.2 (add pool)". */
    String title() {
      return version == null ? subject() : version + " (" + description + ")";
    }

    /** Names it in a sentence, as in "version 1.2". */
    String subject() {
      return switch (kind) {
        case VERSION, BASELINE -> "version " + version;
        case REPEATABLE -> "the repeatable patch '" + description + "'";
        case UPGRADE -> "the upgrade to " + description;
      };
    }
  }

  /** Returns the last hash of each file that an entry covers, in the order of their names. */
  SortedMap<String, String> tracked() {
    SortedMap<String, String> tracked = new TreeMap<>(hashes);
    Set<String> covered = new HashSet<>();
    for (Entry entry : entries) {
      // A single file's baseline records no change.
      covered.add(WorkingCopy.SINGLE_FILE);
      covered.addAll(entry.changes.keySet());
    }
    tracked.keySet().retainAll(covered);
    return tracked;
  }

  /** Lists the tracked files that were changed or deleted after the last run. */
  List<String> edited(WorkingCopy files) {
    return tracked().keySet().stream()
        .filter(name -> !files.matches(name, hashes.get(name)))
        .toList();
  }

  /** If the file is in a recorded state, returns how many of the entries that state includes. */
  OptionalInt position(WorkingCopy files, String name) {
    int next = entries.size();
    for (int i = next - 1; i >= 0; i--) {
      Change change = entries.get(i).changes.get(name);
      if (change != null) {
        if (files.matches(name, change.after)) {
          return OptionalInt.of(next);
        }
        if (files.matches(name, change.before)) {
          return OptionalInt.of(i);
        }
        next = i;
      }
    }
    boolean isVendorFile =
        changesOf(name).stream().anyMatch(change -> files.matches(name, change.vendor));
    return isVendorFile ? OptionalInt.of(0) : OptionalInt.empty();
  }

  /** Returns the last upgrade that a file lacks which has that many entries, or null. */
  @Nullable Entry lackedUpgrade(WorkingCopy files, String name, int position) {
    Entry lacked = null;
    for (Entry entry : entries.subList(position, entries.size())) {
      Change change = entry.changes.get(name);
      if (entry.kind == Kind.UPGRADE && change != null && !change.isEmpty()) {
        lacked = files.matches(name, change.vendor) ? null : entry;
      }
    }
    return lacked;
  }

  List<Change> changesOf(String name) {
    return entries.stream().map(entry -> entry.changes.get(name)).filter(Objects::nonNull).toList();
  }

  /** Returns how many entries come before the first version above this one. */
  int countUpTo(Version version) {
    return (int) entries.stream().takeWhile(entry -> !entry.isAfter(version)).count();
  }

  static List<Version> versions(List<Entry> entries) {
    return entries.stream().map(Entry::version).filter(Objects::nonNull).toList();
  }
}
