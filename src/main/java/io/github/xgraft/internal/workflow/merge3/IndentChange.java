package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one side re-indented a parent's children. The other side's additions are re-indented to
 * match.
 *
 * @param from the children's indentation before
 * @param fromStep one level of it
 */
record IndentChange(String from, String fromStep, String to, String toStep) {
  /** Returns the change that the side made alone, or null. */
  static @Nullable IndentChange madeBy(Side side, SiblingSlots siblings) {
    List<Slot> anchors = new ArrayList<>(siblings.base());
    anchors.removeIf(slot -> !slot.isEverywhere());
    if (anchors.size() < 2) {
      return null;
    }
    Slot end = anchors.get(anchors.size() - 1);
    String from = GapChooser.indent(anchors.get(0), Side.BASE);
    String to = GapChooser.indent(anchors.get(0), side);
    if (from == null || to == null || from.equals(to)) {
      return null;
    }
    for (Slot slot : List.of(anchors.get(0), anchors.get(anchors.size() - 2))) {
      if (!from.equals(GapChooser.indent(slot, side.other()))
          || !to.equals(GapChooser.indent(slot, side))) {
        return null;
      }
    }
    return new IndentChange(
        from,
        step(from, GapChooser.indent(end, Side.BASE)),
        to,
        step(to, GapChooser.indent(end, side)));
  }

  /**
   * Returns the change for a one-line element that one side re-indented, while the other may have
   * added lines inside it. The size of a level comes from the siblings' changes.
   */
  static @Nullable IndentChange ofOneLine(
      Slot slot, @Nullable IndentChange byOurs, @Nullable IndentChange byTheirs) {
    if (!slot.isElement() || !slot.isEverywhere()) {
      return null;
    }
    for (Side side : Side.EDITED) {
      String from = slot.isUntouchedIn(side.other()) ? null : GapChooser.indent(slot, side.other());
      String to = from == null ? null : GapChooser.indent(slot, side);
      if (from != null
          && to != null
          && !from.equals(to)
          && from.equals(GapChooser.indent(slot, Side.BASE))
          && !XmlChars.hasLineBreak(slot.get(side).bytes())) {
        return requireNonNullElse(
            side == Side.OURS ? byOurs : byTheirs, new IndentChange(from, "", to, ""));
      }
    }
    return null;
  }

  private static String step(String inner, @Nullable String outer) {
    return outer != null && inner.startsWith(outer) ? inner.substring(outer.length()) : "";
  }

  String apply(String gap) {
    int start = GapChooser.indentStart(gap);
    if (start == 0 || !gap.startsWith(from, start)) {
      return gap;
    }
    StringBuilder changed = new StringBuilder(gap.substring(0, start)).append(to);
    int rest = start + from.length();
    for (; !fromStep.isEmpty() && gap.startsWith(fromStep, rest); rest += fromStep.length()) {
      changed.append(toStep);
    }
    return changed.append(gap, rest, gap.length()).toString();
  }
}
