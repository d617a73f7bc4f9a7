package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.MarkupSearch;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.meaning.match.Identity;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the merged document, copying each piece from the side that changed it. */
final class TreeMerger {
  private final DistantConflicts distant;
  private final Moves moves;
  private final ConflictResolver resolver;
  private final StringBuilder out = new StringBuilder();

  private boolean addedAmongMoved;

  /** Set while an addition is written whose siblings the other side re-indented. */
  private @Nullable IndentChange indentChange;

  TreeMerger(DistantConflicts distant, Moves moves, ConflictResolver resolver) {
    this.distant = distant;
    this.moves = moves;
    this.resolver = resolver;
  }

  /** Returns the text without a byte-order mark, as {@link ByteStrings}. */
  String merge(Slot document) {
    out.ensureCapacity(document.get(Side.OURS).end());
    writeChildren(document, Map.of());
    return out.toString();
  }

  /** Tells whether the merge placed additions among moved siblings, which lines may do wrongly. */
  boolean addedAmongMoved() {
    return addedAmongMoved;
  }

  private void writeChildren(Slot parent, Map<Slot, SlotConflict> known) {
    Interrupts.check();
    SiblingSlots siblings = parent.children();
    MergedOrder order = MergedOrder.of(siblings, resolver);
    List<Slot> ordered = order.ordered;
    addedAmongMoved |= order.addsAmongMoved();
    Map<Slot, SlotConflict> conflicts = new HashMap<>(known);
    for (SlotConflict conflict : SiblingConflicts.replacements(siblings)) {
      conflict.slots().forEach(slot -> conflicts.put(slot, conflict));
    }
    for (List<SlotConflict> found :
        List.of(
            siblings.ambiguous(),
            SiblingConflicts.inText(ordered),
            SiblingConflicts.commentedOut(siblings, slot -> deletionConflict(slot) != null),
            order.conflicts())) {
      found.forEach(
          conflict -> conflict.slots().forEach(slot -> conflicts.putIfAbsent(slot, conflict)));
    }
    writeAll(siblings, ordered, conflicts);
  }

  private void writeAll(
      SiblingSlots siblings, List<Slot> ordered, Map<Slot, SlotConflict> conflicts) {
    IndentChange inherited = indentChange;
    IndentChange byOurs = IndentChange.madeBy(Side.OURS, siblings);
    IndentChange byTheirs = IndentChange.madeBy(Side.THEIRS, siblings);
    boolean exclusive = !AddedListDetector.acceptsAdditions(requireNonNull(ordered.get(0).parent));
    Slot previous = null;
    for (Slot slot : ordered) {
      SlotConflict conflict = conflicts.getOrDefault(slot, distant.at(slot));
      if (!slot.isOnBothSides() && conflict == null) {
        conflict =
            exclusive ? SlotConflict.at(slot, ConflictKind.ADDED_PART) : deletionConflict(slot);
      }
      Side winner = conflict == null ? null : resolver.decide(conflict);
      if (winner != null ? !slot.has(winner) : !slot.isKept()) {
        continue;
      }
      if (inherited == null && !slot.isOnBothSides()) {
        indentChange = slot.has(Side.OURS) ? byTheirs : byOurs;
      }
      String gap = GapChooser.between(siblings, previous, slot);
      out.append(indentChange == null ? gap : indentChange.apply(gap));
      if (winner != null && slot.isOnBothSides() && distant.at(slot) != null) {
        out.append(slot.get(winner).bytes());
      } else {
        Slot merged = moves.follow(slot);
        if (indentChange == null) {
          indentChange = IndentChange.ofOneLine(merged, byOurs, byTheirs);
        }
        write(merged);
      }
      indentChange = inherited;
      previous = slot;
    }
  }

  private @Nullable SlotConflict deletionConflict(Slot slot) {
    return slot.has(Side.BASE)
            && !moves.vacated(slot)
            && (slot.isEditedIn(Side.OURS) || slot.isEditedIn(Side.THEIRS))
        ? SlotConflict.at(slot, ConflictKind.DELETED)
        : null;
  }

  private void write(Slot slot) {
    Side side = slot.sideToCopy();
    boolean element = slot.isElement();
    if (side != null
        && !(element
            && (distant.hasAnyBelow(slot) || moves.passThrough(slot) || mustReindent(slot)))) {
      out.append(slot.get(side).bytes());
    } else if (!element) {
      writeValue(slot);
    } else if (side == null && isReplaced(slot)) {
      writeWhole(slot, slot.has(Side.BASE) ? ConflictKind.REPLACED : ConflictKind.ADDED);
    } else if (side == null && isOneValueWithMarkup(slot)) {
      writeWhole(slot, slot.has(Side.BASE) ? ConflictKind.CHANGED : ConflictKind.ADDED);
    } else {
      writeElement(slot);
    }
  }

  /** Tells whether both sides changed text and children that the format reads as one value. */
  private static boolean isOneValueWithMarkup(Slot slot) {
    return slot.any().rule().isValue()
        && slot.children().has(Kind.ELEMENT)
        && Side.ALL.stream()
                .map(side -> slot.has(side) ? content(slot.get(side)) : "")
                .distinct()
                .count()
            == Side.ALL.size();
  }

  private static String content(Piece piece) {
    return piece.bytes(piece.element().contentStart(), piece.element().contentEnd());
  }

  private boolean mustReindent(Slot slot) {
    return indentChange != null && !slot.children().has(Kind.TEXT);
  }

  /** Tells whether a side has something else here, into which the other's edits must not go. */
  private static boolean isReplaced(Slot slot) {
    String ours = slot.get(Side.OURS).element().qname();
    String theirs = slot.get(Side.THEIRS).element().qname();
    String base = slot.has(Side.BASE) ? slot.get(Side.BASE).element().qname() : null;
    boolean renamable = requireNonNull(slot.parent).parent == null || slot.identity().hasId();
    return (!ours.equals(theirs) && !(renamable && (ours.equals(base) || theirs.equals(base))))
        || (slot.isDoubtful(Side.OURS) != slot.isDoubtful(Side.THEIRS)
            && slot.isEditedIn(Side.OURS)
            && slot.isEditedIn(Side.THEIRS));
  }

  private void writeElement(Slot slot) {
    // In a pair, the key stands before the element.
    String key = slot.changed(piece -> piece.bytes(piece.start(), piece.element().start()));
    String name =
        slot.changed(
            piece ->
                piece.bytes(piece.element().start() + 1, PieceReader.nameEnd(piece.element())));
    out.append(key).append('<').append(name);
    SiblingSlots attributes = SlotMatcher.attributes(slot);
    Map<Slot, SlotConflict> twoForms = SiblingConflicts.twoForms(slot, attributes);
    writeAll(attributes, SiblingOrder.merge(attributes, Side.OURS, slots -> Side.OURS), twoForms);
    int contentStart = out.append('>').length();
    writeChildren(slot, twoForms);
    boolean empty =
        out.length() == contentStart && slot.changed(piece -> piece.element().isEmptyTag());
    String tagEnd = empty ? "/>" : ">";
    if (!empty) {
      String space = slot.changed(TreeMerger::spaceInEndTag);
      out.append("</").append(name).append(space).append('>');
    }
    int tagEndStart = contentStart - 1;
    if (slot.isOnBothSides()
        && slot.get(Side.OURS).element().isEmptyTag()
            != slot.get(Side.THEIRS).element().isEmptyTag()) {
      // The space in "<a />" belongs to that form of the tag.
      Side side = slot.get(Side.OURS).element().isEmptyTag() == empty ? Side.OURS : Side.THEIRS;
      tagEnd = attributes.end(side).gap() + tagEnd;
      while (XmlChars.isSpace(out.charAt(tagEndStart - 1))) {
        tagEndStart--;
      }
    }
    out.replace(tagEndStart, contentStart, tagEnd);
  }

  private static String spaceInEndTag(Piece piece) {
    SourceElement element = piece.element();
    return element.isEmptyTag()
        ? ""
        : piece.bytes(
            MarkupSearch.nameEnd(element.text(), element.contentEnd() + 2), element.end() - 1);
  }

  private void writeValue(Slot slot) {
    if (slot.has(Side.BASE)
        && XmlChars.hasLineBreak(slot.get(Side.BASE).bytes())
        && sideWithTheChange(slot) == null) {
      writeLines(slot);
    } else {
      writeWhole(slot, slot.has(Side.BASE) ? ConflictKind.CHANGED : ConflictKind.ADDED);
    }
  }

  /**
   * Writes a value of several lines. An unsettled one is merged by line, so that only the
   * conflicting lines get markers.
   */
  private void writeLines(Slot slot) {
    SlotConflict conflict = SlotConflict.at(slot, ConflictKind.CHANGED_LINES);
    Side winner = resolver.decide(conflict);
    LineMerge lines = new LineMerge(side -> slot.get(side).bytes());
    out.append(
        lines.isClean() || resolver.preferred(conflict) != null
            ? slot.get(winner).bytes()
            : lines.text(winner));
  }

  private void writeWhole(Slot slot, ConflictKind kind) {
    Side side = sideWithTheChange(slot);
    out.append(
        slot.get(side != null ? side : resolver.decide(SlotConflict.at(slot, kind))).bytes());
  }

  /** Returns null if the sides changed more than the spelling, and in different ways. */
  private static @Nullable Side sideWithTheChange(Slot slot) {
    if (slot.isSameIn(Side.OURS, Side.THEIRS)
        || slot.isSameIn(Side.BASE, Side.THEIRS)
        || spellsAnEqualKey(slot)) {
      return Side.OURS;
    }
    return slot.isSameIn(Side.BASE, Side.OURS) ? Side.THEIRS : null;
  }

  /** Tells whether this is the key of an entry that both sides added, and spelt differently. */
  private static boolean spellsAnEqualKey(Slot attribute) {
    Slot entry = requireNonNull(attribute.parent);
    if (attribute.kind() != Kind.ATTRIBUTE || entry.has(Side.BASE)) {
      return false;
    }
    Identity ours = entry.get(Side.OURS).identity();
    return ours.hasTypedKey()
        && ours.key().equals(entry.get(Side.THEIRS).identity().key())
        && ours.candidates().stream().anyMatch(part -> part.source() == attribute.any().node());
  }
}
