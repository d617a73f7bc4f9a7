package io.github.xgraft.internal.workflow.history;

import static java.util.stream.Collectors.toSet;

import io.github.xgraft.internal.base.concurrent.Parallel;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.workflow.deploy.Deployment;
import io.github.xgraft.internal.workflow.deploy.DeploymentPatcher;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.PatchedFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What one patch did to the files of a working copy, which does not have it yet.
 *
 * @param selected the content after it of each file that it selected, changed or not
 * @param skipped the files that it named but did not select, because of a {@code test}
 */
record PatchStep(Map<String, Revision> selected, Set<String> skipped) {
  private PatchStep(Map<String, Revision> selected, Collection<String> named) {
    this(selected, named.stream().filter(name -> !selected.containsKey(name)).collect(toSet()));
  }

  /**
   * Runs the patches, gives the plan their reports, and returns a step for each. Wildcards pass
   * over the {@code excluded} files and directories.
   */
  static List<PatchStep> run(FilePatcher patcher, Plan plan, List<Path> excluded) {
    List<PatchStep> steps =
        plan.files.isDirectory() ? onDirectory(patcher, plan, excluded) : onFile(patcher, plan);
    // Hashing is most of the work of a long migration.
    List<Revision> contents =
        steps.stream().flatMap(step -> step.selected.values().stream()).toList();
    Parallel.forEachDocument(contents.size(), index -> 0, index -> contents.get(index).hash());
    return steps;
  }

  private static List<PatchStep> onFile(FilePatcher patcher, Plan plan) {
    List<PatchStep> steps = new ArrayList<>();
    String name = WorkingCopy.SINGLE_FILE;
    PatchedFile result =
        patcher.run(
            plan.files.root().toString(),
            plan.files.get(name).bytes(),
            file -> steps.add(new PatchStep(Map.of(name, Revision.of(file)), Set.of())));
    plan.report.addFile(result.report(""));
    return steps;
  }

  private static List<PatchStep> onDirectory(FilePatcher patcher, Plan plan, List<Path> excluded) {
    List<PatchStep> steps = new ArrayList<>();
    Deployment directory = plan.files.deployment(excluded);
    DeploymentPatcher run = new DeploymentPatcher(patcher, directory);
    run.run(
        name -> plan.files.get(name).bytes(),
        (script, reached) -> {
          Map<String, Revision> selected = new TreeMap<>();
          reached.forEach((name, file) -> selected.put(name, Revision.of(file)));
          steps.add(new PatchStep(selected, DeploymentPatcher.filesNamedBy(script, directory)));
        });
    run.reports().forEach(plan.report::addFile);
    return steps;
  }

  /** Returns the step of a patch that is said to be in place. No {@code test} is evaluated. */
  static PatchStep assumed(Script script, WorkingCopy files, List<Path> excluded) {
    Deployment directory = files.deployment(excluded);
    Script unconditional =
        script.withFiles(script.files().stream().filter(block -> block.test() == null).toList());
    Map<String, Revision> selected = new TreeMap<>();
    DeploymentPatcher.filesNamedBy(unconditional, directory)
        .forEach(name -> selected.put(name, files.get(name)));
    return new PatchStep(selected, DeploymentPatcher.filesNamedBy(script, directory));
  }

  /** Tells whether these steps, taken together, change any file. */
  static boolean changeAnyFile(List<PatchStep> steps, WorkingCopy files) {
    Map<String, Revision> last = new HashMap<>();
    steps.forEach(step -> last.putAll(step.selected));
    return last.entrySet().stream()
        .anyMatch(file -> !file.getValue().hasSameBytes(files.find(file.getKey())));
  }
}
