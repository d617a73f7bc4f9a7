package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.merge3.MergeInput;
import io.github.xgraft.internal.workflow.merge3.MergeOptions;
import io.github.xgraft.internal.workflow.merge3.MergeResult;
import io.github.xgraft.internal.workflow.merge3.ThreeWayMerge;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges the changes in a vendor's new release into the files that the history watches. */
final class Upgrade {
  private final Release release;
  private final @Nullable Release base;
  private final Plan plan;
  private final WorkingCopy files;
  private final PlanReporter report;
  private final MergeOptions preferences;
  private final boolean keepsEdits;

  /** Refuses options that contradict each other or the files. */
  Upgrade(MigrationOptions migration, Plan plan) {
    this.plan = plan;
    this.files = plan.files;
    this.report = plan.report;
    UpgradeOptions options = requireNonNull(migration.upgrade());
    if (options.release() == null) {
      throw files.misuse(
          Option.BASE
              + ", "
              + Option.OURS
              + " and "
              + Option.THEIRS
              + " go with "
              + Option.UPGRADE.with("NEW")
              + "; add that, or leave them out");
    }
    this.release = options.release();
    this.base = options.base();
    this.preferences = options.merge();
    this.keepsEdits = migration.has(Option.KEEP_EDITS);
    if (migration.has(Option.START_OVER)) {
      throw files.misuse(
          Option.UPGRADE + " and " + Option.START_OVER + " contradict each other; give one");
    }
    for (Release other : base == null ? List.of(release) : List.of(release, base)) {
      if (other.isDirectory() != files.isDirectory()) {
        throw files.misuse(
            "this is a "
                + files.noun()
                + ", and "
                + other.path()
                + " is not; name the vendor's "
                + files.noun());
      }
    }
    boolean same =
        files.isDirectory()
            ? FilePaths.distinct(List.of(files.root(), release.path())).size() == 1
            : files.matches(WorkingCopy.SINGLE_FILE, vendorFile().hash());
    if (same) {
      throw nothingToKeep("the " + files.noun(), release.path().toString());
    }
  }

  private Revision vendorFile() {
    return new Revision(requireNonNull(release.find(WorkingCopy.SINGLE_FILE)).bytes());
  }

  /** Puts the merged files in the working copy, and records them as one entry. */
  void merge(List<Script> pending, Settings settings, List<Path> ownFiles) {
    Set<String> watched = new TreeSet<>(plan.from().tracked().keySet());
    watched.addAll(plan.adopted());
    if (files.isDirectory() && (base != null || !watched.isEmpty())) {
      // Otherwise they would patch the old release's file.
      pending.forEach(
          script -> watched.addAll(PatchStep.assumed(script, files, ownFiles).selected().keySet()));
    }
    SortedMap<String, Revision> vendor = vendorFiles(watched, plan.from());
    UpgradeBases bases = new UpgradeBases(base, plan.entries(), files);
    if (!isMergedAlready(vendor, bases, plan.entries())) {
      mergeAll(
          vendor, bases, preferences.withRead(settings.readOptions()).withTypes(settings.types()));
    } else if (!keepsEdits) {
      for (String name : plan.from().edited(files)) {
        report.warn(
            files.describe(name)
                + " was changed since the last run, and is kept so though there is nothing to merge; if that is meant, add "
                + Option.KEEP_EDITS);
      }
    }
    if (files.isDirectory()) {
      new UnmergedFiles(files, release.path(), ownFiles).report(watched, report);
    }
  }

  private void mergeAll(
      SortedMap<String, Revision> vendor, UpgradeBases bases, MergeOptions options) {
    Map<String, Revision> merged = new TreeMap<>();
    List<Message> conflicts = new ArrayList<>();
    String from = "";
    for (Map.Entry<String, Revision> theirs : vendor.entrySet()) {
      String name = theirs.getKey();
      if (bases.isLatest(name, theirs.getValue())) {
        merged.put(name, files.get(name));
        continue;
      }
      MergeInput old = bases.of(name);
      if (old != null) {
        MergeResult result =
            ThreeWayMerge.merge(
                old,
                new MergeInput(files.pathOf(name).toString(), files.get(name).bytes()),
                new MergeInput(release.path().resolve(name).toString(), theirs.getValue().bytes()),
                options);
        result.conflicts().forEach(conflict -> conflicts.add(conflict.messageWithoutValues()));
        report.add(result.warnings());
        merged.put(name, new Revision(result.bytes()));
        from = files.isDirectory() ? "" : ", from the base " + old.name();
      }
    }
    if (!conflicts.isEmpty()) {
      throw failure(conflicts, from);
    }
    if (merged.isEmpty()) {
      throw holdsNone(requireNonNull(base));
    }
    vendor.keySet().retainAll(merged.keySet());
    bases.notes().forEach(report::note);
    Path name = release.path().toAbsolutePath().normalize().getFileName();
    Entry entry = plan.recordUpgrade(String.valueOf(name), vendor, merged);
    report.note(report.verb("merged ", "would merge ") + entry.title());
  }

  /** Returns the vendor's version of each watched file that both sides have. */
  private SortedMap<String, Revision> vendorFiles(Set<String> watched, History history) {
    if (!files.isDirectory()) {
      return new TreeMap<>(Map.of(WorkingCopy.SINGLE_FILE, vendorFile()));
    }
    if (watched.isEmpty()) {
      throw files.misuse(
          "an upgrade merges the files that patches have selected, and there are none yet; migrate first, or adopt the directory with "
              + Option.BASELINE.with("VERSION"));
    }
    SortedMap<String, Revision> vendor = new TreeMap<>();
    List<String> edited = history.edited(files);
    for (String name : watched) {
      MergeInput theirs = release.find(name);
      if (theirs != null && files.find(name) != null) {
        Revision content = new Revision(theirs.bytes());
        if (edited.contains(name)
            && files.matches(name, content.hash())
            && history.changesOf(name).stream().anyMatch(change -> !change.isEmpty())) {
          throw nothingToKeep(name, theirs.name());
        }
        vendor.put(name, content);
      }
    }
    if (vendor.isEmpty()) {
      throw holdsNone(release);
    }
    return vendor;
  }

  /** Tells whether the files have this release, or a later one, and says so. */
  private boolean isMergedAlready(
      SortedMap<String, Revision> vendor, UpgradeBases bases, List<Entry> entries) {
    Entry last =
        vendor.keySet().stream()
            .map(bases::lastUpgrade)
            .filter(Objects::nonNull)
            .max(Comparator.comparing(entries::indexOf))
            .orElse(null);
    if (last == null) {
      return false;
    }
    if (vendor.entrySet().stream()
        .allMatch(file -> bases.isLatest(file.getKey(), file.getValue()))) {
      report.note(
          "has "
              + last.subject()
              + " already"
              + (files.isDirectory() ? ", whose watched files are the same" : "")
              + ", so there is nothing to merge");
      return true;
    }
    if (!bases.isEarlierRelease(vendor)) {
      return false;
    }
    report.warn(
        release.path()
            + " is a release from before "
            + last.subject()
            + ", which merging it would take back, so it is passed over; if that is meant, name the later one with "
            + Option.BASE.with("OLD"));
    return true;
  }

  private PatchException nothingToKeep(String ours, String theirs) {
    return files.misuse(
        ours
            + " is the same as "
            + theirs
            + ", so it has no patch or edit to keep; restore your own version and run this again, or migrate with "
            + Option.START_OVER
            + " instead");
  }

  private PatchException holdsNone(Release other) {
    return files.misuse(
        other.path()
            + " holds none of the files that the history watches; name the directory that is laid out like this one");
  }

  private PatchException failure(List<Message> conflicts, String from) {
    PatchException summary =
        new PatchException(
            Code.MERGE_CONFLICT,
            files.location(),
            conflicts.size()
                + (conflicts.size() == 1 ? " conflict" : " conflicts")
                + " with "
                + release.path()
                + from
                + "; nothing was changed. Keep your side with "
                + Option.OURS.with("XPATH")
                + ", take the vendor's with "
                + Option.THEIRS.with("XPATH")
                + ", or edit the file");
    List<Message> messages = Stream.concat(conflicts.stream(), Stream.of(summary.error())).toList();
    return Reports.failed(
        summary, List.of(new Report(files.root().toString(), false, List.of(), messages, "")));
  }
}
