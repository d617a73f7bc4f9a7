package io.github.xgraft.internal.document.source;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.OutputBuffer;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.WhitespaceGap.Slot;
import io.github.xgraft.internal.document.tree.NodeKind;
import org.jspecify.annotations.Nullable;

/** Writes a gap between siblings, and decides which of its new nodes get lines of their own. */
final class GapWriter {
  private final SourceWriter writer;
  private final OutputBuffer out;
  private final InheritedLayout inherited;
  private final SiblingIndents indents;
  private final WhitespaceGap gap;

  /** The parent's own indentation, or null if it does not start a line. */
  private final @Nullable String parentIndent;

  GapWriter(
      SourceWriter writer,
      InheritedLayout inherited,
      SiblingIndents indents,
      @Nullable String parentIndent,
      WhitespaceGap gap) {
    this.writer = writer;
    this.out = writer.out;
    this.inherited = inherited;
    this.indents = indents;
    this.parentIndent = parentIndent;
    this.gap = gap;
  }

  void write() {
    if (writer.whitespace == WhitespaceMode.REINDENT) {
      gap.slots.forEach(GapWriter::dropIndentation);
    }
    if (opensParent()) {
      onNewLines(
          gap.slots.get(0),
          requireNonNullElse(indents.ofFirstInSource(), parentIndent + writer.style.step()));
      out.write(newLine(requireNonNull(parentIndent)));
      return;
    }
    String pending = gap.spaceBefore();
    for (Slot slot : gap.slots) {
      pending = place(slot, pending);
    }
    out.write(pending);
  }

  private static void dropIndentation(Slot slot) {
    if (!slot.nodes.stream().allMatch(SourceNode::isBlank)) {
      slot.nodes.removeIf(
          node -> node.isBlank() && XmlChars.hasLineBreak(((SourceLeaf) node).value()));
    }
  }

  /** Tells whether a parent with nothing but new children opens onto separate lines. */
  private boolean opensParent() {
    if (gap.previous != null
        || gap.next != null
        || gap.slots.size() != 1
        || parentIndent == null
        || inherited.mixed()
        || gap.parent instanceof SourceDocument) {
      return false;
    }
    Slot slot = gap.slots.get(0);
    if (XmlChars.hasLineBreak(gap.spaceBefore() + slot.spaceAfter)
        || bringsOwnSpace(slot)
        || indents.hadInlineChildren()
        || isInlineContent(slot)) {
      return false;
    }
    return gap.parent.isNew() || slot.hasElement();
  }

  /**
   * Whitespace may have a meaning around nodes from mixed content or from one line. An existing
   * parent that gains just one node from such a line is still split into lines.
   */
  private boolean isInlineContent(Slot slot) {
    SourceNode previous = null;
    for (SourceNode node : slot.nodes) {
      if (node instanceof SourceElement element) {
        if (SourceLines.bordersText(element)
            || (gap.parent.isNew()
                ? SourceLines.isInline(element)
                : previous != null && SourceLines.shareLine(previous, element))) {
          return true;
        }
        previous = element;
      }
    }
    return false;
  }

  /**
   * Writes the whitespace before a slot and its nodes, and returns the whitespace still to come.
   */
  private String place(Slot slot, String before) {
    boolean startsLine = gap.startsFile(slot) || XmlChars.hasLineBreak(before);
    boolean endsLine = gap.endsFile(slot) || XmlChars.hasLineBreak(slot.spaceAfter);
    boolean hasRoom =
        endsLine
            || gap.endsParent(slot)
            || (gap.next != null && gap.next.kind() == NodeKind.COMMENT);
    if (bringsOwnSpace(slot) || (slot.isVacated() && !(startsLine && hasRoom))) {
      inline(before, slot);
    } else if (slot.isVacated()) {
      inVacatedLine(slot, before);
    } else if (startsLine && !gap.endsParent(slot) && !bringsBlankLine(slot, before)) {
      return aboveNext(slot, before);
    } else if (startsLine || endsLine) {
      return belowPrevious(slot, before);
    } else {
      String indent = indents.between(gap.previous, gap.next);
      if (hasRoom && indent != null && gap.previous != null && gap.previous.indent() != null) {
        out.write(before);
        onNewLines(slot, indent);
      } else {
        inline(before, slot);
      }
    }
    return slot.spaceAfter;
  }

  /** Nodes with a blank line of their own leave the file's to the next sibling. */
  private static boolean bringsBlankLine(Slot slot, String before) {
    BlankLines blank = slot.blankLines();
    return XmlChars.hasLineBreak(before) && blank.countAbove() + blank.countBelow() > 0;
  }

  /** The nodes take the indentation of what was removed, unless that was a misaligned comment. */
  private void inVacatedLine(Slot slot, String before) {
    String line = LineBreaks.lastLine(before);
    SourceNode element = firstElementOnOwnLine(slot);
    boolean wasComment = MarkupSearch.at(gap.parent.text(), slot.vacatedFrom, "<!--");
    String indent = wasComment && slot.hasElement() ? elementIndent(line) : line;
    SourceNode first = slot.nodes.get(0);
    Reindenter shift =
        writer.shift(element == null ? first.indent() : element.indent(), indent, inherited);
    // A comment that a sort brings along keeps its distance from its element.
    boolean brought =
        element != null && first.kind() == NodeKind.COMMENT && first.source == gap.parent.source;
    String ownIndent = brought ? first.indent() : null;
    out.write(
        before.substring(0, before.length() - line.length())
            + (ownIndent == null ? indent : shift.indent(ownIndent)));
    nodes(slot, newLine(indent), shift);
  }

  /** A parent's first child element does not copy the indentation of unindented comments. */
  private String indentFor(Slot slot, String ofSiblings) {
    return indents.ofElements(gap.next) == null && slot.hasElement()
        ? elementIndent(ofSiblings)
        : ofSiblings;
  }

  private String elementIndent(String line) {
    String siblings = indents.ofElements(gap.next);
    boolean atMargin =
        parentIndent != null
            && gap.parent instanceof SourceElement
            && line.length() <= parentIndent.length();
    return siblings != null ? siblings : atMargin ? parentIndent + writer.style.step() : line;
  }

  private static @Nullable SourceNode firstElementOnOwnLine(Slot slot) {
    for (SourceNode node : slot.nodes) {
      if (node instanceof SourceElement && node.indent() != null) {
        return node;
      }
    }
    return null;
  }

  private String aboveNext(Slot slot, String before) {
    String line = LineBreaks.lastLine(before);
    String indent =
        gap.next instanceof SourceElement
            ? line
            : indentFor(slot, requireNonNullElse(indents.between(gap.previous, gap.next), line));
    out.write(before.substring(0, before.length() - line.length()) + indent);
    nodes(slot, newLine(indent));
    return newLine(line) + slot.spaceAfter;
  }

  private String belowPrevious(Slot slot, String before) {
    String space = before + slot.spaceAfter;
    String indent = indents.between(gap.previous, gap.next);
    if (indent == null && gap.previous == null && gap.next == null) {
      indent = requireNonNullElse(parentIndent, LineBreaks.lastLine(space)) + writer.style.step();
    }
    boolean joinsLine =
        !XmlChars.hasLineBreak(before)
            && gap.previous instanceof SourceElement
            && gap.previous.indent() == null;
    if (indent == null || joinsLine) {
      inline("", slot);
      return space;
    }
    BlankLines blank = slot.blankLines();
    int had = LineBreaks.blankLines(space);
    // Only where an overlay accounts for each blank line of the gap do some of them stay above.
    int stayAbove = had == blank.countAbove() - 1 + blank.countBelow() ? blank.countAbove() - 1 : 0;
    String rest = space;
    for (int i = 0; i < stayAbove; i++) {
      rest = LineBreaks.afterFirstLine(rest);
    }
    rest = rest.substring(LineBreaks.firstLineEnd(rest));
    out.write(space.substring(0, space.length() - rest.length()));
    onNewLines(slot, indentFor(slot, indent));
    // A new first child is parted from the old one, which has no blank line above it to share.
    boolean parts = gap.previous == null && gap.next != null && had == 0 && blank.countBelow() > 0;
    return parts ? newLine("") + rest : rest;
  }

  private static boolean bringsOwnSpace(Slot slot) {
    return slot.nodes.get(0).isBlank()
        || slot.nodes.get(slot.nodes.size() - 1).isBlank()
        || slot.nodes.stream().anyMatch(node -> node.isNew() && node.isBlank());
  }

  private void inline(String before, Slot slot) {
    out.write(before);
    nodes(slot, "");
  }

  private void onNewLines(Slot slot, String indent) {
    blankLineAbove(slot, slot.nodes.get(0), indent);
    out.write(newLine(indent));
    nodes(slot, newLine(indent));
  }

  private void blankLineAbove(Slot slot, SourceNode node, String indent) {
    String blank = slot.blankLines().above(node, indent);
    if (blank != null) {
      out.write(newLine(blank));
    }
  }

  private void nodes(Slot slot, String separator) {
    nodes(slot, separator, writer.shift(slot.nodes.get(0).indent(), out.indent(), inherited));
  }

  /** Nodes that bring old whitespace between them, from a comment or a sort, keep it, shifted. */
  private void nodes(Slot slot, String separator, Reindenter shift) {
    SourceNode previous = null;
    for (SourceNode node : slot.nodes) {
      if (previous != null && needsSeparator(previous, node)) {
        if (!separator.isEmpty()) {
          blankLineAbove(slot, node, LineBreaks.lastLine(separator));
        }
        out.write(separator);
      } else if (previous != null
          && !separator.isEmpty()
          && SourceLines.endsLineOf(previous, node)) {
        out.write(" ");
      }
      if (node.isBlank() && !node.isNew()) {
        out.write(shift.space(((SourceLeaf) node).raw()));
      } else {
        writer.node(node, inherited);
      }
      previous = node;
    }
  }

  private static boolean needsSeparator(SourceNode previous, SourceNode node) {
    boolean attachedComment =
        (previous.kind() == NodeKind.COMMENT || node.kind() == NodeKind.COMMENT)
            && SourceLines.touch(previous, node);
    return !previous.isBlank() && !node.isBlank() && !attachedComment;
  }

  private String newLine(String indent) {
    return writer.style.lineEnd() + indent;
  }
}
