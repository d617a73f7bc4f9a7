package io.github.xgraft.internal.xpath;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.tree.Cursor;
import io.github.xgraft.internal.tree.NodeKind;
import java.util.ArrayList;
import java.util.List;
import org.jaxen.Context;
import org.jaxen.expr.Expr;
import org.jaxen.expr.LocationPath;
import org.jaxen.expr.Step;
import org.jspecify.annotations.Nullable;

/** A location path, in place of jaxen's own, which knows neither our names nor linear sorting. */
final class CompiledPath implements LocationPath {
  private static final long serialVersionUID = 1;
  private final boolean absolute;
  private final transient NameBindings names;
  private final List<Step> parsed = new ArrayList<>();
  private transient List<CompiledStep> strides = List.of();

  CompiledPath(boolean absolute, NameBindings names) {
    this.absolute = absolute;
    this.names = names;
  }

  @Override
  public void addStep(Step step) {
    parsed.add(step);
  }

  @Override
  public List<Step> getSteps() {
    return parsed;
  }

  @Override
  public boolean isAbsolute() {
    return absolute;
  }

  @Override
  public String getText() {
    return (absolute ? "/" : "") + parsed.stream().map(Step::getText).collect(joining("/"));
  }

  @Override
  @SuppressWarnings("deprecation") // jaxen's parser still relies on it.
  public Expr simplify() {
    List<CompiledStep> compiled = new ArrayList<>();
    for (Step step : parsed) {
      step.simplify();
      CompiledStep stride = CompiledStep.of(step, names);
      CompiledStep fused =
          compiled.isEmpty() ? null : stride.fusedWith(compiled.get(compiled.size() - 1));
      if (fused == null) {
        compiled.add(stride);
      } else {
        compiled.set(compiled.size() - 1, fused);
      }
    }
    strides = compiled;
    return this;
  }

  List<CompiledStep> strides() {
    return strides;
  }

  @Nullable NodeKind kind() {
    return strides.isEmpty() ? NodeKind.DOCUMENT : strides.get(strides.size() - 1).kind();
  }

  @Override
  public Object evaluate(Context context) {
    Evaluator evaluator = Evaluator.of(context);
    List<Object> start = new ArrayList<>();
    for (Object node : absolute ? List.of(evaluator.document()) : context.getNodeSet()) {
      if (evaluator.tree().kind(node) == NodeKind.FOREIGN) {
        throw new XPathException("a path cannot go on from a value that is not a node");
      }
      start.add(node);
    }
    return follow(DocumentOrder.sort(evaluator.tree(), start), strides.size(), evaluator);
  }

  /**
   * Lists what the path selects from one node, in no certain order, reading no further than asked.
   */
  Cursor lazily(Object node, Evaluator evaluator) {
    List<Object> start = List.of(absolute ? evaluator.document() : node);
    int last = strides.size() - 1;
    List<Object> before = follow(start, last, evaluator);
    if (last < 0) {
      return Cursor.over(before.iterator());
    }
    CompiledStep stride = strides.get(last);
    return before.size() == 1
        ? stride.from(before.get(0), evaluator)
        : Cursor.over(MultiContextStep.step(stride, before, evaluator).iterator());
  }

  private List<Object> follow(List<Object> start, int count, Evaluator evaluator) {
    List<Object> nodes = start;
    for (int i = 0; i < count && !nodes.isEmpty(); i++) {
      nodes = MultiContextStep.step(strides.get(i), nodes, evaluator);
    }
    return nodes;
  }
}
