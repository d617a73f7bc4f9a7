package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.Migrations;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xgraft migrate}: applies the pending patches of a directory, and records them. */
@Command(
    description = "Apply the versioned patches that are pending.",
    footer = {"", "Example:", "  xgraft migrate config.xml -p patches/"})
final class MigrateCommand extends PatchingCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The documents, or one directory, rewritten in place.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-p", "--patch"},
      required = true,
      paramLabel = "DIR",
      order = 1,
      description = "The directory of V1__name.xml and R__name.xml.")
  Path directory = Path.of("");

  @Option(
      names = "--to",
      paramLabel = "VERSION",
      order = 2,
      description = "Stop after this version.")
  @Nullable String to;

  @Option(
      names = "--history",
      paramLabel = "DIR",
      order = 3,
      description = "Keep the history there, not beside FILE.")
  @Nullable Path history;

  @Option(
      names = "--baseline",
      paramLabel = "VERSION",
      order = 4,
      description = "Adopt a file that has the patches up to VERSION.")
  @Nullable String baseline;

  @Option(
      names = "--accept",
      paramLabel = "VERSION",
      order = 5,
      description = "Accept that an applied patch changed or is gone.")
  List<String> accepted = new ArrayList<>();

  @Option(
      names = "--out-of-order",
      order = 6,
      description = "Apply a version older than an applied one.")
  boolean outOfOrder;

  @Option(
      names = "--keep-edits",
      order = 7,
      description = "FILE was edited by hand: apply what is pending.")
  boolean keepEdits;

  @Option(
      names = "--start-over",
      order = 8,
      description = "FILE is new: archive its history, apply all.")
  boolean startOver;

  @Option(names = "--force", order = 9, description = "With --start-over: in any state.")
  boolean force;

  @Option(
      names = "--upgrade",
      paramLabel = "NEW",
      order = 10,
      description = "First merge in the vendor's new file.")
  @Nullable Path upgrade;

  @Option(
      names = "--base",
      paramLabel = "OLD",
      order = 11,
      description = "The vendor's old file, for --upgrade.")
  @Nullable Path base;

  @Option(
      names = "--ours",
      paramLabel = "XPATH",
      order = 12,
      description = "Settle the upgrade's conflicts there for FILE.")
  List<String> ours = new ArrayList<>();

  @Option(
      names = "--theirs",
      paramLabel = "XPATH",
      order = 13,
      description = "Settle the upgrade's conflicts there for NEW.")
  List<String> theirs = new ArrayList<>();

  @Override
  void checkOptions(Console console) {
    refuseIf(
        keepEdits && startOver, "--keep-edits and --start-over contradict each other; give one");
    refuseIf(force && !startOver, "--force goes with --start-over; add that, or leave it out");
  }

  @Override
  List<Path> ownFiles() {
    return Stream.concat(
            files.stream(), Stream.of(directory, upgrade, base).filter(Objects::nonNull))
        .toList();
  }

  @Override
  List<Report> perform(Console console) {
    Migrations migrations =
        encoding == null
            ? Migrations.read(directory)
            : Migrations.read(directory, encoding).withEncoding(encoding);
    migrations =
        migrations
            .withEnvironment(console.environment())
            .withParams(assignments("-D", definitions));
    for (Path file : paramFiles) {
      migrations =
          Console.isStandardStream(file)
              ? migrations.withParamFile(console.input("--params -"), Console.STANDARD_INPUT)
              : migrations.withParamFile(file);
    }
    for (String version : accepted) {
      migrations = migrations.accept(version);
    }
    migrations = schema == null ? migrations : migrations.withSchema(schema);
    migrations = history == null ? migrations : migrations.withHistory(history);
    migrations = to == null ? migrations : migrations.to(to);
    migrations = baseline == null ? migrations : migrations.baseline(baseline);
    migrations = outOfOrder ? migrations.outOfOrder() : migrations;
    migrations =
        keepEdits ? migrations.keepEdits() : startOver ? migrations.startOver() : migrations;
    migrations = force ? migrations.forceStartOver() : migrations;
    migrations = fragment ? migrations.fragment() : migrations;
    migrations = mask ? migrations.masked() : migrations;
    migrations = withUpgrade(migrations);
    if (dryRun) {
      return migrations.preview(files);
    }
    return check ? migrations.check(files) : migrations.migrate(files);
  }

  private Migrations withUpgrade(Migrations plain) {
    Migrations migrations = upgrade == null ? plain : plain.upgrade(upgrade);
    migrations = base == null ? migrations : migrations.withBase(base);
    for (String xpath : ours) {
      migrations = migrations.preferOurs(xpath);
    }
    for (String xpath : theirs) {
      migrations = migrations.preferTheirs(xpath);
    }
    return migrations;
  }
}
