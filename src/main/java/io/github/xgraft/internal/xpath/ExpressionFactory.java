package io.github.xgraft.internal.xpath;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jaxen.JaxenException;
import org.jaxen.expr.BinaryExpr;
import org.jaxen.expr.DefaultXPathFactory;
import org.jaxen.expr.Expr;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.expr.LocationPath;
import org.jaxen.expr.Step;
import org.jaxen.expr.UnionExpr;
import org.jaxen.expr.VariableReferenceExpr;
import org.jaxen.saxpath.Operator;

/** Gives jaxen's parser our paths and unions, and notes what an expression refers to. */
final class ExpressionFactory extends DefaultXPathFactory {
  final Set<String> variables = new LinkedHashSet<>();
  final Set<String> freePrefixes = new LinkedHashSet<>();
  final List<FunctionCallExpr> calls = new ArrayList<>();
  private final NameBindings names;

  ExpressionFactory(NameBindings names) {
    this.names = names;
  }

  @Override
  public LocationPath createAbsoluteLocationPath() {
    return new CompiledPath(true, names);
  }

  @Override
  public LocationPath createRelativeLocationPath() {
    return new CompiledPath(false, names);
  }

  @Override
  public UnionExpr createUnionExpr(Expr left, Expr right) {
    return new UnionExpression(left, right);
  }

  /** jaxen swaps a node-set on the left with a boolean on the right, but not the operator. */
  @Override
  public BinaryExpr createRelationalExpr(Expr left, Expr right, int operator)
      throws JaxenException {
    if (StaticTypes.of(right) != StaticTypes.Yield.BOOLEAN) {
      return super.createRelationalExpr(left, right, operator);
    }
    int mirrored =
        switch (operator) {
          case Operator.LESS_THAN -> Operator.GREATER_THAN;
          case Operator.LESS_THAN_EQUALS -> Operator.GREATER_THAN_EQUALS;
          case Operator.GREATER_THAN -> Operator.LESS_THAN;
          default -> Operator.LESS_THAN_EQUALS;
        };
    return super.createRelationalExpr(/* lhs= */ right, /* rhs= */ left, mirrored);
  }

  @Override
  public Step createNameStep(int axis, String prefix, String localName) throws JaxenException {
    if (prefix != null && !prefix.isEmpty() && names.uri(prefix) == null) {
      freePrefixes.add(prefix);
    }
    return super.createNameStep(axis, prefix, localName);
  }

  @Override
  public FunctionCallExpr createFunctionCallExpr(String prefix, String name) throws JaxenException {
    FunctionCallExpr call = super.createFunctionCallExpr(prefix, name);
    calls.add(call);
    return call;
  }

  @Override
  public VariableReferenceExpr createVariableReferenceExpr(String prefix, String name)
      throws JaxenException {
    String qname = XmlChars.qname(requireNonNullElse(prefix, ""), name);
    variables.add(qname);
    return super.createVariableReferenceExpr("", qname);
  }
}
