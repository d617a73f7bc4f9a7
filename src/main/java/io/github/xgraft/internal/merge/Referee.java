package io.github.xgraft.internal.merge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides conflicts: by the user's preferences, or else for one side, keeping a list of those. */
final class Referee {
  private final Preferences preferences;
  private final Side fallback;
  private final List<Clash> unsettled = new ArrayList<>();
  private final IdentityHashMap<Clash, Side> decided = new IdentityHashMap<>();

  Referee(Preferences preferences, Side fallback) {
    this.preferences = preferences;
    this.fallback = fallback;
  }

  Side decide(Clash clash) {
    Side winner = decided.get(clash);
    if (winner == null) {
      winner = preferred(clash);
      if (winner == null) {
        winner = fallback;
        unsettled.add(clash);
      }
      decided.put(clash, winner);
    }
    return winner;
  }

  @Nullable Side preferred(Clash clash) {
    return preferences.winner(
        clash.kind() == ConflictKind.REORDERED
            ? List.of(requireNonNull(clash.slots().get(0).parent))
            : clash.slots());
  }

  List<Clash> unsettled() {
    return unsettled;
  }

  /** Tells whether there was no conflict that a merge of the lines could not do away with. */
  boolean allowsLineMerge() {
    return decided.keySet().stream().allMatch(clash -> clash.kind().mayMergeByLines());
  }

  boolean sawConflictAt(Predicate<Slot> place) {
    return decided.keySet().stream().flatMap(clash -> clash.slots().stream()).anyMatch(place);
  }

  boolean sawConflicts() {
    return !decided.isEmpty();
  }
}
