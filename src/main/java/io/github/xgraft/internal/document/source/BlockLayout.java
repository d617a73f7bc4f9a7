package io.github.xgraft.internal.document.source;

import org.jspecify.annotations.Nullable;

/**
 * Writes element-only content: copies the children that stayed, and lays out the gaps between them.
 */
final class BlockLayout {
  private final SourceWriter writer;
  private final SourceParent parent;
  private final InheritedLayout inherited;
  private final Reindenter shift;
  private final SiblingIndents indents;

  /** The parent's own indentation, or null if it does not start a line. */
  private final @Nullable String indent;

  BlockLayout(
      SourceWriter writer,
      SourceParent parent,
      InheritedLayout inherited,
      @Nullable String indent) {
    this.writer = writer;
    this.parent = parent;
    this.inherited = inherited;
    this.shift = inherited.mixed() ? Reindenter.NONE : inherited.shift();
    this.indents = new SiblingIndents(parent, shift);
    this.indent = indent;
  }

  void write() {
    SourceNode previous = null;
    for (SourceNode child = parent.first(); child != null; child = child.next()) {
      if (child.isFromEntity() || child.placed || child.isBlank()) {
        continue;
      }
      writeGap(previous, child);
      indents.passed(child);
      writer.node(child, inherited);
      previous = child;
    }
    writeGap(previous, null);
  }

  /** Inside a gap, any other node is whitespace from the source. */
  private static boolean isOldSpace(SourceNode node) {
    return !node.placed && !node.isFromEntity();
  }

  private void writeGap(@Nullable SourceNode previous, @Nullable SourceNode next) {
    int from = previous == null ? parent.contentStart() : previous.end();
    int to = next == null ? parent.contentEnd() : next.start();
    SourceNode first = previous == null ? parent.first() : previous.next();
    if (shift.moves() || !copiesGap(first, next, from, to)) {
      WhitespaceGap gap = new WhitespaceGap(parent, previous, next, shift);
      new GapWriter(writer, inherited, indents, indent, gap).write();
    }
  }

  /** Copies a gap that has no new node, if it is intact or lost only whole lines. */
  private boolean copiesGap(
      @Nullable SourceNode first, @Nullable SourceNode next, int from, int to) {
    if (first == null || first == next) {
      return from == to;
    }
    if (!isOldSpace(first) || first.start() != from) {
      return false;
    }
    SourceNode second = first.next();
    if (second == null || second == next) {
      if (first.end() == to) {
        writer.out.copy(parent.text(), from, to);
      }
      return first.end() == to;
    }
    return second.next() == next
        && isOldSpace(second)
        && second.start() > first.end()
        && second.end() == to
        && RemovedLines.skip(first, second, writer.out);
  }
}
