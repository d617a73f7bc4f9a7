package io.github.xgraft.internal.document.xpath;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.document.tree.Axes;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.DepthFirst;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import org.jaxen.expr.Expr;
import org.jaxen.expr.Step;
import org.jaxen.saxpath.Axis;
import org.jspecify.annotations.Nullable;

/** One step of a location path: an axis, a node test and predicates, evaluated from one node. */
final class CompiledStep {
  final int axis;
  final NodeTest test;
  final boolean positional;

  /** The leading comparisons with constants, by which an index can look the step up. */
  final List<KeyPredicate> keys = new ArrayList<>();

  /** Made on first use. Threads may race to set it. */
  private @Nullable String signature;

  private final List<Expr> predicates;
  private final List<@Nullable BooleanPredicate> conditions = new ArrayList<>();

  private CompiledStep(int axis, NodeTest test, List<Expr> predicates) {
    this.axis = axis;
    this.test = test;
    this.predicates = predicates;
    boolean counts = false;
    for (Expr predicate : predicates) {
      boolean own = StaticTypes.isPositional(predicate);
      counts |= own;
      conditions.add(own ? null : BooleanPredicate.of(predicate));
      if (!counts) {
        KeyPredicate.collect(predicate, keys);
      }
    }
    this.positional = counts;
  }

  /** Returns a key that is equal for steps that can share one {@link KeyIndex}. */
  String signature() {
    String known = signature;
    if (known == null) {
      StringBuilder text = new StringBuilder().append(axis).append(test.signature());
      for (KeyPredicate key : keys) {
        text.append('[').append(key.signature());
      }
      known = text.toString();
      signature = known;
    }
    return known;
  }

  static CompiledStep of(Step step, NameBindings names) {
    return new CompiledStep(
        step.getAxis(), NodeTest.of(step, names), ExpressionFactory.predicates(step));
  }

  /** Returns the step that {@code //} stands for. */
  static CompiledStep doubleSlash() {
    return new CompiledStep(Axis.DESCENDANT_OR_SELF, NodeTest.ANY, List.of());
  }

  CompiledStep withPredicates(List<Expr> others) {
    return others.equals(predicates) ? this : new CompiledStep(axis, test, others);
  }

  List<Expr> predicates() {
    return predicates;
  }

  /** Turns {@code //x} into one walk over descendants, or returns null if that would differ. */
  @Nullable CompiledStep fusedWith(CompiledStep before) {
    boolean slashes =
        before.axis == Axis.DESCENDANT_OR_SELF
            && before.test.kind() == null
            && before.hasNoPredicates();
    return slashes && axis == Axis.CHILD && !positional
        ? new CompiledStep(Axis.DESCENDANT, test, predicates)
        : null;
  }

  boolean hasNoPredicates() {
    return predicates.isEmpty();
  }

  @Nullable NodeKind kind() {
    return axis == Axis.ATTRIBUTE
        ? NodeKind.ATTRIBUTE
        : axis == Axis.NAMESPACE ? NodeKind.NAMESPACE : test.kind();
  }

  /** Lists what the step selects, in the direction of its axis. */
  Cursor from(Object context, Evaluator evaluator) {
    Interrupts.check();
    return axis == Axis.CHILD || axis == Axis.DESCENDANT
        ? evaluator.indexes().select(this, context)
        : select(along(context, evaluator), evaluator);
  }

  /** Lists the axis. Nodes that cannot pass the node test may be left out. */
  Cursor along(Object context, Evaluator evaluator) {
    Tree tree = evaluator.tree();
    if (test.kind() != NodeKind.ELEMENT || (axis != Axis.CHILD && axis != Axis.DESCENDANT)) {
      return Axes.walk(tree, axis, context);
    }
    String name = test.matchesUndeclared(evaluator) ? null : test.localName();
    Cursor children = childElements(tree, context, name);
    return axis == Axis.CHILD
        ? children
        : new DepthFirst(children, element -> childElements(tree, element, name));
  }

  /** Lets the model search the document for a descendant step. Null means that it cannot. */
  @Nullable List<Object> search(Evaluator evaluator) {
    if (test.kind() != NodeKind.ELEMENT) {
      return null;
    }
    String name = test.matchesUndeclared(evaluator) ? null : test.localName();
    String value = keys.isEmpty() ? null : keys.get(0).wanted(evaluator);
    String attribute = value == null ? null : keys.get(0).attribute();
    return evaluator
        .tree()
        .model()
        .findElements(evaluator.document(), name, attribute, requireNonNullElse(value, ""));
  }

  /** Applies the test and the predicates, but not the comparison that {@link #search} has made. */
  Cursor selectAmongFound(List<Object> found, Evaluator evaluator) {
    boolean compared =
        !conditions.isEmpty()
            && conditions.get(0) instanceof KeyPredicate key
            && key.attribute() != null
            && key.wanted(evaluator) != null;
    return select(Cursor.over(found.iterator()), compared ? 1 : 0, evaluator);
  }

  /** Adds what the step selects from a node to a list. */
  void collect(Object context, Evaluator evaluator, List<Object> found) {
    if (axis == Axis.ATTRIBUTE && predicates.isEmpty()) {
      List<?> attributes = evaluator.tree().attributes(context);
      for (int i = 0; i < attributes.size(); i++) {
        if (test.holds(attributes.get(i), evaluator)) {
          found.add(attributes.get(i));
        }
      }
      return;
    }
    Cursor nodes = from(context, evaluator);
    for (Object node = nodes.next(); node != null; node = nodes.next()) {
      found.add(node);
    }
  }

  private static Cursor childElements(Tree tree, Object parent, @Nullable String name) {
    Cursor some = name == null ? null : tree.model().childElementsToward(parent, name);
    return some != null ? some : tree.childElements(parent);
  }

  /** Applies the node test and the predicates. */
  Cursor select(Cursor candidates, Evaluator evaluator) {
    return select(candidates, 0, evaluator);
  }

  private Cursor select(Cursor candidates, int firstPredicate, Evaluator evaluator) {
    Cursor nodes =
        candidates instanceof IndexCache.Matches ? candidates : test.filter(candidates, evaluator);
    for (int i = firstPredicate; i < predicates.size(); i++) {
      BooleanPredicate condition = conditions.get(i);
      nodes =
          condition != null
              ? condition.filter(nodes, evaluator)
              : PositionalPredicate.apply(predicates.get(i), nodes, evaluator);
    }
    return nodes;
  }
}
