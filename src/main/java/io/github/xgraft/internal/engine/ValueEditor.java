package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.tree.NamespaceNode;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.TextRun;
import io.github.xgraft.internal.tree.Tree;
import java.util.List;

/** Sets the value of a node of any kind. */
final class ValueEditor {
  private final EditContext context;
  private final Tree tree;
  private final NodeFactory factory;
  private final ChildEditor children;
  private final RenameOperation renames;

  ValueEditor(EditContext context) {
    this.context = context;
    this.tree = context.tree;
    this.factory = new NodeFactory(context);
    this.children = new ChildEditor(context);
    this.renames = new RenameOperation(context);
  }

  void set(Object node, String value) {
    switch (tree.kind(node)) {
      case ATTRIBUTE -> context.journal.setValue(node, value);
      case NAMESPACE -> renames.rebind((NamespaceNode) node, value);
      case ELEMENT -> setText(node, value);
      case TEXT -> replace(node, factory.text(value, isOneSection(TextRun.piecesOf(node))));
      case COMMENT -> replace(node, List.of(factory.comment(value)));
      case INSTRUCTION -> {
        Object fresh = factory.instruction(tree.localName(node), value);
        context.document.keepSpacing(node, fresh);
        replace(node, List.of(fresh));
      }
      default -> throw OperationException.wrongKind("a node inside the document", tree.kind(node));
    }
  }

  boolean isOneSection(List<Object> stored) {
    return stored.size() == 1
        && tree.model().kind(stored.get(0)) == NodeKind.TEXT
        && tree.model().isCData(stored.get(0));
  }

  /** Sets an element's text, and leaves the comments in it. */
  private void setText(Object element, String value) {
    Object child = tree.childElements(element).next();
    if (child != null) {
      throw new OperationException(
          FailureKind.NODE_KIND,
          context.tag(element)
              + " has child elements, such as "
              + context.tag(child)
              + "; select one of them, or use update to replace them all");
    }
    if (tree.value(element).equals(value)) {
      return;
    }
    List<Object> texts =
        tree.children(element).filter(node -> tree.kind(node) == NodeKind.TEXT).toList();
    if (texts.isEmpty()) {
      children.insert(element, factory.text(value, isOneSection(children.stored(element))), null);
      return;
    }
    Object kept =
        texts.stream()
            .filter(text -> !tree.isBlank(text))
            .findFirst()
            .orElse(texts.get(texts.size() - 1));
    texts.stream().filter(text -> text != kept).forEach(children::remove);
    set(kept, value);
  }

  private void replace(Object old, List<Object> fresh) {
    children.replace(old, fresh);
    if (tree.parent(old) == null && !fresh.isEmpty()) {
      context.variables.replaced(old, fresh.get(0));
    }
  }
}
