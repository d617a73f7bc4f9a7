package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Entry;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Action.Merge.Position;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.patching.edit.ChildEditor;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds the new entries of one merge to one parent, each at its place. */
final class MergePlacement {
  private final DocumentView view;
  private final Tree tree;
  private final Editors editors;
  private final ChildEditor children;
  private final UsualPlacement usual;
  private final SortedIndex sorted;
  private final Object parent;
  private final boolean overlay;
  private final Position position;
  private final @Nullable Selector to;
  private final List<ContentEntry> entries;

  /** The nodes that came after the removed children. */
  private final NodeSet vacated = new NodeSet();

  /** New entries of several names stay together at the end, where no type places them. */
  private boolean keepsTogether;

  /** The last entry that was added, its index, and the last of its nodes. */
  private @Nullable ContentEntry previous;

  private int previousIndex = -1;
  private @Nullable Object previousNode;
  private boolean previousIsInGap;

  /** Takes all the entries for the parent, since a new one's place depends on the others. */
  MergePlacement(Merges merges, MergeLevel level, Action.Merge merge, List<ContentEntry> entries) {
    this.view = merges.view;
    this.tree = view.tree();
    this.editors = merges.editors;
    this.children = editors.children();
    this.usual = merges.placement;
    this.sorted = merges.sorted;
    this.parent = level.node();
    this.overlay = merge.overlay();
    this.position = level.isTop() ? merge.position() : Position.DEFAULT;
    this.to = level.isTop() ? merge.to() : null;
    this.entries = entries;
    String name = null;
    for (ContentEntry entry : entries) {
      if (entry.isAdded()) {
        keepsTogether |= name != null && !name.equals(entry.name());
        name = entry.name();
      }
    }
  }

  /** Notes a child that is about to be removed. */
  void vacating(Object child) {
    Object next = tree.storedAfter(view.type().entryOf(tree, child).last().node());
    if (next != null) {
      vacated.add(next);
    }
  }

  /** Adds the content for the entry at an index, which is its elements and their comments. */
  void add(int index, List<Content> content) {
    ContentEntry entry = entries.get(index);
    List<Object> nodes = editors.factory().children(content, parent);
    Object element = requireNonNull(Cursor.over(nodes.iterator()).filter(tree::isElement).next());
    boolean isAskedFor = position != Position.DEFAULT || entry.element.markers().givesPlace();
    Object cancelled = isAskedFor ? null : firstCancelledBy(index);
    Object anchor;
    if (isAskedFor) {
      anchor = askedAnchor(entry, element);
      previousIsInGap = false;
    } else {
      anchor =
          usual.withinRequiredOrder(
              parent, entry.view, element, usualAnchor(index, element, cancelled));
    }
    children.insert(parent, nodes, anchor);
    if (isAskedFor && anchor != null) {
      warnOfLaterClear(element);
    }
    if (cancelled == null || previousIsInGap) {
      previous = entry;
      previousIndex = index;
      previousNode = nodes.get(nodes.size() - 1);
    }
  }

  /** Adds the comments and instructions that come after every entry. */
  void addLast(List<Content> leaves) {
    if (!leaves.isEmpty()) {
      children.insert(
          parent,
          editors.factory().children(leaves, parent),
          previousNode != null ? tree.storedAfter(previousNode) : positionAnchor(null, null));
    }
  }

  private @Nullable Object usualAnchor(int index, Object element, @Nullable Object cancelled) {
    ContentEntry entry = entries.get(index);
    if (overlay) {
      boolean continuesRun = previousNode != null && isNextAfterPrevious(index);
      Gap gap = continuesRun ? null : Gap.shownBy(entries, index, parent, view);
      previousIsInGap = continuesRun ? previousIsInGap : gap != null;
      if (previousIsInGap && isCancelledAfter(gap == null ? previousNode : gap.previous(), entry)) {
        previousIsInGap = false;
        return null;
      }
      if (previousIsInGap) {
        return gap == null ? afterPrevious() : anchorIn(gap);
      }
    }
    if (cancelled != null) {
      return children.anchorAbove(cancelled);
    }
    if (overlay) {
      // What follows an element that cancels must not end up above it.
      return previous != null
              && previous.rule.effect().cancels()
              && isNextAfterPrevious(index)
              && !isCancelledAfter(previousNode, entry)
          ? afterPrevious()
          : usual.overlayAnchor(parent, entry.view, element);
    }
    if (previous != null
        && (previous.name().equals(entry.name()) || previous.rule.effect() != Rule.Effect.NONE)) {
      return afterPrevious();
    }
    ElementView<?> above = entry.view.parent();
    boolean isTyped =
        (above != null && view.type().ownOrderOf(above) != null)
            || (!entry.hasOwnKey() && entry.how.kind() != Identification.Kind.UNKNOWN);
    return keepsTogether && !isTyped ? null : usual.namesakeAnchor(parent, entry.view, element);
  }

  /** The place of a child that was removed from the gap comes first, since its comment stays. */
  private @Nullable Object anchorIn(Gap gap) {
    Object first =
        gap.previous() == null
            ? children.anchorForFirst(parent)
            : children.anchorBelow(gap.previous());
    Object node = first;
    while (node != null && !vacated.contains(node) && !tree.isElement(node)) {
      node = tree.storedAfter(node);
    }
    return node != null && vacated.contains(node) ? node : first;
  }

  private boolean isCancelledAfter(@Nullable Object place, ContentEntry entry) {
    return view.type().hasEffects()
        && entry.among != null
        && new Cancellations(view, entry.among, entries).wouldCancel(entry, place);
  }

  /** Tells whether no entry that the file has stands between the last added one and this. */
  private boolean isNextAfterPrevious(int index) {
    for (int i = previousIndex + 1; i < index; i++) {
      if (entries.get(i).stays()) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object afterPrevious() {
    return tree.storedAfter(requireNonNull(previousNode));
  }

  /**
   * Returns the first of the old children that the content has after an entry which cancels others.
   * The entry must stand above that child, as it does in the content.
   */
  private @Nullable Object firstCancelledBy(int index) {
    if (!entries.get(index).rule.effect().cancels()) {
      return null;
    }
    List<Object> later = new ArrayList<>();
    for (ContentEntry entry : entries.subList(index + 1, entries.size())) {
      if (entry.stays() && !entry.rule.effect().cancels()) {
        later.add(requireNonNull(entry.found()));
      }
    }
    return later.size() < 2
        ? Cursor.over(later.iterator()).next()
        : tree.childElements(parent).filter(NodeSet.of(later)::contains).next();
  }

  private @Nullable Object askedAnchor(ContentEntry entry, Object element) {
    Markers markers = entry.element.markers();
    Selector path = markers.before() != null ? markers.before() : markers.after();
    if (path == null) {
      Key key = entry.key != null ? entry.key : Key.of(List.of("."));
      if (position == Position.SORTED) {
        Object later = sorted.add(element, key);
        return later != null
            ? children.anchorAbove(later)
            : usual.namesakeAnchor(parent, entry.view, element);
      }
      return previousNode != null ? afterPrevious() : positionAnchor(entry, element);
    }
    Selector earlier = previous == null ? null : previous.element.markers().after();
    if (earlier != null && markers.after() != null && earlier.text().equals(path.text())) {
      return afterPrevious();
    }
    Object neighbour = neighbour(path, markers.before() != null);
    if (neighbour == null) {
      view.reporter()
          .note(
              "finds no " + path.text() + " to put " + entry.tag() + " beside",
              parent,
              "it goes to its usual place; correct the path if another was meant");
      return usual.withinRequiredOrder(
          parent, entry.view, element, usual.overlayAnchor(parent, entry.view, element));
    }
    return anchorBeside(neighbour, markers.before() != null);
  }

  private @Nullable Object positionAnchor(@Nullable ContentEntry entry, @Nullable Object element) {
    if (position == Position.PREPEND) {
      return children.anchorForFirst(parent);
    }
    Object neighbour = to == null ? null : neighbour(to, position == Position.BEFORE);
    if (neighbour != null) {
      return anchorBeside(neighbour, position == Position.BEFORE);
    }
    if (to == null || entry == null || element == null) {
      return null;
    }
    return usual.withinRequiredOrder(
        parent,
        entry.view,
        element,
        keepsTogether ? null : usual.namesakeAnchor(parent, entry.view, element));
  }

  /** Returns the first or the last match of a path from the parent, or null. */
  private @Nullable Object neighbour(Selector path, boolean first) {
    // A position on a plain name saves listing all of its matches.
    Selector narrowed =
        XmlChars.isQName(path.text())
            ? Selector.compile(path.text() + (first ? "[1]" : "[last()]"), path.names())
            : path;
    List<Object> found = view.evaluator().select(narrowed, parent);
    Object neighbour = found.isEmpty() ? null : found.get(first ? 0 : found.size() - 1);
    if (neighbour != null
        && (tree.parent(neighbour) != parent || !tree.kind(neighbour).isChild())) {
      throw new OperationException(
          (path == to ? "'to'" : first ? "g:before" : "g:after")
              + " must match children of "
              + view.tag(parent)
              + ", and "
              + path.text()
              + " matches another node"
              + view.linesOf(List.of(neighbour))
              + "; write a path from the parent, such as the name of a child");
    }
    return neighbour;
  }

  private @Nullable Object anchorBeside(Object neighbour, boolean before) {
    Entry<Object> entry = tree.isElement(neighbour) ? view.type().entryOf(tree, neighbour) : null;
    return before
        ? children.anchorAbove(entry == null ? neighbour : entry.first().node())
        : children.anchorBelow(entry == null ? neighbour : entry.last().node());
  }

  private void warnOfLaterClear(Object added) {
    Object clear = usual.lastClear(parent);
    if (clear != null
        && !view.type().ruleOf(tree, added).effect().cancels()
        && Cancellations.precedes(tree, added, clear)
        && view.reporter().isFirstMention("cancelled")) {
      view.reporter()
          .warn(
              "puts " + view.tag(added) + " before " + view.tag(clear),
              parent,
              "that may cancel it; leave out the position, or put it after " + tree.qname(clear));
    }
  }
}
