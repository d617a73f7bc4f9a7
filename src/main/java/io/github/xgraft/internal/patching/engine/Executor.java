package io.github.xgraft.internal.patching.engine;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.document.EditableDocument;
import io.github.xgraft.internal.meaning.filetype.TypeChoice;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.Journal;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.List;
import java.util.Map;

/** Runs patches on one document. */
public final class Executor {
  private final DocumentView view;
  private final Journal journal;
  private final OperationRunner runner;
  private final ReportBuilder report;

  public Executor(EditableDocument document, TypeChoice types, ReportBuilder report) {
    this.view = new DocumentView(document, types, report.secrets());
    Editors editors = Editors.of(view);
    this.journal = editors.journal();
    this.runner = new OperationRunner(editors, report);
    this.report = report;
  }

  public boolean hasChanged() {
    return journal.count() > 0;
  }

  /** Reports the script's own warnings and notes, and runs its operations. */
  public void apply(Script script, Map<String, ParamValue> params) {
    for (Message message : script.warnings()) {
      if (message.severity() == Message.Severity.WARNING
          && report.strictness() == Strictness.STRICT) {
        throw new PatchException(
            Code.STRICT_WARNING, message.location(), message.text(Option::mark));
      }
      report.add(message);
    }
    apply(script, script.operations(), params, Map.of());
  }

  /**
   * Runs some of a script's operations, without reporting the script's own warnings.
   *
   * @param variables what earlier operations bound, as {@link #variables} of any executor gave it
   */
  public void apply(
      Script script,
      List<Operation> operations,
      Map<String, ParamValue> params,
      Map<String, Object> variables) {
    view.variables().startPatch(params, variables);
    runner.runPatch(script, operations);
  }

  /** Returns the variables of the last run, for the executor of another document to read. */
  public Map<String, Object> variables() {
    return view.variables().export();
  }

  /** Runs code that calls {@link #apply}, and undoes every change if it fails. */
  public void allOrNothing(Runnable patching) {
    try {
      patching.run();
    } catch (RuntimeException | Error failure) {
      List<Throwable> refusals = journal.rollBack();
      if (refusals.isEmpty()) {
        throw failure;
      }
      IllegalStateException notRestored =
          new IllegalStateException(
              "the updater refused to undo a failed patch, so the tree may be half changed; discard it",
              failure);
      refusals.forEach(notRestored::addSuppressed);
      throw notRestored;
    }
  }
}
