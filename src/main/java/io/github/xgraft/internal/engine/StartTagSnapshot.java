package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.tree.NamespaceNode;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.update.Updater;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * An element's declarations and attributes as they were. Models put what is added last, so order is
 * restored by taking off and putting back whatever follows the first difference.
 */
final class StartTagSnapshot {
  private final Tree tree;
  private final Updater updater;
  private final Object element;
  private final List<Object> attributes;
  private final List<NamespaceNode> declarations;

  StartTagSnapshot(Tree tree, Updater updater, Object element) {
    this.tree = tree;
    this.updater = updater;
    this.element = element;
    this.attributes = List.copyOf(tree.attributes(element));
    this.declarations = tree.model().declarations(element);
  }

  void restore() {
    List<Object> attributesNow = List.copyOf(tree.attributes(element));
    int keptAttributes = shared(attributes, attributesNow, (a, b) -> a == b);
    attributesNow.subList(keptAttributes, attributesNow.size()).forEach(updater::remove);
    List<NamespaceNode> declarationsNow = tree.model().declarations(element);
    int keptDeclarations =
        shared(declarations, declarationsNow, (a, b) -> a.equals(b) && a.stored() == b.stored());
    for (NamespaceNode added : declarationsNow.subList(keptDeclarations, declarationsNow.size())) {
      updater.remove(tree.model().handle(added));
    }

    for (NamespaceNode declaration : declarations.subList(keptDeclarations, declarations.size())) {
      updater.setNamespace(element, tree.model().handle(declaration));
    }
    for (Object attribute : attributes.subList(keptAttributes, attributes.size())) {
      if (tree.parent(attribute) != null) {
        updater.remove(attribute);
      }
      updater.setAttribute(element, attribute);
    }
  }

  private static <T> int shared(List<T> old, List<T> now, BiPredicate<T, T> same) {
    int count = 0;
    while (count < old.size() && count < now.size() && same.test(old.get(count), now.get(count))) {
      count++;
    }
    return count;
  }
}
