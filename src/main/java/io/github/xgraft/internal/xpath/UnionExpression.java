package io.github.xgraft.internal.xpath;

import java.util.ArrayList;
import java.util.List;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;
import org.jaxen.expr.UnionExpr;

/** A union that sorts in linear time. jaxen's own is quadratic under a wide parent. */
final class UnionExpression implements UnionExpr {
  private static final long serialVersionUID = 1;
  private Expr left;
  private Expr right;

  UnionExpression(Expr left, Expr right) {
    this.left = left;
    this.right = right;
  }

  @Override
  public Expr getLHS() {
    return left;
  }

  @Override
  public Expr getRHS() {
    return right;
  }

  @Override
  public String getOperator() {
    return "|";
  }

  @Override
  public String getText() {
    return "(" + left.getText() + " | " + right.getText() + ")";
  }

  @Override
  @SuppressWarnings("deprecation") // jaxen's parser still relies on it.
  public Expr simplify() {
    left = left.simplify();
    right = right.simplify();
    return this;
  }

  @Override
  public Object evaluate(Context context) throws JaxenException {
    List<Object> nodes = new ArrayList<>();
    collect(this, context, nodes);
    return DocumentOrder.sort(Evaluator.of(context).tree(), nodes);
  }

  private static void collect(Expr operand, Context context, List<Object> nodes)
      throws JaxenException {
    if (operand instanceof UnionExpression union) {
      collect(union.left, context, nodes);
      collect(union.right, context, nodes);
    } else if (operand.evaluate(context) instanceof List<?> found) {
      nodes.addAll(found);
    } else {
      throw new XPathException("| joins nodes, and " + operand.getText() + " is a value");
    }
  }
}
