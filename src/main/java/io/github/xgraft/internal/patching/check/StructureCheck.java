package io.github.xgraft.internal.patching.check;

import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Entry;
import io.github.xgraft.internal.meaning.filetype.Order;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.patching.edit.ChangeListener;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Reporter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Warns if a patch leaves what the file's type does not allow: children out of their required
 * order, half of a pair, or an element that is invalid as it is. It checks at the end, because a
 * patch may take several operations to make one change.
 */
public final class StructureCheck implements ChangeListener {
  /** A parent whose children changed. */
  private static final class Edit {
    final Object parent;

    /** A patch is not blamed for an order that was wrong before. */
    final boolean wasInOrder;

    final List<Object> added = new ArrayList<>(0);
    Reporter lastOperation;

    Edit(Object parent, boolean wasInOrder, Reporter operation) {
      this.parent = parent;
      this.wasInOrder = wasInOrder;
      this.lastOperation = operation;
    }
  }

  private final DocumentView view;
  private final Tree tree;
  private final List<Edit> edits = new ArrayList<>();
  private final IdentityHashMap<Object, Edit> byParent = new IdentityHashMap<>(0);
  private final NodeSet moved = new NodeSet();
  private @Nullable Object lastLostText;
  private @Nullable Object lastUnpaired;

  public StructureCheck(DocumentView view) {
    this.view = view;
    this.tree = view.tree();
  }

  @Override
  public void added(Object parent, Object child) {
    // Text that replaces text changes no structure, and so needs no type to be read.
    boolean isNewText =
        parent != lastLostText
            && tree.kind(child) == NodeKind.TEXT
            && tree.siblings(child, Direction.FORWARD).next() == null
            && tree.siblings(child, Direction.BACKWARD).next() == null;
    if ((isNewText || tree.isElement(child)) && view.type().name() != null) {
      Edit edit = editOf(parent, child);
      if (!isNewText && !moved.contains(child)) {
        edit.added.add(child);
      }
    }
  }

  @Override
  public void leaving(Object parent, Object child) {
    if (!tree.isElement(child)) {
      lastLostText = parent;
      return;
    }
    moved.add(child);
    if (!byParent.containsKey(parent) && mayHoldPairs(parent) && view.type().name() != null) {
      editOf(parent, null);
    }
  }

  @Override
  public void renaming(Object parent, Object child) {
    if (tree.isElement(child) && view.type().name() != null) {
      leaving(parent, child);
    }
  }

  /** A removal can break only pairs, and this spares most removals the reading of a type. */
  private boolean mayHoldPairs(Object parent) {
    if (parent != lastUnpaired) {
      List<Object> first = tree.childElements(parent).limit(3).toList();
      if (first.size() > 1
          && !hasName(first.get(1), first.get(0))
          && (first.size() == 2 || hasName(first.get(2), first.get(0)))) {
        return true;
      }
      lastUnpaired = parent;
    }
    return false;
  }

  private boolean hasName(Object element, Object other) {
    return tree.localName(element).equals(tree.localName(other));
  }

  /** Checks each parent, and blames the last operation that changed it. */
  public void endPatch() {
    NodeSet checked = new NodeSet();
    for (Edit edit : edits) {
      boolean sound =
          !view.holds(edit.parent)
              || checked.contains(edit.parent)
              || check(edit.parent, /* isNew= */ false, edit);
      for (Object added : edit.added) {
        Cursor inside = view.holds(added) ? tree.elementsFrom(added) : Cursor.EMPTY;
        for (Object element = inside.next(); sound && element != null; element = inside.next()) {
          sound = !checked.add(element) || check(element, /* isNew= */ true, edit);
        }
      }
    }
    lastUnpaired = null;
    edits.clear();
    byParent.clear();
  }

  private Edit editOf(Object parent, @Nullable Object added) {
    Edit edit = byParent.get(parent);
    if (edit == null) {
      edit = new Edit(parent, outOfOrder(parent, added).isEmpty(), view.reporter());
      byParent.put(parent, edit);
      edits.add(edit);
    }
    edit.lastOperation = view.reporter();
    return edit;
  }

  /** Returns false if it has warned. */
  private boolean check(Object element, boolean isNew, Edit edit) {
    Rule rule = view.type().ruleOf(tree, element);
    ElementView<Object> inPlace = view.elementView(element);
    String problem =
        inPlace == null
            ? null
            : isNew ? view.type().problemWithNew(inPlace) : view.type().problemWith(inPlace);
    if (problem != null) {
      edit.lastOperation.warn(
          "leaves " + view.tag(element) + " as the format does not allow", element, problem);
      return false;
    }
    List<Object> pair = isNew || edit.wasInOrder ? outOfOrder(element, null) : List.of();
    if (!pair.isEmpty()) {
      edit.lastOperation.warn(
          "leaves " + view.tag(pair.get(1)) + " after " + view.tag(pair.get(0)),
          pair.get(1),
          "the format requires the other order; put it there, or use an overlay, which keeps that order");
      return false;
    }
    return rule.pairs() == null
        || checkPairs(ElementView.of(tree, element), rule.pairs(), edit.lastOperation);
  }

  /** Returns the first two children that stand against the required order, or none. */
  private List<Object> outOfOrder(Object parent, @Nullable Object ignored) {
    Order order = view.type().ruleOf(tree, parent).requiredOrder();
    if (order == null) {
      return List.of();
    }
    Object previous = null;
    int previousRank = Order.FREE;
    for (Object child : tree.childElements(parent).toList()) {
      int rank = child == ignored ? Order.FREE : order.rankOf(ElementView.of(tree, child));
      if (previous != null && rank != Order.FREE && rank < previousRank) {
        return List.of(previous, child);
      }
      if (rank != Order.FREE) {
        previous = child;
        previousRank = rank;
      }
    }
    return List.of();
  }

  private boolean checkPairs(ElementView<Object> parent, String key, Reporter operation) {
    for (Entry<Object> entry : view.type().entries(parent, parent.children())) {
      if (entry.head() == null || entry.value() == null) {
        Object stray = entry.first().node();
        operation.warn(
            entry.head() == null
                ? "leaves " + view.tag(stray) + " without a key"
                : "leaves the key " + view.quoteValueOf(stray) + " without a value",
            stray,
            "a <%1$s> and the element after it are one entry; add both with merge, and remove both with %1$s[.='K'] | %1$s[.='K']/following-sibling::*[1]"
                .formatted(key));
        return false;
      }
    }
    return true;
  }
}
