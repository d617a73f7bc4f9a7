package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.meaning.filetype.Exclusive;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the conflicts that involve several children of one parent. */
final class SiblingConflicts {
  private static final Pattern SPACE = Pattern.compile("\\s+");

  private SiblingConflicts() {}

  /**
   * Finds nodes that both sides deleted, where one side put something else in their place. That
   * side edited it beyond recognition, or replaced it, and the other may not want the replacement.
   */
  static List<SlotConflict> replacements(SiblingSlots siblings) {
    Map<Slot, Set<Slot>> groups = new LinkedHashMap<>();
    for (Side side : Side.EDITED) {
      List<Slot> gone = new ArrayList<>();
      int start = 0;
      for (Slot slot : siblings.base()) {
        if (slot.isOnlyIn(Side.BASE)) {
          gone.add(slot);
        } else if (slot.has(side)) {
          int end = slot.get(side).index();
          if (!gone.isEmpty()) {
            addGroup(gone, additions(siblings.in(side), start, end), groups);
            gone.clear();
          }
          start = end + 1;
        }
      }
    }
    Set<Set<Slot>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return groups.values().stream()
        .filter(seen::add)
        .map(group -> new SlotConflict(ConflictKind.GONE, List.copyOf(group)))
        .toList();
  }

  /** Lists one side's own additions from {@code start} on, and those just before {@code end}. */
  private static Set<Slot> additions(List<Slot> slots, int start, int end) {
    Set<Slot> added = new LinkedHashSet<>();
    for (int i = start; !slots.get(i).has(Side.BASE); i++) {
      added.add(slots.get(i));
    }
    for (int i = end - 1; i >= 0 && !slots.get(i).has(Side.BASE); i--) {
      added.add(slots.get(i));
    }
    added.removeIf(Slot::isOnBothSides);
    return added;
  }

  private static void addGroup(List<Slot> gone, Set<Slot> added, Map<Slot, Set<Slot>> groups) {
    if (added.isEmpty() || isOnlyProse(gone) != isOnlyProse(added)) {
      return;
    }
    Set<Slot> group = new LinkedHashSet<>(gone);
    for (Slot slot : gone) {
      Set<Slot> earlier = groups.get(slot);
      if (earlier != null && earlier != group) {
        group.addAll(earlier);
        earlier.forEach(member -> groups.replace(member, group));
      }
      groups.put(slot, group);
    }
    group.addAll(added);
  }

  /** A comment without markup neither replaces an element nor is replaced by one. */
  private static boolean isOnlyProse(Collection<Slot> slots) {
    return slots.stream()
        .allMatch(slot -> slot.kind() == Kind.COMMENT && slot.any().bytes().indexOf('<', 1) < 0);
  }

  /** Finds the elements that one side commented out, and that the other side changed. */
  static List<SlotConflict> commentedOut(SiblingSlots siblings, Predicate<Slot> isChanged) {
    List<SlotConflict> conflicts = new ArrayList<>();
    for (Side side : Side.EDITED) {
      int next = 0;
      for (Slot slot : siblings.base()) {
        if (slot.has(side)) {
          next = slot.get(side).index() + 1;
        } else if (slot.has(side.other()) && slot.isElement()) {
          Slot comment = siblings.in(side).get(next);
          if (comment.isOnlyIn(side)
              && holdsOnly(comment.any(), slot.any())
              && isChanged.test(slot)) {
            conflicts.add(new SlotConflict(ConflictKind.DELETED, List.of(slot, comment)));
          }
        }
      }
    }
    return conflicts;
  }

  private static boolean holdsOnly(Piece comment, Piece element) {
    return comment.kind() == Kind.COMMENT
        && SPACE
            .matcher(comment.bytes())
            .replaceAll("")
            .equals("<!--" + SPACE.matcher(element.bytes()).replaceAll("") + "-->");
  }

  /** Finds attributes and children that the two sides added, and of which only one may be there. */
  static Map<Slot, SlotConflict> twoForms(Slot parent, SiblingSlots tag) {
    Rule rule = parent.any().elementRule();
    Exclusive exclusive = rule.exclusive();
    if (exclusive == null && !rule.takesEitherForm()) {
      return Map.of();
    }
    Map<String, List<Slot>> byValue = new HashMap<>();
    for (Slot slot : Stream.concat(tag.all().stream(), parent.children().all().stream()).toList()) {
      boolean element = slot.isElement();
      if (slot.isAddedByOneSide() && (element || slot.kind() == Kind.ATTRIBUTE)) {
        String name = slot.name();
        boolean excludes =
            exclusive != null
                && (element
                    ? exclusive.hasChild(slot.any().view().localName())
                    : exclusive.hasAttribute(name));
        byValue
            .computeIfAbsent(
                excludes ? "" : name.toLowerCase(Locale.ROOT), any -> new ArrayList<>())
            .add(slot);
      }
    }
    Map<Slot, SlotConflict> conflicts = new HashMap<>();
    for (List<Slot> slots : byValue.values()) {
      if (slots.stream().map(Slot::firstSide).distinct().count() > 1
          && slots.stream().map(slot -> slot.kind() + slot.name()).distinct().count() > 1) {
        SlotConflict conflict = new SlotConflict(ConflictKind.TWO_FORMS, slots);
        slots.forEach(slot -> conflicts.put(slot, conflict));
      }
    }
    return conflicts;
  }

  /** Finds the stretches of text, or beside text, where both sides added or deleted something. */
  static List<SlotConflict> inText(List<Slot> ordered) {
    List<SlotConflict> conflicts = new ArrayList<>();
    int start = 0;
    for (int end = 0; end < ordered.size(); end++) {
      if (ordered.get(end).isEverywhere() || ordered.get(end).kind() == Kind.END) {
        if (end - start > 1) {
          List<Slot> stretch = ordered.subList(start, end);
          if (isChangedBy(Side.OURS, stretch)
              && isChangedBy(Side.THEIRS, stretch)
              && ordered.subList(Math.max(0, start - 1), end + 1).stream()
                  .anyMatch(slot -> slot.kind() == Kind.TEXT)) {
            conflicts.add(new SlotConflict(ConflictKind.SAME_TEXT, stretch));
          }
        }
        start = end + 1;
      }
    }
    return conflicts;
  }

  private static boolean isChangedBy(Side side, List<Slot> stretch) {
    return stretch.stream()
        .anyMatch(slot -> !slot.isOnBothSides() && slot.has(side) != slot.has(Side.BASE));
  }
}
