package io.github.xgraft.internal.source;

import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.List;

/**
 * What lies between two siblings that stayed: stretches of old whitespace, with a slot between each
 * two where nodes came or went. Empty slots have been closed, and have taken their lines with them.
 */
final class WhitespaceGap {
  /** New nodes with no old whitespace between them. */
  static final class Slot {
    final List<SourceNode> nodes = new ArrayList<>();

    /** Something was removed here, so the nodes take its place. */
    boolean vacated;

    String spaceAfter = "";
  }

  final List<Slot> slots = new ArrayList<>();
  final boolean atFileStart;
  final boolean atFileEnd;
  private final StringBuilder space = new StringBuilder();
  private String spaceBefore = "";

  /** Takes the nodes that now stand where the source had the range. */
  WhitespaceGap(
      List<SourceNode> nodes,
      int from,
      int to,
      Reindenter shift,
      boolean atFileStart,
      boolean atFileEnd) {
    this.atFileStart = atFileStart;
    this.atFileEnd = atFileEnd;
    List<Slot> all = new ArrayList<>();
    Slot slot = new Slot();
    int expected = from;
    for (SourceNode node : nodes) {
      if (node.isPlaced()) {
        slot.nodes.add(node);
      } else {
        slot.vacated = node.start() > expected;
        slot.spaceAfter = shift.space(((SourceLeaf) node).raw());
        all.add(slot);
        slot = new Slot();
        expected = node.end();
      }
    }
    slot.vacated = to > expected;
    all.add(slot);
    closeEmpty(all);
  }

  String spaceBefore() {
    return spaceBefore;
  }

  private void closeEmpty(List<Slot> all) {
    // Set while nothing but removed nodes and spaces stand on the current line.
    int emptiedLine = -1;
    for (Slot slot : all) {
      if (!slot.nodes.isEmpty()) {
        endSpace();
        slots.add(slot);
        emptiedLine = -1;
      } else if (slot.vacated && emptiedLine < 0) {
        int line = LineBreaks.lastLineStart(space);
        emptiedLine = line > 0 || (atFileStart && slots.isEmpty()) ? line : -1;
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
