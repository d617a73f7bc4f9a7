package io.github.xgraft;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.workflow.history.MigrationOptions;
import io.github.xgraft.internal.workflow.history.PatchDirectory;
import io.github.xgraft.internal.workflow.history.PlanRunner;
import io.github.xgraft.internal.workflow.history.PlanRunner.Mode;
import io.github.xgraft.internal.workflow.history.Planner;
import io.github.xgraft.internal.workflow.history.RollbackPlanner;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.internal.workflow.run.WriteOptions;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Report;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/**
 * Undoes the last entry in the {@link Migrations history} of a file or directory, to the exact
 * earlier bytes. It is immutable and safe to share between threads.
 *
 * <pre>{@code
 * Rollback.of(Path.of("config.xml")).to("1.2").run();
 * }</pre>
 */
public final class Rollback {
  private final Path file;
  private final MigrationOptions options;
  private final Settings settings;

  private Rollback(Path file, MigrationOptions options, Settings settings) {
    this.file = file;
    this.options = options;
    this.settings = settings;
  }

  /**
   * Prepares to undo the last entry.
   *
   * @param file a file or directory that has been migrated
   * @return the rollback, with no options
   */
  public static Rollback of(Path file) {
    return new Rollback(file, MigrationOptions.NONE, Settings.DEFAULT);
  }

  /**
   * Undoes the versions after one, and all that followed them.
   *
   * @param version the last that stays; 0 undoes everything
   * @return a copy with that option
   * @throws PatchException if that is no version
   */
  public Rollback to(String version) {
    return with(options.withTo(PatchDirectory.parseVersion(version)));
  }

  /**
   * Applies each patch's inverse where the earlier bytes would lose an edit, rather than refusing.
   *
   * @return a copy with that option
   */
  public Rollback keepEdits() {
    return with(options.with(Option.KEEP_EDITS));
  }

  /**
   * Undoes the edits since the last run, and no entry. Each edited file is kept as a snapshot,
   * which the report names. It does not go with {@link #to} or {@link #keepEdits}.
   *
   * @return a copy with that option
   */
  public Rollback edits() {
    return with(options.with(Option.EDITS));
  }

  /**
   * Names a history that is kept elsewhere.
   *
   * @param directory as given to {@link Migrations#withHistory}
   * @return a copy with that option
   */
  public Rollback withHistory(Path directory) {
    return with(options.withHistory(directory));
  }

  /**
   * Names the encoding of documents that have no byte-order mark.
   *
   * @param charset used in place of the declared one
   * @return a copy with that option
   */
  public Rollback withEncoding(Charset charset) {
    return with(settings.withEncoding(charset));
  }

  /**
   * Accepts files that are nearly XML, as {@link Patch#fragment} does.
   *
   * @return a copy with that option
   */
  public Rollback fragment() {
    return with(settings.asFragment());
  }

  /**
   * Makes a preview give only the paths that change, and no values.
   *
   * @return a copy with that option
   */
  public Rollback masked() {
    return with(settings.masked());
  }

  /**
   * Rolls back, as one transaction.
   *
   * @return one report for all the files
   * @throws PatchException if there is nothing to undo, an edit would be lost, or a snapshot is
   *     missing; nothing is changed then
   */
  public Report run() {
    return run(Mode.WRITE);
  }

  /**
   * Shows the rollback, and writes nothing.
   *
   * @return one report, with the change as a unified diff
   * @throws PatchException if {@link #run} would fail
   */
  public Report preview() {
    return run(Mode.PREVIEW);
  }

  private Report run(Mode mode) {
    Planner planner = new RollbackPlanner(file, options, settings);
    PlanRunner runner = new PlanRunner(List.of(file), planner, options, WriteOptions.DEFAULT);
    return Reports.joined(file.toString(), Boundary.call(() -> runner.run(mode)));
  }

  private Rollback with(MigrationOptions other) {
    return new Rollback(file, other, settings);
  }

  private Rollback with(Settings other) {
    return new Rollback(file, options, other);
  }
}
