package io.github.xgraft.internal.merge;

import java.util.List;

/** A conflict among slots. The side that wins it has its version of all of them. */
record Clash(ConflictKind kind, List<Slot> slots) {
  static Clash at(Slot slot, ConflictKind kind) {
    return new Clash(kind, List.of(slot));
  }
}
