package io.github.xgraft.internal.xpath;

import org.jaxen.expr.Expr;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.expr.LogicalExpr;

/** A predicate that needs no position. The common ones stop at the first node that decides them. */
@FunctionalInterface
interface Condition {
  boolean holds(Object node, Evaluator evaluator);

  static Condition of(Expr expr) {
    if (expr instanceof LogicalExpr logical) {
      Condition left = of(logical.getLHS());
      Condition right = of(logical.getRHS());
      return logical.getOperator().equals("and")
          ? (node, evaluator) -> left.holds(node, evaluator) && right.holds(node, evaluator)
          : (node, evaluator) -> left.holds(node, evaluator) || right.holds(node, evaluator);
    }
    if (expr instanceof FunctionCallExpr call
        && call.getFunctionName().equals("not")
        && call.getParameters().size() == 1) {
      Condition negated = of((Expr) call.getParameters().get(0));
      return (node, evaluator) -> !negated.holds(node, evaluator);
    }
    if (expr instanceof Walk walk) {
      return (node, evaluator) -> walk.lazily(node, evaluator).next() != null;
    }
    Key key = Key.of(expr);
    return key != null
        ? key
        : (node, evaluator) -> Evaluator.isTrue(evaluator.evaluate(expr, node, 1, 1));
  }
}
