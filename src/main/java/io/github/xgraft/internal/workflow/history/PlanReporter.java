package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.text.UnifiedDiff;
import io.github.xgraft.internal.workflow.run.ChangedPaths;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects a plan's messages, and builds a report for each file. */
final class PlanReporter {
  private final WorkingCopy files;
  private final PlanRunner.Mode mode;
  private final List<Message> general = new ArrayList<>();

  /** By the name that reports give the file. */
  private final Map<String, Report> byFile = new LinkedHashMap<>();

  /** Prints the difference between two contents of a file. */
  interface DiffPrinter {
    String print(String name, byte[] before, byte[] after);
  }

  PlanReporter(WorkingCopy files, PlanRunner.Mode mode) {
    this.files = files;
    this.mode = mode;
  }

  void note(String text) {
    general.add(new Message(Severity.NOTE, files.location(), text));
  }

  void warn(String text) {
    general.add(new Message(Severity.WARNING, files.location(), text));
  }

  void add(List<Message> messages) {
    general.addAll(messages);
  }

  /** Makes a warning about the run as a whole fail it, as one about an operation does. */
  void failOnWarning() {
    for (Message message : general) {
      if (message.severity() == Severity.WARNING) {
        throw new PatchException(
            Code.STRICT_WARNING,
            message.location(),
            message.text(Option::mark) + "\n  this is a warning, which fails a strict run");
      }
    }
  }

  /** Chooses between wordings such as "merged" and, in a preview, "would merge". */
  String verb(String done, String previewed) {
    return mode == PlanRunner.Mode.WRITE ? done : previewed;
  }

  /** Takes the patches' report on a file, which counts as unchanged unless the plan changes it. */
  void addFile(Report patched) {
    put(patched, false, "");
  }

  private void put(Report file, boolean changed, String diff) {
    byFile.put(
        file.document(),
        new Report(
            file.document(), changed, file.operations(), file.messages(), diff, file.type()));
  }

  /** Returns at least one report. The first carries the messages about the whole run. */
  List<Report> build(DiffPrinter diffs) {
    for (String name : files.changed()) {
      String document = files.pathOf(name).toString();
      byte[] before = requireNonNullElse(files.onDisk(name), Revision.EMPTY).bytes();
      String diff =
          mode == PlanRunner.Mode.PREVIEW
              ? diffs.print(document, before, files.get(name).bytes())
              : "";
      put(byFile.getOrDefault(document, empty(document)), true, diff);
    }
    if (byFile.isEmpty()) {
      addFile(empty(files.root().toString()));
    }
    return Reports.startingWith(general, List.copyOf(byFile.values()));
  }

  /** Where the values of parameters are not known, a masked diff gives only paths. */
  static DiffPrinter diffsOfUnknownValues(Settings settings) {
    if (!settings.isMasked()) {
      return new FilePatcher(List.of(), settings)::diff;
    }
    return (name, before, after) ->
        before.length == 0 || after.length == 0
            ? UnifiedDiff.header(name) + (after.length == 0 ? "deleted\n" : "put back\n")
            : ChangedPaths.between(name, before, after, settings.readOptions());
  }

  private static Report empty(String document) {
    return new Report(document, false, List.of(), List.of(), "");
  }
}
