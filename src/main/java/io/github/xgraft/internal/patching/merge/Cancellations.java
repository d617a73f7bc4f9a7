package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.patching.edit.DocumentView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells which entries a later sibling takes out of effect, so that changing them would be futile.
 */
final class Cancellations {
  private final Tree tree;
  private final FileType type;
  private final Namesakes namesakes;
  private final List<ContentEntry> entries;

  Cancellations(DocumentView view, Namesakes namesakes, List<ContentEntry> entries) {
    this.tree = view.tree();
    this.type = view.type();
    this.namesakes = namesakes;
    this.entries = entries;
  }

  /** Leaves out the cancelled children, unless the content cancels its own entry too. */
  List<Object> inEffect(List<Object> children, ContentEntry entry) {
    List<Object> live = new ArrayList<>(children.size());
    for (Object child : children) {
      if (!isCancelled(ElementView.of(tree, child), child, entry.key)
          || entry.action() == Markers.Effect.REMOVE
          || inContent(entry)) {
        live.add(child);
      }
    }
    return live;
  }

  /** Tells whether a later entry of the content cancels this one. */
  boolean inContent(ContentEntry entry) {
    return entries.subList(entries.indexOf(entry) + 1, entries.size()).stream()
        .anyMatch(later -> later.rule.effect().cancels() && type.cancels(later.view, entry.view));
  }

  /**
   * Tells whether the file would cancel a new entry, and the content does not mean it to.
   *
   * @param place the node that it would follow, or null for the parent's start
   */
  boolean wouldCancel(ContentEntry entry, @Nullable Object place) {
    return isCancelled(entry.view, place, entry.key) && !inContent(entry);
  }

  private boolean isCancelled(ElementView<?> element, @Nullable Object place, @Nullable Key key) {
    List<Object> cancelling = new ArrayList<>(namesakes.withEffect(Rule.Effect.CLEARS).nodes());
    Siblings removing = namesakes.withEffect(Rule.Effect.REMOVES);
    cancelling.addAll(
        (key == null
                ? removing
                : removing.with(key.signature(), key::valueIn, key.valueIn(element)))
            .nodes());
    for (Object other : cancelling) {
      // The merge may have removed it.
      boolean follows =
          tree.parent(other) != null
              && (place == null
                  || (tree.parent(place) == tree.parent(other)
                      && other != place
                      && precedes(tree, place, other)));
      if (follows && type.cancels(ElementView.of(tree, other), element)) {
        return true;
      }
    }
    return false;
  }

  /** Looks both ways from the later one, which is mostly near the start or near the other. */
  static boolean precedes(Tree tree, Object sibling, Object later) {
    Cursor before = tree.siblings(later, Direction.BACKWARD);
    Cursor after = tree.siblings(later, Direction.FORWARD);
    while (true) {
      Object back = before.next();
      if (back == null || back == sibling) {
        return back != null;
      }
      Object ahead = after.next();
      if (ahead == null || ahead == sibling) {
        return ahead == null;
      }
    }
  }
}
