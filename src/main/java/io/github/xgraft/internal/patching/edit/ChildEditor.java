package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Model;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.match.NodeComparator;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds, replaces and removes children, and refuses edits that would leave the top level malformed.
 */
public final class ChildEditor {
  private final DocumentView view;
  private final Tree tree;
  private final Journal journal;

  private final NodeComparator comparator;

  /** The children as XPath sees them, so that many insertions by position do not each list them. */
  private final IdentityHashMap<Object, List<Object>> positionsByParent = new IdentityHashMap<>(0);

  ChildEditor(DocumentView view, Journal journal) {
    this.view = view;
    this.tree = view.tree();
    this.journal = journal;
    this.comparator = NodeComparator.forEdits(tree, view.document()::laysOutChildrenOf);
  }

  /** Returns the parent of nodes that are placed inside or beside this one. */
  public Object parentFor(Object node, Action.Placement placement) {
    NodeKind kind = tree.kind(node);
    if (placement.isInside() ? !kind.isParent() : !kind.isChild()) {
      throw OperationException.wrongKind(
          placement.isInside()
              ? "an element to put nodes into"
              : "an element, text, comment or processing instruction to put nodes beside",
          kind);
    }
    return placement.isInside() ? node : view.parent(node);
  }

  /**
   * Returns the anchor for a placement at a node. An anchor is the stored node to insert before, or
   * null for the end.
   */
  public @Nullable Object anchorFor(Object node, Action.Placement placement) {
    return switch (placement) {
      case APPEND -> null;
      case PREPEND -> firstChild(node);
      case BEFORE -> TextRun.first(node);
      case AFTER -> tree.storedAfter(node);
    };
  }

  /** Returns the anchor before a node and the comments above it. */
  public Object anchorAbove(Object node) {
    return tree.isElement(node) ? view.document().firstCommentAbove(node) : TextRun.first(node);
  }

  /** Returns the anchor after a node and the comment that ends its line. */
  public @Nullable Object anchorBelow(Object node) {
    return tree.storedAfter(tree.isElement(node) ? view.document().lastCommentBeside(node) : node);
  }

  /** Returns the anchor for a first child, which is past a comment on the line of the start tag. */
  public @Nullable Object anchorForFirst(Object parent) {
    Object comment = view.document().commentAfterStartTag(parent);
    return comment == null ? firstChild(parent) : tree.storedAfter(comment);
  }

  private @Nullable Object firstChild(Object parent) {
    Object first = tree.children(parent).next();
    return first == null ? null : TextRun.first(first);
  }

  public void insert(Object parent, List<Object> nodes, @Nullable Object anchor) {
    for (Object node : allowedIn(parent, nodes, 0)) {
      attach(parent, node, anchor);
    }
  }

  /** Inserts at a position among the children, from 1. A position out of range is the end. */
  public void insertAt(Object parent, List<Object> nodes, double position) {
    List<Object> positions = positions(parent);
    int at =
        position >= 1 && position < positions.size() + 1 ? (int) position - 1 : positions.size();
    insert(parent, nodes, at < positions.size() ? TextRun.first(positions.get(at)) : null);
    // New text may join the text beside it, and so shift the positions in other ways.
    if (nodes.stream().noneMatch(node -> tree.kind(node) == NodeKind.TEXT)) {
      positions.addAll(at, nodes);
      positionsByParent.put(parent, positions);
    }
  }

  /** Returns how many positions there are among a parent's children. */
  public int count(Object parent) {
    return positions(parent).size();
  }

  private List<Object> positions(Object parent) {
    return positionsByParent.computeIfAbsent(parent, absent -> tree.children(parent).toList());
  }

  private void forgetPositions(Object parent) {
    if (!positionsByParent.isEmpty()) {
      positionsByParent.remove(parent);
    }
  }

  /**
   * Puts a parent's stored children in another order.
   *
   * @param moving the children that change place; the others keep their order
   */
  public void reorder(Object parent, List<Object> order, NodeSet moving) {
    List<Object> stored = stored(parent);
    // A file's layout relies on the other nodes staying. A caller's tree may keep children in an
    // array, where only changes at the end are cheap.
    boolean shifts = false;
    for (Object child : view.document().isUndoable() ? stored : List.of()) {
      shifts |= moving.contains(child);
      if (shifts) {
        moving.add(child);
      }
    }
    for (int i = stored.size() - 1; i >= 0; i--) {
      if (moving.contains(stored.get(i))) {
        detach(stored.get(i));
      }
    }
    int pending = 0;
    for (int i = 0; i <= order.size(); i++) {
      Object anchor = i < order.size() ? order.get(i) : null;
      if (anchor == null || !moving.contains(anchor)) {
        order.subList(pending, i).forEach(node -> attach(parent, node, anchor));
        pending = i + 1;
      }
    }
  }

  /** Inserts a stored node without checking that it may stand there. */
  public void attach(Object parent, Object node, @Nullable Object anchor) {
    journal.insert(parent, node, anchor);
    forgetPositions(parent);
  }

  /** Removes a child without checking that its parent can do without it. */
  public void detach(Object node) {
    forgetPositions(view.parent(node));
    journal.remove(node);
  }

  public void remove(Object node) {
    allowedIn(view.parent(node), List.of(), tree.isElement(node) ? 1 : 0);
    detach(node);
  }

  /** Returns false, and changes nothing, if the new nodes equal the old one. */
  public boolean replace(Object old, List<Object> fresh) {
    Object parent = view.parent(old);
    List<Object> nodes = allowedIn(parent, fresh, tree.isElement(old) ? 1 : 0);
    if (comparator.changesNothing(parent, List.of(old), nodes)) {
      return false;
    }
    swap(old, nodes);
    return true;
  }

  /**
   * Replaces without comparing. The old node goes just before the first new element comes, since a
   * document never holds two roots.
   */
  public void swap(Object old, List<Object> nodes) {
    Object parent = view.parent(old);
    Object after = tree.storedAfter(old);

    boolean removed = false;
    for (Object node : nodes) {
      if (!removed && tree.isElement(node)) {
        detach(old);
        removed = true;
      }
      attach(parent, node, removed ? after : TextRun.first(old));
    }
    if (!removed) {
      detach(old);
    }
  }

  public void replaceAll(Object element, List<Object> fresh) {
    if (!comparator.changesNothing(element, tree.children(element).toList(), fresh)) {
      for (Object child : stored(element)) {
        detach(child);
      }
      insert(element, fresh, null);
    }
  }

  /** Returns the children as the model stores them, with adjacent texts apart. */
  public List<Object> stored(Object element) {
    Model model = tree.model();
    List<Object> stored = new ArrayList<>();
    Cursor children = model.storedChildren(element);
    for (Object child = children.next(); child != null; child = children.next()) {
      if (model.kind(child).isChild() || model.isContent(child)) {
        stored.add(child);
      }
    }
    return stored;
  }

  /**
   * Returns the nodes to insert, less whitespace that the top level cannot keep. Fails if there
   * would be text there, no element, or several outside a fragment.
   */
  public List<Object> allowedIn(Object parent, List<Object> nodes, int rootsRemoved) {
    if (parent != view.documentNode()) {
      return nodes;
    }
    long roots =
        tree.childElements(parent).limit(2).toList().size()
            - rootsRemoved
            + nodes.stream().filter(tree::isElement).count();
    if (roots == 0 || (roots > 1 && !view.document().isFragment())) {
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
      if (!text || view.document().keepsTopLevelSpace()) {
        allowed.add(node);
      }
    }
    return allowed;
  }
}
