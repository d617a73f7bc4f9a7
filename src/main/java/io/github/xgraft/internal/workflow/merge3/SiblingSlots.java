package io.github.xgraft.internal.workflow.merge3;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One parent's children or attributes, as slots in the order of each version.
 *
 * @param ambiguous the additions of which it cannot be told whether they are the same
 */
record SiblingSlots(
    List<Slot> base, List<Slot> ours, List<Slot> theirs, List<SlotConflict> ambiguous) {
  SiblingSlots() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  List<Slot> in(Side side) {
    return switch (side) {
      case BASE -> base;
      case OURS -> ours;
      case THEIRS -> theirs;
    };
  }

  Piece end(Side side) {
    return in(side).get(in(side).size() - 1).get(side);
  }

  /** Lists each slot once. */
  List<Slot> all() {
    List<Slot> all = new ArrayList<>(base);
    for (Side side : Side.EDITED) {
      for (Slot slot : in(side)) {
        if (slot.firstSide() == side) {
          all.add(slot);
        }
      }
    }
    return all;
  }

  boolean has(Piece.Kind kind) {
    return all().stream().anyMatch(slot -> slot.kind() == kind);
  }

  /** Returns the slot before this one in a version that has it, or null if it is the first. */
  @Nullable Slot before(Slot slot, Side side) {
    int index = slot.get(side).index();
    return index == 0 ? null : in(side).get(index - 1);
  }
}
