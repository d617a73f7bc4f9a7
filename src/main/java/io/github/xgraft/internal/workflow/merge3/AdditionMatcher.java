package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.Alignment;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Identifier;
import io.github.xgraft.internal.meaning.match.Identity;
import io.github.xgraft.internal.meaning.match.KeyCandidate;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** Finds the children that both sides added, and puts each such pair into one slot. */
final class AdditionMatcher {
  private final SiblingSlots siblings;
  private final Set<Slot> keptApart = new HashSet<>();

  AdditionMatcher(SiblingSlots siblings) {
    this.siblings = siblings;
  }

  void match() {
    if (added(Side.OURS).isEmpty() || added(Side.THEIRS).isEmpty()) {
      return;
    }
    siblings.ambiguous().addAll(PositionalItems.ambiguousAdditions(siblings));
    siblings.ambiguous().forEach(conflict -> keptApart.addAll(conflict.slots()));
    joinBySharedLabel((slot, side) -> identities(slot.get(side)));
    joinEqualNeighbours();
    Set<String> leading = leadingAttributes();
    joinBySharedLabel((slot, side) -> signsOfOneEntry(slot.get(side), side, leading));
  }

  /**
   * Lists the attributes that some sibling writes first, as {@code element@attribute}. The first
   * tends to name an entry, but the two sides may order their attributes differently.
   */
  private Set<String> leadingAttributes() {
    Set<String> leading = new HashSet<>();
    if (added(Side.OURS).stream()
        .noneMatch(slot -> slot.isElement() && !slot.identity().hasKey())) {
      return leading;
    }
    for (Side side : Side.EDITED) {
      for (Slot slot : siblings.in(side)) {
        if (slot.get(side).node() instanceof SourceElement element
            && !element.attributes().isEmpty()) {
          leading.add(element.localName() + "@" + element.attributes().get(0).localName());
        }
      }
    }
    return leading;
  }

  /** Lists what makes two additions surely one, the strongest first. */
  private List<Object> identities(Piece piece) {
    boolean singular =
        switch (piece.kind()) {
          case END, XML_DECLARATION, DOCTYPE -> true;
          case TEXT -> siblings.ours().size() == 2 && siblings.theirs().size() == 2;
          default -> SignificantNodes.isOnlyRoot(piece.node());
        };
    if (singular || piece.kind() != Kind.ELEMENT) {
      return singular ? List.of(piece.kind()) : List.of();
    }
    Identity identity = piece.identity();
    String space = identity.keySpace();
    if (identity.kind() == Identification.Kind.SINGLE) {
      return List.of(space, piece.content());
    }
    return identity.hasUniqueKey()
        ? List.of(
            List.of(space, identity.key()),
            Map.entry(space, identity.withoutVersion()),
            piece.content())
        : List.of(piece.content());
  }

  /**
   * Lists the signs that two added elements are the same entry, though their keys are not equal: a
   * name that does not repeat, part of a key, or the value that their namesakes differ in.
   */
  private List<Object> signsOfOneEntry(Piece piece, Side side, Set<String> leading) {
    if (piece.kind() == Kind.COMMENT || piece.kind() == Kind.INSTRUCTION) {
      // One that introduces an element which only its side added belongs to that element.
      Slot next = siblings.in(side).get(piece.index() + 1);
      return next.isOnlyIn(side) && next.isElement() ? List.of() : List.of(piece.content());
    }
    if (!(piece.node() instanceof SourceElement element) || piece.kind() != Kind.ELEMENT) {
      return List.of();
    }
    Identity identity = piece.identity();
    if (identity.kind() == Identification.Kind.GROUP) {
      return List.of(requireNonNull(identity.scope()));
    }
    if (identity.kind() == Identification.Kind.CONTENT || identity.hasTypedKey()) {
      return List.of();
    }
    List<Object> signs = new ArrayList<>();
    if (!AddedListDetector.isListItem(piece)) {
      signs.add(piece.name());
    }
    identity.key().forEach(part -> signs.add(List.of(piece.name(), part)));
    List<KeyCandidate> values = identity.hasKey() ? List.of() : KeyCandidate.ofAll(element);
    boolean named = false;
    for (int i = 0; i < values.size(); i++) {
      KeyCandidate value = values.get(i);
      // A nested value identifies this element only if no earlier value does.
      boolean names = value.looksLikeKey() && !(named && value.path().contains("/"));
      named |= names;
      boolean leads = i == 0 || leading.contains(element.localName() + value.path());
      if (names || (leads && !value.isSwitch())) {
        signs.add(
            List.of(piece.name(), new Identifier(value.path(), value.value()).withoutVersion()));
      }
    }
    return signs;
  }

  /** Joins additions that have a label which no other sibling has, on either side. */
  private void joinBySharedLabel(BiFunction<Slot, Side, List<Object>> labelsOf) {
    Map<Object, Slot> ours = byLabel(Side.OURS, labelsOf);
    Map<Object, Slot> theirs = byLabel(Side.THEIRS, labelsOf);
    ours.keySet().retainAll(theirs.keySet());
    Set<String> names = new HashSet<>();
    ours.values().forEach(slot -> names.add(slot.name()));
    for (Side side : Side.EDITED) {
      Map<Object, Slot> holders = side == Side.OURS ? ours : theirs;
      for (Slot slot : siblings.in(side)) {
        if (ours.isEmpty()) {
          return;
        }
        if (names.contains(slot.get(side).name())) {
          for (Object label : labelsOf.apply(slot, side)) {
            if (holders.get(label) != slot) {
              ours.remove(label);
            }
          }
        }
      }
    }
    ours.forEach(
        (label, slot) -> {
          Slot partner = requireNonNull(theirs.get(label));
          if (label instanceof Kind || !slot.identity().differsFrom(partner.identity())) {
            join(slot, partner);
          }
        });
  }

  private Map<Object, Slot> byLabel(Side side, BiFunction<Slot, Side, List<Object>> labelsOf) {
    Map<Object, Slot> slots = new LinkedHashMap<>();
    for (Slot slot : added(side)) {
      labelsOf.apply(slot, side).forEach(label -> slots.put(label, slot));
    }
    return slots;
  }

  /** Joins equal additions that follow the same old sibling, even if they repeat elsewhere. */
  private void joinEqualNeighbours() {
    List<Slot> ours = added(Side.OURS);
    List<Slot> theirs = added(Side.THEIRS);
    int[] partners = Alignment.of(placeAndContent(Side.OURS), placeAndContent(Side.THEIRS));
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] >= 0) {
        join(ours.get(i), theirs.get(partners[i]));
      }
    }
  }

  private List<Object> placeAndContent(Side side) {
    List<Object> labels = new ArrayList<>();
    int place = -1;
    for (Slot slot : siblings.in(side)) {
      if (slot.isEverywhere()) {
        place = slot.get(Side.BASE).index();
      } else if (slot.isOnlyIn(side)) {
        labels.add(List.of(place, slot.get(side).content()));
      }
    }
    return labels;
  }

  private void join(Slot ours, Slot theirs) {
    Piece piece = theirs.get(Side.THEIRS);
    if (!keptApart.contains(ours)
        && !keptApart.contains(theirs)
        && ours.isOnlyIn(Side.OURS)
        && siblings.theirs().get(piece.index()).isOnlyIn(Side.THEIRS)) {
      ours.put(Side.THEIRS, piece);
      siblings.theirs().set(piece.index(), ours);
    }
  }

  private List<Slot> added(Side side) {
    return siblings.in(side).stream().filter(slot -> slot.isOnlyIn(side)).toList();
  }
}
