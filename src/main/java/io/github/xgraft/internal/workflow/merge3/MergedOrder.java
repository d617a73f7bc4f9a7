package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Order;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The merged order of a parent's children, and the elements to which it cannot give their place.
 */
final class MergedOrder {
  private final SiblingSlots siblings;
  private final Side placer;
  final List<Slot> ordered;

  /** The elements of the result, in its order. */
  private final List<Slot> kept;

  /**
   * Merges the order of a parent's children, and has the resolver decide where the sides differ.
   */
  static MergedOrder of(SiblingSlots siblings, ConflictResolver resolver) {
    Map<Slot, Side> winners = new HashMap<>();
    Function<List<Slot>, Side> reordered =
        slots ->
            winners.computeIfAbsent(
                slots.get(0),
                first -> resolver.decide(new SlotConflict(ConflictKind.REORDERED, slots)));
    MergedOrder ours = new MergedOrder(siblings, Side.OURS, reordered);
    if (ours.kept.stream().noneMatch(slot -> slot.isNewElement() && slot.isOnBothSides())
        || ours.misplaced().isEmpty()) {
      return ours;
    }
    // What both sides added may fit better where theirs has it.
    MergedOrder theirs = new MergedOrder(siblings, Side.THEIRS, reordered);
    MergedOrder better = theirs.misplaced().size() < ours.misplaced().size() ? theirs : ours;
    List<Slot> shared = better.misplaced().stream().filter(Slot::isOnBothSides).toList();
    if (shared.isEmpty()) {
      return better;
    }
    return resolver.decide(new SlotConflict(ConflictKind.ADDED_TWICE, shared)) == Side.OURS
        ? ours
        : theirs;
  }

  private MergedOrder(SiblingSlots siblings, Side placer, Function<List<Slot>, Side> resolver) {
    this.placer = placer;
    this.ordered = SiblingOrder.merge(siblings, placer, resolver);
    this.siblings = siblings;
    this.kept = ordered.stream().filter(slot -> slot.isElement() && slot.isKept()).toList();
  }

  /** Tells whether there are additions among siblings that a side reordered. */
  boolean addsAmongMoved() {
    return kept.stream().anyMatch(Slot::isNewElement)
        && !anchors(Side.OURS).equals(anchors(Side.THEIRS));
  }

  List<SlotConflict> conflicts() {
    List<SlotConflict> conflicts = new ArrayList<>();
    if (!siblings.ours().isEmpty()
        && !siblings.theirs().isEmpty()
        && kept.stream().anyMatch(Slot::isNewElement)) {
      for (Slot slot : misplaced()) {
        if (!slot.isOnBothSides()) {
          conflicts.add(SlotConflict.at(slot, ConflictKind.MISPLACED));
        }
      }
      List<Replacement> replacements = Replacement.in(siblings);
      findDisturbedEdits(replacements, conflicts);
      Side.EDITED.forEach(side -> findEditsAmongMoved(side, conflicts));
      findForbidden(conflicts);
      findCancelled(conflicts);
      findUnordered(replacements, conflicts);
    }
    return conflicts;
  }

  /** Lists the additions that came to the other side of an element which their own side has. */
  private List<Slot> misplaced() {
    List<Slot> misplaced = new ArrayList<>();
    for (Side side : Side.EDITED) {
      int[] indexes =
          kept.stream()
              .filter(slot -> slot.has(side))
              .mapToInt(slot -> slot.get(side).index())
              .toArray();
      for (int index : outOfOrder(indexes)) {
        Slot slot = siblings.in(side).get(index);
        if (!slot.has(Side.BASE)
            && (side == placer || !slot.isOnBothSides() || slot.any().rule().isOrdered())) {
          misplaced.add(slot);
        }
      }
    }
    return misplaced;
  }

  /** Returns the numbers that have a greater one before them, or a smaller one after them. */
  private static SortedSet<Integer> outOfOrder(int[] numbers) {
    SortedSet<Integer> found = new TreeSet<>();
    for (int i = 0, j = numbers.length - 1, greatest = -1, least = Integer.MAX_VALUE;
        j >= 0;
        i++, j--) {
      greatest = Math.max(greatest, numbers[i]);
      least = Math.min(least, numbers[j]);
      if (numbers[i] < greatest) {
        found.add(numbers[i]);
      }
      if (numbers[j] > least) {
        found.add(numbers[j]);
      }
    }
    return found;
  }

  private List<Slot> anchors(Side side) {
    return siblings.in(side).stream()
        .filter(slot -> slot.isEverywhere() && slot.isElement())
        .toList();
  }

  /**
   * Finds items that one side may have edited, while the other moved them, or added something that
   * is not surely on the same side of them now.
   */
  private void findDisturbedEdits(List<Replacement> replacements, List<SlotConflict> conflicts) {
    Map<Side, Set<Integer>> moved = new EnumMap<>(Side.class);
    Map<Slot, Integer> places = new HashMap<>();
    for (Replacement replacement : replacements) {
      List<Slot> old = itemsLike(replacement.removed(), replacement.added());
      List<Slot> edits = itemsLike(replacement.added(), old);
      if (edits.isEmpty()) {
        continue;
      }
      if (places.isEmpty()) {
        kept.forEach(slot -> places.put(slot, places.size()));
      }
      Side other = replacement.side().other();
      List<Slot> crossed = crossed(old, edits, other, places);
      Set<Integer> movedByOther = moved.computeIfAbsent(other, this::movedBy);
      if (!crossed.isEmpty()
          || old.stream().anyMatch(slot -> movedByOther.contains(slot.any().index()))) {
        conflicts.add(
            new SlotConflict(
                ConflictKind.REARRANGED,
                Stream.of(old, edits, crossed).flatMap(List::stream).toList()));
      }
    }
  }

  /**
   * Where a side reordered items, any that it added may be an edit of any that it removed. The
   * other's additions then have a place only before or after them all.
   */
  private void findEditsAmongMoved(Side side, List<SlotConflict> conflicts) {
    if (movedBy(side).isEmpty()) {
      return;
    }
    List<Slot> added = kept.stream().filter(slot -> slot.isNewElement() && slot.has(side)).toList();
    List<Slot> old =
        itemsLike(
            ordered.stream().filter(slot -> slot.has(Side.BASE) && !slot.has(side)).toList(),
            added);
    List<Slot> items = Stream.concat(old.stream(), itemsLike(added, old).stream()).toList();
    if (items.size() > old.size()) {
      Set<Slot> ends = new HashSet<>(items);
      int[] places =
          IntStream.range(0, ordered.size()).filter(i -> ends.contains(ordered.get(i))).toArray();
      List<Slot> between =
          ordered.subList(places[0], places[places.length - 1]).stream()
              .filter(slot -> slot.isNewElement() && !slot.has(side))
              .toList();
      if (!between.isEmpty()) {
        conflicts.add(
            new SlotConflict(
                ConflictKind.REARRANGED, Stream.concat(items.stream(), between.stream()).toList()));
      }
    }
  }

  /** Lists a side's additions near old items that do not stand likewise to all their edits. */
  private List<Slot> crossed(
      List<Slot> old, List<Slot> edits, Side side, Map<Slot, Integer> places) {
    List<Slot> crossed = new ArrayList<>();
    List<Slot> slots = siblings.in(side);
    IntSummaryStatistics range =
        edits.stream().mapToInt(slot -> places.getOrDefault(slot, 0)).summaryStatistics();
    for (int step : new int[] {1, -1}) {
      for (int i = old.get(step > 0 ? 0 : old.size() - 1).get(side).index();
          i >= 0 && i < slots.size();
          i += step) {
        Slot slot = slots.get(i);
        int place = places.getOrDefault(slot, -1);
        if (place >= 0 && slot.has(Side.BASE)) {
          break;
        }
        if (place >= 0
            && !slot.isOnBothSides()
            && (step > 0 ? place < range.getMax() : place > range.getMin())) {
          crossed.add(slot);
        }
      }
    }
    return crossed;
  }

  /** Lists the slots that have no key, and the name of one of the others. */
  private static List<Slot> itemsLike(List<Slot> slots, List<Slot> others) {
    Set<String> names = new HashSet<>();
    others.forEach(slot -> names.add(slot.name()));
    return slots.stream()
        .filter(slot -> names.contains(slot.name()) && !slot.identity().isEntry())
        .toList();
  }

  /** Returns the base indexes of the elements that a side moved, or moved others across. */
  private Set<Integer> movedBy(Side side) {
    return outOfOrder(
        siblings.in(side).stream()
            .filter(slot -> slot.has(Side.BASE) && slot.isElement())
            .mapToInt(slot -> slot.get(Side.BASE).index())
            .toArray());
  }

  /** Finds additions of the two sides that stand against the order that the format requires. */
  private void findForbidden(List<SlotConflict> conflicts) {
    Order order = siblings.end(Side.OURS).rule().requiredOrder();
    if (order == null) {
      return;
    }
    Map<Side, Slot> highest = new EnumMap<>(Side.class);
    for (Slot slot : kept) {
      int rank = slot.isAddedByOneSide() ? order.rankOf(slot.any().view()) : Order.FREE;
      if (rank != Order.FREE) {
        Slot earlier = highest.get(slot.firstSide().other());
        if (earlier != null && order.rankOf(earlier.any().view()) > rank) {
          conflicts.add(new SlotConflict(ConflictKind.FORBIDDEN_ORDER, List.of(slot, earlier)));
        }
        highest.merge(
            slot.firstSide(),
            slot,
            (old, next) -> order.rankOf(old.any().view()) < rank ? next : old);
      }
    }
  }

  /** Finds additions that cancel an earlier element which the other side added or changed. */
  private void findCancelled(List<SlotConflict> conflicts) {
    for (int i = 0; i < kept.size(); i++) {
      Slot later = kept.get(i);
      if (later.isAddedByOneSide() && later.any().rule().effect().cancels()) {
        Side other = later.firstSide().other();
        List<Slot> slots = new ArrayList<>(List.of(later));
        for (Slot earlier : kept.subList(0, i)) {
          if (isOwnChange(earlier, other) && later.cancels(earlier)) {
            slots.add(earlier);
          }
        }
        if (slots.size() > 1) {
          conflicts.add(new SlotConflict(ConflictKind.CANCELLED, slots));
        }
      }
    }
  }

  /** Finds additions of the two sides at one place, whose order matters and is given by neither. */
  private void findUnordered(List<Replacement> replacements, List<SlotConflict> conflicts) {
    Set<Slot> edits = new HashSet<>();
    for (Replacement each : replacements) {
      edits.addAll(each.added().size() > each.removed().size() ? List.of() : each.added());
    }
    boolean inGroup = siblings.end(Side.OURS).identity().kind() == Identification.Kind.GROUP;
    // In a group, an element acts only on those of its own name.
    Map<String, List<Slot>> added = new LinkedHashMap<>();
    for (Slot slot : ordered) {
      if (slot.isNewElement() && !slot.isOnBothSides() && !edits.contains(slot)) {
        added.computeIfAbsent(inGroup ? slot.name() : "", any -> new ArrayList<>()).add(slot);
      } else if (slot.kind() == Kind.END || (slot.isElement() && slot.isOnBothSides())) {
        for (List<Slot> slots : added.values()) {
          if (Side.EDITED.stream().anyMatch(side -> needsItsPlace(side, slots, inGroup))) {
            conflicts.add(new SlotConflict(ConflictKind.UNORDERED, slots));
          }
        }
        added.clear();
      }
    }
  }

  private static boolean needsItsPlace(Side side, List<Slot> added, boolean inGroup) {
    return added.stream().anyMatch(slot -> !slot.has(side) && !(inGroup && dependsOnOrder(slot)))
        && added.stream().anyMatch(slot -> slot.has(side) && dependsOnOrder(slot));
  }

  /** What cancels has a known effect, and a bare value in a list has none on the others. */
  private static boolean dependsOnOrder(Slot slot) {
    Rule rule = slot.any().rule();
    boolean bareValue =
        slot.identity().kind() == Identification.Kind.CONTENT
            && slot.any().view().attributes().isEmpty();
    return rule.isOrdered() || (rule.effect() == Rule.Effect.DEPENDS && !bareValue);
  }

  private static boolean isOwnChange(Slot slot, Side side) {
    return slot.isOnlyIn(side)
        || (slot.isEverywhere() && slot.isEditedIn(side) && !slot.isSameIn(side, side.other()));
  }
}
