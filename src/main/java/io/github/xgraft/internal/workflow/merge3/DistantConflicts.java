package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.workflow.merge3.MoveDetector.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the conflicts between changes that need not be under the same parent. */
final class DistantConflicts {
  private final MoveDetector detector;
  private final EntryCounter entries = new EntryCounter();
  private final Map<Slot, SlotConflict> conflicts = new HashMap<>();
  private final Set<Slot> ancestors = new HashSet<>();

  private boolean splitGroup;

  DistantConflicts(MoveDetector detector) {
    this.detector = detector;
    entries.conflicts(detector.document, detector.changed).forEach(this::add);
    findMoves();
    findLeftBehind();
  }

  @Nullable SlotConflict at(Slot slot) {
    return conflicts.get(slot);
  }

  boolean hasAnyBelow(Slot slot) {
    return ancestors.contains(slot);
  }

  /**
   * Tells whether an addition's neighbours went to another group just like theirs, which is
   * harmless.
   */
  boolean sawSplitGroup() {
    return splitGroup;
  }

  /** Finds content that both sides deleted, but whose unique name or value was added elsewhere. */
  private void findMoves() {
    List<Slot> gone = detector.changed.stream().filter(slot -> slot.isOnlyIn(Side.BASE)).toList();
    for (Trace trace : detector.traceUnique(gone, Piece::clues).values()) {
      add(
          new SlotConflict(
              ConflictKind.MOVED,
              Stream.concat(trace.arrivals().stream(), Stream.of(trace.origin())).toList()));
    }
  }

  /** An addition probably belongs with its neighbours, if all of them went to another parent. */
  private void findLeftBehind() {
    Map<Slot, List<Slot>> stranded = new LinkedHashMap<>();
    for (Slot slot : detector.added) {
      Slot parent = requireNonNull(slot.parent);
      if (slot.isElement() && parent.isEverywhere()) {
        List<Slot> neighbours = oldNeighbours(slot, parent.children().in(slot.firstSide()));
        if (!neighbours.isEmpty() && neighbours.stream().noneMatch(Slot::isOnBothSides)) {
          stranded.put(slot, neighbours);
        }
      }
    }
    Map<Object, Trace> traces =
        detector.trace(
            stranded.values().stream().flatMap(List::stream).toList(),
            piece -> List.of(piece.content()));
    stranded.forEach(
        (slot, neighbours) -> {
          Set<Object> scopes = new HashSet<>();
          for (Slot neighbour : neighbours) {
            Trace trace = traces.get(neighbour.any().content());
            List<Slot> arrivals =
                trace == null
                    ? List.of()
                    : trace.arrivals().stream()
                        .filter(each -> !each.has(slot.firstSide()))
                        .toList();
            if (arrivals.isEmpty()) {
              return;
            }
            arrivals.forEach(arrival -> scopes.add(entries.scopeOf(arrival)));
          }
          if (scopes.contains(entries.scopeOf(slot))) {
            splitGroup = true;
          } else {
            add(SlotConflict.at(slot, ConflictKind.LEFT_BEHIND));
          }
        });
  }

  /** Returns the nearest old element on each side of an addition, for the first of a run only. */
  private static List<Slot> oldNeighbours(Slot slot, List<Slot> siblings) {
    List<Slot> neighbours = new ArrayList<>();
    for (int step : new int[] {-1, 1}) {
      for (int i = slot.any().index() + step; i >= 0 && i < siblings.size(); i += step) {
        Slot sibling = siblings.get(i);
        if (sibling.isElement() && sibling.has(Side.BASE)) {
          neighbours.add(sibling);
          break;
        }
        if (sibling.isElement() && step < 0) {
          return List.of();
        }
      }
    }
    return neighbours;
  }

  /** Adds a conflict, unless it is part of one that is known. */
  private void add(SlotConflict conflict) {
    for (Slot slot : conflict.slots()) {
      if (conflicts.containsKey(slot) || slot.ancestors().anyMatch(conflicts::containsKey)) {
        return;
      }
    }
    for (Slot slot : conflict.slots()) {
      if (!slot.isOnlyIn(Side.BASE)) {
        conflicts.put(slot, conflict);
      }
      slot.ancestors().forEach(ancestors::add);
    }
  }
}
