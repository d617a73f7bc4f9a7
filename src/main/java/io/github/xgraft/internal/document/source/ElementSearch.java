package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.document.scan.ElementIndex;
import io.github.xgraft.internal.document.scan.Source;
import io.github.xgraft.internal.document.tree.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Finds child elements by name or key in the index and the text, and makes no nodes for the other
 * children. As a cursor, it lists the child elements that have been read.
 */
final class ElementSearch implements Cursor {
  /** A parent with more child elements is searched twice, and then read whole to be indexed. */
  private static final int WIDE = 32;

  private @Nullable SourceNode ahead;

  private ElementSearch(@Nullable SourceNode first) {
    this.ahead = first;
  }

  /** Lists at least the child elements that have this local name, or a descendant with it. */
  static Cursor toward(SourceParent parent, String localName) {
    Source source = parent.source;
    if (source == null || parent instanceof SourceDocument || source.dtd.declaresEntities()) {
      return new ElementSearch(parent.first());
    }
    int names = ElementIndex.bitsOf(localName);
    return parent.edited || source.index.mayHold(parent.index, names)
        ? search(parent, source, names, null)
        : EMPTY;
  }

  /** Lists at least the child elements whose attribute has this value. */
  static Cursor withAttribute(SourceElement parent, String attribute, String value) {
    Source source = parent.source;
    return source == null || !source.isAllWritten()
        ? new ElementSearch(parent.first())
        : search(parent, source, ElementIndex.ANY_NAME, new ElementMatcher(null, attribute, value));
  }

  /** Tells whether an element, or one below it, matches and has two children that match. */
  static boolean repeats(Source source, int top, ElementMatcher parents, ElementMatcher children) {
    ElementIndex index = source.index;
    int end = index.next(top);
    for (int parent = parents.first(source, top, end);
        parent < end;
        parent = parents.first(source, parent + 1, end)) {
      int count = 0;
      for (int child = parent + 1; child < index.next(parent); child = index.next(child)) {
        if (children.matches(source, child) && ++count == 2) {
          return true;
        }
      }
    }
    return false;
  }

  static boolean isSearchedEnough(SourceParent parent) {
    return parent.wideSearches == 2;
  }

  private static Cursor search(
      SourceParent parent, Source source, int names, @Nullable ElementMatcher key) {
    if (parent.expanded || isSearchedEnough(parent)) {
      return new ElementSearch(parent.first());
    }
    ElementIndex index = source.index;
    SourceNode known = parent.first;
    int count = 0;
    for (int i = parent.index + 1, end = index.next(parent.index); i < end; i = index.next(i)) {
      if (known != null && known.start == index.start(i)) {
        known = known.next;
      } else if (index.mayHold(i, names) && (key == null || key.matches(source, i))) {
        parent.link(TagReader.element(source, i, parent.scope), known);
      }
      count++;
    }
    if (count > WIDE) {
      parent.wideSearches++;
    }
    return parent.first == null ? EMPTY : new ElementSearch(parent.first);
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
