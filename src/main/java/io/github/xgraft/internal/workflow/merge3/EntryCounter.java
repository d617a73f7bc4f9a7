package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.meaning.filetype.Equality;
import io.github.xgraft.internal.meaning.match.Identity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entries that a merge would double, or lose though both sides have them. An entry is an
 * element with a key, in a scope: the chain of its ancestors, in which groups that nothing tells
 * apart count as one.
 */
final class EntryCounter {
  private static final Object DOCUMENT = "/";

  private final Map<Object, List<Change>> added = new LinkedHashMap<>();
  private final Map<Object, List<Change>> deleted = new LinkedHashMap<>();
  private final Map<Slot, Object> scopesInside = new HashMap<>();

  private record Change(Slot slot, Side side) {}

  /**
   * Lists the entries that both sides added or deleted. A key that is in the base may be added
   * again.
   */
  List<SlotConflict> conflicts(Slot document, List<Slot> changed) {
    changed.stream().filter(Slot::isElement).forEach(this::note);
    Map<Object, Integer> inBase = new HashMap<>();
    for (Map<Object, List<Change>> changes : List.of(added, deleted)) {
      changes
          .values()
          .removeIf(list -> list.stream().allMatch(change -> change.side == list.get(0).side));
      changes.keySet().forEach(entry -> inBase.put(entry, 0));
    }
    if (!inBase.isEmpty()) {
      count(document.get(Side.BASE), DOCUMENT, inBase);
    }
    List<SlotConflict> conflicts = new ArrayList<>();
    added.forEach(
        (entry, changes) -> {
          if (inBase.getOrDefault(entry, 0) == 0) {
            boolean rekeyed = changes.stream().anyMatch(change -> change.slot.has(Side.BASE));
            conflicts.add(
                conflict(rekeyed ? ConflictKind.SAME_KEY : ConflictKind.ADDED_TWICE, changes));
          }
        });
    deleted.forEach(
        (entry, changes) -> {
          if (inBase.getOrDefault(entry, 0) == changes.size()) {
            conflicts.add(conflict(ConflictKind.DELETED_TWICE, changes));
          }
        });
    return conflicts;
  }

  /** Notes an element that one side alone added, deleted, or gave another key. */
  private void note(Slot slot) {
    Object old = entry(slot, Side.BASE);
    for (Side side : Side.EDITED) {
      if (slot.isUntouchedIn(side)) {
        continue;
      }
      Object own = entry(slot, side);
      if (own != null && !own.equals(old) && !own.equals(entry(slot, side.other()))) {
        added.computeIfAbsent(own, unused -> new ArrayList<>()).add(new Change(slot, side));
      } else if (old != null && !slot.has(side) && old.equals(entry(slot, side.other()))) {
        deleted.computeIfAbsent(old, unused -> new ArrayList<>()).add(new Change(slot, side));
      }
    }
  }

  /** Returns a value that is equal for the slots of one scope. */
  Object scopeOf(Slot slot) {
    Slot parent = requireNonNull(slot.parent);
    Object scope = parent.parent == null ? DOCUMENT : scopesInside.get(parent);
    if (scope == null) {
      scope = scopeInside(parent.any(), scopeOf(parent));
      scopesInside.put(parent, scope);
    }
    return scope;
  }

  private static Object scopeInside(Piece element, Object scope) {
    Identity identity = element.identity();
    return switch (identity.kind()) {
      case GROUP -> List.of(scope, requireNonNull(identity.scope()));
      case SINGLE -> List.of(scope, element.name());
      case CONTENT -> List.of(scope, Equality.fingerprint(element.view()));
      default ->
          List.of(
              scope,
              element.name(),
              identity.hasKey() ? identity.withoutVersion() : element.view().attributes());
    };
  }

  private static SlotConflict conflict(ConflictKind kind, List<Change> changes) {
    return new SlotConflict(kind, changes.stream().map(Change::slot).toList());
  }

  private static void count(Piece parent, Object scope, Map<Object, Integer> counts) {
    for (Piece piece : parent.children()) {
      if (piece.kind() == Piece.Kind.ELEMENT) {
        counts.computeIfPresent(entry(piece, scope), (unused, count) -> count + 1);
        count(piece, scopeInside(piece, scope), counts);
      }
    }
  }

  private @Nullable Object entry(Slot slot, Side side) {
    return slot.has(side) ? entry(slot.get(side), scopeOf(slot)) : null;
  }

  /** Returns null for an element without a key. An id is unique in the whole document. */
  private static @Nullable Object entry(Piece element, Object scope) {
    Identity identity = element.identity();
    return identity.hasUniqueKey()
        ? List.of(
            identity.hasId() ? DOCUMENT : scope, identity.keySpace(), identity.withoutVersion())
        : null;
  }
}
