package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.Migrations;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code xgraft status}: prints a table of versions, or the edits since the last run. */
final class StatusCommand extends Subcommand {
  private final Option<Path> file =
      Option.file("FILE", "The document or directory; with --version-at, - is standard input.")
          .required();
  private final VersionOptions versions = new VersionOptions();
  private final Option<Path> json =
      Option.file("--report FILE", "Write the same as JSON; - replaces the table.");
  private final Option<Boolean> diff =
      Option.flag("--diff", "Print the edits since the last run instead.");
  private final Option<Boolean> check =
      Option.flag("--check", "Exit 3 if a version is pending or FILE was edited.");

  @Override
  Usage usage() {
    return new Usage(
        "Show which versions a file or directory has.",
        List.of(
            file,
            versions.directory,
            json,
            diff,
            check,
            versions.history,
            versions.versionAt,
            mask,
            encoding,
            fragment,
            quiet,
            help),
        List.of("xgraft status config.xml -p patches/"));
  }

  @Override
  int run(Console console) {
    refuseIf(
        FileSet.isOneOf(json, List.of(file.value(), versions.directory.value())),
        "--report would replace the document or a patch; choose another file");
    refuseIf(
        diff.isGiven() && json.namesStandardStream(),
        "--report - and --diff both write to standard output; give the report a file");
    ReportFile reportFile = new ReportFile(json.valueOrNull(), console);
    Status status;
    List<Report> edits;
    try {
      Migrations migrations = versions.read(this);
      status =
          file.namesStandardStream()
              ? migrations.status(console.in(), Console.STANDARD_INPUT)
              : migrations.status(file.value());
      edits = diff.isGiven() ? migrations.edits(file.value()) : List.of();
    } catch (PatchException e) {
      reportFile.write(List.of(), e, ExitStatus.of(e.code()));
      throw e;
    }
    console.printErr(
        status.messages().stream().filter(message -> message.severity() != Severity.NOTE).toList());
    if (diff.isGiven()) {
      console.printDiffs(edits);
    } else if (!json.namesStandardStream()) {
      console.print(table(status));
    }
    reportFile.write(status);
    return check.isGiven() && !status.isUpToDate() ? ExitStatus.WOULD_CHANGE : ExitStatus.DONE;
  }

  private String table(Status status) {
    int width =
        status.versions().stream()
            .mapToInt(entry -> entry.version().length())
            .reduce("version".length(), Math::max);
    int stateWidth =
        status.versions().stream()
            .mapToInt(entry -> entry.state().name().length())
            .reduce("baseline".length(), Math::max);
    String row = "%-" + width + "s  %-" + stateWidth + "s  %-20s  %s\n";
    StringBuilder table =
        new StringBuilder(row.formatted("version", "state", "time", "description"));
    Map<Status.State, Integer> counts = new EnumMap<>(Status.State.class);
    for (Status.Entry entry : status.versions()) {
      table.append(
          row.formatted(
              entry.version(),
              ReportFile.word(entry.state()),
              Objects.toString(entry.time(), "-"),
              entry.description()));
      counts.merge(entry.state(), 1, Integer::sum);
    }
    counts.remove(Status.State.REPEATABLE);
    String summary =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + ReportFile.word(count.getKey()))
            .collect(joining(", "));
    return table
        + "\n"
        + status.document()
        + ": "
        + (summary.isEmpty() ? "no versions" : summary)
        + (versions.versionAt.isGiven()
            ? ""
            : status.edited() ? "; edited since the last run" : "; not edited")
        + "\n"
        + status.messages().stream()
            .filter(message -> message.severity() == Severity.NOTE)
            .map(note -> note.location() + ": " + Flags.textOf(note) + "\n")
            .collect(joining());
  }
}
