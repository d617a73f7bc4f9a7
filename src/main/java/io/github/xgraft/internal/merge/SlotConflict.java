package io.github.xgraft.internal.merge;

import java.util.List;

/** A conflict among slots. The side that wins it has its version of all of them. */
record SlotConflict(ConflictKind kind, List<Slot> slots) {
  static SlotConflict at(Slot slot, ConflictKind kind) {
    return new SlotConflict(kind, List.of(slot));
  }
}
