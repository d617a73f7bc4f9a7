package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.meaning.match.Identity;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One child or attribute through the three versions, each of which has a piece for it or lacks it.
 */
@SuppressWarnings("EnumOrdinal") // A large file has too many slots for an EnumMap in each.
final class Slot {
  final @Nullable Slot parent;
  private final @Nullable Piece[] pieces = new Piece[3];

  /** The sides whose piece may be a replacement for the base's, rather than an edit of it. */
  private final boolean[] doubtful = new boolean[3];

  private @Nullable SiblingSlots children;

  Slot(@Nullable Slot parent) {
    this.parent = parent;
  }

  SiblingSlots children() {
    if (children == null) {
      children = SlotMatcher.children(this);
    }
    return children;
  }

  SiblingSlots siblings() {
    return requireNonNull(parent).children();
  }

  /** Lists the slots around this one, up to the document. */
  Stream<Slot> ancestors() {
    return Stream.iterate(parent, up -> up != null, up -> up.parent);
  }

  void put(Side side, Piece piece) {
    pieces[side.ordinal()] = piece;
  }

  boolean has(Side side) {
    return pieces[side.ordinal()] != null;
  }

  Piece get(Side side) {
    return requireNonNull(pieces[side.ordinal()]);
  }

  void doubt(Side side) {
    doubtful[side.ordinal()] = true;
  }

  boolean isDoubtful(Side side) {
    return doubtful[side.ordinal()];
  }

  /** Returns the first version that has it. */
  Side firstSide() {
    return has(Side.BASE) ? Side.BASE : has(Side.OURS) ? Side.OURS : Side.THEIRS;
  }

  Piece any() {
    return get(firstSide());
  }

  Piece.Kind kind() {
    return any().kind();
  }

  String name() {
    return any().name();
  }

  Identity identity() {
    return any().identity();
  }

  boolean isElement() {
    return kind() == Piece.Kind.ELEMENT;
  }

  boolean isOnBothSides() {
    return has(Side.OURS) && has(Side.THEIRS);
  }

  boolean isEverywhere() {
    return has(Side.BASE) && isOnBothSides();
  }

  boolean isNewElement() {
    return !has(Side.BASE) && isElement();
  }

  /** Tells whether neither side deleted it. */
  boolean isKept() {
    return isOnBothSides() || !has(Side.BASE);
  }

  boolean isAddedByOneSide() {
    return !has(Side.BASE) && !isOnBothSides();
  }

  boolean isOnlyIn(Side side) {
    return has(side)
        && firstSide() == side
        && (side == Side.BASE ? !has(Side.OURS) && !has(Side.THEIRS) : !has(side.other()));
  }

  /**
   * Returns the side whose bytes are the result as they stand, or null if the two must be merged.
   */
  @Nullable Side sideToCopy() {
    if (!isOnBothSides()) {
      return has(Side.OURS) ? Side.OURS : Side.THEIRS;
    }
    if (isUntouchedIn(Side.THEIRS) || get(Side.OURS).hasSameBytes(get(Side.THEIRS))) {
      return Side.OURS;
    }
    return isUntouchedIn(Side.OURS) ? Side.THEIRS : null;
  }

  boolean isUntouchedIn(Side side) {
    return has(Side.BASE) && has(side) && get(Side.BASE).hasSameBytes(get(side));
  }

  /** Tells whether a side changed more than its spelling and layout, and kept it. */
  boolean isEditedIn(Side side) {
    return has(side) && !isSameIn(Side.BASE, side);
  }

  boolean isSameIn(Side one, Side other) {
    return has(one) && get(one).isSameAs(get(other));
  }

  /** Tells whether this addition would take an earlier sibling out of effect. */
  boolean cancels(Slot earlier) {
    return any().version().keys().type().cancels(any().view(), earlier.any().view());
  }

  /** Returns a part of the piece, from the side that changed that part. */
  <T> T changed(Function<Piece, T> part) {
    if (!isOnBothSides()) {
      return part.apply(get(has(Side.OURS) ? Side.OURS : Side.THEIRS));
    }
    return Side.changed(
        has(Side.BASE) ? part.apply(get(Side.BASE)) : null,
        part.apply(get(Side.OURS)),
        part.apply(get(Side.THEIRS)));
  }
}
