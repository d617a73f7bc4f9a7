package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Order;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.patching.edit.ChangeListener;
import io.github.xgraft.internal.patching.edit.ChildEditor;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says where a new element goes when the patch does not. Each method returns an anchor: the stored
 * node to insert before, or null for the end.
 */
public final class UsualPlacement implements ChangeListener {
  private final DocumentView view;
  private final Tree tree;
  private final Editors editors;
  private final ChildEditor children;
  private final IdentityHashMap<Object, PlacementIndex> indexes = new IdentityHashMap<>(0);

  public UsualPlacement(DocumentView view, Editors editors) {
    this.view = view;
    this.tree = view.tree();
    this.editors = editors;
    this.children = editors.children();
  }

  /** Places an element that has nothing in it yet: after its namesakes, or else last. */
  public @Nullable Object anchorFor(Object parent, Object element) {
    NodeName name = new NodeName(tree.qname(element), tree.uri(element));
    ElementView<?> inPlace =
        ElementView.of(new Content.Element(name, List.of()), view.elementView(parent));
    return withinRequiredOrder(parent, inPlace, element, namesakeAnchor(parent, inPlace, element));
  }

  /**
   * Goes after the namesakes if they stand together, and no effect depends on the order. The first
   * of its name follows an order that the user has given.
   */
  @Nullable Object namesakeAnchor(Object parent, ElementView<?> inPlace, Object element) {
    PlacementIndex.Run run = runToJoin(parent, inPlace, element);
    ElementView<?> above = inPlace.parent();
    if (run == null && above != null && view.type().ownOrderOf(above) != null) {
      return overlayAnchor(parent, inPlace, element);
    }
    return run == null || run.scattered || run.laterEffect != Rule.Effect.NONE
        ? null
        : children.anchorBelow(run.last);
  }

  /**
   * Goes after the last namesake, unless that is cancelled or has another place in the usual order.
   * Otherwise it goes by that order.
   */
  @Nullable Object overlayAnchor(Object parent, ElementView<?> inPlace, Object element) {
    PlacementIndex.Run run = runToJoin(parent, inPlace, element);
    Order order = view.type().ruleOf(tree, parent).order();
    int rank = order == null ? Order.FREE : order.rankOf(inPlace);
    if (run != null && (order == null || rank == rankOf(order, run.last))) {
      return run.laterEffect.cancels() ? null : children.anchorBelow(run.last);
    }
    return order == null || rank == Order.FREE || view.type().effectOf(inPlace).cancels()
        ? null
        : byOrder(parent, order, rank);
  }

  /** Returns the anchor as it is, unless the order that the format requires forbids that place. */
  @Nullable Object withinRequiredOrder(
      Object parent, ElementView<?> inPlace, Object element, @Nullable Object anchor) {
    Order order = view.type().ruleOf(tree, parent).requiredOrder();
    int rank = order == null ? Order.FREE : order.rankOf(inPlace);
    if (order == null || rank == Order.FREE || allows(parent, order, rank, anchor)) {
      return anchor;
    }
    PlacementIndex.Run run = runToJoin(parent, inPlace, element);
    Object afterNamesakes = run == null ? anchor : children.anchorBelow(run.last);
    return allows(parent, order, rank, afterNamesakes)
        ? afterNamesakes
        : byOrder(parent, order, rank);
  }

  /** Returns the last child that cancels all before it, or null. */
  @Nullable Object lastClear(Object parent) {
    return indexOf(parent).lastClear();
  }

  private PlacementIndex.@Nullable Run runToJoin(
      Object parent, ElementView<?> inPlace, Object element) {
    FileType type = view.type();
    return type.ruleOf(tree, parent).pairs() != null
            || type.ruleOf(inPlace).effect() != Rule.Effect.NONE
        ? null
        : indexOf(parent).runOf(element);
  }

  /** Goes after the last child that is not ranked later, or else before the first that is. */
  private @Nullable Object byOrder(Object parent, Order order, int rank) {
    Object firstLater = null;
    Cursor backward = backwardFrom(parent, null);
    for (Object child = backward.next(); child != null; child = backward.next()) {
      int other = rankOf(order, child);
      if (other > rank) {
        firstLater = child;
      } else if (other != Order.FREE) {
        return children.anchorBelow(child);
      }
    }
    return firstLater == null ? null : children.anchorAbove(firstLater);
  }

  private boolean allows(Object parent, Order order, int rank, @Nullable Object anchor) {
    Cursor forward =
        anchor == null
            ? Cursor.EMPTY
            : Cursor.of(anchor).then(tree.model().storedSiblings(anchor, Direction.FORWARD));
    int next = nearestRank(order, forward);
    return nearestRank(order, backwardFrom(parent, anchor)) <= rank
        && (next == Order.FREE || next >= rank);
  }

  private Cursor backwardFrom(Object parent, @Nullable Object anchor) {
    if (anchor != null) {
      return tree.model().storedSiblings(anchor, Direction.BACKWARD);
    }
    Object last = indexOf(parent).lastElement();
    return last == null ? Cursor.EMPTY : Cursor.of(last).then(backwardFrom(parent, last));
  }

  private int nearestRank(Order order, Cursor nodes) {
    for (Object node = nodes.next(); node != null; node = nodes.next()) {
      int rank = rankOf(order, node);
      if (rank != Order.FREE) {
        return rank;
      }
    }
    return Order.FREE;
  }

  private int rankOf(Order order, Object node) {
    return tree.isElement(node) ? order.rankOf(ElementView.of(tree, node)) : Order.FREE;
  }

  private PlacementIndex indexOf(Object parent) {
    if (indexes.isEmpty()) {
      editors.journal().addListener(this);
    }
    PlacementIndex index = indexes.get(parent);
    if (index == null) {
      index = new PlacementIndex(tree, view.type(), parent);
      indexes.put(parent, index);
    }
    return index;
  }

  @Override
  public void added(Object parent, Object child) {
    PlacementIndex index = indexes.get(parent);
    if (index != null && tree.isElement(child)) {
      index.added(child);
    }
  }

  @Override
  public void leaving(Object parent, Object child) {
    PlacementIndex index = indexes.get(parent);
    if (index != null && tree.isElement(child)) {
      index.leaving(child);
    }
  }

  @Override
  public void tagChanged(Object element) {}
}
