package io.github.xgraft.internal.patching.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.document.xpath.XPathException;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.ExpectedCount;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import io.github.xgraft.internal.patching.edit.Reporter;
import io.github.xgraft.internal.patching.edit.UnsetParameter;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.update.UpdateException;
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
  private final Action action;
  private @Nullable Set<String> reportedTopics;

  /** How many nodes the operation's selector matched. */
  int matches;

  OperationReporter(DocumentView view, ReportBuilder report, Script script, Operation operation) {
    this.view = view;
    this.report = report;
    this.script = script;
    this.origin = operation.origin();
    this.action = operation.action();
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
    note(headline(what, List.of(node)) + detail(advice));
  }

  private void note(String text) {
    report.add(new Message(Severity.NOTE, origin.location(), text));
  }

  @Override
  public void warn(String what, Object node, String advice) {
    warn(headline(what, List.of(node)) + detail(advice));
  }

  @Override
  public void noteSkipped(UnsetParameter unset) {
    if (isFirstMention("skipped")) {
      note(headline("is skipped", List.of()) + detail(requireNonNull(unset.getMessage())));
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
    String text = headline("matches nothing", List.of()) + detail(explain(selector));
    return fail(FailureKind.NO_MATCH, origin.location(), text + detail(advice));
  }

  PatchException wrongCount(List<Object> nodes, ExpectedCount expect) {
    String advice =
        nodes.size() > expect.most()
            ? "narrow the selector with a predicate"
            : "widen the selector";
    return fail(
        FailureKind.WRONG_COUNT,
        origin.location(),
        headline("matches " + nodes.size() + (nodes.size() == 1 ? " node" : " nodes"), nodes)
            + detail("expected " + expect + "; " + advice + ", or change the expected count"));
  }

  /** Returns the failure for whatever the operation threw, which may have been changing a node. */
  PatchException explained(RuntimeException cause, @Nullable Object node) {
    if (cause instanceof PatchException complete) {
      return complete.code() == Code.LIMIT_EXCEEDED
          ? exception(complete.code(), origin.location(), complete.error().text(Option::mark))
          : complete;
    }
    Location inOverlay =
        action instanceof Action.Merge merge && merge.overlay()
            ? placeOf(cause, merge.content())
            : null;
    Location location = requireNonNullElse(inOverlay, origin.location());
    String headline = headline("fails", node == null ? List.of() : List.of(node));
    if (cause instanceof OperationException failure) {
      return fail(failure.kind, location, headline + detail(requireNonNull(failure.getMessage())));
    }
    boolean ours = cause instanceof XPathException || cause instanceof UpdateException;
    String reason =
        view.secrets().showForeign(ours ? String.valueOf(cause.getMessage()) : cause.toString());
    PatchException failure = fail(FailureKind.OTHER, location, headline + detail(reason));
    failure.initCause(cause);
    return failure;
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

  private PatchException fail(FailureKind kind, Location location, String text) {
    String name = script.failureNames().get(kind);
    return exception(kind.code(), location, name == null ? text : name + ": " + text);
  }

  void warn(String text) {
    if (origin.quiet()) {
      return;
    }
    if (report.strictness() == Strictness.STRICT) {
      throw exception(
          Code.STRICT_WARNING,
          origin.location(),
          text + detail("this is a warning, which fails a strict run"));
    }
    report.add(new Message(Severity.WARNING, origin.location(), text));
  }

  private PatchException exception(Code code, Location location, String text) {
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
