package io.github.xgraft.internal.document.xpath;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import org.jaxen.expr.BinaryExpr;
import org.jaxen.expr.Expr;

/** The base of the operators that we evaluate in place of jaxen. */
abstract sealed class OperatorExpression implements BinaryExpr
    permits LogicalExpression, RelationalExpression, UnionExpression {
  private static final long serialVersionUID = 1;
  private final String operator;
  private transient List<Expr> operands;

  OperatorExpression(Expr left, String operator, Expr right) {
    this.operator = operator;
    this.operands = List.of(left, right);
  }

  /** Tells whether {@code a op b op c} is one expression with three operands. */
  boolean isAssociative() {
    return true;
  }

  final List<Expr> operands() {
    return operands;
  }

  @Override
  public final Expr getLHS() {
    return operands.get(0);
  }

  @Override
  public final Expr getRHS() {
    return operands.get(operands.size() - 1);
  }

  @Override
  public final String getOperator() {
    return operator;
  }

  @Override
  public final String getText() {
    StringJoiner text = new StringJoiner(" " + operator + " ", "(", ")");
    for (Expr operand : operands) {
      text.add(operand.getText());
    }
    return text.toString();
  }

  /** Flattens a chain of this operator, so that a long one needs no deep recursion. */
  @Override
  @SuppressWarnings("deprecation") // jaxen's parser still relies on it.
  public final Expr simplify() {
    List<Expr> flat = new ArrayList<>();
    Deque<Expr> pending = new ArrayDeque<>(operands);
    while (!pending.isEmpty()) {
      Expr operand = pending.pop();
      if (isAssociative()
          && operand instanceof OperatorExpression inner
          && inner.operator.equals(operator)) {
        for (int i = inner.operands.size() - 1; i >= 0; i--) {
          pending.push(inner.operands.get(i));
        }
      } else {
        flat.add(operand.simplify());
      }
    }
    operands = List.copyOf(flat);
    return this;
  }
}
