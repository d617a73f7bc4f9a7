package io.github.xgraft.internal.xpath;

import org.jaxen.expr.Expr;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.expr.LogicalExpr;

/** A predicate that needs no position. The common ones stop at the first node that decides them. */
@FunctionalInterface
interface BooleanPredicate {
  boolean holds(Object node, Evaluator evaluator);

  static BooleanPredicate of(Expr expr) {
    if (expr instanceof LogicalExpr logical) {
      BooleanPredicate left = of(logical.getLHS());
      BooleanPredicate right = of(logical.getRHS());
      return logical.getOperator().equals("and")
          ? (node, evaluator) -> left.holds(node, evaluator) && right.holds(node, evaluator)
          : (node, evaluator) -> left.holds(node, evaluator) || right.holds(node, evaluator);
    }
    if (expr instanceof FunctionCallExpr call
        && call.getFunctionName().equals("not")
        && call.getParameters().size() == 1) {
      BooleanPredicate negated = of((Expr) call.getParameters().get(0));
      return (node, evaluator) -> !negated.holds(node, evaluator);
    }
    if (expr instanceof CompiledPath walk) {
      return (node, evaluator) -> walk.lazily(node, evaluator).next() != null;
    }
    KeyPredicate key = KeyPredicate.of(expr);
    return key != null
        ? key
        : (node, evaluator) -> Evaluator.isTrue(evaluator.evaluate(expr, node, 1, 1));
  }
}
