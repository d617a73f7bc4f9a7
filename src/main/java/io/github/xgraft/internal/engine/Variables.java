package io.github.xgraft.internal.engine;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.patch.Placeholders;
import io.github.xgraft.internal.tree.Cursor;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.NodeSet;
import io.github.xgraft.internal.tree.TextRun;
import io.github.xgraft.internal.tree.Tree;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The values of parameters and variables. A variable follows its nodes when an edit rebuilds them.
 */
final class Variables {
  private final Tree tree;
  private final Map<String, Object> values = new HashMap<>();
  private final IdentityHashMap<Object, Object> successors = new IdentityHashMap<>();
  private Map<String, String> params = Map.of();

  Variables(Tree tree) {
    this.tree = tree;
  }

  void startPatch(Map<String, String> patchParams) {
    params = patchParams;
    values.clear();
    values.putAll(patchParams);
  }

  String fill(String template) {
    return params.isEmpty() ? template : Placeholders.fill(template, params::get);
  }

  void bind(String name, Object value) {
    values.put(name, value);
  }

  void replaced(Object node, Object successor) {
    for (Object piece : TextRun.piecesOf(node)) {
      successors.put(piece, successor);
    }
  }

  /** Returns what stands for the node now. */
  Object latest(Object node) {
    Object latest = node;
    while (!successors.isEmpty() && successors.containsKey(TextRun.first(latest))) {
      latest = requireNonNull(successors.get(TextRun.first(latest)));
    }
    return latest;
  }

  Object get(String name) {
    Object value = values.get(name);
    if (value == null) {
      throw new OperationException(
          "$" + name + " has no value, because the 'if' that binds it did not run");
    }
    if (!(value instanceof List<?> nodes)) {
      return value;
    }
    NodeSet seen = new NodeSet();
    return Cursor.over(nodes.stream().map(this::live).iterator()).filter(seen::add).toList();
  }

  private Object live(Object node) {
    Object latest = latest(node);
    return tree.kind(latest) == NodeKind.TEXT ? tree.currentRun(latest) : latest;
  }
}
