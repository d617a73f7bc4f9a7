package io.github.xgraft.internal.source;

import io.github.xgraft.internal.text.OutputBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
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
   * Elements go first, because comments are often out of line. Null if no sibling starts a line.
   */
  @Nullable String between(@Nullable SourceNode previous, @Nullable SourceNode next) {
    for (SourceNode near :
        Arrays.asList(lastElement, next instanceof SourceElement ? next : null)) {
      String indent = indentOf(near);
      if (indent != null) {
        return indent;
      }
    }
    if (!searched) {
      searched = true;
      for (SourceNode child = parent.first();
          child != null && prevailing == null;
          child = child.next()) {
        prevailing = child instanceof SourceElement && !child.isPlaced() ? indentOf(child) : null;
      }
    }
    return Stream.of(prevailing, indentOf(previous), indentOf(next), ofRemoved())
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Returns the indentation of the first child that the source has, whether it stayed or not. */
  @Nullable String ofRemoved() {
    int first = firstMarkup();
    String indent = first < 0 ? null : OutputBuffer.indentBefore(parent.text(), first);
    return indent == null ? null : shift.indent(indent);
  }

  boolean hadInlineChildren() {
    return firstMarkup() >= 0 && ofRemoved() == null;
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
