package io.github.xgraft.internal.engine;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.ExpectedCount;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.Operation;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.patch.Target;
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
  private final EditContext work;
  private final ReportBuilder log;
  private final NoMatchExplainer diagnosis;
  private final BasicOperations edits;
  private final RenameOperation renaming;
  private final MergeOperation merging;

  /** The node that is being changed, for the message if that fails. */
  private @Nullable Object current;

  public Executor(Subject subject, ReportBuilder log) {
    this.work = new EditContext(subject, log.secrets());
    this.log = log;
    this.diagnosis =
        new NoMatchExplainer(work.evaluator, subject.spelling()::line, log.secrets()::mask);
    this.edits = new BasicOperations(work);
    this.renaming = new RenameOperation(work);
    this.merging = new MergeOperation(work, diagnosis);
  }

  public boolean hasChanged() {
    return work.journal.count() > 0;
  }

  public void run(Script script, Map<String, String> params) {
    for (Message warning : script.warnings()) {
      if (log.strictness() == Strictness.STRICT) {
        throw new PatchException(Code.STRICT_WARNING, warning.location(), warning.text());
      }
      log.add(warning);
    }
    work.variables.startPatch(params);
    run(script, script.operations());
  }

  /** Runs work that calls {@link #run}, and undoes every change if it fails. */
  public void allOrNothing(Runnable patching) {
    try {
      patching.run();
    } catch (RuntimeException | Error failure) {
      List<Throwable> refusals = work.journal.rollBack();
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
      OperationReporter voice =
          new OperationReporter(operation.origin(), script, work.subject.name(), log, diagnosis);
      int changes = 0;
      current = null;
      log.startStep();
      try {
        changes = perform(operation, voice);
      } catch (RuntimeException e) {
        throw explained(e, voice);
      } finally {
        log.endStep(operation.origin(), voice.matches, changes);
      }
      if (operation.action() instanceof Action.If choice && voice.matches > 0) {
        run(script, choice.operations());
      }
    }
  }

  private PatchException explained(RuntimeException cause, OperationReporter voice) {
    if (cause instanceof PatchException worded) {
      return worded;
    }
    if (cause instanceof OperationException failure) {
      return voice.failure(failure.fault, current, requireNonNull(failure.getMessage()));
    }
    boolean ours = cause instanceof XPathException || cause instanceof UpdateException;
    String reason =
        ours
            ? work.secrets.maskQuoted(String.valueOf(cause.getMessage()))
            : work.secrets.mask(cause.toString());
    PatchException failure =
        voice.failure(
            FailureKind.OTHER,
            current,
            work.subject.undoable() && !(cause instanceof XPathException)
                ? work.secrets.mask(reason)
                : reason);
    failure.initCause(cause);
    return failure;
  }

  /** Returns how many matches it changed. */
  private int perform(Operation operation, OperationReporter voice) {
    Action action = operation.action();
    Target target = operation.target();
    if (action instanceof Action.Bind
        || action instanceof Action.If
        || action instanceof Action.Assert) {
      inspect(action, target, voice);
      return 0;
    }
    if (action instanceof Action.Ensure ensure) {
      return ensure(
          target, new SetOperation(work, target.select(), ensure.content(), voice), voice);
    }
    List<Object> nodes = counted(attached(target.select()), target, voice, "");
    if (action instanceof Action.Move move) {
      return nodes.isEmpty()
          ? 0
          : new MoveOperation(work).move(nodes, destination(move.to()), move.placement());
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
      renaming.rename(
          node,
          XmlChars.trim(new ContentEvaluator(work).string(rename.content(), node, false)),
          rename.names());
    } else if (action instanceof Action.Merge merge) {
      merging.merge(node, merge);
    } else if (action instanceof Action.CommentOut) {
      edits.commentOut(node);
    } else {
      edits.uncomment(node);
    }
  }

  private void inspect(Action action, Target target, OperationReporter voice) {
    Object value = work.evaluator.evaluate(target.select(), work.document);
    if (value instanceof List) {
      value = counted(Evaluator.nodes(value), target, voice, "");
    } else {
      voice.matches = Evaluator.isTrue(value) ? 1 : 0;
    }
    if (action instanceof Action.Bind bind) {
      work.variables.bind(
          bind.name(),
          bind.text() == null
              ? value
              : new ContentEvaluator(work).string(bind.text(), work.document, false));
    } else if (action instanceof Action.Assert assertion && voice.matches == 0) {
      String why = value instanceof List ? diagnosis.explain(target.select()) : "";
      throw new OperationException(
          FailureKind.ASSERTION,
          (assertion.message().isEmpty() ? "the test is false" : assertion.message())
              + (why.isEmpty() ? "" : "\n  " + why));
    }
  }

  private int ensure(Target target, SetOperation ensuring, OperationReporter voice) {
    long before = work.journal.count();
    Selector path = ensuring.holders();
    List<Object> holders = attached(path);
    holders = holders.isEmpty() ? ensuring.create() : holders;
    boolean created = work.journal.count() > before;
    String advice =
        "set creates only named child steps, with predicates like [@a='v'], below one element that exists";
    int changes =
        each(
            counted(holders, Target.all(path, target.expect(), target.whenNone()), voice, advice),
            ensuring::set);
    return created ? 1 : changes;
  }

  private int each(List<Object> nodes, Consumer<Object> edit) {
    int changes = 0;
    for (Object match : nodes) {
      Object node = work.variables.latest(match);
      long before = work.journal.count();
      if (work.holds(node)) {
        current = node;
        edit.accept(node);
      }
      changes += work.journal.count() > before ? 1 : 0;
    }
    return changes;
  }

  /** Only a variable can lead to nodes that have been removed. */
  private List<Object> attached(Selector selector) {
    List<Object> nodes = work.evaluator.select(selector, work.document);
    return selector.variables().isEmpty() ? nodes : nodes.stream().filter(work::holds).toList();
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
                  ? ("nothing\n  " + diagnosis.explain(to)).strip()
                  : nodes.size() + diagnosis.linesOf(nodes)));
    }
    return nodes.get(0);
  }

  /** Returns the matches to change, once their number is what the patch allows. */
  private List<Object> counted(
      List<Object> nodes, Target target, OperationReporter voice, String advice) {
    voice.matches = nodes.size();
    ExpectedCount expect = target.expect();
    if (expect != null && !expect.allows(nodes.size())) {
      throw nodes.isEmpty() ? voice.miss(target.select(), advice) : voice.wrongCount(nodes, expect);
    }
    if (expect == null && nodes.isEmpty() && target.whenNone() != Target.WhenNone.PASS) {
      if (target.whenNone() == Target.WhenNone.FAIL && log.strictness() != Strictness.LENIENT) {
        throw voice.miss(target.select(), advice);
      }
      voice.warnOfMiss(target.select());
    }
    if (nodes.size() > 1 && target.whenSeveral() == Target.WhenSeveral.ONLY_ONE) {
      throw voice.wrongCount(nodes, ExpectedCount.ONE);
    }
    if (nodes.size() > 1 && target.whenSeveral() == Target.WhenSeveral.FIRST_AND_WARN) {
      voice.warnOfSeveral(nodes);
    }
    return nodes.size() > 1 && target.whenSeveral() != Target.WhenSeveral.ALL
        ? nodes.subList(0, 1)
        : nodes;
  }
}
