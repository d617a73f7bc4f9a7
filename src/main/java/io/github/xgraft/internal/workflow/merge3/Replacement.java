package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Elements that one side has where it lacks old ones that the other side kept. They may be those
 * old ones, edited beyond recognition, so they take their place.
 */
record Replacement(Side side, List<Slot> removed, List<Slot> added) {
  static List<Replacement> in(SiblingSlots siblings) {
    List<Replacement> found = new ArrayList<>();
    for (Side side : Side.EDITED) {
      List<Slot> added = new ArrayList<>();
      int previous = -1;
      for (Slot slot : siblings.in(side)) {
        if (slot.isNewElement()) {
          added.add(slot);
        }
        if (!bounds(slot, side)) {
          continue;
        }
        int next = slot.get(Side.BASE).index();
        if (!added.isEmpty()) {
          SortedMap<Integer, Slot> removed = new TreeMap<>();
          addRemoved(siblings.base(), side, previous, 1, removed);
          addRemoved(siblings.base(), side, next, -1, removed);
          if (!removed.isEmpty()) {
            found.add(new Replacement(side, List.copyOf(removed.values()), added));
          }
          added = new ArrayList<>();
        }
        previous = next;
      }
    }
    return found;
  }

  /** Equal comments are easily paired wrongly, so only an old element bounds a replacement. */
  private static boolean bounds(Slot slot, Side side) {
    return slot.has(Side.BASE) && slot.has(side) && (slot.isElement() || slot.kind() == Kind.END);
  }

  /** Adds the old elements that only the other side kept, on one side of an old sibling. */
  private static void addRemoved(
      List<Slot> base, Side side, int from, int step, Map<Integer, Slot> removed) {
    for (int i = from + step; i >= 0 && !bounds(base.get(i), side); i += step) {
      if (base.get(i).isElement() && base.get(i).has(side.other())) {
        removed.put(i, base.get(i));
      }
    }
  }
}
