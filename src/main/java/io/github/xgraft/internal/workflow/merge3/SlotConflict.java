package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * A conflict as the merge finds it. The winning side's version of every slot is kept. If it stays
 * unsettled, {@link ConflictDescriber} turns it into a {@link Conflict} for the user.
 */
record SlotConflict(ConflictKind kind, List<Slot> slots) {
  static SlotConflict at(Slot slot, ConflictKind kind) {
    return new SlotConflict(kind, List.of(slot));
  }

  /** Returns the slots by which the user names it. A conflict of order is its parent's. */
  List<Slot> places() {
    return kind == ConflictKind.REORDERED ? List.of(requireNonNull(slots.get(0).parent)) : slots;
  }
}
