package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.text.OutputBuffer;
import org.jspecify.annotations.Nullable;

/** Finds the indentation that a new child should share with its siblings. */
final class SiblingIndents {
  private final SourceParent parent;
  private final Reindenter shift;
  private @Nullable SourceNode lastElement;
  private @Nullable String prevailing;
  private boolean searched;

  SiblingIndents(SourceParent parent, Reindenter shift) {
    this.parent = parent;
    this.shift = shift;
  }

  void passed(SourceNode child) {
    if (child instanceof SourceElement) {
      lastElement = child;
    }
  }

  /**
   * Returns the indentation for a node between two siblings, or null if no sibling starts a line.
   */
  @Nullable String between(@Nullable SourceNode previous, @Nullable SourceNode next) {
    // Elements come first, because comments are often misaligned.
    String indent = ofElements(next);
    indent = indent != null ? indent : indentOf(previous);
    indent = indent != null ? indent : indentOf(next);
    return indent != null ? indent : ofFirstInSource();
  }

  /**
   * Returns the indentation of the nearest element that starts a line, or null if there is none.
   */
  @Nullable String ofElements(@Nullable SourceNode next) {
    String indent = indentOf(lastElement);
    indent = indent == null && next instanceof SourceElement ? indentOf(next) : indent;
    if (indent == null && !searched) {
      searched = true;
      for (SourceNode child = parent.first();
          child != null && prevailing == null;
          child = child.next()) {
        prevailing = child instanceof SourceElement && !child.placed ? indentOf(child) : null;
      }
      prevailing = prevailing != null ? prevailing : ofFirstElementInSource();
    }
    return indent != null ? indent : prevailing;
  }

  /** Is the fallback when every element was removed or moved, as by a sort. */
  private @Nullable String ofFirstElementInSource() {
    int start = firstMarkup();
    while (start >= 0 && MarkupSearch.at(parent.text(), start, "<!--")) {
      start = MarkupSearch.skipSpace(parent.text(), MarkupSearch.specialEnd(parent.text(), start));
    }
    boolean isElement =
        start >= 0
            && start < parent.contentEnd()
            && parent.text()[start] == '<'
            && !MarkupSearch.at(parent.text(), start, "<?")
            && !MarkupSearch.at(parent.text(), start, "<!");
    return isElement ? indentAt(start) : null;
  }

  private @Nullable String indentAt(int offset) {
    String indent = OutputBuffer.indentBefore(parent.text(), offset);
    return indent == null ? null : shift.indent(indent);
  }

  /** Returns the indentation of the first child that the source has, whether it stayed or not. */
  @Nullable String ofFirstInSource() {
    int first = firstMarkup();
    return first < 0 ? null : indentAt(first);
  }

  boolean hadInlineChildren() {
    return firstMarkup() >= 0 && ofFirstInSource() == null;
  }

  private int firstMarkup() {
    if (parent.isNew()) {
      return -1;
    }
    int first = MarkupSearch.skipSpace(parent.text(), parent.contentStart());
    return first < parent.contentEnd()
            && MarkupSearch.at(parent.text(), first, "<")
            && !MarkupSearch.at(parent.text(), first, "<![")
        ? first
        : -1;
  }

  private @Nullable String indentOf(@Nullable SourceNode node) {
    String indent = node == null ? null : node.indent();
    return indent == null ? null : shift.indent(indent);
  }
}
