package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.ExpectedCount;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.Operation;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.xpath.NoMatchExplainer;
import io.github.xgraft.internal.xpath.Selector;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words what one operation has to say: where, what, and what to do. */
final class OperationReporter {
  /** Explaining a miss reads the document again, which thousands of warnings must not each do. */
  private static final int EXPLAINED_WARNINGS = 20;

  private final Operation.Origin origin;
  private final Script script;
  private final String document;
  private final ReportBuilder report;
  private final NoMatchExplainer explainer;
  int matches;

  OperationReporter(
      Operation.Origin origin,
      Script script,
      String document,
      ReportBuilder report,
      NoMatchExplainer explainer) {
    this.origin = origin;
    this.script = script;
    this.document = document;
    this.report = report;
    this.explainer = explainer;
  }

  NoMatchExplainer explainer() {
    return explainer;
  }

  void note(String what, Object node) {
    report.add(new Message(Severity.NOTE, origin.location(), headline(what, List.of(node))));
  }

  void warn(String what, Object node, String advice) {
    warn(headline(what, List.of(node)) + detail(advice));
  }

  void warnOfMiss(Selector selector) {
    if (!origin.quiet()) {
      warn(
          headline("matches nothing", List.of())
              + detail(report.size() < EXPLAINED_WARNINGS ? explainer.explain(selector) : ""));
    }
  }

  void warnOfSeveral(List<Object> nodes) {
    warn(
        headline("matches " + nodes.size() + " nodes", nodes)
            + detail("only the first is changed; narrow the path to say which is meant"));
  }

  PatchException miss(Selector selector, String advice) {
    return fail(
        FailureKind.NO_MATCH,
        "matches nothing",
        List.of(),
        detail(explainer.explain(selector)) + detail(advice));
  }

  PatchException wrongCount(List<Object> nodes, ExpectedCount expect) {
    return fail(
        FailureKind.WRONG_COUNT,
        "matches " + nodes.size() + (nodes.size() == 1 ? " node" : " nodes"),
        nodes,
        detail(
            "expected "
                + expect
                + "; "
                + (nodes.size() > expect.most()
                    ? "narrow the selector with a predicate"
                    : "widen the selector")
                + ", or change the expected count"));
  }

  PatchException failure(FailureKind kind, @Nullable Object node, String reason) {
    return fail(kind, "fails", node == null ? List.of() : List.of(node), detail(reason));
  }

  private PatchException fail(FailureKind kind, String what, List<Object> nodes, String details) {
    String name = script.faultNames().get(kind);
    return exception(
        kind.code(), (name == null ? "" : name + ": ") + headline(what, nodes) + details);
  }

  private void warn(String text) {
    if (origin.quiet()) {
      return;
    }
    if (report.strictness() == Strictness.STRICT) {
      throw exception(
          Code.STRICT_WARNING, text + detail("this is a warning, which fails a strict run"));
    }
    report.add(new Message(Severity.WARNING, origin.location(), text));
  }

  private PatchException exception(Code code, String text) {
    PatchException failure =
        new PatchException(code, origin.location(), text, origin.selector(), matches, List.of());
    report.add(failure.error());
    return failure;
  }

  private String headline(String what, List<Object> nodes) {
    return origin.name()
        + " "
        + what
        + " in "
        + document
        + explainer.linesOf(nodes)
        + (origin.selector().isEmpty() ? "" : ": " + origin.selector());
  }

  private static String detail(String text) {
    return text.isEmpty() ? "" : "\n  " + text;
  }
}
