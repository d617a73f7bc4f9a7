package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.patching.edit.DocumentView;
import java.util.ArrayList;
import java.util.List;

/** Finds an overlay's new entries whose place decides what the file means, and is not shown. */
final class PlaceDoubts {
  private final DocumentView view;
  private final Matching matching;
  private final List<ContentEntry> entries;

  PlaceDoubts(Matching matching) {
    this.view = matching.view;
    this.matching = matching;
    this.entries = matching.entries;
  }

  void run() {
    Object parent = matching.namesakes.parent();
    for (int i = 0; i < entries.size(); i++) {
      ContentEntry entry = entries.get(i);
      boolean clears = entry.rule.effect() == Rule.Effect.CLEARS;
      if ((clears || entry.isInSequence())
          && entry.isAdded()
          && entry.action() != Markers.Effect.ADD
          && !entry.element.markers().givesPlace()
          && Gap.shownBy(entries, i, parent, view) == null) {
        List<Object> affected = clears ? leftOutAbove(namedFrom(i)) : rivalsOf(entry);
        if (!affected.isEmpty()) {
          entry.match =
              new Match.Doubt(affected, clears ? Match.Cause.CLEARS : Match.Cause.SEQUENCE);
        }
      }
    }
  }

  /** Lists the items left out that a new one may mean. Alone, it is safe at the end of a list. */
  private List<Object> rivalsOf(ContentEntry entry) {
    if (!entry.rule.isPositional() && namedFrom(0).isEmpty()) {
      return List.of();
    }
    List<Object> rivals = matching.free(matching.namesakes.of(entry).nodes());
    rivals.removeIf(
        node ->
            view.type().identificationOf(ElementView.of(view.tree(), node)).kind()
                != Identification.Kind.CONTENT);
    return rivals;
  }

  /** Lists the children that the entries from an index on stand for. */
  private List<Object> namedFrom(int index) {
    return entries.subList(index, entries.size()).stream()
        .filter(ContentEntry::stays)
        .map(entry -> requireNonNull(entry.found()))
        .toList();
  }

  /** An entry that clears goes above the first old one that follows it, or else last. */
  private List<Object> leftOutAbove(List<Object> following) {
    NodeSet named = NodeSet.of(following);
    List<Object> above = new ArrayList<>();
    for (Object child : view.tree().childElements(matching.namesakes.parent()).toList()) {
      if (named.contains(child)) {
        break;
      }
      if (!matching.isTaken(child) && !view.type().ruleOf(view.tree(), child).effect().cancels()) {
        above.add(child);
      }
    }
    return above;
  }
}
