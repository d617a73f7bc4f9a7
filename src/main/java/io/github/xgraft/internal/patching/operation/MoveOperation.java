package io.github.xgraft.internal.patching.operation;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.patching.edit.AttributeEditor;
import io.github.xgraft.internal.patching.edit.ChildEditor;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.NodeToContent;
import io.github.xgraft.internal.patching.edit.OperationException;
import io.github.xgraft.internal.patching.edit.PrefixScope;
import java.util.List;
import java.util.Map;

/** Moves nodes to one place, keeping their order and their namespaces. */
public final class MoveOperation {
  private final DocumentView view;
  private final Tree tree;
  private final Editors editors;

  private final ChildEditor children;

  public MoveOperation(Editors editors) {
    this.view = editors.view();
    this.tree = view.tree();
    this.editors = editors;
    this.children = editors.children();
  }

  /** Returns how many of the nodes changed place. */
  public int move(List<Object> nodes, Action.Move move) {
    Object to = destination(move.to());
    Action.Placement placement = move.placement();
    Object parent = children.parentFor(to, placement);
    for (Object node : nodes) {
      NodeKind kind = tree.kind(node);
      if (tree.isAncestorOrSelf(TextRun.first(node), TextRun.first(to))) {
        throw new OperationException(
            "a node cannot move into or beside itself; narrow the selector, or choose another 'to'");
      }
      if (!kind.isChild() && !(kind == NodeKind.ATTRIBUTE && placement.isInside())) {
        throw OperationException.wrongKind("child nodes, or attributes to append", kind);
      }
    }
    if (placement == Action.Placement.AFTER
        && tree.isElement(to)
        && nodes.stream().allMatch(tree::isElement)) {
      to = view.document().lastCommentBeside(to);
    }
    if (areInPlace(nodes, to, placement)) {
      return 0;
    }
    PrefixScope scope = PrefixScope.at(tree, parent);

    Object previous = null;
    for (Object node : nodes) {
      if (tree.kind(node) == NodeKind.ATTRIBUTE) {
        moveAttribute(node, parent);
        continue;
      }
      boolean root = tree.isElement(node) && tree.parent(node) == view.documentNode();
      List<Object> pieces = children.allowedIn(parent, TextRun.piecesOf(node), root ? 1 : 0);
      Map<String, String> needed = editors.factory().neededIn(scope, node);
      children.detach(node);
      // Some models report a redundant declaration only once its element is detached.
      needed.keySet().removeIf(prefix -> Namespaces.stored(tree, node, prefix) != null);
      needed.forEach((prefix, uri) -> editors.journal().declare(node, prefix, uri));
      for (Object piece : pieces) {
        children.attach(
            parent,
            piece,
            previous == null || placement == Action.Placement.APPEND
                ? children.anchorFor(to, placement)
                : tree.storedAfter(previous));
        previous = piece;
      }
    }
    return nodes.size();
  }

  private Object destination(Selector to) {
    List<Object> nodes = view.select(to);
    if (nodes.size() != 1) {
      throw new OperationException(
          nodes.isEmpty() ? FailureKind.NO_MATCH : FailureKind.WRONG_COUNT,
          "'to' must match one node, and "
              + to.text()
              + " matches "
              + (nodes.isEmpty()
                  ? ("nothing\n  " + view.explainer().explain(to)).strip()
                  : nodes.size() + view.linesOf(nodes)));
    }
    return nodes.get(0);
  }

  private void moveAttribute(Object attribute, Object element) {
    if (tree.parent(attribute) != element) {
      AttributeEditor attributes = editors.attributes();
      attributes.apply(element, List.of(NodeToContent.of(tree, attribute)));
      attributes.removeAttribute(attribute);
    }
  }

  private boolean areInPlace(List<Object> nodes, Object to, Action.Placement placement) {
    boolean forward = placement == Action.Placement.PREPEND || placement == Action.Placement.AFTER;
    Object nearest = nodes.get(forward ? 0 : nodes.size() - 1);
    if (tree.parent(nearest) != children.parentFor(to, placement)
        || !tree.kind(nearest).isChild()) {
      return false;
    }
    Object towardsTarget =
        neighbours(nearest, forward ? Direction.BACKWARD : Direction.FORWARD).next();
    if (placement.isInside()
        ? towardsTarget != null
        : towardsTarget == null || TextRun.first(towardsTarget) != TextRun.first(to)) {
      return false;
    }
    Cursor others = neighbours(nearest, forward ? Direction.FORWARD : Direction.BACKWARD);
    for (int i = 1; i < nodes.size(); i++) {
      if (others.next() != nodes.get(forward ? i : nodes.size() - 1 - i)) {
        return false;
      }
    }
    return true;
  }

  private Cursor neighbours(Object node, Direction direction) {
    return tree.siblings(node, direction)
        .filter(
            other ->
                !(view.document().isLaidOut()
                    && tree.isBlank(other)
                    && XmlChars.hasLineBreak(tree.value(other))));
  }
}
