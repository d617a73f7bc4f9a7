package io.github.xgraft.internal.patching.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.document.EditableDocument;
import io.github.xgraft.internal.document.xpath.XPathException;
import io.github.xgraft.internal.meaning.filetype.TypeChoice;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.Journal;
import io.github.xgraft.internal.patching.edit.OperationException;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.update.UpdateException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
    this.runner = new OperationRunner(editors);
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
    run(script, operations);
    runner.endPatch();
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

  private void run(Script script, List<Operation> operations) {
    for (Operation operation : operations) {

      OperationReporter reporter = new OperationReporter(view, report, script, operation.origin());

      int changes = 0;
      report.startStep();
      try {
        Interrupts.check();
        changes = runner.run(operation, reporter);
      } catch (RuntimeException e) {
        if (operation.action() instanceof Action.Merge merge && merge.overlay()) {
          reporter.location = requireNonNullElse(placeOf(e, merge.content()), reporter.location);
        }
        throw explained(e, reporter, runner.currentNode());
      } finally {
        if (!(operation.action() instanceof Action.Warn)) {
          report.endStep(operation.origin(), reporter.matches, changes);
        }
      }
      List<Operation> body = operation.action().operations();
      if (!body.isEmpty()) {
        runner.runBody(operation, reporter.matches, () -> run(script, body));
      }
    }
  }

  /** Finds an undeclared prefix in an overlay, which is too long for its first line to help. */
  private static @Nullable Location placeOf(RuntimeException cause, List<Content> overlay) {
    if (cause instanceof OperationException failure) {
      return failure.location;
    }
    String prefix = cause instanceof XPathException error ? error.undeclaredPrefix() : null;
    Location place = null;
    for (int i = 0; prefix != null && place == null && i < overlay.size(); i++) {
      Content part = overlay.get(i);
      place = placeOf(cause, part.content());
      if (place == null
          && part instanceof Content.Element element
          && Content.selectorsIn(List.of(part)).stream()
              .anyMatch(selector -> selector.freePrefixes().contains(prefix))) {
        place = element.markers().location();
      }
    }
    return place;
  }

  private PatchException explained(
      RuntimeException cause, OperationReporter reporter, @Nullable Object node) {
    if (cause instanceof PatchException complete) {
      return complete.code() == Code.LIMIT_EXCEEDED
          ? reporter.exception(complete.code(), complete.error().text(Option::mark))
          : complete;
    }
    if (cause instanceof OperationException failure) {
      return reporter.failure(failure.kind, node, requireNonNull(failure.getMessage()));
    }
    boolean ours = cause instanceof XPathException || cause instanceof UpdateException;
    String reason = ours ? String.valueOf(cause.getMessage()) : cause.toString();
    PatchException failure =
        reporter.failure(FailureKind.OTHER, node, view.secrets().showForeign(reason));
    failure.initCause(cause);
    return failure;
  }
}
