package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Entry;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.internal.patching.edit.ChildEditor;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** Reorders elements by key among their own places. Their comments go with them. */
final class SortOperation {
  /**
   * A match, with what moves along with it.
   *
   * @param from the index of its first node among the parent's stored children
   * @param to the index after its last node
   */
  private record Item(Object element, SortKey key, int from, int to) {}

  private final DocumentView view;
  private final Tree tree;
  private final ChildEditor children;
  private final MergeKey key;
  private final Function<ElementView<?>, SortKey> keyReader;
  private boolean foundKey;

  SortOperation(DocumentView view, ChildEditor children, MergeKey key) {
    this.view = view;
    this.tree = view.tree();
    this.children = children;
    this.key = key;
    this.keyReader = SortKey.reader(Key.of(key));
  }

  /** Returns how many of the matches changed place. */
  int sort(List<Object> matches) {
    NodeSet seen = new NodeSet();
    Deque<Object> parents = new ArrayDeque<>();
    for (Object match : matches) {
      if (!tree.isElement(match)) {
        throw OperationException.wrongKind("elements to sort", tree.kind(match));
      }
      if (seen.add(view.parent(match))) {
        parents.push(view.parent(match));
      }
    }
    NodeSet matched = NodeSet.of(matches);
    int moved = 0;
    // Inner parents come first, because their order may be part of an outer element's key.
    for (Object parent : parents) {
      moved += sortUnder(parent, matched);
    }
    if (!foundKey && matches.size() > 1) {
      view.reporter()
          .warn(
              "finds the key '" + key + "' in none of its matches",
              matches.get(0),
              "nothing is sorted; name an attribute as @name, a child as name, and the element's own text as .");
    }
    return moved;
  }

  private int sortUnder(Object parent, NodeSet matched) {
    List<Object> stored = children.stored(parent);
    List<Item> places = entries(parent, stored, matched);
    List<Item> sorted = new ArrayList<>(places);
    sorted.sort(Comparator.comparing(Item::key));
    List<Object> order = new ArrayList<>(stored.size());
    NodeSet moving = new NodeSet();
    int moved = 0;
    int copied = 0;
    for (int i = 0; i < places.size(); i++) {
      Item place = places.get(i);
      Item entry = sorted.get(i);
      if (entry.from != place.from) {
        order.addAll(stored.subList(copied, place.from));
        order.addAll(stored.subList(entry.from, entry.to));
        stored.subList(entry.from, entry.to).forEach(moving::add);
        copied = place.to;
        moved++;
      }
    }
    if (moved > 0) {
      warnOfCrossing(stored, places, sorted);
      order.addAll(stored.subList(copied, stored.size()));
      children.reorder(parent, order, moving);
    }
    return moved;
  }

  private List<Item> entries(Object parent, List<Object> stored, NodeSet matched) {
    List<Item> entries = new ArrayList<>();
    for (int i = 0; i < stored.size(); i++) {
      Object element = stored.get(i);
      if (!matched.contains(element)) {
        continue;
      }
      Entry<Object> entry = view.type().entryOf(tree, element);
      ElementView<Object> head = entry.head();
      if (head == null || head.node() != element) {
        throw new OperationException(
            "moving %s%s would part it from its <%s>; select the keys of the %s, and their values move with them"
                .formatted(
                    view.tag(element),
                    view.linesOf(List.of(element)),
                    view.type().ruleOf(tree, parent).pairs(),
                    view.tag(parent)));
      }
      Object first = view.document().firstCommentAbove(element);
      Object last = view.document().lastCommentBeside(entry.last().node());
      int from = i;
      while (stored.get(from) != first) {
        from--;
      }
      while (stored.get(i) != last) {
        i++;
      }
      SortKey value = keyReader.apply(ElementView.of(tree, element));
      foundKey |= !value.isMissing();
      entries.add(new Item(element, value, from, i + 1));
    }
    return entries;
  }

  /** An element that passes one which cancels others may be cancelled by it, or revived. */
  private void warnOfCrossing(List<Object> stored, List<Item> places, List<Item> sorted) {
    int furthest = 0;
    for (int i = 0; i < places.size() - 1; i++) {
      furthest = Math.max(furthest, sorted.get(i).from);
      boolean crossed = furthest > places.get(i).from;
      for (Object node :
          crossed ? stored.subList(places.get(i).to, places.get(i + 1).from) : List.of()) {
        if (view.type().ruleOf(tree, node).effect() != Rule.Effect.NONE) {
          view.reporter()
              .warn(
                  "moves " + view.tag(sorted.get(i).element) + " past " + view.tag(node),
                  node,
                  "that may change what the file means; narrow the selector to the elements on one side of it");
          return;
        }
      }
    }
  }
}
