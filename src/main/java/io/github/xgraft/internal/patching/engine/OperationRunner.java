package io.github.xgraft.internal.patching.engine;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.Evaluator;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.check.NameChecks;
import io.github.xgraft.internal.patching.check.StructureCheck;
import io.github.xgraft.internal.patching.check.ValueTargetChecker;
import io.github.xgraft.internal.patching.edit.ContentEvaluator;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.OperationException;
import io.github.xgraft.internal.patching.edit.SelectorChecks;
import io.github.xgraft.internal.patching.edit.UnsetParameter;
import io.github.xgraft.internal.patching.edit.Variables;
import io.github.xgraft.internal.patching.merge.Merges;
import io.github.xgraft.internal.patching.merge.UsualPlacement;
import io.github.xgraft.internal.patching.operation.BasicOperations;
import io.github.xgraft.internal.patching.operation.CommentOperations;
import io.github.xgraft.internal.patching.operation.MoveOperation;
import io.github.xgraft.internal.patching.operation.PathCreator;
import io.github.xgraft.internal.patching.operation.SetOperation;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds the editors and checks of one document, and hands each operation what it needs of them.
 */
final class OperationRunner {
  private static final String WHAT_SET_CREATES =
      "set creates only named child steps, with predicates like [@a='v'], below one element that exists";

  private final DocumentView view;
  private final Editors editors;
  private final ReportBuilder report;
  private final NameChecks names;
  private final ContentEvaluator contents;
  private final BasicOperations basics;
  private final UsualPlacement placement;
  private final StructureCheck structure;
  private @Nullable Merges merges;

  /** The node that is being changed, for the message if that fails. */
  private @Nullable Object currentNode;

  /** The nodes or items of the {@code for-each} that has just run. */
  private List<?> rounds = List.of();

  OperationRunner(Editors editors, ReportBuilder report) {
    this.report = report;
    this.view = editors.view();
    this.editors = editors;
    this.names = new NameChecks(view);
    this.contents = new ContentEvaluator(view);
    this.basics = new BasicOperations(editors, contents);
    this.placement = new UsualPlacement(view, editors);
    this.structure = new StructureCheck(view);
    editors.journal().addListener(names);
    editors.journal().addListener(structure);
  }

  /** Runs operations, and then the checks that must wait until all changes are made. */
  void runPatch(Script script, List<Operation> operations) {
    runAll(script, operations);
    structure.endPatch();
  }

  private void runAll(Script script, List<Operation> operations) {
    for (Operation operation : operations) {
      OperationReporter reporter = new OperationReporter(view, report, script, operation);
      runStep(operation, reporter);
      if (operation.action() instanceof Action.ForEach loop) {
        Runnable body = () -> runAll(script, loop.operations());
        contents.bindings().forEach(loop.name(), operation.target().select(), rounds, body);
      } else if (reporter.matches > 0) {
        runAll(script, operation.action().operations());
      }
    }
  }

  /** Runs an operation without its body, and adds it to the report. */
  private void runStep(Operation operation, OperationReporter reporter) {
    view.startOperation(reporter);
    currentNode = null;
    rounds = List.of();
    Action action = operation.action();
    int firstMessage = report.size();
    int changes = 0;
    try {
      Interrupts.check();
      if (!(action instanceof Action.Bind)) {
        contents.requireSet(action.content());
      }
      checkSelector(action, operation.target().select());
      changes = run(action, new MatchFinder(view, reporter, operation.target()));
    } catch (UnsetParameter unset) {
      reporter.noteSkipped(unset);
    } catch (RuntimeException e) {
      throw reporter.explained(e, currentNode);
    } finally {
      if (!(action instanceof Action.Warn)) {
        report.addStep(operation.origin(), reporter.matches, changes, firstMessage);
      }
    }
  }

  /**
   * Returns how many matches changed. The commonest actions come first, since each test loads a
   * class.
   */
  private int run(Action action, MatchFinder finder) {
    Selector selector = finder.selector();
    if (action instanceof Action.SetValue set) {
      return set(set, finder);
    } else if (action instanceof Action.Update update) {
      List<Object> matches = finder.matches();
      new ValueTargetChecker(view).check(selector, matches, update.content());
      return each(matches, node -> basics.update(node, selector, update.content()));
    } else if (action instanceof Action.Insert insert) {
      return each(finder.matches(), node -> basics.insert(node, insert));
    } else if (action instanceof Action.Remove remove) {
      return each(finder.matchesToRemove(), node -> basics.remove(node, remove));
    } else if (action instanceof Action.Replace replace) {
      boolean lenient = finder.reporter().isLenient();
      return each(finder.matches(), node -> basics.replace(node, replace, lenient));
    } else if (action instanceof Action.Merge merge) {
      return each(finder.matches(), node -> merges().merge(node, merge, selector));
    } else if (action instanceof Action.Bind bind) {
      bind(bind, selector, finder.value());
    } else if (action instanceof Action.If) {
      // Only the test, since the operations of the body are reported apart.
      finder.value();
    } else if (action instanceof Action.ForEach) {
      rounds = contents.bindings().items(selector, finder.value());
      finder.reporter().matches = rounds.size();
    } else if (action instanceof Action.Assert assertion) {
      require(assertion, selector, finder.value());
    } else if (action instanceof Action.Warn warn) {
      each(
          finder.matches(), node -> finder.reporter().warn(contents.message(warn.content(), node)));
    } else if (action instanceof Action.Move move) {
      List<Object> nodes = finder.matches();
      return nodes.isEmpty() ? 0 : new MoveOperation(editors).move(nodes, move);
    } else if (action instanceof Action.Rename rename) {
      return each(finder.matches(), node -> rename(node, rename));
    } else if (action instanceof Action.Sort sort) {
      return merges().sort(finder.matches(), sort.key());
    } else if (action instanceof Action.CommentOut) {
      return each(finder.matches(), new CommentOperations(editors)::commentOut);
    } else if (action instanceof Action.Uncomment) {
      return each(finder.matches(), new CommentOperations(editors)::uncomment);
    } else {
      throw new AssertionError(action);
    }
    return 0;
  }

  /**
   * An unset parameter is false in a test. In a path it would be empty text, which may match
   * anything.
   */
  private void checkSelector(Action action, Selector selector) {
    Variables variables = view.variables();
    if (!selector.variables().isEmpty()) {
      SelectorChecks.checkParameters(selector, view);
      if (action instanceof Action.SetValue) {
        PathCreator.requireKeysSet(selector, variables);
      }
      if (!(action instanceof Action.If
          || action instanceof Action.Assert
          || action instanceof Action.Bind)) {
        variables.requireSetUnlessTested(selector);
      }
    }
    if (action instanceof Action.Move) {
      variables.requireSetUnlessTested(action.secondSelector());
    }
  }

  private void rename(Object node, Action.Rename rename) {
    String qname = XmlChars.trim(contents.string(rename.content(), node));
    editors.names().rename(node, qname, rename.names());
  }

  private void bind(Action.Bind bind, Selector selector, Object value) {
    if (bind.text() == null) {
      contents.bindings().bind(bind.name(), selector, value);
    } else {
      contents.bind(bind.name(), bind.text());
    }
  }

  private void require(Action.Assert assertion, Selector test, Object value) {
    if (!Evaluator.isTrue(value)) {
      String why = value instanceof List ? view.explainer().explain(test) : "";
      throw new OperationException(
          FailureKind.ASSERTION,
          (assertion.message().isEmpty() ? "the test is false" : assertion.message())
              + (why.isEmpty() ? "" : "\n  " + why));
    }
  }

  private int set(Action.SetValue set, MatchFinder finder) {
    Selector selector = finder.selector();
    SetOperation operation = new SetOperation(editors, contents, names, selector, set.content());
    List<Object> holders = view.select(operation.holders());
    if (!holders.isEmpty()) {
      holders = finder.counted(holders, operation.holders(), "");
      operation.found(holders, finder.target().expect() != null);
      return each(holders, operation::set);
    }
    long before = editors.journal().count();
    holders = operation.create(new PathCreator(editors, contents, placement, names, selector));
    boolean created = editors.journal().count() > before;
    int changes =
        each(finder.counted(holders, operation.holders(), WHAT_SET_CREATES), operation::set);
    if (created) {
      operation.requireMatch(holders.get(0), finder.target().expect());
    }
    return created ? 1 : changes;
  }

  private int each(List<Object> nodes, Consumer<Object> edit) {
    int changes = 0;
    for (Object match : nodes) {
      Interrupts.check();
      Object node = view.variables().latest(match);
      long before = editors.journal().count();
      if (view.holds(node)) {
        currentNode = node;
        try {
          edit.accept(node);
        } catch (UnsetParameter unset) {
          view.reporter().noteSkipped(unset);
        }
      }
      changes += editors.journal().count() > before ? 1 : 0;
    }
    return changes;
  }

  private Merges merges() {
    if (merges == null) {
      merges = new Merges(editors, contents, placement, names);
    }
    return merges;
  }
}
