package io.github.xgraft.internal.workflow.merge3;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides conflicts: by the user's preferences, or else for a fallback side. It lists the latter as
 * unsettled.
 */
final class ConflictResolver {
  private final SidePreferences preferences;
  private final Side fallback;
  private final List<SlotConflict> unsettled = new ArrayList<>();
  private final IdentityHashMap<SlotConflict, Side> decided = new IdentityHashMap<>();

  ConflictResolver(SidePreferences preferences, Side fallback) {
    this.preferences = preferences;
    this.fallback = fallback;
  }

  Side decide(SlotConflict conflict) {
    Side winner = decided.get(conflict);
    if (winner == null) {
      winner = preferred(conflict);
      if (winner == null) {
        winner = fallback;
        unsettled.add(conflict);
      }
      decided.put(conflict, winner);
    }
    return winner;
  }

  @Nullable Side preferred(SlotConflict conflict) {
    return preferences.winner(conflict.places());
  }

  List<SlotConflict> unsettled() {
    return unsettled;
  }

  /** Tells whether every conflict is of a kind that a line merge may resolve. */
  boolean allowsLineMerge() {
    return decided.keySet().stream().allMatch(conflict -> conflict.kind().mayMergeByLines());
  }

  boolean sawConflictAt(Predicate<Slot> place) {
    return decided.keySet().stream().flatMap(conflict -> conflict.slots().stream()).anyMatch(place);
  }

  boolean sawConflicts() {
    return !decided.isEmpty();
  }
}
