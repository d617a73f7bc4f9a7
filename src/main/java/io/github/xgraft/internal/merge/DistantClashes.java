package io.github.xgraft.internal.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.identity.ElementView;
import io.github.xgraft.internal.identity.Identifier;
import io.github.xgraft.internal.merge.Piece.Kind;
import io.github.xgraft.internal.source.SourceModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the conflicts between changes that need not be under the same parent. */
final class DistantClashes {
  private final SlotMatcher matcher;
  private final Slot document;
  private final Map<Slot, Clash> clashes = new HashMap<>();
  private final Set<Slot> ancestors = new HashSet<>();

  /** What both sides deleted. */
  private final List<Slot> gone = new ArrayList<>();

  /** What one side alone added, at any depth, with its scope. */
  private final Map<Slot, String> added = new LinkedHashMap<>();

  /** The elements that one side alone gave a key, by scope and key. */
  private final Map<String, List<NewEntry>> newEntries = new LinkedHashMap<>();

  private boolean splitGroup;

  private record NewEntry(Slot slot, Side side) {}

  DistantClashes(Slot document, SlotMatcher matcher) {
    this.matcher = matcher;
    this.document = document;
    if (document.has(Side.BASE)) {
      collect(document, "");
      findDuplicates();
      findMoves();
      findLeftBehind();
    }
  }

  @Nullable Clash at(Slot slot) {
    return clashes.get(slot);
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

  private void collect(Slot parent, String scope) {
    for (Slot slot : matcher.children(parent).all()) {
      if (slot.isUntouchedIn(Side.OURS) && slot.isUntouchedIn(Side.THEIRS)) {
        continue;
      }
      if (slot.isOnlyIn(Side.BASE)) {
        gone.add(slot);
      } else if (slot.kind() != Kind.END && (slot.isOnBothSides() || !slot.has(Side.BASE))) {
        if (!slot.isOnBothSides()) {
          added.put(slot, scope);
        }
        if (slot.kind() == Kind.ELEMENT) {
          Side.EDITED.forEach(side -> collectNewEntry(slot, side, scope));
          collect(slot, scopeInside(slot.any(), scope));
        }
      }
    }
  }

  private void collectNewEntry(Slot slot, Side side, String scope) {
    String entry = slot.has(side) ? entry(slot.get(side)) : null;
    if (entry != null
        && !(slot.has(Side.BASE) && entry.equals(entry(slot.get(Side.BASE))))
        && !(slot.has(side.other()) && entry.equals(entry(slot.get(side.other()))))) {
      newEntries
          .computeIfAbsent(keyScope(slot.get(side), scope) + entry, unused -> new ArrayList<>())
          .add(new NewEntry(slot, side));
    }
  }

  /** An {@code id} attribute is usually unique in the whole document. */
  private String keyScope(Piece element, String scope) {
    List<Identifier> key = matcher.keys.of(element.node());
    return key.size() == 1 && (key.get(0).path().equals("@id") || key.get(0).path().endsWith(":id")) ? "" : scope;
  }

  /** Returns the name and key of an element, or null if it has no key. */
  private @Nullable String entry(Piece piece) {
    List<Identifier> key = matcher.keys.of(piece.node());
    StringBuilder entry = new StringBuilder("/").append(piece.name());
    key.forEach(part -> entry.append('\0').append(part.value()));
    return key.isEmpty() ? null : entry.toString();
  }

  /**
   * Parents that nothing tells apart, such as plain groups, are one scope for their children's
   * keys.
   */
  private String scopeInside(Piece element, String scope) {
    String entry = entry(element);
    return scope
        + (entry != null
            ? entry
            : "/"
                + element.name()
                + new TreeMap<>(ElementView.of(SourceModel.TREE, element.node()).attributes()));
  }

  /**
   * The same new key, given by both sides to elements that were not matched, would be there twice.
   */
  private void findDuplicates() {
    newEntries
        .values()
        .removeIf(entries -> entries.stream().map(NewEntry::side).distinct().count() < 2);
    dropOldEntries(document.get(Side.BASE), "");
    for (List<NewEntry> entries : newEntries.values()) {
      add(ConflictKind.ADDED_TWICE, entries.stream().map(NewEntry::slot).toList());
    }
  }

  /** A key that the base has in that scope is one that may repeat. */
  private void dropOldEntries(Piece parent, String scope) {
    if (newEntries.isEmpty() || parent.body() == null) {
      return;
    }
    for (Piece piece : PieceReader.children(parent.body())) {
      if (piece.kind() == Kind.ELEMENT) {
        newEntries.remove(keyScope(piece, scope) + entry(piece));
        dropOldEntries(piece, scopeInside(piece, scope));
      }
    }
  }

  /**
   * Finds a name or value that occurs once, and left its place on both sides, but is back
   * elsewhere.
   */
  private void findMoves() {
    Map<String, Slot> lost = new HashMap<>();
    for (Slot slot : gone) {
      Facts.visit(slot.any(), fact -> lost.put(fact, slot), () -> false);
    }
    Map<String, List<Slot>> back = new LinkedHashMap<>();
    for (Slot slot : lost.isEmpty() ? List.<Slot>of() : added.keySet()) {
      for (String fact : Facts.of(slot.any())) {
        if (lost.containsKey(fact)) {
          back.computeIfAbsent(fact, unused -> new ArrayList<>()).add(slot);
        }
      }
    }
    for (Side side : Side.ALL) {
      Set<String> seen = new HashSet<>();
      Facts.visit(
          document.get(side),
          fact -> {
            if (back.containsKey(fact) && !seen.add(fact)) {
              back.remove(fact);
            }
          },
          back::isEmpty);
    }
    back.forEach(
        (fact, slots) -> {
          slots.add(lost.get(fact));
          add(ConflictKind.MOVED, slots);
        });
  }

  /** An addition probably belongs with its neighbours, if all of them went to another parent. */
  private void findLeftBehind() {
    Map<Slot, List<Slot>> stranded = new LinkedHashMap<>();
    for (Slot slot : added.keySet()) {
      Slot parent = requireNonNull(slot.parent);
      if (slot.kind() == Kind.ELEMENT && parent.isEverywhere()) {
        List<Slot> neighbours = oldNeighbours(slot, matcher.children(parent).in(slot.firstSide()));
        if (!neighbours.isEmpty() && neighbours.stream().noneMatch(Slot::isOnBothSides)) {
          stranded.put(slot, neighbours);
        }
      }
    }
    Map<Object, String> newScopes = new HashMap<>();
    if (!stranded.isEmpty()) {
      added.forEach(
          (slot, scope) ->
              newScopes.put(List.of(slot.firstSide(), matcher.content(slot.any())), scope));
    }
    stranded.forEach(
        (slot, neighbours) -> {
          List<String> scopes = new ArrayList<>();
          for (Slot neighbour : neighbours) {
            scopes.add(
                newScopes.get(List.of(slot.firstSide().other(), matcher.content(neighbour.any()))));
          }
          if (scopes.contains(null)) {
            return;
          }
          if (scopes.contains(added.get(slot))) {
            splitGroup = true;
          } else {
            add(ConflictKind.LEFT_BEHIND, List.of(slot));
          }
        });
  }

  /** Returns the nearest old element on each side of an addition, for the first of a run only. */
  private static List<Slot> oldNeighbours(Slot slot, List<Slot> siblings) {
    List<Slot> neighbours = new ArrayList<>();
    for (int step : new int[] {-1, 1}) {
      for (int i = slot.any().index() + step; i >= 0 && i < siblings.size(); i += step) {
        Slot sibling = siblings.get(i);
        if (sibling.kind() == Kind.ELEMENT && sibling.has(Side.BASE)) {
          neighbours.add(sibling);
          break;
        }
        if (sibling.kind() == Kind.ELEMENT && step < 0) {
          return List.of();
        }
      }
    }
    return neighbours;
  }

  /** Adds a conflict, unless it is part of one that is known. */
  private void add(ConflictKind kind, List<Slot> slots) {
    for (Slot slot : slots) {
      for (Slot up = slot; up != null; up = up.parent) {
        if (clashes.containsKey(up)) {
          return;
        }
      }
    }
    Clash clash = new Clash(kind, slots);
    for (Slot slot : slots) {
      if (!slot.isOnlyIn(Side.BASE)) {
        clashes.put(slot, clash);
      }
      for (Slot up = slot.parent; up != null; up = up.parent) {
        ancestors.add(up);
      }
    }
  }
}
