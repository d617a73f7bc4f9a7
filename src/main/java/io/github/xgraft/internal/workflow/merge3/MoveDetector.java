package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Lists what the two sides changed at any depth, and finds where removed content turns up. */
final class MoveDetector {
  /** The slots that are not the same bytes in all versions, in document order. */
  final List<Slot> changed = new ArrayList<>();

  /** Those of them that one side alone added. */
  final List<Slot> added = new ArrayList<>();

  final Slot document;

  /** {@code follow} gives the slot to look into in place of one. */
  MoveDetector(Slot document, UnaryOperator<Slot> follow) {
    this.document = document;
    if (document.has(Side.BASE)) {
      collect(document, follow);
    }
  }

  private void collect(Slot parent, UnaryOperator<Slot> follow) {
    for (Slot slot : parent.children().all()) {
      if (slot.kind() == Kind.END
          || (slot.isUntouchedIn(Side.OURS) && slot.isUntouchedIn(Side.THEIRS))) {
        continue;
      }
      changed.add(slot);
      if (slot.isAddedByOneSide()) {
        added.add(slot);
      }
      if (slot.isElement() && slot.isKept()) {
        collect(follow.apply(slot), follow);
      }
    }
  }

  /** Content of the base, and the additions that have a label of it. */
  record Trace(Slot origin, List<Slot> arrivals) {}

  /** Maps the labels in or below old slots to the additions that have them. */
  Map<Object, Trace> trace(List<Slot> origins, Function<Piece, List<?>> labelsOf) {
    Map<Object, Slot> lost = new HashMap<>();
    for (Slot slot : origins) {
      visit(slot.any(), labelsOf, label -> lost.put(label, slot), added::isEmpty);
    }
    Map<Object, Trace> traces = new LinkedHashMap<>();
    for (Slot slot : lost.isEmpty() ? List.<Slot>of() : added) {
      for (Object label : labelsOf.apply(slot.any())) {
        Slot origin = lost.get(label);
        if (origin != null) {
          traces
              .computeIfAbsent(label, unused -> new Trace(origin, new ArrayList<>()))
              .arrivals
              .add(slot);
        }
      }
    }
    return traces;
  }

  /** Does as {@link #trace}, less the labels that some version has twice. */
  Map<Object, Trace> traceUnique(List<Slot> origins, Function<Piece, List<?>> labelsOf) {
    Map<Object, Trace> traces = trace(origins, labelsOf);
    for (Side side : traces.isEmpty() ? List.<Side>of() : Side.ALL) {
      Set<Object> seen = new HashSet<>();
      visit(
          document.get(side),
          labelsOf,
          label -> {
            if (traces.containsKey(label) && !seen.add(label)) {
              traces.remove(label);
            }
          },
          traces::isEmpty);
    }
    return traces;
  }

  /** Visits the labels of a piece and of all below it, until {@code done}. */
  private static void visit(
      Piece piece,
      Function<Piece, List<?>> labelsOf,
      Consumer<Object> visitor,
      BooleanSupplier done) {
    if (done.getAsBoolean()) {
      return;
    }
    labelsOf.apply(piece).forEach(visitor);
    for (Piece child : piece.children()) {
      visit(child, labelsOf, visitor, done);
    }
  }
}
