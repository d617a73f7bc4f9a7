package io.github.xgraft.internal.workflow.merge3;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Decides which pieces of the three versions are the same child, or the same attribute. */
final class SlotMatcher {
  private SlotMatcher() {}

  static SiblingSlots attributes(Slot element) {
    Map<String, Slot> byName = new HashMap<>();
    SiblingSlots siblings = new SiblingSlots();
    for (Side side : Side.ALL) {
      for (Piece piece : pieces(element, side, PieceReader::attributes)) {
        Slot slot = byName.computeIfAbsent(piece.name(), name -> new Slot(element));
        slot.put(side, piece);
        siblings.in(side).add(slot);
      }
    }
    return siblings;
  }

  static SiblingSlots children(Slot parent) {
    List<Piece> base = pieces(parent, Side.BASE, Piece::children);
    PiecePairing ours = pairing(parent, base, Side.OURS);
    PiecePairing theirs = pairing(parent, base, Side.THEIRS);
    if (base.size() > 1 && parent.sideToCopy() == null) {
      PositionalItems.pairByIndex(base, ours, theirs);
      ours.dropNeedlessGuesses(theirs);
      theirs.dropNeedlessGuesses(ours);
    }
    SiblingSlots siblings = new SiblingSlots();
    for (Piece piece : base) {
      Slot slot = new Slot(parent);
      slot.put(Side.BASE, piece);
      siblings.base().add(slot);
    }
    place(ours, Side.OURS, parent, siblings);
    place(theirs, Side.THEIRS, parent, siblings);
    new AdditionMatcher(siblings).match();
    return siblings;
  }

  /** Reads one version's pieces. The base's are left out if a side deleted the parent. */
  private static List<Piece> pieces(Slot parent, Side side, Function<Piece, List<Piece>> reader) {
    return parent.has(side) && (side != Side.BASE || parent.isOnBothSides())
        ? reader.apply(parent.get(side))
        : List.of();
  }

  private static PiecePairing pairing(Slot parent, List<Piece> base, Side side) {
    return new PiecePairing(
        base, pieces(parent, side, Piece::children), parent.isUntouchedIn(side));
  }

  /** Puts each of a side's pieces into the slot of its old partner, or into a new one. */
  private static void place(PiecePairing pairing, Side side, Slot parent, SiblingSlots siblings) {
    Slot[] slots = new Slot[pairing.pieces.size()];
    for (Slot slot : siblings.base()) {
      Piece partner = pairing.partnerOf(slot.any());
      if (partner != null) {
        slots[partner.index()] = slot;
      }
      if (pairing.isDoubtful(slot.any())) {
        slot.doubt(side);
      }
    }
    for (Piece piece : pairing.pieces) {
      Slot slot = slots[piece.index()] == null ? new Slot(parent) : slots[piece.index()];
      slot.put(side, piece);
      siblings.in(side).add(slot);
    }
  }
}
