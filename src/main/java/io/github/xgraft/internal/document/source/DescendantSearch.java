package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.concurrent.LargeStack;
import io.github.xgraft.internal.document.scan.ElementIndex;
import io.github.xgraft.internal.document.scan.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's elements by name and attribute in its index and its text. It makes nodes only for
 * those that it finds, and for their ancestors.
 */
final class DescendantSearch {
  /** From this many elements below a parent, a second thread searches half of its children. */
  private static final int SHARED = 50_000;

  private final Source source;
  private final ElementIndex index;
  private final ElementMatcher wanted;
  private final List<Object> found = new ArrayList<>();

  /** The last match, and where the search for it began. The walk down to it asks for it again. */
  private int match = -1;

  private int searchedFrom;
  private int sharedFrom;

  private DescendantSearch(Source source, ElementMatcher wanted, int sharedFrom) {
    this.source = source;
    this.index = source.index;
    this.wanted = wanted;
    this.sharedFrom = sharedFrom;
  }

  /** Lists the elements that match, in document order. */
  static List<Object> in(SourceDocument document, ElementMatcher wanted) {
    boolean twoCores = Runtime.getRuntime().availableProcessors() > 1;
    return in(document, wanted, twoCores ? SHARED : Integer.MAX_VALUE);
  }

  static List<Object> in(SourceDocument document, ElementMatcher wanted, int sharedFrom) {
    DescendantSearch search = new DescendantSearch(document.source(), wanted, sharedFrom);
    search.amongNodes(document.first(), null);
    return search.found;
  }

  private void amongNodes(@Nullable SourceNode from, @Nullable SourceNode to) {
    for (SourceNode child = from; child != null && child != to; child = child.next) {
      if (child instanceof SourceElement element) {
        visit(element);
      }
    }
  }

  private void visit(SourceElement element) {
    boolean asIndexed = element.source == source && !element.edited;
    int next = asIndexed ? index.next(element.index) : 0;
    int first = asIndexed ? firstMatch(element.index, next) : -1;
    if (asIndexed ? first == element.index : wanted.matches(element)) {
      found.add(element);
    }
    if (asIndexed && (first == element.index ? firstMatch(first + 1, next) : first) == next) {
      return;
    }
    if (element.source != source) {
      amongNodes(element.first(), null);
    } else if (index.next(element.index) - element.index < sharedFrom || !share(element)) {
      if (element.expanded) {
        amongNodes(element.first, null);
      } else {
        amongUnread(element, element.index + 1, index.next(element.index));
      }
    }
  }

  /** Searches a parent's children on two threads. Returns false if they cannot be parted. */
  private boolean share(SourceElement parent) {
    int end = index.next(parent.index);
    int middle = (parent.index + end) >>> 1;
    if (parent.expanded) {
      SourceNode node = parent.first;
      while (node != null && !(node instanceof SourceElement child && child.index >= middle)) {
        node = node.next;
      }
      SourceNode split = node;
      if (split != null) {
        inHalves(() -> amongNodes(parent.first, split), other -> other.amongNodes(split, null));
      }
      return split != null;
    }
    int child = parent.index + 1;
    while (child < middle) {
      child = index.next(child);
    }
    int split = child;
    if (split == end || parent.first != null) {
      return false;
    }
    // One thread alone may link a parent's children.
    SourceElement standIn =
        new SourceElement(source, 0, 0, parent.index, parent.scope, parent.name);
    inHalves(
        () -> amongUnread(parent, parent.index + 1, split),
        other -> other.amongUnread(standIn, split, end));
    for (SourceNode node = standIn.first, next; node != null; node = next) {
      next = node.next;
      parent.link(node, null);
    }
    return true;
  }

  private void inHalves(Runnable first, Consumer<DescendantSearch> second) {
    DescendantSearch other = new DescendantSearch(source, wanted, Integer.MAX_VALUE);
    Supplier<List<Object>> rest =
        LargeStack.startAsync(
            () -> {
              second.accept(other);
              return other.found;
            });
    int usual = sharedFrom;
    sharedFrom = Integer.MAX_VALUE;
    try {
      first.run();
    } finally {
      sharedFrom = usual;
      found.addAll(rest.get());
    }
  }

  private void amongUnread(SourceElement parent, int from, int end) {
    SourceNode known = parent.first;
    for (int child = from; child < end; ) {
      int next = index.next(child);
      if (known != null && known.start == index.start(child)) {
        visit((SourceElement) known);
        known = known.next;
      } else if (firstMatch(child, next) < next) {
        SourceElement element = TagReader.element(source, child, parent.scope);
        parent.link(element, known);
        visit(element);
      }
      child = next;
    }
  }

  /** Returns the first element in a range of the index that matches, or the end of the range. */
  private int firstMatch(int from, int to) {
    if (searchedFrom <= from && from <= match) {
      return Math.min(match, to);
    }
    int element = wanted.first(source, from, to);
    if (element < to) {
      searchedFrom = from;
      match = element;
    }
    return element;
  }
}
