package io.github.xgraft.update;

import io.github.xgraft.internal.tree.Cursor;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model that keeps children in an array, where a child does not know its own position. */
abstract class IndexedModel implements EditableModel {
  private static final int WIDE = 32;

  /**
   * Where the last search under a wide parent ended. Edits come in document order, so searching
   * outwards from here keeps a pass over a parent linear. Any value is correct, so threads may
   * race.
   */
  private int hint;

  abstract List<?> content(Object parent);

  @Override
  public Iterator<?> children(Object parent) {
    return content(parent).iterator();
  }

  @Override
  public Iterator<?> siblings(Object child, boolean following) {
    Object parent = parent(child);
    if (parent == null) {
      return Collections.emptyIterator();
    }
    List<?> content = content(parent);
    int[] at = {indexOf(content, child)};
    Cursor siblings =
        () -> {
          at[0] += following ? 1 : -1;
          return at[0] >= 0 && at[0] < content.size() ? content.get(at[0]) : null;
        };
    return siblings.iterator();
  }

  /** Returns the child's position, or the end for null. */
  final int indexOf(List<?> content, @Nullable Object child) {
    int size = content.size();
    if (child == null) {
      return size;
    }
    int start = size > WIDE ? Math.min(hint, size - 1) : 0;
    for (int tried = 0; tried <= size; tried++) {
      int at = Math.floorMod(tried % 2 == 0 ? start - tried / 2 : start + 1 + tried / 2, size);
      if (content.get(at) == child) {
        if (size > WIDE) {
          hint = at;
        }
        return at;
      }
    }
    throw new IllegalStateException("a node is not among its parent's children");
  }
}
