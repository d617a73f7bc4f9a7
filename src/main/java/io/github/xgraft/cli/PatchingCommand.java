package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code apply} and {@code migrate} share: parameters, previews and the report. */
abstract class PatchingCommand extends PreviewCommand {
  @Option(names = "--dry-run", order = 40, description = "Write nothing; print a unified diff.")
  boolean dryRun;

  @Option(
      names = "--check",
      order = 41,
      description = "Write nothing; exit 3 if a file would change.")
  boolean check;

  @Option(
      names = "-D",
      paramLabel = "NAME=VALUE",
      order = 42,
      description = "Give a parameter a value.")
  List<String> definitions = new ArrayList<>();

  @Option(
      names = "--params",
      paramLabel = "FILE",
      order = 43,
      description = "Read parameters from .properties, .env or JSON.")
  List<Path> paramFiles = new ArrayList<>();

  @Option(
      names = "--schema",
      paramLabel = "XSD",
      order = 44,
      description = "Write nothing unless the result is valid.")
  @Nullable Path schema;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 45,
      description = "Write a JSON report; - is standard output.")
  @Nullable Path report;

  /** Refuses options that do not go together. */
  abstract void checkOptions(Console console);

  /** Lists the files that the report must not replace. */
  abstract List<Path> ownFiles();

  abstract List<Report> perform(Console console);

  @Override
  final int run(Console console) {
    checkOptions(console);
    refuseIf(
        dryRun && ReportFile.isStandardOutput(report),
        "--report - and --dry-run both write to standard output; give the report a file");
    refuseIf(
        ReportFile.isOneOf(report, ownFiles()) || ReportFile.isOneOf(report, paramFiles),
        "--report would replace a file that this run uses; choose another");
    ReportFile reportFile = new ReportFile(report, console);
    List<Report> reports;
    try {
      reports = perform(console);
    } catch (PatchException e) {
      reportFile.write(e.reports(), e, ExitStatus.of(e.code()));
      throw e;
    } finally {
      console.endProgress();
    }
    console.tell(reports);
    if (dryRun) {
      console.printDiffs(reports);
    }
    int status = ExitStatus.DONE;
    for (Report result : reports) {
      if (check && result.changed()) {
        console.say(result.document() + ": would change");
        status = ExitStatus.WOULD_CHANGE;
      }
    }
    reportFile.write(reports, null, status);
    return status;
  }
}
