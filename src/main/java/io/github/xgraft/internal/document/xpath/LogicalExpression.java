package io.github.xgraft.internal.document.xpath;

import java.util.List;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;

/** {@code and} and {@code or}. Unlike jaxen's, they stop at the first operand that decides. */
final class LogicalExpression extends OperatorExpression {
  private static final long serialVersionUID = 1;

  LogicalExpression(Expr left, String operator, Expr right) {
    super(left, operator, right);
  }

  /** Returns the operands of an {@code and}, or else the expression itself. */
  static List<Expr> conjuncts(Expr expr) {
    return expr instanceof LogicalExpression logical && !logical.isOr()
        ? logical.operands()
        : List.of(expr);
  }

  boolean isOr() {
    return getOperator().equals("or");
  }

  @Override
  public Object evaluate(Context context) throws JaxenException {
    for (Expr operand : operands()) {
      if (Evaluator.isTrue(operand.evaluate(context)) == isOr()) {
        return isOr();
      }
    }
    return !isOr();
  }
}
