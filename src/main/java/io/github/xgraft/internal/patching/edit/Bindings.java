package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.internal.patching.edit.Variables.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives variables their values, for {@code variable} and for each round of a {@code for-each}. */
public final class Bindings {
  private final DocumentView view;
  private final Variables variables;

  Bindings(DocumentView view) {
    this.view = view;
    this.variables = view.variables();
  }

  /** Binds what a selector gave. A second name for a parameter is typed and secret like it. */
  public void bind(String name, Selector selector, Object value) {
    Variable source = variables.find(selector);
    if (source != null) {
      variables.put(name, new Variable(value, source.given(), source.shown(), false));
    } else {
      String shown =
          value instanceof List<?> nodes
                  && (nodes.size() != 1 || !isSecretLeaf(selector, nodes.get(0)))
              ? null
              : hiddenAs(selector, value);
      variables.put(name, new Variable(value, null, shown, false));
    }
  }

  /** Returns the rounds of a loop over what a selector gave: its nodes, its items, or itself. */
  public List<?> items(Selector selector, Object value) {
    Variable source = variables.find(selector);
    ParamValue given = source == null ? null : source.given();
    if (given != null && given.type() == Script.Param.Type.LIST) {
      return given.items();
    }
    if (value instanceof List<?> nodes) {
      return nodes;
    }
    boolean none = value.equals("") || value.equals(false);
    return none
        ? List.of()
        : List.of(
            given != null && given.text() != null ? given.text() : view.evaluator().string(value));
  }

  /** Runs the body for each of the {@link #items}, but for nodes that an earlier round removed. */
  public void forEach(String name, Selector selector, List<?> items, Runnable body) {
    boolean ofHeldNodes =
        !items.isEmpty() && !(items.get(0) instanceof String) && view.holds(items.get(0));
    for (Object item : items) {
      Interrupts.check();
      if (item instanceof String text) {
        Variable source = variables.find(selector);
        boolean secret = (source != null ? source.shown() : hiddenAs(selector, text)) != null;
        variables.with(
            name,
            Variable.of(
                ParamValue.ofText(text, secret), secret ? SecretMasker.placeholder(name) : null),
            body);
      } else if (!ofHeldNodes || view.holds(variables.latest(item))) {
        variables.with(
            name,
            new Variable(
                List.of(item), null, isSecretLeaf(selector, item) ? SecretText.HIDDEN : null, true),
            body);
      }
    }
  }

  private boolean isSecretLeaf(Selector selector, Object node) {
    Tree tree = view.tree();
    return (!tree.kind(node).isParent() || tree.childElements(node).next() == null)
        && !view.values().showCopy(selector, node).equals(tree.value(node));
  }

  private @Nullable String hiddenAs(Selector selector, Object value) {
    return value instanceof List
        ? SecretText.HIDDEN
        : view.values().showComputed(selector, view.documentNode());
  }
}
