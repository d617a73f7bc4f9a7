package io.github.xgraft.internal.patching.engine;

import io.github.xgraft.internal.document.xpath.Evaluator;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.ExpectedCount;
import io.github.xgraft.internal.meaning.patch.Target;
import io.github.xgraft.internal.patching.edit.DocumentView;
import java.util.List;

/** Finds an operation's matches, and checks that their number is what the patch allows. */
record MatchFinder(DocumentView view, OperationReporter reporter, Target target) {

  Selector selector() {
    return target.select();
  }

  /** Returns the nodes to change. */
  List<Object> matches() {
    return counted(view.select(selector()), selector(), "");
  }

  /** Returns the nodes to remove. A miss only warns, unless forgotten quotes are its cause. */
  List<Object> matchesToRemove() {
    List<Object> nodes = view.select(selector());
    if (nodes.isEmpty()
        && target.expect() == null
        && target.whenNone() == Target.WhenNone.WARN
        && !reporter.isLenient()
        && view.explainer().matchesIfQuoted(selector())) {
      throw reporter.miss(selector(), "");
    }
    return counted(nodes, selector(), "");
  }

  /** Returns the value of a selector that need not give nodes. A true value counts as one match. */
  Object value() {
    Object value = view.evaluator().evaluate(selector(), view.documentNode());
    if (value instanceof List) {
      return counted(Evaluator.nodes(value), selector(), "");
    }
    reporter.matches = Evaluator.isTrue(value) ? 1 : 0;
    return value;
  }

  /**
   * Returns those of a selector's nodes that are to be changed.
   *
   * @param advice added to the message if there are none
   */
  List<Object> counted(List<Object> nodes, Selector selector, String advice) {
    reporter.matches = nodes.size();
    ExpectedCount expect = target.expect();
    if (expect != null && !expect.allows(nodes.size())) {
      throw nodes.isEmpty() ? reporter.miss(selector, advice) : reporter.wrongCount(nodes, expect);
    }
    if (expect == null && nodes.isEmpty() && target.whenNone() != Target.WhenNone.PASS) {
      if (target.whenNone() == Target.WhenNone.FAIL && !reporter.isLenient()) {
        throw reporter.miss(selector, advice);
      }
      reporter.warnOfMiss(selector);
    }
    if (nodes.size() < 2) {
      return nodes;
    }
    return switch (target.whenSeveral()) {
      case ALL -> nodes;
      case ONLY_ONE -> throw reporter.wrongCount(nodes, ExpectedCount.ONE);
      case FIRST -> nodes.subList(0, 1);
      case FIRST_AND_WARN -> {
        reporter.warnOfSeveral(nodes);
        yield nodes.subList(0, 1);
      }
    };
  }
}
