package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import io.github.xgraft.internal.workflow.history.PatchDirectory.Item;
import io.github.xgraft.internal.workflow.run.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compares a history with the patches and the files, and collects every conflict. */
final class MigrationChecks {
  private final PatchDirectory patches;
  private final MigrationOptions options;
  private final Plan plan;
  private final WorkingCopy files;
  private final List<String> conflicts = new ArrayList<>();

  /** By file, the first version that it would get twice. */
  private final Map<String, String> repeats = new TreeMap<>();

  MigrationChecks(PatchDirectory patches, MigrationOptions options, Plan plan) {
    this.patches = patches;
    this.options = options;
    this.plan = plan;
    this.files = plan.files;
  }

  /** Refuses every conflict, adopts a baseline, and returns the versions to apply. */
  List<Item> versionsToApply(List<Path> ownFiles) {
    plan.entries().replaceAll(this::reconcile);
    for (Item patch : baseline(plan.entries())) {
      if (files.isDirectory()) {
        plan.record(Kind.BASELINE, patch, PatchStep.assumed(patch.script(), files, ownFiles));
      } else {
        plan.record(Kind.BASELINE, patch, new PatchStep(Map.of(), Set.of()));
        plan.adopted().add(WorkingCopy.SINGLE_FILE);
      }
    }
    List<Item> pending = pending(plan.entries());
    if (!options.has(Option.START_OVER)) {
      checkEdits(plan.from());
    }
    if (!conflicts.isEmpty()) {
      throw files.conflict(String.join("\n  ", conflicts));
    }
    return pending;
  }

  /** Checks that an applied patch is unchanged. Returns its entry with the present checksum. */
  private Entry reconcile(Entry entry) {
    Version version = entry.version();
    if (version == null) {
      return entry;
    }
    Item patch = patches.versions().get(version);
    String checksum = patch == null ? History.NO_PATCH : patch.checksum();
    if (!checksum.equals(entry.checksum()) && !options.accepted().contains(version)) {
      conflicts.add(
          "the applied patch "
              + entry.title()
              + (patch == null
                  ? " is missing from " + patches.path()
                  : " has been changed in "
                      + patch.paths().stream().map(Path::toString).collect(joining(", or in ")))
              + "; restore it, or pass "
              + Option.ACCEPT.with(version)
              + ", which does not apply it again");
    }
    return entry.withChecksum(checksum);
  }

  /** Returns the patches that {@code --baseline} adopts. */
  private List<Item> baseline(List<Entry> entries) {
    Version baseline = options.baseline();
    if (baseline == null || History.versions(entries).contains(baseline)) {
      return List.of();
    }
    if (!entries.isEmpty()) {
      String noun = files.noun();
      conflicts.add(
          "the "
              + noun
              + " has a history, and "
              + Option.BASELINE
              + " is for one without; drop it, or add "
              + Option.START_OVER
              + " if the "
              + noun
              + " was replaced"
              + (options.has(Option.START_OVER)
                  ? ", and " + Option.FORCE + " if it is unchanged"
                  : ""));
      return List.of();
    }
    return List.copyOf(patches.upTo(baseline).values());
  }

  private List<Item> pending(List<Entry> entries) {
    TreeSet<Version> applied = new TreeSet<>(History.versions(entries));
    SortedMap<Version, Item> pending = new TreeMap<>(patches.upTo(options.to()));
    pending.keySet().removeAll(applied);
    pending.forEach(
        (version, patch) -> {
          if (applied.higher(version) != null && !options.has(Option.OUT_OF_ORDER)) {
            conflicts.add(
                "the pending patch "
                    + patch.file().path()
                    + " is older than the applied "
                    + applied.last()
                    + "; renumber it, or pass "
                    + Option.OUT_OF_ORDER
                    + " to apply it now");
          }
        });
    return List.copyOf(pending.values());
  }

  /** Checks that each file is unchanged since the last run, or that its edits are to be kept. */
  private void checkEdits(History history) {
    for (String name : history.edited(files)) {
      String earlier = earlierState(history, name);
      if (earlier != null) {
        List<Version> versions = History.versions(history.entries());
        conflicts.add(
            files.describe(name)
                + " is not what the last run left, but an earlier state: "
                + earlier
                + (versions.isEmpty()
                    ? ""
                    : ", and "
                        + Option.START_OVER
                        + " "
                        + Option.BASELINE.with(Collections.max(versions))
                        + " takes it as it is"));
      } else if (!options.has(Option.KEEP_EDITS) && options.upgrade() == null) {
        conflicts.add(
            files.describe(name)
                + (files.find(name) == null
                    ? " has been deleted since the last run; restore it, or pass "
                        + Option.KEEP_EDITS
                        + " to go on without it"
                    : " is not what the last run left. If it was edited by hand, "
                        + Option.KEEP_EDITS
                        + " applies only what is pending; if it is a vendor's new file, "
                        + Option.START_OVER
                        + " applies everything"));
      }
    }
  }

  /** If the file is in a recorded state that lacks an entry, says which and what to do. */
  private @Nullable String earlierState(History history, String name) {
    OptionalInt position = history.position(files, name);
    if (position.isPresent()) {
      String text = lacking(history, position.getAsInt(), "");
      return text == null || history.lackedUpgrade(files, name, position.getAsInt()) == null
          ? text
          : text + " but for the upgrade, which you then run again";
    }
    for (History archived : files.stored().archived()) {
      int count = archived.position(files, name).orElse(archived.entries().size());
      List<Version> versions = History.versions(archived.entries().subList(0, count));
      // A start-over knows only the present history, so it must be told what the file has.
      String text =
          lacking(
              archived,
              count,
              versions.isEmpty() ? "" : " " + Option.BASELINE.with(Collections.max(versions)));
      if (text != null) {
        return text;
      }
    }
    return null;
  }

  private static @Nullable String lacking(History history, int position, String moreOptions) {
    if (position == history.entries().size()) {
      return null;
    }
    Entry first = history.entries().get(position);
    return "the one from before "
        + (first.version() == null ? "" : "version ")
        + first.title()
        + (first.kind() == Kind.REPEATABLE
            ? ". "
            : ". " + Option.KEEP_EDITS + " would leave it without that; ")
        + Option.START_OVER
        + moreOptions
        + " applies what it lacks";
  }

  /** Notes the files that are known to have a version, before they take its step. */
  void checkRepeat(String title, PatchStep step, PatchedContents patched, AppliedChanges applied) {
    for (String name : step.selected().keySet()) {
      Revision before = files.get(name);
      if (before.hasSameBytes(step.selected().get(name))) {
        continue;
      }
      String recorded = patched.describe(title, before);
      // The record is wrong if a new file was once taken for an edited one.
      if (recorded != null
          ? !applied.isLost(title, name, before)
          : applied.isPresent(title, name, before)) {
        String found =
            "has all the changes of version " + title + " already, and would get them twice";
        repeats.putIfAbsent(name, files.describe(name) + " " + requireNonNullElse(recorded, found));
      }
    }
  }

  /** Refuses the run if any file would get a version twice, or only warns if it is forced. */
  void refuseRepeats() {
    if (options.has(Option.FORCE)) {
      repeats.values().forEach(plan.report::warn);
    } else if (!repeats.isEmpty()) {
      throw files.conflict(
          String.join("\n  ", repeats.values())
              + "\n  Put the unpatched file in its place, or name the versions that are there with "
              + Option.START_OVER
              + " "
              + Option.BASELINE.with("VERSION")
              + "; "
              + Option.START_OVER
              + " "
              + Option.FORCE
              + " applies them a second time");
    }
  }
}
