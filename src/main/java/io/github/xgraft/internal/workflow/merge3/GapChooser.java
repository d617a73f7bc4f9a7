package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import org.jspecify.annotations.Nullable;

/** Chooses the whitespace between two siblings of the result. */
final class GapChooser {
  private GapChooser() {}

  /** Returns the whitespace before {@code next}, as {@link ByteStrings}. */
  static String between(SiblingSlots siblings, @Nullable Slot previous, Slot next) {
    boolean inOurs = areAdjacent(siblings, previous, next, Side.OURS);
    boolean inTheirs = areAdjacent(siblings, previous, next, Side.THEIRS);
    if (inOurs && inTheirs) {
      // How a file ends does not depend on what stands last in it.
      boolean endsFile =
          next.kind() == Kind.END
              && next.has(Side.BASE)
              && requireNonNull(next.parent).parent == null;
      return withIndent(
          Side.changed(
              (endsFile || areAdjacent(siblings, previous, next, Side.BASE))
                  ? lineBreaks(next.get(Side.BASE).gap())
                  : null,
              lineBreaks(next.get(Side.OURS).gap()),
              lineBreaks(next.get(Side.THEIRS).gap())),
          next);
    }
    if (inOurs || inTheirs) {
      Side side = inOurs ? Side.OURS : Side.THEIRS;
      // The other side may have put a line break before it, where this side has none.
      boolean otherReformatted =
          next.isEverywhere()
              && (previous == null || previous.kind() != Kind.TEXT)
              && next.get(side).gap().equals(next.get(Side.BASE).gap())
              && siblings.before(next, side.other()) == siblings.before(next, Side.BASE)
              && !areAdjacent(siblings, previous, next, Side.BASE)
              && !XmlChars.hasLineBreak(next.get(side).gap());
      return withIndent(lineBreaks(next.get(otherReformatted ? side.other() : side).gap()), next);
    }
    return withIndent(lineBreaks(newGap(siblings, previous, next)), next);
  }

  /**
   * Chooses a gap between siblings that are adjacent on neither side. The gap before a first child
   * is no guide to the gaps between siblings.
   */
  private static String newGap(SiblingSlots siblings, @Nullable Slot previous, Slot next) {
    if (previous != null && (isFirst(next, Side.OURS) || isFirst(next, Side.THEIRS))) {
      Side side = previous.has(Side.OURS) ? Side.OURS : Side.THEIRS;
      Piece following = siblings.in(side).get(previous.get(side).index() + 1).get(side);
      if (following.kind() != Kind.END) {
        return following.gap();
      }
    }
    if (previous == null && next.kind() != Kind.END) {
      Side side = next.has(Side.OURS) ? Side.OURS : Side.THEIRS;
      return siblings.in(side).get(0).get(side).gap();
    }
    if (previous != null && !previous.has(Side.BASE) && !next.has(Side.BASE)) {
      return gapBetweenAdditions(siblings, next);
    }
    return next.changed(Piece::gap);
  }

  /** If both sides added below the same blank line, it is not repeated between the additions. */
  private static String gapBetweenAdditions(SiblingSlots siblings, Slot next) {
    Side side = next.firstSide();
    Piece piece = next.get(side);
    if (piece.kind() != Kind.END) {
      Slot following = siblings.in(side).get(piece.index() + 1);
      String after = following.get(side).gap();
      if (following.has(Side.BASE)
          && XmlChars.hasLineBreak(after)
          && lineBreaks(after).length() < lineBreaks(piece.gap()).length()
          && lineBreaks(following.get(Side.BASE).gap()).equals(lineBreaks(piece.gap()))) {
        return after;
      }
    }
    return piece.gap();
  }

  private static boolean isFirst(Slot slot, Side side) {
    return slot.has(side) && slot.get(side).index() == 0;
  }

  private static boolean areAdjacent(
      SiblingSlots siblings, @Nullable Slot previous, Slot next, Side side) {
    return next.has(side) && siblings.before(next, side) == previous;
  }

  /** Returns the gap without its indentation, if it has any line break. */
  private static String lineBreaks(String gap) {
    return XmlChars.hasLineBreak(gap) ? gap.substring(0, indentStart(gap)) : gap;
  }

  /** Appends the slot's indentation, from the side that changed it. */
  private static String withIndent(String lineBreaks, Slot slot) {
    if (!XmlChars.hasLineBreak(lineBreaks)) {
      return lineBreaks;
    }
    String ours = indent(slot, Side.OURS);
    String theirs = indent(slot, Side.THEIRS);
    return lineBreaks
        + (ours != null && theirs != null
            ? Side.changed(indent(slot, Side.BASE), ours, theirs)
            : requireNonNullElse(ours != null ? ours : theirs, ""));
  }

  /** Returns null unless the slot starts a line in that version. */
  static @Nullable String indent(Slot slot, Side side) {
    String gap = slot.has(side) ? slot.get(side).gap() : "";
    return XmlChars.hasLineBreak(gap) ? gap.substring(indentStart(gap)) : null;
  }

  static int indentStart(String gap) {
    return Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1;
  }
}
