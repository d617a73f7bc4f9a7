package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.Migrations;
import io.github.xgraft.PatchRun;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code xgraft migrate}: applies the pending patches of a directory, and records them. */
final class MigrateCommand extends PatchingCommand {
  private final Option<Path> files =
      new FileOperands(
              "FILE",
              "The documents, or one directory, rewritten in place. With --version-at, - is standard input to standard output.")
          .required();
  private final VersionOptions versions = new VersionOptions();
  private final Option<String> to = Option.text("--to VERSION", "Stop after this version.");
  private final Option<String> baseline =
      Option.text("--baseline VERSION", "Adopt a file that has the patches up to VERSION.");
  private final Option<String> accepted =
      Option.text("--accept VERSION", "Accept that an applied patch changed or is gone.")
          .repeatable();
  private final Option<Boolean> outOfOrder =
      Option.flag("--out-of-order", "Apply a version older than an applied one.");
  private final Option<Boolean> keepEdits =
      Option.flag("--keep-edits", "FILE was edited by hand: apply what is pending.");
  private final Option<Boolean> startOver =
      Option.flag("--start-over", "FILE is new: archive its history, apply all.");
  private final Option<Boolean> force = Option.flag("--force", "With --start-over: in any state.");
  private final Option<Path> upgrade =
      Option.file("--upgrade NEW", "First merge in the vendor's new file or directory.");
  private final Option<Path> base =
      Option.file("--base OLD", "The vendor's old one, for --upgrade.");
  private final Option<String> ours =
      Option.text("--ours XPATH", "Settle the upgrade's conflicts there for FILE.").repeatable();
  private final Option<String> theirs =
      Option.text("--theirs XPATH", "Settle the upgrade's conflicts there for NEW.").repeatable();
  private final Option<String> backup =
      Option.text("--backup SUFFIX", "With --version-at: keep FILE under its name plus SUFFIX.");

  @Override
  Usage usage() {
    List<Option<?>> options = new ArrayList<>(List.of(files, versions.directory));
    options.addAll(List.of(to, baseline, accepted, outOfOrder, keepEdits, startOver, force));
    options.addAll(List.of(upgrade, base, ours, theirs));
    options.addAll(List.of(versions.history, versions.versionAt, backup));
    options.addAll(List.of(dryRun, check, definitions, paramFiles, schema, report, mask));
    options.addAll(List.of(strict, types, encoding, fragment, quiet, help));
    return new Usage(
        "Apply the versioned patches that are pending.",
        options,
        List.of("xgraft migrate config.xml -p patches/"));
  }

  @Override
  void checkOptions(Console console) {
    refuseFileAsSuffix(backup);
    if (files.namesStandardStream()) {
      refuseIf(
          files.count() > 1 || backup.isGiven(),
          "standard input cannot be backed up, or migrated with other files; name a FILE");
      refuseIf(
          paramFiles.namesStandardStream(),
          "standard input cannot hold both the document and parameters; name a FILE");
      refuseIf(
          mask.isGiven() && !dryRun.isGiven() && !check.isGiven(),
          "--mask applies to a diff, but this would print the whole document; add --dry-run");
      refuseIf(
          report.namesStandardStream() && !check.isGiven(),
          "--report - and the document both go to standard output; give the report a file");
    }
    refuseIf(
        keepEdits.isGiven() && startOver.isGiven(),
        "--keep-edits and --start-over contradict each other; give one");
    refuseIf(
        force.isGiven() && !startOver.isGiven(),
        "--force goes with --start-over; add that, or leave it out");
  }

  @Override
  List<Path> ownFiles() {
    List<Path> own = new ArrayList<>(files.values());
    Stream.of(versions.directory, upgrade, base).forEach(option -> own.addAll(option.values()));
    if (backup.isGiven()) {
      files.values().forEach(file -> own.add(path(file.toAbsolutePath() + backup.value())));
    }
    return own;
  }

  @Override
  List<Report> perform(Console console) {
    Migrations migrations = withUpgrade(configured(console));
    if (files.namesStandardStream()) {
      PatchRun run = migrations.on(console.in(), Console.STANDARD_INPUT);
      return dryRun.isGiven()
          ? run.preview()
          : check.isGiven() ? run.check() : List.of(run.writeTo(console.out()));
    }
    if (dryRun.isGiven()) {
      return migrations.preview(files.values());
    }
    return check.isGiven() ? migrations.check(files.values()) : migrations.migrate(files.values());
  }

  private Migrations configured(Console console) {
    Migrations migrations =
        versions
            .read(this)
            .withEnvironment(console.environment())
            .withParams(assignments(definitions));
    for (Path file : paramFiles.values()) {
      migrations =
          Console.isStandardStream(file)
              ? migrations.withParamFile(console.input("--params -"), Console.STANDARD_INPUT)
              : migrations.withParamFile(file);
    }
    for (String version : accepted.values()) {
      migrations = migrations.accept(version);
    }
    migrations = schema.isGiven() ? migrations.withSchema(schema.value()) : migrations;
    migrations = to.isGiven() ? migrations.to(to.value()) : migrations;
    migrations = baseline.isGiven() ? migrations.baseline(baseline.value()) : migrations;
    migrations = outOfOrder.isGiven() ? migrations.outOfOrder() : migrations;
    migrations =
        keepEdits.isGiven()
            ? migrations.keepEdits()
            : startOver.isGiven() ? migrations.startOver() : migrations;
    migrations = force.isGiven() ? migrations.forceStartOver() : migrations;
    migrations = strict.isGiven() ? migrations.strict() : migrations;
    migrations = backup.isGiven() ? migrations.backup(backup.value()) : migrations;
    migrations = report.isGiven() ? migrations.reportTypes() : migrations;
    return types.addTo(migrations, Migrations::withType, Migrations::withType);
  }

  private Migrations withUpgrade(Migrations plain) {
    Migrations migrations = upgrade.isGiven() ? plain.upgrade(upgrade.value()) : plain;
    migrations = base.isGiven() ? migrations.withBase(base.value()) : migrations;
    for (String xpath : ours.values()) {
      migrations = migrations.preferOurs(xpath);
    }
    for (String xpath : theirs.values()) {
      migrations = migrations.preferTheirs(xpath);
    }
    return migrations;
  }
}
