package io.github.xgraft;

import io.github.xgraft.internal.history.MigrationOptions;
import io.github.xgraft.internal.history.MigrationOptions.Way;
import io.github.xgraft.internal.history.MigrationPlanner;
import io.github.xgraft.internal.history.PatchDirectory;
import io.github.xgraft.internal.history.PlanRunner;
import io.github.xgraft.internal.run.Params;
import io.github.xgraft.internal.run.Settings;
import io.github.xgraft.internal.run.XsdValidator;
import io.github.xgraft.internal.store.FaultInjector;
import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A directory of patches named {@code V<version>__<description>.<ext>}, each of which is applied to
 * a file exactly once. It is immutable and safe to share between threads.
 *
 * <pre>{@code
 * Migrations.read(Path.of("patches")).migrate(Path.of("config.xml"));
 * }</pre>
 */
public final class Migrations {
  private final PatchDirectory catalogue;
  private final Settings settings;
  private final MigrationOptions choices;
  private final @Nullable Path history;

  private Migrations(
      PatchDirectory catalogue,
      Settings settings,
      MigrationOptions choices,
      @Nullable Path history) {
    this.catalogue = catalogue;
    this.settings = settings;
    this.choices = choices;
    this.history = history;
  }

  /** Reads the directory. */
  public static Migrations read(Path directory) {
    return new Migrations(
        new PatchDirectory(directory, null), Settings.DEFAULT, MigrationOptions.NONE, null);
  }

  /** Reads with an encoding for patch and parameter files that are not in the one they show. */
  public static Migrations read(Path directory, Charset fallback) {
    return new Migrations(
        new PatchDirectory(directory, fallback),
        Settings.DEFAULT.withFallback(fallback),
        MigrationOptions.NONE,
        null);
  }

  /**
   * Gives values to parameters, which only pending patches need. A name that no patch declares is
   * refused.
   */
  public Migrations withParams(Map<String, String> values) {
    Params params = settings.params().withGiven(values);
    if (!values.isEmpty()) {
      params.requireDeclared(LargeStack.call(catalogue::scripts));
    }
    return with(settings.withParams(params));
  }

  /** See {@link Patch#withParamFile}. */
  public Migrations withParamFile(Path file) {
    return with(settings.withParamFile(file));
  }

  /** See {@link Patch#withEnvironment}. */
  public Migrations withEnvironment(Map<String, String> environment) {
    return with(settings.withParams(settings.params().withEnvironment(environment)));
  }

  /** See {@link Patch#withEncoding}. */
  public Migrations withEncoding(Charset encoding) {
    return with(settings.withEncoding(encoding));
  }

  /** See {@link Patch#withSchema}. */
  public Migrations withSchema(Path xsd) {
    return with(settings.withSchema(XsdValidator.read(xsd)));
  }

  /** Keeps the history in this directory rather than beside the file. */
  public Migrations withHistory(Path directory) {
    return new Migrations(catalogue, settings, choices, directory);
  }

  /** Stops after this version. */
  public Migrations to(String version) {
    return with(choices.withTo(catalogue.existing(version)));
  }

  /** Adopts a file without a history that already has the patches up to this version. */
  public Migrations baseline(String version) {
    return with(choices.withBaseline(catalogue.existing(version)));
  }

  /** Accepts that an applied patch has been changed or removed. It is not applied again. */
  public Migrations accept(String version) {
    return with(choices.withAccepted(PatchDirectory.version(version)));
  }

  /** Applies a pending version even if a later one has been applied. */
  public Migrations outOfOrder() {
    return with(choices.with(Way.OUT_OF_ORDER));
  }

  /**
   * Takes a file that differs from what the last run left to be edited by hand, and applies only
   * what is pending.
   */
  public Migrations keepEdits() {
    return with(choices.with(Way.KEEP_EDITS));
  }

  /**
   * Takes such a file to be a new one, archives its history and applies everything. This beats
   * {@link #keepEdits}.
   */
  public Migrations startOver() {
    return with(choices.with(Way.START_OVER));
  }

  /** Applies what is pending, as one transaction. */
  public Report migrate(Path file) {
    return migrate(List.of(file)).get(0);
  }

  /** Migrates every file, or none. */
  public List<Report> migrate(List<Path> files) {
    return runner(files).run(new MigrationPlanner(catalogue, settings, choices));
  }

  /** Writes nothing, and reports each change as a unified diff. */
  public List<Report> preview(List<Path> files) {
    return runner(files).preview(new MigrationPlanner(catalogue, settings, choices));
  }

  /** Tells which versions the file has, and whether it has been edited. */
  public Status status(Path file) {
    return runner(List.of(file)).status(catalogue);
  }

  private PlanRunner runner(List<Path> files) {
    return new PlanRunner(files, history, FaultInjector.NONE);
  }

  private Migrations with(Settings other) {
    return new Migrations(catalogue, other, choices, history);
  }

  private Migrations with(MigrationOptions other) {
    return new Migrations(catalogue, settings, other, history);
  }
}
