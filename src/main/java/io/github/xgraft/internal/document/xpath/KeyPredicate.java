package io.github.xgraft.internal.document.xpath;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import org.jaxen.expr.EqualityExpr;
import org.jaxen.expr.Expr;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.expr.LiteralExpr;
import org.jaxen.expr.VariableReferenceExpr;
import org.jaxen.saxpath.Axis;
import org.jspecify.annotations.Nullable;

/**
 * A comparison of something inside a node with a constant, such as {@code @id='x'} or {@code
 * normalize-space(name)=$n}. A {@link KeyIndex} can look it up.
 */
final class KeyPredicate implements BooleanPredicate {
  private final Expr comparison;
  private final Expr constant;

  /** Null stands for the node itself. */
  private final @Nullable CompiledPath path;

  private final boolean normalized;

  /**
   * Set if the path is one attribute in no namespace, which a model can read without making a node.
   */
  private final @Nullable String attribute;

  private KeyPredicate(
      Expr comparison, Expr constant, @Nullable CompiledPath path, boolean normalized) {
    this.comparison = comparison;
    this.constant = constant;
    this.path = path;
    this.normalized = normalized;
    CompiledStep only =
        path != null && !normalized && path.steps().size() == 1 ? path.steps().get(0) : null;
    this.attribute =
        only != null && only.axis == Axis.ATTRIBUTE && "".equals(only.test.uri())
            ? only.test.localName()
            : null;
  }

  /** Adds the keys that must all hold for the predicate to hold. */
  static void collect(Expr predicate, List<KeyPredicate> keys) {
    for (Expr conjunct : LogicalExpression.conjuncts(predicate)) {
      KeyPredicate key = of(conjunct);
      if (key != null) {
        keys.add(key);
      }
    }
  }

  static @Nullable KeyPredicate of(Expr expr) {
    if (!(expr instanceof EqualityExpr equality) || !equality.getOperator().equals("=")) {
      return null;
    }
    boolean constantLast = isConstant(equality.getRHS());
    Expr constant = constantLast ? equality.getRHS() : equality.getLHS();
    Object inside = constantLast ? equality.getLHS() : equality.getRHS();
    boolean normalized = false;
    if (inside instanceof FunctionCallExpr call
        && call.getFunctionName().equals("normalize-space")) {
      normalized = true;
      inside = call.getParameters().isEmpty() ? null : call.getParameters().get(0);
    }
    if (!isConstant(constant)
        || !(inside == null || (inside instanceof CompiledPath path && staysInside(path)))) {
      return null;
    }
    return new KeyPredicate(expr, constant, (CompiledPath) inside, normalized);
  }

  private static boolean isConstant(Expr expr) {
    return expr instanceof LiteralExpr || expr instanceof VariableReferenceExpr;
  }

  private static boolean staysInside(CompiledPath path) {
    for (CompiledStep step : path.steps()) {
      if (!step.hasNoPredicates()
          || (step.axis != Axis.CHILD && step.axis != Axis.ATTRIBUTE && step.axis != Axis.SELF)) {
        return false;
      }
    }
    return !path.isAbsolute();
  }

  String signature() {
    if (attribute != null) {
      return attribute;
    }
    StringBuilder text = new StringBuilder(normalized ? "~" : "=");
    for (CompiledStep step : path == null ? List.<CompiledStep>of() : path.steps()) {
      text.append('/').append(step.signature());
    }
    return text.toString();
  }

  /** Returns the constant, or null if it is a variable that holds no string. */
  @Nullable String wanted(Evaluator evaluator) {
    if (constant instanceof LiteralExpr literal) {
      return literal.getLiteral();
    }
    return evaluator.variable(((VariableReferenceExpr) constant).getVariableName())
            instanceof String text
        ? text
        : null;
  }

  /** Returns the node's values that the constant is compared with. */
  List<String> values(Object node, Evaluator evaluator) {
    Tree tree = evaluator.tree();
    if (attribute != null) {
      String value = tree.isElement(node) ? tree.model().attributeValue(node, attribute) : null;
      return value == null ? List.of() : List.of(value);
    }
    Cursor nodes = path == null ? Cursor.of(node) : path.lazily(node, evaluator);
    if (normalized) {
      Object first = nodes.next();
      return List.of(first == null ? "" : XmlChars.normalizeSpace(tree.value(first)));
    }
    List<String> values = new ArrayList<>(1);
    for (Object found = nodes.next(); found != null; found = nodes.next()) {
      values.add(tree.value(found));
    }
    return values;
  }

  @Override
  public boolean holds(Object node, Evaluator evaluator) {
    String wanted = wanted(evaluator);
    return wanted != null
        ? values(node, evaluator).contains(wanted)
        : Evaluator.isTrue(evaluator.evaluate(comparison, node, 1, 1));
  }

  /** Lists at least the child elements for which this holds, or returns null to list them all. */
  @Nullable Cursor candidatesIn(Object parent, Evaluator evaluator) {
    String wanted = attribute == null ? null : wanted(evaluator);
    return attribute == null || wanted == null
        ? null
        : evaluator.tree().model().childElementsWith(parent, attribute, wanted);
  }

  @Nullable String attribute() {
    return attribute;
  }
}
