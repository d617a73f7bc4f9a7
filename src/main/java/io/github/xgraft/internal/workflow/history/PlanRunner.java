package io.github.xgraft.internal.workflow.history;

import io.github.xgraft.internal.base.concurrent.Parallel;
import io.github.xgraft.internal.base.store.FileContent;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.PrivateDirectory;
import io.github.xgraft.internal.base.store.SettledFiles;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.WriteOptions;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Carries out a planner's plans, on files that each have a history or on one directory. */
public final class PlanRunner {
  private final List<Path> subjects;
  private final @Nullable Path chosenHistory;
  private final WriteOptions writing;
  private final Planner planner;

  /** Whether the plans are carried out. */
  public enum Mode {
    /** Replaces the files and their histories, as one transaction. */
    WRITE,
    /** Only reports whether each file would change. */
    CHECK,
    /** Also reports each change as a diff. */
    PREVIEW
  }

  public PlanRunner(
      List<Path> named, Planner planner, MigrationOptions options, WriteOptions writing) {
    this.planner = planner;
    this.subjects = FilePaths.distinct(List.copyOf(named));
    this.chosenHistory = options.history();
    this.writing = writing;
    for (Path subject : subjects) {
      HistoryLocation.refuseArchive(subject);
      if (subjects.size() > 1 && Files.isDirectory(subject)) {
        throw invalidArgument(
            subject, "a directory is migrated by itself; give it a run of its own");
      }
    }
    if (chosenHistory != null
        && subjects.stream().map(Path::getFileName).distinct().count() < subjects.size()) {
      throw invalidArgument(
          chosenHistory,
          "files of the same name cannot share a history directory; migrate each with its own");
    }
  }

  public List<Report> run(Mode mode) {
    if (mode != Mode.WRITE) {
      return inspect(mode);
    }
    try {
      return isDirectory() ? runOnDirectory() : write(subjects, this::stageFiles);
    } catch (PatchException e) {
      throw Reports.failed(e, e.reports().stream().map(PlanRunner::withoutNotes).toList());
    }
  }

  private List<Report> inspect(Mode mode) {
    SettledFiles disk = new SettledFiles();
    if (isDirectory()) {
      WorkingCopy files = read(subjects.get(0), disk);
      return Reports.withRunMessages(
          () -> planner.plan(new Plan(files, mode)), files::unfinishedRuns);
    }
    return Reports.withRunMessages(
        () -> forEachFile(file -> planner.plan(new Plan(read(file, disk), mode))),
        () -> Transaction.warningsFor(subjects));
  }

  /** The {@code locked} files guard the histories too. */
  private List<Report> write(List<Path> locked, Function<Transaction, List<Report>> staging) {
    List<Path> indexes =
        subjects.stream()
            .map(subject -> location(subject).resolve(HistoryDirectory.INDEX))
            .toList();
    return writing.inTransaction(
        List.of(),
        List.of(),
        transaction -> {
          transaction.add(locked, indexes);
          if (transaction.foundFinished(planner.label())) {
            return List.of(alreadyDone());
          }
          List<Report> reports = staging.apply(transaction);
          transaction.commit(planner.label());
          return reports;
        });
  }

  private Report alreadyDone() {
    String name = subjects.get(0).toString();
    String text =
        "that run was this same command, so nothing more was done; to repeat it, run it once more";
    return new Report(
        name, false, List.of(), List.of(new Message(Severity.NOTE, Location.of(name), text)), "");
  }

  private List<Report> stageFiles(Transaction transaction) {
    SettledFiles disk = new SettledFiles();
    BiFunction<Path, byte[], Plan> start =
        (file, bytes) -> new Plan(new WorkingCopy(file, bytes, location(file), disk), Mode.WRITE);
    if (subjects.size() > 1) {
      // No history is touched unless every file can be migrated. The results are too large to keep.
      forEachFile(file -> planner.plan(transaction.with(file, old -> start.apply(file, old))));
    }
    return forEachFile(
        file ->
            transaction.with(
                file,
                old -> {
                  Plan plan = start.apply(file, old);
                  List<Report> reports = planner.plan(plan);
                  byte[] migrated = plan.files.get(WorkingCopy.SINGLE_FILE).bytes();
                  transaction.stage(file, old, migrated, writing.backupSuffix());
                  return stageHistory(plan, reports, transaction);
                }));
  }

  private List<Report> forEachFile(Function<Path, List<Report>> work) {
    return Reports.ofEach(subjects, index -> work.apply(subjects.get(index)).get(0));
  }

  /**
   * Which files change is known only once the plan is made, so a lock file keeps other runs out.
   */
  private List<Report> runOnDirectory() {
    Path lock = location(subjects.get(0)).resolve(HistoryDirectory.LOCK);
    if (!Files.exists(lock)) {
      // A first run that fails, or that has nothing to do, leaves no trace.
      WorkingCopy files = read(subjects.get(0), new SettledFiles());
      try {
        Plan plan = new Plan(files, Mode.WRITE);
        List<Report> reports = planner.plan(plan);
        if (!files.stored().exists() && !plan.changesHistory()) {
          return Reports.startingWith(files.unfinishedRuns(), reports);
        }
      } catch (PatchException e) {
        // If the lock file has appeared meanwhile, another run was changing the files.
        if (!Files.exists(lock)) {
          throw e;
        }
      }
      writerFor(files).createLockFile(HistoryDirectory.LOCK);
    }
    return write(List.of(lock), this::stageDirectory);
  }

  private List<Report> stageDirectory(Transaction transaction) {
    WorkingCopy files = read(subjects.get(0), new SettledFiles());
    Plan plan = new Plan(files, Mode.WRITE);
    List<Report> reports;
    try {
      reports = planner.plan(plan);
    } catch (PatchException e) {
      // A killed run's files are put back even so.
      transaction.add(List.of(), files.pathsRead());
      throw e;
    }
    List<String> changed = files.changed();
    List<Path> paths = changed.stream().map(files::pathOf).toList();
    // Only a deleted file that is put back can lack its directory.
    paths.forEach(path -> transaction.createDirectories(FilePaths.directoryOf(path), files.root()));
    transaction.add(paths, files.pathsRead());
    Parallel.forEachDocument(
        paths.size(),
        index -> files.get(changed.get(index)).bytes().length,
        index -> stage(transaction, files, changed.get(index)));
    return stageHistory(plan, reports, transaction);
  }

  private static void stage(Transaction transaction, WorkingCopy files, String name) {
    Path path = files.pathOf(name);
    Revision old = files.onDisk(name);
    FileContent content = FileContent.of(files.get(name).bytes());
    if (old == null) {
      // A file that was deleted comes back no more readable than the history.
      transaction.stageOutput(path, content, files.stored().index(), null);
    } else if (old.hasSameBytes(transaction.with(path, Revision::new))) {
      transaction.stage(path, content, null);
    } else {
      throw new PatchException(
          Code.IO,
          Location.of(path.toString()),
          "cannot write: someone else changed it after it was read; run again to patch what it holds now");
    }
  }

  private List<Report> stageHistory(Plan plan, List<Report> reports, Transaction transaction) {
    return Reports.startingWith(
        new HistoryUpdate(plan, writerFor(plan.files)).stage(transaction), reports);
  }

  private PrivateDirectory writerFor(WorkingCopy files) {
    return new PrivateDirectory(
        files.stored().path(), files.root(), HistoryDirectory.INDEX, writing.faults());
  }

  private boolean isDirectory() {
    return subjects.size() == 1 && Files.isDirectory(subjects.get(0));
  }

  private WorkingCopy read(Path subject, SettledFiles disk) {
    return WorkingCopy.read(subject, location(subject), disk);
  }

  private Path location(Path subject) {
    return subjects.size() > 1
        ? HistoryLocation.ofOneAmongSeveral(subject, chosenHistory)
        : HistoryLocation.of(subject, chosenHistory);
  }

  /** Drops the notes, which describe changes that the failure has undone. */
  private static Report withoutNotes(Report report) {
    return new Report(
        report.document(),
        false,
        report.operations(),
        report.messages().stream().filter(message -> message.severity() != Severity.NOTE).toList(),
        "",
        report.type());
  }

  private static PatchException invalidArgument(Path path, String text) {
    return new PatchException(Code.INVALID_ARGUMENT, Location.of(path.toString()), text);
  }
}
