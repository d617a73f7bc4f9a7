package io.github.xgraft.internal.source;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.OutputBuffer;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes element-only content, and decides which new nodes get lines of their own. */
final class BlockLayout {
  private final SourceWriter writer;
  private final OutputBuffer out;
  private final SourceParent parent;
  private final InheritedLayout inherited;
  private final Reindenter shift;

  /** The parent's own indentation, or null if it does not start a line. */
  private final @Nullable String indent;

  private final SiblingIndents indents;

  BlockLayout(
      SourceWriter writer,
      SourceParent parent,
      InheritedLayout inherited,
      @Nullable String indent) {
    this.writer = writer;
    this.out = writer.out;
    this.parent = parent;
    this.inherited = inherited;
    this.shift = inherited.mixed() ? Reindenter.NONE : inherited.shift();
    this.indent = indent;
    this.indents = new SiblingIndents(parent, shift);
  }

  void write() {
    List<SourceNode> between = new ArrayList<>();
    SourceNode previous = null;
    for (SourceNode child = parent.first(); child != null; child = child.next()) {
      if (child.isFromEntity()) {
        continue;
      }
      if (child.isPlaced() || isBlank(child)) {
        between.add(child);
      } else {
        gap(previous, between, child);
        between.clear();
        SourceNode first = child;
        child = endOfUntouchedRun(first);
        if (child == first) {
          writer.node(child, inherited);
        } else {
          out.copy(parent.text(), first.start(), child.end());
        }
        previous = child;
      }
    }
    gap(previous, between, null);
  }

  /** Returns the last of the nodes from here on that can be copied in one piece. */
  private SourceNode endOfUntouchedRun(SourceNode first) {
    SourceNode last = first;
    indents.passed(first);
    for (SourceNode node = first, next = first.next();
        !inherited.shift().moves()
            && isUntouched(node)
            && next != null
            && isUntouched(next)
            && next.start() == node.end();
        node = next, next = node.next()) {
      if (next instanceof SourceElement) {
        last = next;
        indents.passed(last);
      }
    }
    return last;
  }

  private static boolean isUntouched(SourceNode node) {
    return !node.isPlaced()
        && !node.isFromEntity()
        && (node instanceof SourceElement element
            ? !element.isEdited()
            : node.kind() != NodeKind.INSTRUCTION);
  }

  private void gap(
      @Nullable SourceNode previous, List<SourceNode> between, @Nullable SourceNode next) {
    int from = previous == null ? parent.contentStart() : previous.end();
    int to = next == null ? parent.contentEnd() : next.start();
    if (!shift.moves() && isIntact(between, from, to)) {
      if (to > from) {
        out.copy(parent.text(), from, to);
      }
      return;
    }
    boolean document = parent instanceof SourceDocument;
    WhitespaceGap gap =
        new WhitespaceGap(
            between,
            from,
            to,
            shift,
            document && from <= DecodedText.bomLength(parent.text()),
            document && next == null);
    if (writer.whitespace == WhitespaceMode.REINDENT) {
      gap.slots.forEach(BlockLayout::dropIndentation);
    }
    if (previous == null && next == null && opens(gap)) {
      String inner = requireNonNullElse(indents.ofRemoved(), indent + writer.style.step());
      gap.slots.forEach(slot -> onLinesAfter(slot, inner));
      out.write(writer.style.lineEnd() + indent);
      return;
    }
    String pending = gap.spaceBefore();
    for (int i = 0; i < gap.slots.size(); i++) {
      boolean last = i == gap.slots.size() - 1;
      pending =
          place(
              gap.slots.get(i),
              pending,
              i == 0 && gap.atFileStart,
              last && gap.atFileEnd,
              previous,
              next,
              last && next == null);
    }
    out.write(pending);
  }

  private static boolean isIntact(List<SourceNode> between, int from, int to) {
    if (between.size() != 1) {
      return between.isEmpty() && from == to;
    }
    SourceNode only = between.get(0);
    return !only.isPlaced() && only.start() == from && only.end() == to;
  }

  private static void dropIndentation(WhitespaceGap.Slot slot) {
    if (!slot.nodes.stream().allMatch(BlockLayout::isBlank)) {
      slot.nodes.removeIf(
          node -> isBlank(node) && XmlChars.hasLineBreak(((SourceLeaf) node).value()));
    }
  }

  /** Tells whether a parent with nothing but new children opens onto separate lines. */
  private boolean opens(WhitespaceGap gap) {
    if (indent == null
        || inherited.mixed()
        || gap.slots.size() != 1
        || parent instanceof SourceDocument) {
      return false;
    }
    WhitespaceGap.Slot slot = gap.slots.get(0);
    if (XmlChars.hasLineBreak(gap.spaceBefore() + slot.spaceAfter)
        || bringsOwnSpace(slot)
        || indents.hadInlineChildren()) {
      return false;
    }
    return parent.isNew() || slot.nodes.stream().anyMatch(SourceElement.class::isInstance);
  }

  /**
   * Writes the whitespace before a slot and its nodes, and returns the whitespace still to come.
   */
  private String place(
      WhitespaceGap.Slot slot,
      String before,
      boolean atFileStart,
      boolean atFileEnd,
      @Nullable SourceNode previous,
      @Nullable SourceNode next,
      boolean atEnd) {
    String after = slot.spaceAfter;
    boolean startsLine = atFileStart || XmlChars.hasLineBreak(before);
    boolean endsLine = atFileEnd || XmlChars.hasLineBreak(after);
    boolean hasRoom = endsLine || atEnd || (next != null && next.kind() == NodeKind.COMMENT);
    String own = indents.between(previous, next);
    if (bringsOwnSpace(slot)) {
      inline(before, slot);
    } else if (slot.vacated) {
      out.write(before);
      nodes(
          slot, startsLine && hasRoom ? writer.style.lineEnd() + LineBreaks.lastLine(before) : "");
    } else if (startsLine && !atEnd) {
      String line = LineBreaks.lastLine(before);
      String chosen = next instanceof SourceElement || own == null ? line : own;
      out.write(before.substring(0, before.length() - line.length()) + chosen);
      nodes(slot, writer.style.lineEnd() + chosen);
      return writer.style.lineEnd() + line + after;
    } else if (startsLine || endsLine) {
      String space = before + after;
      if (own == null && previous == null && next == null) {
        own = requireNonNullElse(indent, LineBreaks.lastLine(space)) + writer.style.step();
      }
      if (own == null
          || (!startsLine && previous instanceof SourceElement && previous.indent() == null)) {
        inline("", slot);
        return space;
      }
      out.write(space.substring(0, LineBreaks.firstLineEnd(space)));
      onLinesAfter(slot, own);
      return space.substring(LineBreaks.firstLineEnd(space));
    } else if (hasRoom && own != null && previous != null && previous.indent() != null) {
      out.write(before);
      onLinesAfter(slot, own);
    } else {
      inline(before, slot);
    }
    return after;
  }

  private static boolean bringsOwnSpace(WhitespaceGap.Slot slot) {
    return isBlank(slot.nodes.get(0))
        || isBlank(slot.nodes.get(slot.nodes.size() - 1))
        || slot.nodes.stream().anyMatch(node -> node.isNew() && isBlank(node));
  }

  private void inline(String before, WhitespaceGap.Slot slot) {
    out.write(before);
    nodes(slot, "");
  }

  private void onLinesAfter(WhitespaceGap.Slot slot, String own) {
    out.write(writer.style.lineEnd() + own);
    nodes(slot, writer.style.lineEnd() + own);
  }

  /** Nodes out of a comment keep the whitespace that was between them. */
  private void nodes(WhitespaceGap.Slot slot, String separator) {
    Reindenter theirs = writer.shiftFor(slot.nodes.get(0), inherited);
    boolean spaced = true;
    for (SourceNode node : slot.nodes) {
      if (!spaced && !isBlank(node)) {
        out.write(separator);
      }
      if (isBlank(node) && !node.isNew()) {
        out.write(theirs.space(((SourceLeaf) node).raw()));
      } else {
        writer.node(node, inherited);
      }
      spaced = isBlank(node);
    }
  }

  private static boolean isBlank(SourceNode node) {
    return node instanceof SourceLeaf leaf && leaf.isBlank();
  }
}
