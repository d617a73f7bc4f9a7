package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Report;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The base of {@code apply} and {@code migrate}: parameters, previews and the report. */
abstract class PatchingCommand extends Subcommand {
  final Option<Boolean> check =
      Option.flag("--check", "Write nothing; exit 3 if a file would change.");
  final Option<String> definitions =
      Option.text("-D NAME=VALUE", "Give a parameter a value.").repeatable();
  final Option<Path> paramFiles =
      Option.file(
              "--params FILE",
              "Read parameters from .env, .properties, JSON, YAML, or a directory with a file for each; - is standard input.")
          .repeatable();
  final Option<Path> schema =
      Option.file("--schema XSD", "Write nothing unless the result is valid.");
  final Option<Boolean> strict = Option.flag("--strict", "Fail on any warning.");

  /** What was doubtful in the command line itself, for the report. */
  final List<Message> warnings = new ArrayList<>();

  /** Refuses options that do not go together. */
  abstract void checkOptions(Console console);

  /** Lists the documents and patches, which the report must not replace. */
  abstract List<Path> ownFiles();

  /** Patches or previews the documents. */
  abstract List<Report> perform(Console console);

  @Override
  final int run(Console console) {
    checkOptions(console);
    checkSharedOptions();
    ReportFile reportFile = new ReportFile(report.valueOrNull(), console);
    List<Report> reports;
    try {
      reports = performWithProgress(console);
      console.printMessagesOf(reports);
      if (dryRun.isGiven()) {
        console.printDiffs(reports);
      }
    } catch (PatchException e) {
      reportFile.write(warnings, e.reports(), e, ExitStatus.of(e.code()));
      throw e;
    }
    int status = ExitStatus.DONE;
    for (Report result : reports) {
      if (check.isGiven() && result.changed()) {
        console.printErr(Location.of(result.document()) + ": would change");
        status = ExitStatus.WOULD_CHANGE;
      }
    }
    reportFile.write(warnings, reports, null, status);
    return status;
  }

  /** With "--backup *.xml", the first file would become the suffix, and stay unpatched. */
  static void refuseFileAsSuffix(Option<String> backup) {
    refuseIf(
        backup.isGiven() && !backup.value().startsWith(".") && new File(backup.value()).isFile(),
        "--backup needs a suffix, but is followed by the name of a file; write --backup .bak");
  }

  private void checkSharedOptions() {
    // Called only to check: in "-D name value", the value must not be opened as a file.
    assignments(definitions);
    refuseIf(
        Collections.frequency(paramFiles.values(), Path.of("-")) > 1,
        "standard input can be read only once");
    refuseIf(
        dryRun.isGiven() && report.namesStandardStream(),
        "--report - and --dry-run both write to standard output; give the report a file");
    List<Path> used = new ArrayList<>(ownFiles());
    used.addAll(paramFiles.values());
    used.addAll(types.files());
    if (schema.isGiven()) {
      used.add(schema.value());
    }
    refuseAssignments(used);
    refuseIf(
        FileSet.isOneOf(report, used),
        "--report would replace a file that this run uses; choose another");
  }

  private List<Report> performWithProgress(Console console) {
    try {
      return perform(console);
    } finally {
      console.endProgress();
    }
  }
}
