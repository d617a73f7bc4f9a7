package io.github.xgraft;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.patching.engine.Strictness;
import io.github.xgraft.internal.workflow.history.ClasspathPatches;
import io.github.xgraft.internal.workflow.history.DocumentPlanner;
import io.github.xgraft.internal.workflow.history.MigrationOptions;
import io.github.xgraft.internal.workflow.history.MigrationPlanner;
import io.github.xgraft.internal.workflow.history.PatchDirectory;
import io.github.xgraft.internal.workflow.history.PlanRunner;
import io.github.xgraft.internal.workflow.history.PlanRunner.Mode;
import io.github.xgraft.internal.workflow.history.Planner;
import io.github.xgraft.internal.workflow.history.StatusReader;
import io.github.xgraft.internal.workflow.history.VersionPath;
import io.github.xgraft.internal.workflow.merge3.Side;
import io.github.xgraft.internal.workflow.run.Params;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.internal.workflow.run.TreePatcher;
import io.github.xgraft.internal.workflow.run.WriteOptions;
import io.github.xgraft.internal.workflow.run.XsdValidator;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import io.github.xgraft.update.Updater;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A directory of patches that brings documents up to date. One named {@code
 * V<version>__<description>.<ext>} is applied exactly once, and one named {@code
 * R__<description>.<ext>} after those on every run. What a document has is kept in a history beside
 * it, or in the document itself.
 *
 * <pre>{@code
 * Migrations.read(Path.of("patches")).migrate(Path.of("config.xml"));
 *
 * Migrations.fromClasspath(App.class, "/migrations")
 *     .withVersionAt("/settings/@version")
 *     .migrate(Path.of("settings.xml"));
 * }</pre>
 *
 * <p>It is immutable and safe to share between threads. Every failure is a {@link PatchException},
 * and leaves the documents as they were.
 */
public final class Migrations {
  private static final String INPUT = "input";

  private final PatchDirectory patches;
  private final Settings settings;
  private final MigrationOptions options;
  private final WriteOptions writing;

  private Migrations(
      PatchDirectory patches, Settings settings, MigrationOptions options, WriteOptions writing) {
    this.patches = patches;
    this.settings = settings;
    this.options = options;
    this.writing = writing;
  }

  /**
   * Reads a directory of patches. Nothing needs to stay open afterwards.
   *
   * @param directory where the patches are
   * @return the migrations, with no options
   * @throws PatchException if the directory cannot be read, or holds a misnamed file or a version
   *     twice
   */
  public static Migrations read(Path directory) {
    return of(() -> new PatchDirectory(directory, null), Settings.DEFAULT);
  }

  /**
   * Reads a directory of patches that may be in a legacy encoding.
   *
   * @param directory where the patches are
   * @param fallback tried if a patch or parameter file cannot be decoded in its own encoding
   * @return the migrations, with no options
   * @throws PatchException as {@link #read(Path)} does
   */
  public static Migrations read(Path directory, Charset fallback) {
    return of(
        () -> new PatchDirectory(directory, fallback), Settings.DEFAULT.withFallback(fallback));
  }

  /**
   * Reads a directory of patches among an application's resources: in a directory, a jar, a module
   * or a Spring Boot jar. Nothing stays open afterwards.
   *
   * @param anchor a class of the application. Its own jar is searched first, and then its class
   *     path
   * @param directory as for {@link Class#getResource}, such as {@code /migrations}
   * @return the migrations, with no options
   * @throws PatchException if there is no patch there, or as {@link #read(Path)} does
   */
  public static Migrations fromClasspath(Class<?> anchor, String directory) {
    return of(() -> ClasspathPatches.read(anchor, directory), Settings.DEFAULT);
  }

  private static Migrations of(Supplier<PatchDirectory> reader, Settings settings) {
    PatchDirectory patches = Boundary.call(reader);
    return new Migrations(
        patches, settings.withInputs(patches.paths()), MigrationOptions.NONE, WriteOptions.DEFAULT);
  }

  /**
   * Keeps the version in the document, and writes no history. A document with no value there has
   * version 0. Options that need a history then fail.
   *
   * @param xpath a path that {@code set} can create, such as {@code /settings/@version}
   * @return a copy with that option
   * @throws PatchException if that is no path
   */
  public Migrations withVersionAt(String xpath) {
    return with(options.withVersionAt(Boundary.call(() -> new VersionPath(xpath))));
  }

  /**
   * Gives values to parameters, which only pending patches need. With a history, a value that no
   * pending patch takes gets a warning.
   *
   * @param values by name
   * @return a copy with that option
   * @throws PatchException if no patch declares one of the names
   */
  public Migrations withParams(Map<String, String> values) {
    Params params = settings.params().withGiven(values);
    if (!values.isEmpty()) {
      params.requireDeclared(Boundary.call(patches::scripts));
    }
    return with(settings.withParams(params));
  }

  /**
   * Takes values from a file, as {@link Patch#withParamFile(Path)} does.
   *
   * @param file the parameters
   * @return a copy with that option
   * @throws PatchException if it cannot be read or is malformed
   */
  public Migrations withParamFile(Path file) {
    return with(settings.withParamFile(file));
  }

  /**
   * Takes values from a stream, as {@link Patch#withParamFile(InputStream, String)} does.
   *
   * @param in read to its end, and left open
   * @param name says the format, as a file's name does
   * @return a copy with that option
   * @throws PatchException if it cannot be read or is malformed
   */
  public Migrations withParamFile(InputStream in, String name) {
    return with(settings.withParamFile(name, FileBytes.read(name, in, Code.INVALID_PARAMETER)));
  }

  /**
   * Lets parameters that name an environment variable read it.
   *
   * @param environment usually {@code System.getenv()}
   * @return a copy with that option
   */
  public Migrations withEnvironment(Map<String, String> environment) {
    return with(settings.withParams(settings.params().withEnvironment(environment)));
  }

  /**
   * Names the encoding of documents that have no byte-order mark.
   *
   * @param encoding used in place of the declared one
   * @return a copy with that option
   */
  public Migrations withEncoding(Charset encoding) {
    return with(settings.withEncoding(encoding));
  }

  /**
   * Makes a run fail unless its result is valid.
   *
   * @param xsd an XML Schema, which may include other local files
   * @return a copy with that option
   * @throws PatchException if it cannot be read or is invalid
   */
  public Migrations withSchema(Path xsd) {
    return with(settings.withSchema(XsdValidator.read(xsd)).withInputs(List.of(xsd)));
  }

  /**
   * Adds a file type of your own, for the patches and for an upgrade.
   *
   * @param file the type, in JSON or YAML
   * @return a copy with that option
   * @throws PatchException if it cannot be read or has a mistake
   */
  public Migrations withType(Path file) {
    return with(settings.withType(file));
  }

  /**
   * Forces a built-in file type, or turns them off.
   *
   * @param name one of {@link FileTypes#builtIn}, or {@code none}
   * @return a copy with that option
   * @throws PatchException if there is no such type
   */
  public Migrations withType(String name) {
    return with(settings.withType(name));
  }

  /**
   * Fills in {@link Report#type}, which takes a little time.
   *
   * @return a copy with that option
   */
  public Migrations reportTypes() {
    return with(settings.reportingTypes());
  }

  /**
   * Accepts files that are nearly XML, as {@link Patch#fragment} does.
   *
   * @return a copy with that option
   */
  public Migrations fragment() {
    return with(settings.asFragment());
  }

  /**
   * Keeps secrets out of previews. Where the values of parameters are not known, as in {@link
   * #edits} and an upgrade, a diff gives only paths.
   *
   * @return a copy with that option
   */
  public Migrations masked() {
    return with(settings.masked());
  }

  /**
   * Makes every warning fail the run, so that no version is applied or recorded.
   *
   * @return a copy with that option
   */
  public Migrations strict() {
    return with(settings.withStrictness(Strictness.STRICT));
  }

  /**
   * Keeps a copy of each file that is replaced. It goes with {@link #withVersionAt}, since a
   * history has its own copies.
   *
   * @param suffix added to the file's name, such as {@code .bak}
   * @return a copy with that option
   * @throws PatchException if that cannot end a file's name
   */
  public Migrations backup(String suffix) {
    return new Migrations(
        patches, settings, options, writing.withBackup(suffix, patches.path().toString()));
  }

  /**
   * Keeps the history elsewhere than beside the file or inside the directory.
   *
   * @param directory the place, which every later run must name too
   * @return a copy with that option
   */
  public Migrations withHistory(Path directory) {
    return with(options.withHistory(directory));
  }

  /**
   * Stops after a version, and runs no repeatable patch.
   *
   * @param version such as {@code 1.2}
   * @return a copy with that option
   * @throws PatchException if no patch has it
   */
  public Migrations to(String version) {
    return with(options.withTo(patches.existing(version)));
  }

  /**
   * Adopts a file that has no history, but has some of the patches already.
   *
   * @param version the last that the file has
   * @return a copy with that option
   * @throws PatchException if no patch has it
   */
  public Migrations baseline(String version) {
    return with(options.withBaseline(patches.existing(version)));
  }

  /**
   * Accepts that an applied patch has been changed or removed. It is not applied again.
   *
   * @param version that of the patch
   * @return a copy with that option
   * @throws PatchException if that is no version
   */
  public Migrations accept(String version) {
    return with(options.withAccepted(PatchDirectory.parseVersion(version)));
  }

  /**
   * Applies a pending version even if a later one has been applied.
   *
   * @return a copy with that option
   */
  public Migrations outOfOrder() {
    return with(options.with(Option.OUT_OF_ORDER));
  }

  /**
   * Treats a change since the last run as an edit by hand, and applies only what is pending. The
   * run warns if all of a version's changes are missing from the file.
   *
   * @return a copy with that option
   */
  public Migrations keepEdits() {
    return with(options.with(Option.KEEP_EDITS));
  }

  /**
   * Treats a file that has changed since the last run as a new one: archives the history and
   * applies everything that the file is not known to have. It overrides {@link #keepEdits}.
   *
   * @return a copy with that option
   */
  public Migrations startOver() {
    return with(options.with(Option.START_OVER));
  }

  /**
   * Archives the history, even a damaged one, and applies everything to the files as they are.
   *
   * @return a copy with that option
   */
  public Migrations forceStartOver() {
    return with(options.with(Option.START_OVER).with(Option.FORCE));
  }

  /**
   * First merges a vendor's new release into the files, keeping patches and edits. In a directory,
   * only the files that the history watches are merged. A conflict fails the run.
   *
   * @param release the vendor's new file, or for a directory its new directory
   * @return a copy with that option
   * @throws PatchException if it cannot be read
   */
  public Migrations upgrade(Path release) {
    return with(options.withUpgrade(upgrade -> upgrade.withRelease(release)));
  }

  /**
   * Names the vendor's old release for an {@link #upgrade}. By default it is that of the last
   * upgrade, or else each file as it was before its first patch.
   *
   * @param oldRelease a file or a directory
   * @return a copy with that option
   * @throws PatchException if it cannot be read
   */
  public Migrations withBase(Path oldRelease) {
    return with(options.withUpgrade(upgrade -> upgrade.withBase(oldRelease)));
  }

  /**
   * Settles some of an upgrade's conflicts for the migrated file.
   *
   * @param xpath conflicts at or below its matches are settled
   * @return a copy with that option
   * @throws PatchException if that is no path
   */
  public Migrations preferOurs(String xpath) {
    return Boundary.call(
        () -> with(options.withUpgrade(upgrade -> upgrade.prefer(Side.OURS, xpath))));
  }

  /**
   * Settles some of an upgrade's conflicts for the vendor's file.
   *
   * @param xpath conflicts at or below its matches are settled
   * @return a copy with that option
   * @throws PatchException if that is no path
   */
  public Migrations preferTheirs(String xpath) {
    return Boundary.call(
        () -> with(options.withUpgrade(upgrade -> upgrade.prefer(Side.THEIRS, xpath))));
  }

  /**
   * Applies what is pending, as one transaction.
   *
   * @param file a file or a directory, which is changed in place
   * @return one report for all its files
   * @throws PatchException if a patch fails, or the files and the history do not agree; nothing is
   *     changed then
   */
  public Report migrate(Path file) {
    return Reports.joined(file.toString(), migrate(List.of(file)));
  }

  /**
   * Migrates all of several files, or none.
   *
   * @param files the files, or one directory
   * @return a report for each file
   * @throws PatchException if a patch fails, or the files and the history do not agree; nothing is
   *     changed then
   */
  public List<Report> migrate(List<Path> files) {
    writing.refuseOverwriting(files, settings.inputs());
    return run(files, Mode.WRITE);
  }

  /**
   * Migrates a document that holds its version, from one stream to another. Neither is closed.
   *
   * @param in the document
   * @param out gets the result, and nothing if the run fails
   * @return what was done
   * @throws PatchException if a patch fails, the version is unreadable or newer than every patch,
   *     or {@link #withVersionAt} was not called
   */
  public Report migrate(InputStream in, OutputStream out) {
    return on(in, INPUT).writeTo(out);
  }

  /**
   * Migrates a caller's tree that holds its version. After a failure it is as it was.
   *
   * @param document the document, or any node in it
   * @param updater the one for its object model
   * @return what was done
   * @throws PatchException if a patch fails, the version is unreadable or newer than every patch,
   *     or {@link #withVersionAt} was not called
   */
  public Report migrate(Object document, Updater updater) {
    return new Patch(documentPlanner(TreePatcher.NAME).scriptsFor(document, updater), settings)
        .apply(document, updater);
  }

  /**
   * Migrates the text of a document that holds its version.
   *
   * @param xml the document. An encoding that it declares is kept, and not obeyed
   * @return the migrated document
   * @throws PatchException if a patch fails, the version is unreadable or newer than every patch,
   *     or {@link #withVersionAt} was not called
   */
  public String transform(String xml) {
    return new String(withEncoding(UTF_8).transform(Input.of(INPUT, xml).read()), UTF_8);
  }

  /**
   * Migrates the bytes of a document that holds its version.
   *
   * @param xml the document, which is not changed
   * @return the migrated document, in the same encoding
   * @throws PatchException if a patch fails, the version is unreadable or newer than every patch,
   *     or {@link #withVersionAt} was not called
   */
  public byte[] transform(byte[] xml) {
    return patchFor(INPUT, xml).transform(xml);
  }

  /**
   * Prepares the migration of a document that holds its version, to preview it or to choose where
   * the result goes.
   *
   * @param in read to its end, and left open
   * @param name what messages call the document
   * @return the run of the pending patches
   * @throws PatchException if the version is unreadable or newer than every patch, or {@link
   *     #withVersionAt} was not called
   */
  public PatchRun on(InputStream in, String name) {
    byte[] bytes = FileBytes.read(name, in, Code.INVALID_DOCUMENT);
    return patchFor(name, bytes).on(new ByteArrayInputStream(bytes), name);
  }

  /**
   * Tries the migration, and writes nothing.
   *
   * @param files the files, or one directory
   * @return a report for each file, which tells whether it would change
   * @throws PatchException if the migration would fail
   */
  public List<Report> check(List<Path> files) {
    return run(files, Mode.CHECK);
  }

  /**
   * Shows the migration, and writes nothing.
   *
   * @param files the files, or one directory
   * @return a report for each file, with its change as a unified diff
   * @throws PatchException if the migration would fail
   */
  public List<Report> preview(List<Path> files) {
    return run(files, Mode.PREVIEW);
  }

  /**
   * Tells which versions a file or directory has, and whether it has been edited.
   *
   * @param file a file or a directory
   * @return its status
   * @throws PatchException if it, its history or its version cannot be read
   */
  public Status status(Path file) {
    return Boundary.call(
        () ->
            options.versionAt() == null
                ? new StatusReader(file, options.history()).status(patches, settings)
                : documentPlanner(file.toString()).status(file));
  }

  /**
   * Tells which versions a document has that holds its version.
   *
   * @param in read to its end, and left open
   * @param name what messages call the document
   * @return its status
   * @throws PatchException as {@link #on} does
   */
  public Status status(InputStream in, String name) {
    byte[] bytes = FileBytes.read(name, in, Code.INVALID_DOCUMENT);
    return Boundary.call(() -> documentPlanner(name).status(name, bytes, List.of()));
  }

  /**
   * Shows what has been edited since the last run.
   *
   * @param file a file or a directory
   * @return a report for each edited file, with the edit as a unified diff
   * @throws PatchException if the history or its snapshots cannot be read, or the version is kept
   *     in the document
   */
  public List<Report> edits(Path file) {
    if (options.versionAt() != null) {
      throw misuse(
          file.toString(),
          "only a history knows the edits, and " + Option.VERSION_AT + " keeps none");
    }
    return Boundary.call(() -> new StatusReader(file, options.history()).edits(settings));
  }

  private Patch patchFor(String name, byte[] bytes) {
    return new Patch(
        Boundary.call(bytes.length, () -> documentPlanner(name).scriptsFor(name, bytes)), settings);
  }

  private DocumentPlanner documentPlanner(String name) {
    return new DocumentPlanner(patches, settings, options, name);
  }

  private Planner planner() {
    return options.versionAt() == null
        ? new MigrationPlanner(patches, settings, options)
        : documentPlanner(patches.path().toString());
  }

  private List<Report> run(List<Path> files, Mode mode) {
    if (options.upgrade() != null && files.size() > 1) {
      throw misuse(
          files.get(1).toString(),
          Option.UPGRADE + " merges a single file or directory; give each a run of its own");
    }
    if (writing.backupSuffix() != null && options.versionAt() == null) {
      throw misuse(
          patches.path().toString(),
          Option.BACKUP
              + " goes with "
              + Option.VERSION_AT
              + ", since a history keeps the earlier bytes itself; leave it out");
    }
    return Boundary.call(() -> new PlanRunner(files, planner(), options, writing).run(mode));
  }

  private static PatchException misuse(String name, String text) {
    return new PatchException(Code.INVALID_ARGUMENT, Location.of(name), text);
  }

  private Migrations with(Settings other) {
    return new Migrations(patches, other, options, writing);
  }

  private Migrations with(MigrationOptions other) {
    return new Migrations(patches, settings, other, writing);
  }
}
