package io.github.xgraft.internal.source;

import io.github.xgraft.internal.scan.ElementIndex;
import io.github.xgraft.internal.tree.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Lists the children that may lead to an element of one name. It finds them in the index, and makes
 * no nodes for the other children.
 */
final class ElementSearch implements Cursor {
  /** A parent with more child elements is searched once, and then read whole to be indexed. */
  private static final int WIDE = 32;

  private @Nullable SourceNode ahead;

  private ElementSearch(@Nullable SourceNode first) {
    this.ahead = first;
  }

  /** Lists at least the child elements that have this local name, or a descendant with it. */
  static Cursor toward(SourceParent parent, String localName) {
    Source source = parent.source;
    if (source != null && parent instanceof SourceElement && !source.dtd.declaresEntities()) {
      int names = ElementIndex.bitsOf(localName);
      if (!parent.edited && !source.index.mayHold(parent.index, names)) {
        return EMPTY;
      }
      if (!parent.expanded && !parent.searchedWide) {
        read(parent, source, names);
        return parent.first == null ? EMPTY : new ElementSearch(parent.first);
      }
    }
    return new ElementSearch(parent.first());
  }

  private static void read(SourceParent parent, Source source, int names) {
    ElementIndex index = source.index;
    SourceNode known = parent.first;
    int count = 0;
    for (int i = parent.index + 1, end = index.next(parent.index); i < end; i = index.next(i)) {
      if (known != null && known.start == index.start(i)) {
        known = known.next;
      } else if (index.mayHold(i, names)) {
        parent.link(TagReader.element(source, i, parent.scope), known);
      }
      count++;
    }
    parent.searchedWide = count > WIDE;
  }

  @Override
  public @Nullable Object next() {
    SourceNode node = ahead;
    while (node != null && !(node instanceof SourceElement)) {
      node = node.next;
    }
    ahead = node == null ? null : node.next;
    return node;
  }
}
