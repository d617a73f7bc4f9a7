package io.github.xgraft.internal.engine;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.ExpectedCount;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.Operation;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.patch.Target;
import io.github.xgraft.internal.xml.Interrupts;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.Evaluator;
import io.github.xgraft.internal.xpath.NoMatchExplainer;
import io.github.xgraft.internal.xpath.Selector;
import io.github.xgraft.internal.xpath.XPathException;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.update.UpdateException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs patches on one document. */
public final class Executor {
  private final EditContext context;
  private final ReportBuilder report;
  private final NoMatchExplainer explainer;
  private final BasicOperations edits;
  private final RenameOperation renames;
  private final MergeOperation merging;

  /** The node that is being changed, for the message if that fails. */
  private @Nullable Object current;

  public Executor(Subject subject, ReportBuilder report) {
    this((EditableDocument) subject.spelling(), report);
  }

  public Executor(EditableDocument document, ReportBuilder report) {
    this.context = new EditContext(document, report.secrets());
    this.report = report;
    this.explainer =
        new NoMatchExplainer(context.evaluator, document::line, report.secrets()::mask);
    this.edits = new BasicOperations(context);
    this.renames = new RenameOperation(context);
    this.merging = new MergeOperation(context, explainer);
  }

  public boolean hasChanged() {
    return context.journal.count() > 0;
  }

  public void run(Script script, Map<String, String> params) {
    for (Message warning : script.warnings()) {
      if (report.strictness() == Strictness.STRICT) {
        throw new PatchException(Code.STRICT_WARNING, warning.location(), warning.text());
      }
      report.add(warning);
    }
    context.variables.startPatch(params, Map.of());
    run(script, script.operations());
  }

  /**
   * Runs some of a script's operations, without reporting the script's own warnings.
   *
   * @param variables what earlier operations bound, as {@link #variables} of any executor gave it
   */
  public void run(
      Script script,
      List<Operation> operations,
      Map<String, String> params,
      Map<String, Object> variables) {
    context.variables.startPatch(params, variables);
    run(script, operations);
  }

  /** Returns the variables of the last run, for the executor of another document to read. */
  public Map<String, Object> variables() {
    return context.variables.export();
  }

  /** Runs work that calls {@link #run}, and undoes every change if it fails. */
  public void allOrNothing(Runnable patching) {
    try {
      patching.run();
    } catch (RuntimeException | Error failure) {
      List<Throwable> refusals = context.journal.rollBack();
      if (refusals.isEmpty()) {
        throw failure;
      }
      IllegalStateException torn =
          new IllegalStateException(
              "the updater refused to undo a failed patch, so the tree may be half changed; discard it",
              failure);
      refusals.forEach(torn::addSuppressed);
      throw torn;
    }
  }

  private void run(Script script, List<Operation> operations) {
    for (Operation operation : operations) {
      OperationReporter reporter =
          new OperationReporter(
              operation.origin(), script, context.document.name(), report, explainer);
      int changes = 0;
      Interrupts.check();
      current = null;
      report.startStep();
      try {
        changes = perform(operation, reporter);
      } catch (RuntimeException e) {
        throw explained(e, reporter);
      } finally {
        report.endStep(operation.origin(), reporter.matches, changes);
      }
      if (operation.action() instanceof Action.If choice && reporter.matches > 0) {
        run(script, choice.operations());
      }
    }
  }

  private PatchException explained(RuntimeException cause, OperationReporter reporter) {
    if (cause instanceof PatchException worded) {
      return worded;
    }
    if (cause instanceof OperationException failure) {
      return reporter.failure(failure.kind, current, requireNonNull(failure.getMessage()));
    }
    boolean ours = cause instanceof XPathException || cause instanceof UpdateException;
    String reason =
        ours
            ? context.secrets.maskQuoted(String.valueOf(cause.getMessage()))
            : context.secrets.mask(cause.toString());
    PatchException failure =
        reporter.failure(
            FailureKind.OTHER,
            current,
            context.document.isUndoable() && !(cause instanceof XPathException)
                ? context.secrets.mask(reason)
                : reason);
    failure.initCause(cause);
    return failure;
  }

  /** Returns how many matches it changed. */
  private int perform(Operation operation, OperationReporter reporter) {
    Action action = operation.action();
    Target target = operation.target();
    if (action instanceof Action.Bind
        || action instanceof Action.If
        || action instanceof Action.Assert) {
      inspect(action, target, reporter);
      return 0;
    }
    if (action instanceof Action.Ensure ensure) {
      return ensure(
          target, new SetOperation(context, target.select(), ensure.content(), reporter), reporter);
    }
    List<Object> nodes = counted(attached(target.select()), target, reporter, "");
    if (action instanceof Action.Move move) {
      return nodes.isEmpty()
          ? 0
          : new MoveOperation(context).move(nodes, destination(move.to()), move.placement());
    }
    return each(nodes, node -> edit(node, action));
  }

  private void edit(Object node, Action action) {
    if (action instanceof Action.Update update) {
      edits.update(node, update.content());
    } else if (action instanceof Action.Remove remove) {
      edits.remove(node, remove);
    } else if (action instanceof Action.Insert insert) {
      edits.insert(node, insert);
    } else if (action instanceof Action.Replace replace) {
      edits.replace(node, replace);
    } else if (action instanceof Action.Rename rename) {
      renames.rename(
          node,
          XmlChars.trim(new ContentEvaluator(context).string(rename.content(), node, false)),
          rename.names());
    } else if (action instanceof Action.Merge merge) {
      merging.merge(node, merge);
    } else if (action instanceof Action.CommentOut) {
      edits.commentOut(node);
    } else {
      edits.uncomment(node);
    }
  }

  private void inspect(Action action, Target target, OperationReporter reporter) {
    Object value = context.evaluator.evaluate(target.select(), context.documentNode);
    if (value instanceof List) {
      value = counted(Evaluator.nodes(value), target, reporter, "");
    } else {
      reporter.matches = Evaluator.isTrue(value) ? 1 : 0;
    }
    if (action instanceof Action.Bind bind) {
      context.variables.bind(
          bind.name(),
          bind.text() == null
              ? value
              : new ContentEvaluator(context).string(bind.text(), context.documentNode, false));
    } else if (action instanceof Action.Assert assertion && reporter.matches == 0) {
      String why = value instanceof List ? explainer.explain(target.select()) : "";
      throw new OperationException(
          FailureKind.ASSERTION,
          (assertion.message().isEmpty() ? "the test is false" : assertion.message())
              + (why.isEmpty() ? "" : "\n  " + why));
    }
  }

  private int ensure(Target target, SetOperation ensuring, OperationReporter reporter) {
    long before = context.journal.count();
    Selector path = ensuring.holders();
    List<Object> holders = attached(path);
    holders = holders.isEmpty() ? ensuring.create() : holders;
    boolean created = context.journal.count() > before;
    String advice =
        "set creates only named child steps, with predicates like [@a='v'], below one element that exists";
    int changes =
        each(
            counted(
                holders, Target.all(path, target.expect(), target.whenNone()), reporter, advice),
            ensuring::set);
    return created ? 1 : changes;
  }

  private int each(List<Object> nodes, Consumer<Object> edit) {
    int changes = 0;
    for (Object match : nodes) {
      Interrupts.check();
      Object node = context.variables.latest(match);
      long before = context.journal.count();
      if (context.holds(node)) {
        current = node;
        edit.accept(node);
      }
      changes += context.journal.count() > before ? 1 : 0;
    }
    return changes;
  }

  /** Only a variable can lead to nodes that have been removed. */
  private List<Object> attached(Selector selector) {
    List<Object> nodes = context.evaluator.select(selector, context.documentNode);
    return selector.variables().isEmpty() ? nodes : context.editable(nodes);
  }

  private Object destination(Selector to) {
    List<Object> nodes = attached(to);
    if (nodes.size() != 1) {
      throw new OperationException(
          nodes.isEmpty() ? FailureKind.NO_MATCH : FailureKind.WRONG_COUNT,
          "'to' must match one node, and "
              + to.text()
              + " matches "
              + (nodes.isEmpty()
                  ? ("nothing\n  " + explainer.explain(to)).strip()
                  : nodes.size() + explainer.linesOf(nodes)));
    }
    return nodes.get(0);
  }

  /** Returns the matches to change, once their number is what the patch allows. */
  private List<Object> counted(
      List<Object> nodes, Target target, OperationReporter reporter, String advice) {
    reporter.matches = nodes.size();
    ExpectedCount expect = target.expect();
    if (expect != null && !expect.allows(nodes.size())) {
      throw nodes.isEmpty()
          ? reporter.miss(target.select(), advice)
          : reporter.wrongCount(nodes, expect);
    }
    if (expect == null && nodes.isEmpty() && target.whenNone() != Target.WhenNone.PASS) {
      if (target.whenNone() == Target.WhenNone.FAIL && report.strictness() != Strictness.LENIENT) {
        throw reporter.miss(target.select(), advice);
      }
      reporter.warnOfMiss(target.select());
    }
    if (nodes.size() > 1 && target.whenSeveral() == Target.WhenSeveral.ONLY_ONE) {
      throw reporter.wrongCount(nodes, ExpectedCount.ONE);
    }
    if (nodes.size() > 1 && target.whenSeveral() == Target.WhenSeveral.FIRST_AND_WARN) {
      reporter.warnOfSeveral(nodes);
    }
    return nodes.size() > 1 && target.whenSeveral() != Target.WhenSeveral.ALL
        ? nodes.subList(0, 1)
        : nodes;
  }
}
