package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.base.text.Alignment;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.meaning.filetype.Order;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Merges the order of one parent's children. The anchors, which all three versions have, take the
 * order of the side that moved them, and every other slot stays beside its neighbours.
 */
final class SiblingOrder {
  private final SiblingSlots siblings;
  private final Side placer;
  private final List<Slot> result = new ArrayList<>();

  /** Maps the first element of each replacement to the first that it replaces. */
  private final Map<Slot, Slot> replaced = new HashMap<>();

  private SiblingOrder(SiblingSlots siblings, Side placer) {
    this.siblings = siblings;
    this.placer = placer;
    Replacement.in(siblings)
        .forEach(each -> replaced.put(each.added().get(0), each.removed().get(0)));
  }

  /**
   * Returns every slot that a side has, those that the other side deleted included.
   *
   * @param placer the side whose place is taken for what both added in different places
   * @param resolver chooses the side for anchors that both reordered
   */
  static List<Slot> merge(SiblingSlots siblings, Side placer, Function<List<Slot>, Side> resolver) {
    if (siblings.ours().isEmpty() || siblings.theirs().isEmpty()) {
      return siblings.ours().isEmpty() ? siblings.theirs() : siblings.ours();
    }
    SiblingOrder order = new SiblingOrder(siblings, placer);
    List<Slot> anchors = order.mergeAnchors(resolver);
    Map<Slot, List<Slot>> ours = order.runs(Side.OURS, anchors);
    Map<Slot, List<Slot>> theirs = order.runs(Side.THEIRS, anchors);
    for (Slot anchor : anchors) {
      if (ours.containsKey(anchor) || theirs.containsKey(anchor)) {
        order.mergeRuns(
            ours.getOrDefault(anchor, List.of()), theirs.getOrDefault(anchor, List.of()));
      }
      order.result.add(anchor);
    }
    return order.result;
  }

  private static boolean isAnchor(Slot slot) {
    return slot.isEverywhere() || slot.kind() == Kind.END;
  }

  private List<Slot> anchorsIn(Side side) {
    List<Slot> anchors = new ArrayList<>(siblings.in(side));
    anchors.removeIf(slot -> !isAnchor(slot));
    return anchors;
  }

  /** Each stretch that holds the same anchors in all three versions is merged by itself. */
  private List<Slot> mergeAnchors(Function<List<Slot>, Side> resolver) {
    List<Slot> base = anchorsIn(Side.BASE);
    List<Slot> ours = anchorsIn(Side.OURS);
    List<Slot> theirs = anchorsIn(Side.THEIRS);
    if (ours.equals(theirs)) {
      return ours;
    }
    List<Slot> merged = new ArrayList<>();
    int reach = 0;
    for (int i = 0; i < base.size(); i++) {
      reach = Math.max(reach, Math.max(baseIndex(ours.get(i)), baseIndex(theirs.get(i))));
      if (reach == baseIndex(base.get(i))) {
        List<Slot> old = base.subList(merged.size(), i + 1);
        List<Slot> mine = ours.subList(merged.size(), i + 1);
        List<Slot> yours = theirs.subList(merged.size(), i + 1);
        boolean takeTheirs =
            mine.equals(old)
                || (!yours.equals(old)
                    && !yours.equals(mine)
                    && resolver.apply(old) == Side.THEIRS);
        merged.addAll(takeTheirs ? yours : mine);
      }
    }
    return merged;
  }

  /**
   * Maps each anchor to the side's other slots that go directly before it. A run stays after all
   * the anchors that it followed if it can, and else goes with the last of them. Comments at its
   * edges go with the anchors that they describe.
   */
  private Map<Slot, List<Slot>> runs(Side side, List<Slot> anchors) {
    List<Slot> own = anchorsIn(side);
    Map<Slot, Integer> moved = new HashMap<>();
    for (int i = 0; i < anchors.size(); i++) {
      if (anchors.get(i) != own.get(i)) {
        moved.put(anchors.get(i), i);
      }
    }
    Map<Slot, List<Slot>> runs = new HashMap<>();
    IntFunction<List<Slot>> before =
        i -> runs.computeIfAbsent(anchors.get(i), unused -> new ArrayList<>());
    for (int i = 0, from = 0, previous = -1, farthest = -1; i < own.size(); i++) {
      int index = own.get(i).get(side).index();
      int place = moved.getOrDefault(own.get(i), i);
      if (from < index) {
        List<Slot> run = siblings.in(side).subList(from, index);
        int tail = tailStart(run, side);
        int head = farthest < i ? Math.min(tail, headLength(run, side)) : tail;
        before.apply(previous + 1).addAll(0, run.subList(0, head));
        before.apply(i).addAll(run.subList(head, tail));
        before.apply(place).addAll(run.subList(tail, run.size()));
      }
      from = index + 1;
      previous = place;
      farthest = Math.max(farthest, place);
    }
    return runs;
  }

  /** Merges two runs, split at the slots that both sides added. */
  private void mergeRuns(List<Slot> ours, List<Slot> theirs) {
    int[] partners = Alignment.of(ours, theirs);
    int from = 0;
    int theirFrom = 0;
    for (int i = 0; i <= ours.size(); i++) {
      int partner = i == ours.size() ? theirs.size() : partners[i];
      if (partner >= 0) {
        List<Slot> mine = placedBy(Side.OURS, ours.subList(from, i));
        List<Slot> yours = placedBy(Side.THEIRS, theirs.subList(theirFrom, partner));
        if (cancels(yours, mine) && !cancels(mine, yours)) {
          interleave(yours, Side.THEIRS, mine);
        } else {
          interleave(mine, Side.OURS, yours);
        }
        result.addAll(ours.subList(i, Math.min(i + 1, ours.size())));
        from = i + 1;
        theirFrom = partner + 1;
      }
    }
  }

  private List<Slot> placedBy(Side side, List<Slot> run) {
    return run.stream().filter(slot -> side == placer || !slot.isOnBothSides()).toList();
  }

  /** Tells whether an addition would cancel one of the other run, if it came after it. */
  private static boolean cancels(List<Slot> run, List<Slot> other) {
    for (Slot later : other.isEmpty() ? other : run) {
      if (later.isNewElement()
          && later.any().rule().effect().cancels()
          && other.stream().anyMatch(earlier -> earlier.isNewElement() && later.cancels(earlier))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Follows the order that the format requires, and keeps each slot among its old neighbours. Where
   * that leaves a choice, the first run leads.
   */
  private void interleave(List<Slot> first, Side firstSide, List<Slot> second) {
    int j = 0;
    if (first.isEmpty() || second.isEmpty()) {
      result.addAll(first);
    } else {
      int[] firstPlaces = places(first, firstSide);
      int[] secondPlaces = places(second, firstSide.other());
      int[] firstRanks = ranks(first, firstSide);
      int[] secondRanks = ranks(second, firstSide.other());
      for (int i = 0; i < first.size(); i++) {
        while (j < second.size()
            && ((Math.min(firstRanks[i], secondRanks[j]) != Order.FREE
                    && firstRanks[i] != secondRanks[j])
                ? secondRanks[j] < firstRanks[i]
                : secondPlaces[j] < firstPlaces[i])) {
          result.add(second.get(j++));
        }
        result.add(first.get(i));
      }
    }
    result.addAll(second.subList(j, second.size()));
  }

  /** Returns for each slot the rank, in the required order, of the next addition that has one. */
  private int[] ranks(List<Slot> run, Side side) {
    Order order = siblings.end(side).rule().requiredOrder();
    int[] ranks = new int[run.size()];
    for (int i = run.size() - 1, next = Order.FREE; i >= 0; i--) {
      int own =
          order != null && run.get(i).isNewElement()
              ? order.rankOf(run.get(i).any().view())
              : Order.FREE;
      next = own == Order.FREE ? next : own;
      ranks[i] = i < headLength(run, side) ? Order.FREE : next;
    }
    return ranks;
  }

  /**
   * Returns a sort key for each slot. An old slot and its replacement have twice its base index,
   * and additions after it one more. Comments at the run's edges get keys that keep them there.
   */
  private int[] places(List<Slot> run, Side side) {
    int[] places = new int[run.size()];
    int last = -1;
    for (int i = 0; i < run.size(); i++) {
      Slot slot = run.get(i);
      Slot old = slot.has(Side.BASE) ? slot : replaced.get(slot);
      places[i] = old == null ? last : 2 * baseIndex(old);
      last = slot.has(Side.BASE) ? places[i] + 1 : places[i];
      for (int above = i - 1;
          old != slot
              && old != null
              && above >= 0
              && !run.get(above).has(Side.BASE)
              && run.get(above).get(side).isAbove();
          above--) {
        places[above] = places[i];
      }
    }
    Arrays.fill(places, tailStart(run, side), places.length, Integer.MAX_VALUE);
    Arrays.fill(places, 0, headLength(run, side), Integer.MIN_VALUE);
    return places;
  }

  /** Counts what must come first in a run: a comment that ends a line, or the XML declaration. */
  private static int headLength(List<Slot> run, Side side) {
    if (run.isEmpty()) {
      return 0;
    }
    Piece first = run.get(0).get(side);
    boolean endsLine =
        first.kind() == Kind.COMMENT && first.index() > 0 && !XmlChars.hasLineBreak(first.gap());
    return endsLine || first.kind() == Kind.XML_DECLARATION ? 1 : 0;
  }

  /** Returns where the comments start that end a run and stand above the next sibling. */
  private static int tailStart(List<Slot> run, Side side) {
    int start = run.size();
    while (start > 0 && run.get(start - 1).get(side).isAbove()) {
      start--;
    }
    return start;
  }

  private static int baseIndex(Slot slot) {
    return slot.get(Side.BASE).index();
  }
}
