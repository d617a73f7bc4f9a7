package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.document.tree.NodeKind;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the comments that belong to an element: those on the lines directly above it, and those
 * that end its line. A node that the patch has placed has no whitespace around it yet, and counts
 * as standing on the line that the layout will give it.
 */
final class AttachedComments {
  private AttachedComments() {}

  /** Returns the first comment of the lines directly above an element, or else the element. */
  static SourceNode firstAbove(SourceElement element) {
    SourceNode first = element;
    SourceNode node = element;
    SourceNode before = nonBlank(element.previous(), SourceNode::previous);
    boolean above = false;
    while (before != null && before.kind() == NodeKind.COMMENT) {
      int breaks = lineBreaks(before, node);
      above |= breaks == 1;
      if (breaks > 1 || !above) {
        break;
      }
      node = before;
      before = nonBlank(node.previous(), SourceNode::previous);
      first = startsLine(before, node) ? node : first;
    }
    return first;
  }

  /** Returns the last comment after an element, if only comments follow it on its line, or null. */
  static @Nullable SourceNode endingLine(SourceElement element) {
    SourceNode next = nonBlank(element.next(), SourceNode::next);
    return next != null && next.kind() == NodeKind.COMMENT && lineBreaks(element, next) == 0
        ? lastOnLine(next)
        : null;
  }

  /**
   * Returns the last comment after a start tag, if only comments follow it on its line, or null.
   */
  static @Nullable SourceNode afterStartTag(SourceElement parent) {
    SourceNode first = nonBlank(parent.first(), SourceNode::next);
    return first != null && first.kind() == NodeKind.COMMENT && !startsLine(null, first)
        ? lastOnLine(first)
        : null;
  }

  private static @Nullable SourceNode lastOnLine(SourceNode comment) {
    SourceNode last = comment;
    SourceNode next = nonBlank(last.next(), SourceNode::next);
    while (next != null && next.kind() == NodeKind.COMMENT && lineBreaks(last, next) == 0) {
      last = next;
      next = nonBlank(last.next(), SourceNode::next);
    }
    boolean endsFile = next == null && comment.parent instanceof SourceDocument;
    return endsFile || lineBreaks(last, next) > 0 ? last : null;
  }

  private static boolean startsLine(@Nullable SourceNode before, SourceNode node) {
    if (before != null && !(before.kind() == NodeKind.HIDDEN && node.indent() != null)) {
      return lineBreaks(before, node) > 0;
    }
    return node.isNew() || node.indent() != null;
  }

  /** Counts the line breaks between two siblings that only whitespace parts. Null is the end. */
  private static int lineBreaks(SourceNode before, @Nullable SourceNode after) {
    int breaks = 0;
    boolean unspaced = before.next() == after;
    for (SourceNode space = before.next(); space != null && space != after; space = space.next()) {
      breaks += LineBreaks.count(((SourceLeaf) space).value());
    }
    boolean awaitsLayout =
        unspaced
            && after != null
            && (before.placed || after.placed)
            && !SourceLines.touch(before, after);
    return awaitsLayout ? 1 : breaks;
  }

  private static @Nullable SourceNode nonBlank(
      @Nullable SourceNode from, Function<SourceNode, @Nullable SourceNode> step) {
    SourceNode node = from;
    while (node != null && node.isBlank()) {
      node = step.apply(node);
    }
    return node;
  }
}
