package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.engine.Strictness;
import io.github.xgraft.internal.workflow.history.History.Kind;
import io.github.xgraft.internal.workflow.history.PatchDirectory.Item;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.internal.workflow.run.Version;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Plans a migration: applies the pending versions, and then the repeatable patches. */
public final class MigrationPlanner implements Planner {
  private final PatchDirectory patches;
  private final Settings settings;
  private final MigrationOptions options;

  /** What wildcards pass over. */
  private final List<Path> ownFiles;

  private final Map<Path, PatchedContents> neighbours = new ConcurrentHashMap<>();

  public MigrationPlanner(PatchDirectory patches, Settings settings, MigrationOptions options) {
    this.patches = patches;
    this.settings = settings;
    this.options = options;
    this.ownFiles =
        concat(
            settings.inputs(),
            requireNonNullElse(options.upgrade(), UpgradeOptions.NONE).directories());
  }

  @Override
  public String label() {
    return options.has(Option.FORCE) ? "start over" : "";
  }

  @Override
  public List<Report> plan(Plan plan) {
    WorkingCopy files = plan.files;
    PlanReporter report = plan.report;
    HistoryLocation.refuseAmongPatches(files.stored().path(), patches.path());
    Upgrade upgrade = options.upgrade() == null ? null : new Upgrade(options, plan);
    if (options.has(Option.START_OVER)) {
      new StartOver(plan, options).begin(settings);
    } else {
      plan.startFrom(files.stored().history(files));
    }
    MigrationChecks checks = new MigrationChecks(patches, options, plan);
    List<Item> versions = checks.versionsToApply(ownFiles);
    List<Item> repeatables = patches.repeatablesAfter(options.to());
    ParameterChecks parameters = new ParameterChecks(patches, settings);
    parameters.requireSuppliedAgain(repeatables, plan.supplied());
    AppliedChanges applied = new AppliedChanges(plan, settings);
    if (!options.has(Option.START_OVER)) {
      applied.warnOfLost(files, report);
    }
    if (upgrade != null) {
      upgrade.merge(scripts(versions), settings, ownFiles);
    }

    List<Item> running = concat(versions, repeatables);
    FilePatcher patcher = new FilePatcher(scripts(running), parameters.maskingOthers(running));
    List<PatchStep> steps = PatchStep.run(patcher, plan, ownFiles);
    if (!versions.isEmpty()) {
      PatchedContents patched = patchedContents(files, plan.from());
      for (int i = 0; i < versions.size(); i++) {
        checks.checkRepeat(versions.get(i).title(), steps.get(i), patched, applied);
        record(plan, Kind.VERSION, versions.get(i), steps.get(i));
      }
      checks.refuseRepeats();
    }
    recordRepeatables(plan, repeatables, steps.subList(versions.size(), steps.size()));
    plan.adopted().addAll(plan.from().tracked().keySet());

    report.add(LateFiles.notes(patches, files, ownFiles, plan.entries(), plan.adopted()));
    List<Item> pending = concat(running, notYetApplied(plan));
    parameters.warnOfUnused(pending, plan);
    report.add(HistoryLocation.checkFirstUse(files, plan.adopted(), plan.from()));
    if (settings.strictness() == Strictness.STRICT) {
      report.failOnWarning();
    }
    boolean oldSecrets = parameters.mayHaveOldSecrets(pending);
    return plan.finish(
        upgrade == null
            ? (name, before, after) -> patcher.diff(name, before, after, oldSecrets)
            : PlanReporter.diffsOfUnknownValues(settings));
  }

  /** Records those that change a file, unless together they cancel each other out. */
  private static void recordRepeatables(Plan plan, List<Item> repeatables, List<PatchStep> steps) {
    if (PatchStep.changeAnyFile(steps, plan.files)) {
      for (int i = 0; i < repeatables.size(); i++) {
        if (PatchStep.changeAnyFile(List.of(steps.get(i)), plan.files)) {
          record(plan, Kind.REPEATABLE, repeatables.get(i), steps.get(i));
        }
      }
    }
  }

  private static void record(Plan plan, Kind kind, Item patch, PatchStep step) {
    String title = plan.record(kind, patch, step).title();
    plan.report.note(plan.report.verb("applied ", "would apply ") + title);
  }

  private PatchedContents patchedContents(WorkingCopy files, History history) {
    return files.isDirectory() || !history.entries().isEmpty()
        ? PatchedContents.of(files.stored(), history)
        : neighbours.computeIfAbsent(
            files.stored().path().resolveSibling(".").normalize(), PatchedContents::in);
  }

  private List<Item> notYetApplied(Plan plan) {
    Map<Version, Item> rest = new TreeMap<>(patches.versions());
    History.versions(plan.entries()).forEach(rest::remove);
    return List.copyOf(rest.values());
  }

  private static List<Script> scripts(List<Item> patches) {
    return patches.stream().map(Item::script).toList();
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
