package io.github.xgraft.internal.workflow.history;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.store.SettledFiles;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.workflow.history.PatchDirectory.Item;
import io.github.xgraft.internal.workflow.history.VersionPath.Stored;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.PatchedFile;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.internal.workflow.run.TreePatcher;
import io.github.xgraft.internal.workflow.run.Version;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import io.github.xgraft.update.Updater;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Plans the migration of a document that holds its own version, and has no history. */
public final class DocumentPlanner implements Planner {
  private final PatchDirectory patches;
  private final Settings settings;
  private final MigrationOptions options;
  private final VersionPath path;

  /** Refuses options that need a history, in a message about {@code name}. */
  public DocumentPlanner(
      PatchDirectory patches, Settings settings, MigrationOptions options, String name) {
    VersionPath path = options.versionAt();
    Option other = options.needingHistory();
    if (path == null || other != null) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(name),
          path == null
              ? "only a file or a directory can have a history; keep the version in the document with "
                  + Option.VERSION_AT.with("XPATH")
              : other
                  + " needs a history, and "
                  + Option.VERSION_AT
                  + " keeps none; leave one out");
    }
    this.patches = patches;
    this.settings = settings;
    this.options = options;
    this.path = path;
  }

  @Override
  public List<Report> plan(Plan plan) {
    WorkingCopy files = plan.files;
    PlanReporter report = plan.report;
    HistoryLocation.refuseAny(files);
    String name = files.root().toString();
    byte[] bytes = files.get(WorkingCopy.SINGLE_FILE).bytes();
    Stored found = storedIn(name, bytes);

    FilePatcher patcher =
        new FilePatcher(scripts(name, found, report.verb("applied ", "would apply ")), settings);
    PatchedFile file = patcher.run(name, bytes);
    files.put(WorkingCopy.SINGLE_FILE, Revision.of(file));
    report.addFile(file.report(""));
    List<Item> notApplied = new ArrayList<>(patches.after(found.version()));
    notApplied.addAll(patches.repeatables());
    ParameterChecks parameters = new ParameterChecks(patches, settings);
    return report.build(
        (same, before, after) ->
            patcher.diff(name, before, after, parameters.mayHaveOldSecrets(notApplied)));
  }

  /** Returns the patches that bring a document in memory up to date. */
  public List<Script> scriptsFor(String name, byte[] bytes) {
    return scripts(name, storedIn(name, bytes), "applies ");
  }

  /** Does the same for a caller's tree. */
  public List<Script> scriptsFor(Object node, Updater updater) {
    Tree tree = Tree.of(updater.getNavigator());
    String name = TreePatcher.NAME;
    return scripts(
        name,
        known(name, path.read(name, tree, TreePatcher.documentOf(node, tree, updater))),
        "applies ");
  }

  public Status status(Path file) {
    WorkingCopy files = WorkingCopy.read(file, HistoryLocation.of(file, null), new SettledFiles());
    HistoryLocation.refuseAny(files);
    return status(
        file.toString(),
        files.get(WorkingCopy.SINGLE_FILE).bytes(),
        Transaction.warningsFor(List.of(file)));
  }

  public Status status(String name, byte[] bytes, List<Message> messages) {
    Version version = storedIn(name, bytes).version();
    List<Status.Entry> rows = new ArrayList<>();
    patches
        .upTo(version)
        .values()
        .forEach(patch -> rows.add(patch.row(Status.State.APPLIED, null)));
    patches.after(version).forEach(patch -> rows.add(patch.row(Status.State.PENDING, null)));
    patches.repeatables().forEach(patch -> rows.add(patch.row(Status.State.REPEATABLE, null)));
    return new Status(name, false, rows, messages);
  }

  private Stored storedIn(String name, byte[] bytes) {
    return known(name, path.read(name, bytes, settings.readOptions()));
  }

  private Stored known(String name, Stored found) {
    Version version = found.version();
    if (!version.isZero() && patches.versions().ceilingKey(version) == null) {
      throw new PatchException(
          Code.HISTORY_CONFLICT,
          Location.of(name),
          "the document has version "
              + version
              + ", which is newer than every patch in "
              + patches.path()
              + "; use the release that wrote it, or a later one");
    }
    return found;
  }

  /** The last patch writes the version, and has a note on each that ran, starting with the verb. */
  private List<Script> scripts(String name, Stored found, String verb) {
    List<Script> scripts = new ArrayList<>();
    List<Message> notes = new ArrayList<>();
    SortedMap<Version, Item> wanted = patches.upTo(options.to());
    wanted.forEach(
        (number, patch) -> {
          if (number.compareTo(found.version()) > 0) {
            scripts.add(patch.script());
            notes.add(new Message(Severity.NOTE, Location.of(name), verb + patch.title()));
          }
        });
    patches.repeatablesAfter(options.to()).forEach(patch -> scripts.add(patch.script()));
    if (!notes.isEmpty()) {
      scripts.add(path.writing(wanted.lastKey().toString()).plusWarnings(notes));
    } else if (!scripts.isEmpty() && !found.version().isZero()) {
      // A repeatable patch that changed the version would make the next run repeat or skip some.
      scripts.add(path.writing(found.value()));
    }
    return scripts;
  }
}
