package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What lies between two siblings that stayed in place: stretches of old whitespace, and between
 * each two of them a slot where nodes were added or removed. A slot that is left empty is dropped,
 * and so is its line if nothing else stood there.
 */
final class WhitespaceGap {
  /** Placed nodes with no old whitespace between them. */
  static final class Slot {
    final List<SourceNode> nodes = new ArrayList<>();

    /** Where in the source the nodes began that were removed here, or -1 if none were. */
    int vacatedFrom = -1;

    String spaceAfter = "";

    /** Its first node is the first child of the parent. */
    boolean startsParent;

    private @Nullable BlankLines blankLines;

    BlankLines blankLines() {
      if (blankLines == null) {
        blankLines = new BlankLines(this);
      }
      return blankLines;
    }

    boolean hasElement() {
      return nodes.stream().anyMatch(SourceElement.class::isInstance);
    }

    boolean isVacated() {
      return vacatedFrom >= 0;
    }
  }

  final SourceParent parent;

  /** The sibling before the gap, or null at the start of the parent. */
  final @Nullable SourceNode previous;

  /** The sibling after the gap, or null at the end of the parent. */
  final @Nullable SourceNode next;

  final List<Slot> slots = new ArrayList<>();
  private final boolean atFileStart;
  private final boolean atFileEnd;
  private final StringBuilder space = new StringBuilder();
  private String spaceBefore = "";

  /** Reads the nodes that now stand between the two siblings. */
  WhitespaceGap(
      SourceParent parent,
      @Nullable SourceNode previous,
      @Nullable SourceNode next,
      Reindenter shift) {
    this.parent = parent;
    this.previous = previous;
    this.next = next;
    int expected = previous == null ? parent.contentStart() : previous.end();
    boolean document = parent instanceof SourceDocument;
    this.atFileStart = document && expected <= DecodedText.bomLength(parent.text());
    this.atFileEnd = document && next == null;
    List<Slot> all = new ArrayList<>();
    Slot slot = new Slot();
    for (SourceNode node = previous == null ? parent.first() : previous.next();
        node != null && node != next;
        node = node.next()) {
      if (node.placed && !node.isFromEntity()) {
        slot.nodes.add(node);
      } else if (!node.isFromEntity()) {
        slot.vacatedFrom = node.start() > expected ? expected : -1;
        slot.spaceAfter = shift.space(((SourceLeaf) node).raw());
        all.add(slot);
        slot = new Slot();
        expected = node.end();
      }
    }
    slot.vacatedFrom =
        (next == null ? parent.contentEnd() : next.start()) > expected ? expected : -1;
    all.add(slot);
    dropEmpty(all);
  }

  String spaceBefore() {
    return spaceBefore;
  }

  boolean startsFile(Slot slot) {
    return atFileStart && slot == slots.get(0);
  }

  boolean endsFile(Slot slot) {
    return atFileEnd && endsParent(slot);
  }

  boolean endsParent(Slot slot) {
    return next == null && slot == slots.get(slots.size() - 1);
  }

  private void dropEmpty(List<Slot> all) {
    // Set while nothing but removed nodes and spaces stand on the current line.
    int emptiedLine = -1;
    int emptiedColumn = 0;
    for (Slot slot : all) {
      if (!slot.nodes.isEmpty()) {
        endSpace();
        slot.startsParent = previous == null && slots.isEmpty();
        slots.add(slot);
        emptiedLine = -1;
      } else if (slot.isVacated() && emptiedLine < 0) {
        int line = LineBreaks.lastLineStart(space);
        emptiedLine = line > 0 || (atFileStart && slots.isEmpty()) ? line : -1;
        emptiedColumn = space.length();
      }
      if (emptiedLine >= 0 && XmlChars.hasLineBreak(slot.spaceAfter)) {
        space.setLength(emptiedLine);
        space.append(LineBreaks.afterFirstLine(slot.spaceAfter));
        emptiedLine = -1;
      } else {
        space.append(slot.spaceAfter);
      }
    }
    if (emptiedLine > 0 && atFileEnd) {
      // The last line has no line end of its own, so it takes the one before it.
      space.setLength(emptiedLine - (space.toString().startsWith("\r\n", emptiedLine - 2) ? 2 : 1));
    } else if (emptiedLine >= 0 && next != null && next.kind() == NodeKind.COMMENT) {
      space.setLength(emptiedColumn);
    }
    endSpace();
  }

  private void endSpace() {
    if (slots.isEmpty()) {
      spaceBefore = space.toString();
    } else {
      slots.get(slots.size() - 1).spaceAfter = space.toString();
    }
    space.setLength(0);
  }
}
