package io.github.xgraft.internal.workflow.history;

import static java.util.stream.Collectors.toSet;

import io.github.xgraft.internal.base.concurrent.Parallel;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.workflow.deploy.Deployment;
import io.github.xgraft.internal.workflow.deploy.DeploymentPatcher;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.PatchedFile;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The results of running a sequence of patches on a working copy, which is left unchanged.
 *
 * @param steps one for each patch
 * @param reports by file
 */
record PatchResults(List<Step> steps, Map<String, Report> reports) {
  /**
   * What one patch did.
   *
   * @param selected the content after it of each file that it selected, changed or not
   * @param skipped the files that it named but did not select, because of a {@code test}
   */
  record Step(Map<String, Revision> selected, Set<String> skipped) {
    Step(Map<String, Revision> selected, Collection<String> named) {
      this(selected, named.stream().filter(name -> !selected.containsKey(name)).collect(toSet()));
    }
  }

  /** Wildcards pass over the {@code excluded} files and directories. */
  static PatchResults of(FilePatcher patcher, WorkingCopy files, List<Path> excluded) {
    PatchResults results =
        files.isDirectory()
            ? onDirectory(patcher, files, files.deployment(excluded))
            : onFile(patcher, files);
    // Hashing is most of the work of a long migration.
    List<Revision> contents =
        results.steps.stream().flatMap(step -> step.selected.values().stream()).toList();
    Parallel.forEachDocument(contents.size(), index -> 0, index -> contents.get(index).hash());
    return results;
  }

  private static PatchResults onFile(FilePatcher patcher, WorkingCopy files) {
    List<Step> steps = new ArrayList<>();
    String name = WorkingCopy.SINGLE_FILE;
    Consumer<PatchedFile> afterEach =
        file -> steps.add(new Step(Map.of(name, Revision.of(file)), Set.of()));
    Report report =
        patcher.run(files.root().toString(), files.get(name).bytes(), afterEach).report("");
    return new PatchResults(steps, Map.of(name, report));
  }

  private static PatchResults onDirectory(
      FilePatcher patcher, WorkingCopy files, Deployment directory) {
    List<Step> steps = new ArrayList<>();
    Map<String, String> names = new HashMap<>();
    DeploymentPatcher run = new DeploymentPatcher(patcher, directory);
    run.run(
            name -> files.get(name).bytes(),
            (script, reached) -> {
              Map<String, Revision> selected = new TreeMap<>();
              reached.forEach((name, file) -> selected.put(name, Revision.of(file)));
              steps.add(new Step(selected, DeploymentPatcher.filesNamedBy(script, directory)));
            })
        .forEach((name, file) -> names.put(file.name(), name));
    Map<String, Report> reports = new LinkedHashMap<>();
    // The report on the directory itself gets the empty name, whose path is the directory.
    run.reports().forEach(report -> reports.put(names.getOrDefault(report.document(), ""), report));
    return new PatchResults(steps, reports);
  }

  /** Returns the step of a patch that is said to be in place. No {@code test} is evaluated. */
  static Step assumed(Script script, WorkingCopy files, List<Path> excluded) {
    Deployment directory = files.deployment(excluded);
    Script unconditional =
        script.withFiles(script.files().stream().filter(block -> block.test() == null).toList());
    Map<String, Revision> selected = new TreeMap<>();
    DeploymentPatcher.filesNamedBy(unconditional, directory)
        .forEach(name -> selected.put(name, files.get(name)));
    return new Step(selected, DeploymentPatcher.filesNamedBy(script, directory));
  }

  /** Tells whether these steps, taken together, change any file. */
  static boolean changeAnyFile(List<Step> steps, WorkingCopy files) {
    Map<String, Revision> last = new HashMap<>();
    steps.forEach(step -> last.putAll(step.selected));
    return last.entrySet().stream()
        .anyMatch(file -> !file.getValue().hasSameBytes(files.find(file.getKey())));
  }
}
