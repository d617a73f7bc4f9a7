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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects a plan's messages, and builds a report for each file. */
final class PlanReporter {
  private final WorkingCopy files;
  private final PlanRunner.Mode mode;
  private final List<Message> general = new ArrayList<>();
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

  void addFiles(Map<String, Report> reports) {
    byFile.putAll(reports);
  }

  /** Returns at least one report. The first carries the messages about the whole run. */
  List<Report> build(DiffPrinter diffs) {
    Set<String> changed = new LinkedHashSet<>(files.changed());
    Set<String> names = new LinkedHashSet<>(byFile.keySet());
    names.addAll(changed);
    List<Report> reports = new ArrayList<>();
    for (String name : names) {
      String document = files.pathOf(name).toString();
      Report patched = byFile.getOrDefault(name, empty(document));
      String diff =
          changed.contains(name) && mode == PlanRunner.Mode.PREVIEW
              ? diffs.print(
                  document,
                  requireNonNullElse(files.onDisk(name), Revision.EMPTY).bytes(),
                  files.get(name).bytes())
              : "";
      reports.add(
          new Report(
              document,
              changed.contains(name),
              patched.operations(),
              patched.messages(),
              diff,
              patched.type()));
    }
    return Reports.startingWith(
        general, reports.isEmpty() ? List.of(empty(files.root().toString())) : reports);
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
