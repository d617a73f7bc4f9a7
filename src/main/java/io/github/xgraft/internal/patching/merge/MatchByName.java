package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Equality;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.Mismatch;
import io.github.xgraft.internal.meaning.filetype.Signs;
import io.github.xgraft.internal.meaning.patch.Markers;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Finds the children for the entries of one name that no key has settled. */
final class MatchByName {
  private final Tree tree;
  private final Namesakes namesakes;
  private final Matching matching;
  private final ListItems lists;
  private final IdentityHashMap<List<Object>, Integer> pairedEquals = new IdentityHashMap<>(0);

  MatchByName(Matching matching, ListItems lists) {
    this.tree = matching.view.tree();
    this.namesakes = matching.namesakes;
    this.matching = matching;
    this.lists = lists;
  }

  void run(List<ContentEntry> sameName) {
    List<ContentEntry> open = Matching.unmatched(sameName);
    if (open.isEmpty()) {
      return;
    }
    Siblings all = namesakes.of(open.get(0));
    for (ContentEntry entry : open) {
      boolean contested = sameName.size() > 1 || all.size() > 1;
      // A removal takes any child that has its values, so an equal one is no surer than those.
      if ((contested || entry.how.kind() == Identification.Kind.CONTENT)
          && entry.action() != Markers.Effect.REMOVE) {
        pairEqual(entry);
      }
    }
    int left = all.size();
    for (ContentEntry entry : sameName) {
      left -= entry.found() != null && entry.hasNameOf(tree, entry.found()) ? 1 : 0;
    }
    open = Matching.unmatched(open);
    Set<String> added = new HashSet<>();
    ListItems.Matcher items = lists.matcher(all, sameName);
    for (ContentEntry entry : open) {
      matching.settle(
          entry,
          switch (entry.how.kind()) {
            case CONTENT ->
                byContent(entry, all, mayRepeat(entry) || added.add(entry.fingerprint()));
            case UNKNOWN -> left <= 0 ? Match.NEW : withoutRule(entry, all, items);
            case USUAL_KEY -> left <= 0 ? Match.NEW : ofSameKind(entry, all, open.size());
            default -> onlyOne(entry, all, open.size());
          });
    }
  }

  private void pairEqual(ContentEntry entry) {
    List<Object> equal = namesakes.equalTo(entry);
    // Equal entries take their equals in order, so the search goes on where the last one ended.
    int from = pairedEquals.getOrDefault(equal, 0);
    while (from < equal.size() && matching.isTaken(equal.get(from))) {
      from++;
    }
    if (from < equal.size()) {
      pairedEquals.put(equal, from);
      matching.settle(entry, new Match.Found(equal.get(from), Match.Basis.EQUALITY));
    } else if (!equal.isEmpty()
        && !mayRepeat(entry)
        && entry.how.kind() == Identification.Kind.CONTENT) {
      entry.match = new Match.Repeated();
    }
  }

  /** A plain merge takes equal elements for one, unless their places tell them apart. */
  private boolean mayRepeat(ContentEntry entry) {
    return matching.overlay || entry.isInSequence();
  }

  /** For an element that goes by its content, and that no child equals. */
  private Match byContent(ContentEntry entry, Siblings all, boolean isFirst) {
    if (entry.action() == Markers.Effect.REMOVE) {
      return new Match.Doubt(matching.free(all.nodes()), Match.Cause.NO_KEY);
    }
    if ((entry.action() == Markers.Effect.MERGE || entry.action() == Markers.Effect.REPLACE)
        && entry.editsInside()
        && !matching.free(all.nodes()).isEmpty()) {
      return new Match.Doubt(matching.free(all.nodes()), Match.Cause.EDITS_INSIDE);
    }
    return isFirst ? matching.isNew(entry) : new Match.Repeated();
  }

  /** For an element of which there is one, and for content that leaves out its key. */
  private Match onlyOne(ContentEntry entry, Siblings all, int rivals) {
    boolean single = entry.how.kind() == Identification.Kind.SINGLE;
    List<Object> pool = (single && all.size() == 0 ? namesakes.inKeySpaceOf(entry) : all).nodes();
    List<Object> free = matching.free(pool);
    if (pool.isEmpty() || (all.size() == 0 && free.isEmpty())) {
      return Match.NEW;
    }
    return free.size() == 1 && rivals == 1 && (single || mayLeaveOutKey(entry, free.get(0)))
        ? matching.found(entry, free.get(0), single ? Match.Basis.SINGLE : Match.Basis.NAME)
        : new Match.Doubt(free, Match.Cause.NO_KEY);
  }

  /** Content without a key that is expected of it may be a new entry, if it has other values. */
  private boolean mayLeaveOutKey(ContentEntry entry, Object only) {
    Key key = requireNonNull(entry.how.key());
    ElementView<Object> old = ElementView.of(tree, only);
    return (key.isGivenBy(old) && !key.isIncompleteIn(entry.view))
        || Equality.countValues(entry.view, old, /* equal= */ false) == 0;
  }

  /** For an element whose usual key no child has, or that leaves it out. */
  private Match ofSameKind(ContentEntry entry, Siblings all, int rivals) {
    Identification how = entry.how;
    int variety = how.varietyOf(entry.view);
    List<Object> sameKind = matching.free(all.nodes());
    sameKind.removeIf(node -> how.varietyOf(ElementView.of(tree, node)) != variety);
    if (entry.key != null) {
      return sameKind.isEmpty()
          ? matching.isNew(entry)
          : new Match.Doubt(sameKind, Match.Cause.USUAL_KEY);
    }
    if (sameKind.size() == 1 && rivals == 1) {
      return matching.found(entry, sameKind.get(0), Match.Basis.NAME);
    }
    // Content that shows neither key nor kind is more likely a part of an old one than a new one.
    List<Object> candidates =
        sameKind.isEmpty() && variety == 0 ? matching.free(all.nodes()) : sameKind;
    return candidates.isEmpty()
        ? matching.isNew(entry)
        : new Match.Doubt(candidates, Match.Cause.NO_KEY);
  }

  private Match withoutRule(ContentEntry entry, Siblings all, ListItems.Matcher items) {
    Object only = matching.isAlone(entry) ? all.nodes().get(0) : null;
    Mismatch mismatch =
        only == null ? null : Signs.mismatch(ElementView.of(tree, only), entry.view);
    if (only != null && matching.takesOnlyOne(entry) && (mismatch == null || !mismatch.certain())) {
      return new Match.Found(only, Match.Basis.NAME);
    }
    if (only == null || lists.isItem(entry.view)) {
      List<Object> signed = items.withSignOf(entry);
      if (signed != null) {
        return matching.free(signed).isEmpty()
            ? Match.NEW
            : new Match.Found(signed.get(0), Match.Basis.SIGN);
      }
    } else if (mismatch == null && entry.action() != Markers.Effect.ADD) {
      return new Match.Found(only, Match.Basis.NAME);
    }
    return new Match.Doubt(matching.free(all.nodes()), Match.Cause.NO_KEY);
  }
}
