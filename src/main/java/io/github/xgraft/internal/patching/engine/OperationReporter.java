package io.github.xgraft.internal.patching.engine;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.ExpectedCount;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Reporter;
import io.github.xgraft.internal.patching.edit.UnsetParameter;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds one operation's notes, warnings and errors. */
final class OperationReporter implements Reporter {
  /** Explaining a miss reads the document again, so only the first warnings get an explanation. */
  private static final int EXPLAINED_WARNINGS = 20;

  private final DocumentView view;
  private final ReportBuilder report;
  private final Script script;
  private final Operation.Origin origin;
  private @Nullable Set<String> reportedTopics;

  /** How many nodes the operation's selector matched. */
  int matches;

  /** Where a failure is reported. */
  Location location;

  OperationReporter(
      DocumentView view, ReportBuilder report, Script script, Operation.Origin origin) {
    this.view = view;
    this.report = report;
    this.script = script;
    this.origin = origin;
    this.location = origin.location();
  }

  @Override
  public boolean isFirstMention(String topic) {
    if (reportedTopics == null) {
      reportedTopics = new HashSet<>();
    }
    return reportedTopics.add(topic);
  }

  @Override
  public void note(String what, Object node, String advice) {
    report.add(
        new Message(
            Severity.NOTE, origin.location(), headline(what, List.of(node)) + detail(advice)));
  }

  @Override
  public void warn(String what, Object node, String advice) {
    warn(headline(what, List.of(node)) + detail(advice));
  }

  @Override
  public void noteSkipped(UnsetParameter unset) {
    if (isFirstMention("skipped")) {
      report.add(
          new Message(
              Severity.NOTE,
              origin.location(),
              headline("is skipped", List.of()) + detail(requireNonNull(unset.getMessage()))));
    }
  }

  void warnOfMiss(Selector selector) {
    if (!origin.quiet()) {
      warn(
          headline("matches nothing", List.of())
              + detail(report.size() < EXPLAINED_WARNINGS ? explain(selector) : ""));
    }
  }

  void warnOfSeveral(List<Object> nodes) {
    warn(
        headline("matches " + nodes.size() + " nodes", nodes)
            + detail("only the first is changed; narrow the path to say which is meant"));
  }

  boolean isLenient() {
    return report.strictness() == Strictness.LENIENT;
  }

  PatchException miss(Selector selector, String advice) {
    return fail(
        FailureKind.NO_MATCH,
        "matches nothing",
        List.of(),
        detail(explain(selector)) + detail(advice));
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

  /**
   * Explains a miss. A variable that a dialect generated is shown as the path that it stands for.
   */
  private String explain(Selector selector) {
    String why = view.explainer().explain(selector);
    String path = selector.text();
    int slash = path.indexOf('/');
    if (!path.startsWith("$") || slash < 0) {
      return why;
    }
    String shown = origin.selector();
    return why.startsWith(path.substring(0, slash)) && shown.endsWith(path.substring(slash))
        ? shown.substring(0, shown.length() - (path.length() - slash)) + why.substring(slash)
        : why;
  }

  private PatchException fail(FailureKind kind, String what, List<Object> nodes, String details) {
    String name = script.failureNames().get(kind);
    return exception(
        kind.code(), (name == null ? "" : name + ": ") + headline(what, nodes) + details);
  }

  void warn(String text) {
    if (origin.quiet()) {
      return;
    }
    if (report.strictness() == Strictness.STRICT) {
      throw exception(
          Code.STRICT_WARNING, text + detail("this is a warning, which fails a strict run"));
    }
    report.add(new Message(Severity.WARNING, origin.location(), text));
  }

  PatchException exception(Code code, String text) {
    PatchException failure =
        new PatchException(code, location, text, origin.selector(), matches, List.of());
    report.add(failure.error());
    return failure;
  }

  private String headline(String what, List<Object> nodes) {
    return origin.name()
        + " "
        + what
        + " in "
        + view.document().name()
        + view.linesOf(nodes)
        + (origin.selector().isEmpty() ? "" : ": " + origin.selector());
  }

  private static String detail(String text) {
    return text.isEmpty() ? "" : "\n  " + text;
  }
}
