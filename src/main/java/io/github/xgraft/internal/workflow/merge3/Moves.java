package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.meaning.filetype.Identifier;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.workflow.merge3.MoveDetector.Trace;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Applies one side's edits to elements that the other side moved to another parent. An element has
 * moved if it is in each of the two versions once, with the same {@code id}, or else with the same
 * content and still inside the entries that held it.
 */
final class Moves {
  static final Moves NONE = new Moves();

  /** Maps the slot that an element arrived in to one that has all three versions of it. */
  private final Map<Slot, Slot> arrivals = new HashMap<>();

  /** The slots that one side moved away and the other edited, if every edit has a destination. */
  private final Set<Slot> vacated = new HashSet<>();

  /** The slots of the arrivals, and all above them. */
  private final Set<Slot> routes = new HashSet<>();

  private Moves() {}

  static Moves in(MoveDetector detector) {
    Moves moves = new Moves();
    List<Slot> left =
        detector.changed.stream()
            .filter(slot -> !slot.isKept() && isPlainElement(slot))
            .filter(slot -> slot.isEditedIn(Side.OURS) || slot.isEditedIn(Side.THEIRS))
            .toList();
    Map<Object, Trace> traces =
        detector.traceUnique(
            left, piece -> piece.kind() == Kind.ELEMENT ? List.of(label(piece)) : List.of());
    for (Slot slot : left) {
      Map<Slot, Slot> found = new HashMap<>();
      if (carry(slot, slot.has(Side.OURS) ? Side.THEIRS : Side.OURS, traces, found)) {
        moves.vacated.add(slot);
        moves.arrivals.putAll(found);
      }
    }
    for (Slot arrival : moves.arrivals.keySet()) {
      // An element is merged anew where it arrives, which would miss an arrival inside it.
      if (arrival.ancestors().anyMatch(moves.arrivals::containsKey)) {
        return NONE;
      }
      moves.routes.add(arrival);
      arrival.ancestors().forEach(moves.routes::add);
    }
    return moves;
  }

  /**
   * Returns the slot to merge in place of this one, which is the same unless an element moved here.
   */
  Slot follow(Slot slot) {
    return arrivals.getOrDefault(slot, slot);
  }

  boolean isEmpty() {
    return arrivals.isEmpty();
  }

  boolean vacated(Slot slot) {
    return vacated.contains(slot);
  }

  /** Tells whether an element arrives in this slot, or below it. */
  boolean passThrough(Slot slot) {
    return routes.contains(slot);
  }

  /** Finds a new place for the element, or for each child of it that was edited. */
  private static boolean carry(
      Slot old, Side mover, Map<Object, Trace> traces, Map<Slot, Slot> found) {
    if (!old.isEditedIn(mover.other())) {
      return true;
    }
    if (!isPlainElement(old)) {
      return false;
    }
    Trace trace = traces.get(label(old.any()));
    for (Slot arrival : trace == null ? List.<Slot>of() : trace.arrivals()) {
      if (arrival.has(mover) && !old.isDoubtful(mover.other()) && isMove(old, arrival)) {
        found.put(arrival, with(old, mover, arrival.get(mover), arrival.parent));
        return true;
      }
    }
    Slot kept = with(old, mover, old.any(), old.parent);
    SiblingSlots children = kept.children();
    return old.name().equals(old.get(mover.other()).name())
        && SlotMatcher.attributes(kept).all().stream()
            .allMatch(each -> each.isEverywhere() && !each.isEditedIn(mover.other()))
        && children.base().equals(children.in(mover.other()))
        && children.base().stream()
            .allMatch(
                child -> !child.isDoubtful(mover.other()) && carry(child, mover, traces, found));
  }

  private static boolean isMove(Slot old, Slot arrival) {
    // An equal leaf element without a key may be a coincidence rather than a move.
    boolean distinct =
        old.identity().hasKey() || SignificantNodes.hasChildElements(old.any().node());
    return old.identity().hasId() || (distinct && owners(arrival).containsAll(owners(old)));
  }

  /** Lists the keys of the elements around a slot, up to the root. */
  private static List<List<Identifier>> owners(Slot slot) {
    return slot.ancestors()
        .filter(up -> up.parent != null && up.parent.parent != null)
        .map(up -> up.identity().withoutVersion())
        .filter(key -> !key.isEmpty())
        .toList();
  }

  private static Object label(Piece element) {
    return element.identity().hasId()
        ? List.of(element.name(), element.identity().key())
        : element.content();
  }

  private static Slot with(Slot old, Side mover, Piece moved, @Nullable Slot parent) {
    Slot slot = new Slot(parent);
    slot.put(Side.BASE, old.get(Side.BASE));
    slot.put(mover.other(), old.get(mover.other()));
    slot.put(mover, moved);
    return slot;
  }

  /** Tells whether it is an element other than a key with its value, which is never moved. */
  private static boolean isPlainElement(Slot slot) {
    return slot.isElement() && !slot.any().isPair();
  }
}
