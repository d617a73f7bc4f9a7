package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Equality;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.Signs;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides, for the entries that are meant for one parent, which child each one is. What is certain
 * comes first: a marker, then a key, then the name. A child that one entry has taken is left out
 * for the others.
 */
final class Matching {
  final DocumentView view;
  final Namesakes namesakes;
  final boolean overlay;
  final List<ContentEntry> entries;
  private final Tree tree;
  private final Map<String, List<ContentEntry>> byName = new LinkedHashMap<>();
  private final NodeSet taken = new NodeSet();

  Matching(DocumentView view, Namesakes namesakes, boolean overlay, List<ContentEntry> entries) {
    this.view = view;
    this.tree = view.tree();
    this.namesakes = namesakes;
    this.overlay = overlay;
    this.entries = entries;
    for (ContentEntry entry : entries) {
      byName.computeIfAbsent(entry.name(), absent -> new ArrayList<>()).add(entry);
      Object found = entry.found();
      if (entry.match == null) {
        entry.among = namesakes;
      } else if (found != null) {
        taken.add(found);
      }
    }
  }

  /** Gives a match to every entry that has none. */
  void run(ListItems lists) {
    for (ContentEntry entry : entries) {
      Selector predicate = entry.element.markers().match();
      if (entry.match == null && predicate != null) {
        settle(entry, new MatchByMarker(this).find(entry, predicate));
      }
    }
    new MatchByKey(this).run();
    MatchByName byNameAlone = new MatchByName(this, lists);
    for (List<ContentEntry> sameName : byName.values()) {
      byNameAlone.run(sameName);
    }
    if (overlay) {
      new PlaceDoubts(this).run();
    }
  }

  boolean isTaken(Object child) {
    return taken.contains(child);
  }

  /** Lets an entry's action have its say, and takes the child that is found. */
  void settle(ContentEntry entry, Match proposed) {
    Match match = proposed;
    if (entry.action() == Markers.Effect.REMOVE) {
      match = toRemove(entry, proposed);
    } else if (proposed instanceof Match.Doubt doubt) {
      match = despite(entry, doubt);
    }
    if (match instanceof Match.Found found && !taken.add(found.node()) && !mayShare(entry)) {
      match = new Match.Doubt(List.of(found.node()), Match.Cause.TAKEN);
    }
    boolean isPointless =
        match instanceof Match.New && InnerRemovals.onlyRemoves(entry, view.type());
    entry.match = isPointless ? new Match.Absent() : match;
  }

  /** Fails if the child that an entry changes would get a key that another one has. */
  void refuseSecondKey(ContentEntry entry, Object child) {
    Key key = entry.key;
    if (key == null
        || entry.how.kind() == Identification.Kind.GROUP
        || key.isSame(entry.view, ElementView.of(tree, child))) {
      return;
    }
    List<Object> others = namesakes.withKeyOf(entry, key);
    others.removeIf(
        other -> other == child || !key.isShared(entry.view, ElementView.of(tree, other)));
    if (!others.isEmpty()) {
      throw new OperationException(
          "%sthat would give %s%s the '%s' that another one has%s; remove one of the two"
              .formatted(
                  Doubts.placeOf(entry.element),
                  entry.tag(),
                  view.linesOf(List.of(child)),
                  key,
                  view.linesOf(others)));
    }
  }

  /** In a plain merge, two entries may reach one child by different keys. */
  private boolean mayShare(ContentEntry entry) {
    return !overlay && entry.hasOwnKey() && entries.stream().allMatch(this::takesOnlyOne);
  }

  /** Without a key, only a child with all the entry's values goes, or a second run took another. */
  private Match toRemove(ContentEntry entry, Match proposed) {
    if (proposed instanceof Match.Found found
        && found.basis() == Match.Basis.KEY
        && entry.key != null
        && entry.key.childLeftOutBy(entry.view, ElementView.of(tree, found.node())) != null) {
      return new Match.Doubt(List.of(found.node()), Match.Cause.PART_OF_KEY);
    }
    boolean certain =
        entry.element.markers().match() != null
            || (proposed instanceof Match.Found found && found.basis() == Match.Basis.KEY)
            || (proposed instanceof Match.Doubt doubt
                && (doubt.cause() == Match.Cause.KEY_IN_FILE
                    || doubt.cause() == Match.Cause.KEY_IN_CONTENT))
            || proposed instanceof Match.Repeated;
    if (certain) {
      return proposed;
    }
    List<Object> candidates =
        proposed instanceof Match.Doubt doubt
            ? doubt.candidates()
            : proposed instanceof Match.Found found ? List.of(found.node()) : List.of();
    List<Object> fitting = withValuesOf(entry, candidates);
    return fitting.isEmpty()
        ? Match.NEW
        : fitting.size() == 1
            ? new Match.Found(fitting.get(0), Match.Basis.SIGN)
            : new Match.Doubt(fitting, Match.Cause.NO_KEY);
  }

  private Match despite(ContentEntry entry, Match.Doubt doubt) {
    if (entry.element.markers().match() != null) {
      return doubt;
    }
    boolean isOpen =
        doubt.cause() != Match.Cause.KEY_IN_FILE && doubt.cause() != Match.Cause.EDITS_INSIDE;
    if (isOpen && takesOnlyOne(entry) && isAlone(entry)) {
      Object only = namesakes.of(entry).nodes().get(0);
      return doubt.candidates().contains(only) ? new Match.Found(only, Match.Basis.NAME) : doubt;
    }
    // A child that has all the entry's values is as the content wants it, whichever is meant.
    List<Object> fitting =
        doubt.cause() == Match.Cause.NO_KEY && isAlone(entry)
            ? withValuesOf(entry, doubt.candidates())
            : List.of();
    if (fitting.size() == 1
        && (entry.action() != Markers.Effect.REPLACE || !namesakes.equalTo(entry).isEmpty())) {
      return new Match.Found(fitting.get(0), Match.Basis.EQUALITY);
    }
    // No marker adds what the format has only once.
    boolean isThere =
        doubt.cause() == Match.Cause.VARIANT
            || (doubt.cause() == Match.Cause.KEY_IN_FILE && requireNonNull(entry.key).repeats());
    return entry.action() == Markers.Effect.ADD && !isThere ? Match.NEW : doubt;
  }

  private List<Object> withValuesOf(ContentEntry entry, List<Object> candidates) {
    List<Object> fitting = new ArrayList<>(candidates);
    fitting.removeIf(
        node ->
            !entry.hasNameOf(tree, node)
                || !Equality.contains(ElementView.of(tree, node), entry.view));
    return fitting;
  }

  /** Returns a child as found, unless what it has left over may not suit the entry's variant. */
  Match found(ContentEntry entry, Object node, Match.Basis basis) {
    ElementView<Object> old = ElementView.of(tree, node);
    boolean differs =
        (entry.isOtherVariantThan(old) && Signs.hasMoreParts(old, entry.view))
            || (!entry.hasNameOf(tree, node) && hasOtherChildren(old, entry.view));
    boolean doubtful =
        differs && (entry.action() == Markers.Effect.MERGE || entry.action() == Markers.Effect.ADD);
    return doubtful
        ? new Match.Doubt(List.of(node), Match.Cause.VARIANT)
        : new Match.Found(node, basis);
  }

  private static boolean hasOtherChildren(ElementView<?> old, ElementView<?> given) {
    Set<String> names = new HashSet<>();
    old.children().forEach(child -> names.add(child.localName()));
    given.children().forEach(child -> names.remove(child.localName()));
    return !names.isEmpty();
  }

  /** In doubt, a plain merge takes the only element of a name for the one that is meant. */
  boolean takesOnlyOne(ContentEntry entry) {
    return !overlay && entry.action() == Markers.Effect.MERGE;
  }

  /** Tells whether the content and the parent each have one element of this name. */
  boolean isAlone(ContentEntry entry) {
    return requireNonNull(byName.get(entry.name())).size() == 1 && namesakes.of(entry).size() == 1;
  }

  Match isNew(ContentEntry entry) {
    return takesOnlyOne(entry) && !entry.hasOwnKey() && entry.value() == null && isAlone(entry)
        ? new Match.New(true)
        : Match.NEW;
  }

  List<Object> free(List<Object> nodes) {
    List<Object> free = new ArrayList<>(nodes.size());
    for (Object node : nodes) {
      if (!taken.contains(node)) {
        free.add(node);
      }
    }
    return free;
  }

  static List<ContentEntry> unmatched(List<ContentEntry> entries) {
    List<ContentEntry> open = new ArrayList<>(entries.size());
    for (ContentEntry entry : entries) {
      if (entry.match == null) {
        open.add(entry);
      }
    }
    return open;
  }
}
