package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Equality;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.NodeName;
import java.util.ArrayList;
import java.util.List;

/** Finds the child that an entry's {@code g:match} names. */
final class MatchByMarker {
  private final Matching matching;
  private final Namesakes namesakes;

  MatchByMarker(Matching matching) {
    this.matching = matching;
    this.namesakes = matching.namesakes;
  }

  Match find(ContentEntry entry, Selector predicate) {
    List<Object> all = namesakes.of(entry).nodes();
    List<Object> found = namesakes.matching(entry, predicate.text(), predicate.names());
    if (found.isEmpty() && entry.action() != Markers.Effect.REMOVE) {
      found = alreadyChanged(entry, all);
    } else if (found.size() == 1
        && entry.action() != Markers.Effect.REMOVE
        && entry.action() != Markers.Effect.KEEP) {
      matching.refuseSecondKey(entry, found.get(0));
    }
    if (found.size() == 1) {
      return new Match.Found(found.get(0), Match.Basis.SIGN);
    }
    return found.isEmpty() && !mustExist(entry.element)
        ? Match.NEW
        : new Match.Doubt(found, Match.Cause.PREDICATE);
  }

  /** Tells whether it is an error that the file lacks this element. */
  static boolean mustExist(Content.Element element) {
    Markers markers = element.markers();
    return markers.match() != null
        && (markers.action() == Markers.Effect.MERGE || markers.action() == Markers.Effect.REPLACE);
  }

  /** A first run may have changed the very value that the predicate tests. */
  private List<Object> alreadyChanged(ContentEntry entry, List<Object> all) {
    List<Object> found = entry.key == null ? List.of() : namesakes.withKeyOf(entry, entry.key);
    if (found.size() == 1) {
      return found;
    }
    found = new ArrayList<>(found.isEmpty() ? all : found);
    found.removeIf(node -> !isAsWanted(ElementView.of(matching.view.tree(), node), entry));
    return found;
  }

  private static boolean isAsWanted(ElementView<Object> sibling, ContentEntry entry) {
    for (NodeName removed : entry.element.markers().removedAttributes()) {
      if (sibling.attributes().containsKey(removed.qname())) {
        return false;
      }
    }
    return Equality.contains(sibling, entry.view);
  }
}
