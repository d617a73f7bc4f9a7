package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.meaning.match.KeyCandidate;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Matches items that are identified by their position, such as arguments and the cells of a row.
 * Two of them with the same value need not be the same item. An item is an element with a single
 * value that does not look like a key.
 */
final class PositionalItems {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?");
  private static final Pattern OPTION = Pattern.compile("--?\\p{Alpha}.*");

  /** Adjacent items that one side added, and the old sibling that they follow. */
  private record Run(int place, List<Slot> slots, List<Object> contents) {}

  private PositionalItems() {}

  /**
   * Pairs items by their index where every version has as many, and they are plain numbers and
   * switches, or none has shifted and no index was changed on both sides.
   */
  static void pairByIndex(List<Piece> base, PiecePairing ours, PiecePairing theirs) {
    Map<String, List<Piece>> ourRows = rows(ours.pieces);
    Map<String, List<Piece>> theirRows = rows(theirs.pieces);
    rows(base)
        .forEach(
            (name, old) -> {
              List<Piece> mine = ourRows.getOrDefault(name, List.of());
              List<Piece> yours = theirRows.getOrDefault(name, List.of());
              if (mine.size() == old.size()
                  && yours.size() == old.size()
                  && (areQuantities(old)
                      || (changedAtDifferentIndexes(old, mine, yours)
                          && !isShifted(old, mine)
                          && !isShifted(old, yours)))) {
                for (int i = 0; i < old.size(); i++) {
                  ours.pair(old.get(i), mine.get(i));
                  theirs.pair(old.get(i), yours.get(i));
                }
              }
            });
  }

  /** Maps a name to its elements, if they are several items that stand together. */
  private static Map<String, List<Piece>> rows(List<Piece> pieces) {
    Map<String, List<Piece>> rows = new HashMap<>();
    for (Piece piece : pieces) {
      if (piece.kind() == Kind.ELEMENT) {
        rows.computeIfAbsent(piece.name(), unused -> new ArrayList<>()).add(piece);
      }
    }
    rows.values()
        .removeIf(
            row ->
                row.size() < 2
                    || row.get(row.size() - 1).index() - row.get(0).index() >= row.size()
                    || row.stream().anyMatch(piece -> valueOf(piece) == null));
    return rows;
  }

  private static boolean changedAtDifferentIndexes(
      List<Piece> old, List<Piece> mine, List<Piece> yours) {
    for (int i = 0; i < old.size(); i++) {
      if (!old.get(i).isSameAs(mine.get(i)) && !old.get(i).isSameAs(yours.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether an item left its index for another, and was not just copied there. */
  private static boolean isShifted(List<Piece> old, List<Piece> changed) {
    Set<Object> lost = new HashSet<>();
    Set<Object> gained = new HashSet<>();
    for (int i = 0; i < old.size(); i++) {
      if (!old.get(i).isSameAs(changed.get(i))) {
        lost.add(old.get(i).content());
        gained.add(changed.get(i).content());
      }
    }
    return !Collections.disjoint(lost, gained);
  }

  /**
   * Finds where both sides added an equal option or quantity that may be meant twice, since it has
   * other neighbours on each side. Nothing is joined yet when this runs.
   */
  static List<SlotConflict> ambiguousAdditions(SiblingSlots siblings) {
    Map<Object, Run> theirRuns = new HashMap<>();
    for (Run run : runs(siblings, Side.THEIRS)) {
      run.contents.forEach(content -> theirRuns.putIfAbsent(content, run));
    }
    List<SlotConflict> conflicts = new ArrayList<>();
    Set<Slot> taken = new HashSet<>();
    for (Run ours : theirRuns.isEmpty() ? List.<Run>of() : runs(siblings, Side.OURS)) {
      for (Object content : ours.contents) {
        Run theirs = theirRuns.get(content);
        if (theirs != null
            && taken.add(theirs.slots.get(0))
            && areAmbiguous(ours, theirs, siblings)) {
          List<Slot> slots = new ArrayList<>(ours.slots);
          slots.addAll(theirs.slots);
          conflicts.add(new SlotConflict(ConflictKind.ADDED_TWICE, slots));
          break;
        }
      }
    }
    return conflicts;
  }

  private static boolean areAmbiguous(Run ours, Run theirs, SiblingSlots siblings) {
    if (ours.place == theirs.place) {
      return Collections.indexOfSubList(ours.contents, theirs.contents) < 0
          && Collections.indexOfSubList(theirs.contents, ours.contents) < 0;
    }
    // An item that the base has already is kept in both places.
    Set<Object> shared = new HashSet<>(ours.contents);
    shared.retainAll(new HashSet<>(theirs.contents));
    Piece first = ours.slots.get(0).any();
    boolean repeats = false;
    for (Slot slot : siblings.base()) {
      if (slot.name().equals(first.name())) {
        repeats = true;
        shared.remove(slot.any().content());
      }
    }
    return !shared.isEmpty()
        && (repeats
            || (!ours.contents.equals(theirs.contents)
                && ours.slots.size() + theirs.slots.size() > 2));
  }

  /** Lists the runs that hold an option, or only quantities. */
  private static List<Run> runs(SiblingSlots siblings, Side side) {
    List<Run> runs = new ArrayList<>();
    int place = -1;
    Run run = null;
    for (Slot slot : siblings.in(side)) {
      Piece piece = slot.get(side);
      place = slot.isEverywhere() ? slot.get(Side.BASE).index() : place;
      if (slot.has(Side.BASE) || valueOf(piece) == null) {
        run = null;
        continue;
      }
      if (run == null || !run.slots.get(0).name().equals(piece.name())) {
        run = new Run(place, new ArrayList<>(), new ArrayList<>());
        runs.add(run);
      }
      run.slots.add(slot);
      run.contents.add(piece.content());
    }
    runs.removeIf(
        each -> {
          List<Piece> items = each.slots.stream().map(Slot::any).toList();
          return !areQuantities(items) && items.stream().noneMatch(PositionalItems::isOption);
        });
    return runs;
  }

  private static boolean areQuantities(List<Piece> items) {
    return items.stream().allMatch(PositionalItems::isQuantity);
  }

  /** A quantity is a number or a boolean that is not the key of an item in a list. */
  private static boolean isQuantity(Piece item) {
    KeyCandidate value = requireNonNull(valueOf(item));
    return !item.identity().hasKey()
        && (value.isSwitch() || NUMBER.matcher(value.value()).matches());
  }

  private static boolean isOption(Piece item) {
    return OPTION.matcher(requireNonNull(valueOf(item)).value()).matches();
  }

  /** Returns an item's value, or null if the piece is not an item. */
  private static @Nullable KeyCandidate valueOf(Piece piece) {
    if (piece.kind() != Kind.ELEMENT
        || piece.isPair()
        || SignificantNodes.hasChildElements(piece.node())
        || piece.identity().isEntry()) {
      return null;
    }
    List<KeyCandidate> values = KeyCandidate.ofAll(piece.node());
    return values.size() == 1 && !values.get(0).looksLikeKey() ? values.get(0) : null;
  }
}
