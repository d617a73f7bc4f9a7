package io.github.xgraft.internal.workflow.deploy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.meaning.patch.ExpectedCount;
import io.github.xgraft.internal.meaning.patch.FileBlock;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.engine.Executor;
import io.github.xgraft.internal.patching.engine.Strictness;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.PatchedFile;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.SecondRun;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Runs patches' file blocks on a deployment, in memory. Blocks run in order, and the files of one
 * block in parallel. Files are called by their canonical names.
 */
public final class DeploymentPatcher {
  private final FilePatcher patcher;
  private final Deployment deployment;
  private final IdentityHashMap<FileBlock, Named> namedByBlock;
  private final Map<String, Set<String>> aliases = new LinkedHashMap<>();
  private final Map<String, PatchedFile> opened = new ConcurrentHashMap<>();
  private final Map<String, PatchedFile> reached = new LinkedHashMap<>();

  /** The messages about a patch or a block, rather than about one file. */
  private final List<Message> messages = new ArrayList<>();

  /** What the search for a block's name found, and the canonical names of those files. */
  private record Named(FileGlob glob, List<String> files) {}

  /** Finds the files that the patches name, and reads none yet. */
  public DeploymentPatcher(FilePatcher patcher, Deployment deployment) {
    this(patcher, deployment, new IdentityHashMap<>());
    for (Script script : patcher.scripts()) {
      requireFileBlocks(script, deployment);
      for (FileBlock block : script.files()) {
        Set<String> files = new LinkedHashSet<>();
        FileGlob glob = new FileGlob(deployment, block);
        for (String name : glob.names()) {
          String file = deployment.canonicalName(name);
          files.add(file);
          aliases.computeIfAbsent(file, first -> new LinkedHashSet<>()).add(name);
        }
        namedByBlock.put(block, new Named(glob, List.copyOf(files)));
      }
    }
  }

  private DeploymentPatcher(
      FilePatcher patcher, Deployment deployment, IdentityHashMap<FileBlock, Named> namedByBlock) {
    this.patcher = patcher;
    this.deployment = deployment;
    this.namedByBlock = namedByBlock;
  }

  /** Lists the files that a patch's blocks name, whatever their tests say. */
  public static List<String> filesNamedBy(Script script, Deployment deployment) {
    return script.files().stream()
        .flatMap(block -> new FileGlob(deployment, block).names().stream())
        .map(deployment::canonicalName)
        .distinct()
        .toList();
  }

  /** Lists every file that {@link #run} may read. */
  List<String> files() {
    return List.copyOf(aliases.keySet());
  }

  /** Lists the names under which the patches found a file. */
  Set<String> aliasesOf(String file) {
    return requireNonNull(aliases.get(file));
  }

  /**
   * Runs the patches, once, and returns the files that they reached, changed or not.
   *
   * @param reader is called at most once for each file, from several threads
   * @param afterEach is given each patch and the files that it reached
   */
  public Map<String, PatchedFile> run(
      Function<String, byte[]> reader, BiConsumer<Script, Map<String, PatchedFile>> afterEach) {
    try {
      for (Script script : patcher.scripts()) {
        script.warnings().forEach(this::report);
        afterEach.accept(script, runBlocks(script, reader));
        if (script.repeatable()) {
          SecondRun.check(patcher, script, this::wouldChange);
        }
      }
      if (patcher.settings().schema() != null) {
        forEach(
            List.copyOf(reached.keySet()), file -> requireNonNull(reached.get(file)).validate());
      }
      return reached;
    } catch (PatchException e) {
      throw failed(e);
    }
  }

  /** Runs the patches without looking at the state after each. */
  Map<String, PatchedFile> run(Function<String, byte[]> reader) {
    return run(reader, (script, files) -> {});
  }

  /** Writes the result of a run, and returns its reports. */
  List<Report> finish(Runnable write) {
    try {
      write.run();
    } catch (PatchException e) {
      throw Reports.failed(e, reports());
    }
    return reports();
  }

  public List<Report> reports() {
    return reports(file -> file.report(""));
  }

  /**
   * Returns a report for each file that was reached. The deployment's own comes first, if it has
   * messages or there is no other.
   */
  List<Report> reports(Function<PatchedFile, Report> reportOf) {
    List<Report> reports = new ArrayList<>();
    if (!messages.isEmpty() || reached.isEmpty()) {
      reports.add(new Report(deployment.displayName(""), false, List.of(), messages, ""));
    }
    reached.values().forEach(file -> reports.add(reportOf.apply(file)));
    return reports;
  }

  /** Returns the failure with the reports of all files, those that failed last. */
  private PatchException failed(PatchException failure) {
    if (failure.reports().isEmpty() && !messages.contains(failure.error())) {
      messages.add(failure.error());
    }
    Map<String, Report> reports = new LinkedHashMap<>();
    reports().forEach(report -> reports.put(report.document(), report));
    failure.reports().forEach(report -> reports.put(report.document(), report));
    return Reports.failed(failure, List.copyOf(reports.values()));
  }

  /** Tries some of the patches again, on a copy of the files as they are now. */
  private boolean wouldChange(FilePatcher again) {
    return anyChanged(reached)
        && anyChanged(
            new DeploymentPatcher(again, deployment, namedByBlock)
                .run(name -> requireNonNull(opened.get(name)).result().toByteArray()));
  }

  private static boolean anyChanged(Map<String, PatchedFile> files) {
    return files.values().stream().anyMatch(PatchedFile::isChanged);
  }

  /** Overlays do not depend on each other, so one run can report what is wrong with all of them. */
  private Map<String, PatchedFile> runBlocks(Script script, Function<String, byte[]> reader) {
    Map<String, PatchedFile> files = new LinkedHashMap<>();
    Map<String, Object> variables = new ConcurrentHashMap<>();
    PatchException first = null;
    for (FileBlock block : script.files()) {
      try {
        runBlock(script, block, variables, reader)
            .forEach(file -> files.put(file, requireNonNull(opened.get(file))));
      } catch (PatchException e) {
        if (!isOverlay(block) || e.code() == Code.IO || e.code() == Code.LIMIT_EXCEEDED) {
          throw e;
        }
        if (e.reports().isEmpty()) {
          messages.add(e.error());
        }
        first = requireNonNullElse(first, e);
      }
    }
    if (first != null) {
      throw first;
    }
    return files;
  }

  /** Tells whether the block stands for a file in a directory of overlays. */
  static boolean isOverlay(FileBlock block) {
    return block.included() != null && block.patch() == null;
  }

  private List<String> runBlock(
      Script script,
      FileBlock block,
      Map<String, Object> variables,
      Function<String, byte[]> reader) {
    Named named = requireNonNull(namedByBlock.get(block));
    for (String note : FileMissExplainer.notes(block, named.glob())) {
      report(new Message(Severity.NOTE, block.location(), note));
    }
    Script operations = script.forBlock(block);
    boolean carriesVariables = !block.hasWildcards() && block.included() == null;
    Function<Executor, Map<String, Object>> bound =
        carriesVariables ? Executor::variables : executor -> Map.of();
    Set<String> passed = ConcurrentHashMap.newKeySet();
    List<String> kept;
    try {
      forEach(
          named.files(),
          name -> {
            PatchedFile file = open(name, reader);
            if (block.test() == null
                || file.passes(block.test(), block.location(), script, variables)) {
              passed.add(name);
              variables.putAll(
                  file.runBlock(
                      operations, block.included() == null ? variables : Map.of(), bound));
            }
            file.release();
          });
    } finally {
      kept = named.files().stream().filter(passed::contains).toList();
      kept.forEach(name -> reached.put(name, requireNonNull(opened.get(name))));
    }
    checkCount(block, named, kept);
    return kept;
  }

  private PatchedFile open(String name, Function<String, byte[]> reader) {
    PatchedFile file = opened.get(name);
    if (file == null) {
      file = patcher.open(deployment.displayName(name), reader.apply(name));
      opened.put(name, file);
    }
    return file;
  }

  /** Works on files in parallel, and fails with the report of each that failed. */
  void forEach(List<String> files, Consumer<String> work) {
    Reports.ofEach(
        files.stream().map(deployment::displayName).toList(),
        index -> deployment.size(files.get(index)),
        index -> {
          work.accept(files.get(index));
          return null;
        });
  }

  private void checkCount(FileBlock block, Named named, List<String> kept) {
    if (requireNonNullElse(block.expect(), ExpectedCount.SOME).allows(kept.size())) {
      return;
    }
    String text = FileMissExplainer.explain(deployment, block, named.glob(), named.files(), kept);
    if (block.expect() != null
        || isOverlay(block)
        || patcher.settings().strictness() != Strictness.LENIENT) {
      throw new PatchException(
          kept.isEmpty() ? Code.NO_MATCH : Code.WRONG_COUNT,
          block.location(),
          text,
          block.name(),
          kept.size(),
          List.of());
    }
    report(new Message(Severity.WARNING, block.location(), text));
  }

  private void report(Message message) {
    if (message.severity() == Severity.WARNING
        && patcher.settings().strictness() == Strictness.STRICT) {
      throw new PatchException(Code.STRICT_WARNING, message.location(), message.text(Option::mark));
    }
    messages.add(message);
  }

  private static void requireFileBlocks(Script script, Deployment deployment) {
    if (!script.operations().isEmpty()) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(deployment.displayName("")),
          "this is a directory or archive, and "
              + script.name()
              + " does not say which of its files to patch; name a document instead, or put the operations in <g:file name=\"...\"> (in JSON, {\"op\": \"file\", ...})"
              + (script.hasOverlay()
                  ? "\n  such a block's 'patch' may name an overlay, and apply also takes a directory that has each overlay at its file's path"
                  : ""));
    }
  }
}
