package io.github.xgraft.internal.document.xpath;

import java.util.ArrayList;
import java.util.List;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;
import org.jaxen.expr.UnionExpr;

/** A union that sorts in linear time. jaxen's own is quadratic under a wide parent. */
final class UnionExpression extends OperatorExpression implements UnionExpr {
  private static final long serialVersionUID = 1;

  UnionExpression(Expr left, Expr right) {
    super(left, "|", right);
  }

  @Override
  public Object evaluate(Context context) throws JaxenException {
    List<Object> nodes = new ArrayList<>();
    for (Expr operand : operands()) {
      if (!(operand.evaluate(context) instanceof List<?> found)) {
        throw new XPathException("| joins nodes, and " + operand.getText() + " is a value");
      }
      nodes.addAll(found);
    }
    return DocumentOrder.sort(Evaluator.of(context).tree(), nodes);
  }
}
