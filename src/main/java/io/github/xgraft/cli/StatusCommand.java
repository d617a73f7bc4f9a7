package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.Migrations;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Status;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show which versions a file has.",
    footer = {"", "Example:", "  xgraft status config.xml -p patches/"})
final class StatusCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The document.")
  Path file = Path.of("");

  @Option(
      names = {"-p", "--patch"},
      required = true,
      paramLabel = "DIR",
      order = 1,
      description = "The directory of versioned patches.")
  Path directory = Path.of("");

  @Option(
      names = "--history",
      paramLabel = "DIR",
      order = 2,
      description = "Where the history is, if not beside FILE.")
  @Nullable Path history;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 3,
      description = "Write the same as JSON; - replaces the table.")
  @Nullable Path report;

  @Override
  int run(Console console) {
    refuseIf(
        ReportFile.isOneOf(report, List.of(file)),
        "--report would replace the document; choose another file");
    ReportFile reportFile = new ReportFile(report, console);
    Status status;
    try {
      Migrations migrations =
          encoding == null ? Migrations.read(directory) : Migrations.read(directory, encoding);
      status = (history == null ? migrations : migrations.withHistory(history)).status(file);
    } catch (PatchException e) {
      reportFile.write(List.of(), e, ExitStatus.of(e.code()));
      throw e;
    }
    if (!ReportFile.isStandardOutput(report)) {
      console.print(table(status));
    }
    reportFile.write(status);
    return ExitStatus.DONE;
  }

  private static String table(Status status) {
    int width =
        status.versions().stream()
            .mapToInt(entry -> entry.version().length())
            .reduce("version".length(), Math::max);
    StringBuilder table = new StringBuilder(row(width, "version", "state", "time", "description"));
    Map<Status.State, Integer> counts = new EnumMap<>(Status.State.class);
    for (Status.Entry entry : status.versions()) {
      table.append(
          row(
              width,
              entry.version(),
              ReportFile.word(entry.state()),
              Objects.toString(entry.time(), "-"),
              entry.description()));
      counts.merge(entry.state(), 1, Integer::sum);
    }
    String summary =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + ReportFile.word(count.getKey()))
            .collect(joining(", "));
    return table
        + "\n"
        + status.document()
        + ": "
        + (summary.isEmpty() ? "no versions" : summary)
        + (status.edited() ? "; edited since the last run" : "; not edited")
        + "\n";
  }

  private static String row(
      int width, String version, String state, String time, String description) {
    return version
        + " ".repeat(width - version.length())
        + String.format("  %-8s  %-20s  %s", state, time, description)
        + "\n";
  }
}
