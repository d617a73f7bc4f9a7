package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.tree.Cursor;
import io.github.xgraft.internal.tree.Model;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.TextRun;
import io.github.xgraft.internal.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds, replaces and removes children, and keeps the document to one root and no text. */
final class ChildEditor {
  private final EditContext context;
  private final Tree tree;
  private final Journal journal;
  private final NoChangeDetector noChange;

  ChildEditor(EditContext context) {
    this.context = context;
    this.tree = context.tree;
    this.journal = context.journal;
    this.noChange = new NoChangeDetector(context);
  }

  /** Returns the parent that a placement at the node puts nodes under. */
  Object parentFor(Object node, Action.Placement placement) {
    NodeKind kind = tree.kind(node);
    if (placement.isInside() ? !kind.isParent() : !kind.isChild()) {
      throw OperationException.wrongKind(
          placement.isInside()
              ? "an element to put nodes into"
              : "an element, text, comment or processing instruction to put nodes beside",
          kind);
    }
    return placement.isInside() ? node : context.parent(node);
  }

  /**
   * Returns the stored node that a placement at the node puts nodes before, or null for the end.
   */
  @Nullable Object anchorFor(Object node, Action.Placement placement) {
    return switch (placement) {
      case APPEND -> null;
      case PREPEND -> anchorAt(node, 1);
      case BEFORE -> TextRun.first(node);
      case AFTER -> tree.storedAfter(node);
    };
  }

  /** Returns the stored node at a 1-based position, or null if that is out of range. */
  @Nullable Object anchorAt(Object parent, double position) {
    Cursor children = tree.children(parent);
    Object child = position >= 1 ? children.next() : null;
    for (int at = 2; child != null && at <= position; at++) {
      child = children.next();
    }
    return child == null ? null : TextRun.first(child);
  }

  void insert(Object parent, List<Object> nodes, @Nullable Object before) {
    for (Object node : allowedIn(parent, nodes, 0)) {
      journal.insert(parent, node, before);
    }
  }

  void remove(Object node) {
    allowedIn(context.parent(node), List.of(), tree.isElement(node) ? 1 : 0);
    journal.remove(node);
  }

  void replace(Object old, List<Object> fresh) {
    Object parent = context.parent(old);
    List<Object> nodes = allowedIn(parent, fresh, tree.isElement(old) ? 1 : 0);
    if (!noChange.same(parent, List.of(old), nodes)) {
      swap(old, nodes);
    }
  }

  /**
   * Replaces without a look at what either holds. A root goes only just before the next one comes.
   */
  void swap(Object old, List<Object> nodes) {
    Object parent = context.parent(old);
    Object after = tree.storedAfter(old);
    boolean removed = false;
    for (Object node : nodes) {
      if (!removed && tree.isElement(node)) {
        journal.remove(old);
        removed = true;
      }
      journal.insert(parent, node, removed ? after : TextRun.first(old));
    }
    if (!removed) {
      journal.remove(old);
    }
  }

  void replaceAll(Object element, List<Object> fresh) {
    if (!noChange.same(element, tree.children(element).toList(), fresh)) {
      stored(element).forEach(journal::remove);
      insert(element, fresh, null);
    }
  }

  List<Object> stored(Object element) {
    Model model = tree.model();
    return Cursor.over(model.children(element))
        .filter(child -> model.kind(child).isChild() || model.isContent(child))
        .toList();
  }

  /**
   * Returns the nodes that can go under the parent, and fails if the root would not stay single.
   */
  List<Object> allowedIn(Object parent, List<Object> nodes, int rootsRemoved) {
    if (parent != context.documentNode) {
      return nodes;
    }
    long roots = 1L - rootsRemoved + nodes.stream().filter(tree::isElement).count();
    if (roots != 1) {
      throw new OperationException(
          FailureKind.ROOT,
          roots == 0
              ? "that would leave no root element; replace the root instead"
              : "that would leave " + roots + " root elements; put the content inside the root");
    }
    List<Object> allowed = new ArrayList<>();
    for (Object node : nodes) {
      boolean text = tree.kind(node) == NodeKind.TEXT;
      if (text && (!tree.isBlank(node) || tree.model().isCData(TextRun.first(node)))) {
        throw new OperationException(
            FailureKind.ROOT,
            "text cannot stand beside the root element; put it inside the root, or in a comment");
      }
      if (!text || context.document.keepsTopLevelSpace()) {
        allowed.add(node);
      }
    }
    return allowed;
  }
}
