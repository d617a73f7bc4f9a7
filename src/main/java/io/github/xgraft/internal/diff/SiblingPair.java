package io.github.xgraft.internal.diff;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.source.SourceElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One child through both documents. Either side is missing if it was added or removed. */
final class SiblingPair {
  /** The old children, then the added ones. */
  static final Comparator<SiblingPair> IN_ORDER =
      Comparator.comparingLong(
          sibling -> sibling.oldIndex >= 0 ? sibling.oldIndex : (1L << 32) + sibling.newIndex);

  @Nullable Object old;
  @Nullable Object fresh;

  /** Its place among the old and the new siblings, or -1. */
  int oldIndex = -1;

  int newIndex = -1;

  /** It is in both, and need not move. */
  boolean stays;

  /** It is known to be the same bytes in both. */
  boolean verbatim;

  Object either() {
    return requireNonNull(old != null ? old : fresh);
  }

  boolean isPaired() {
    return old != null && fresh != null;
  }

  Stream<Object> sides() {
    return Stream.of(old, fresh).filter(Objects::nonNull);
  }

  /**
   * Pairs the two roots whatever their names, and lets only what is on the same side of them stay.
   */
  static List<SiblingPair> aroundRoot(List<SiblingPair> siblings) {
    SiblingPair root =
        siblings.stream()
            .filter(sibling -> sibling.old instanceof SourceElement)
            .findFirst()
            .orElseThrow();
    SiblingPair partner =
        siblings.stream()
            .filter(sibling -> sibling.fresh instanceof SourceElement)
            .findFirst()
            .orElseThrow();
    root.fresh = partner.fresh;
    root.newIndex = partner.newIndex;
    List<SiblingPair> paired =
        siblings.stream().filter(sibling -> sibling == root || sibling != partner).toList();
    paired.forEach(
        sibling ->
            sibling.stays &= sibling.oldIndex < root.oldIndex == sibling.newIndex < root.newIndex);
    root.stays = true;
    return paired;
  }

  /** Makes each move a removal and an addition, since a move would join the texts around it. */
  static List<SiblingPair> withoutMoves(List<SiblingPair> siblings) {
    List<SiblingPair> split = new ArrayList<>(siblings);
    for (SiblingPair sibling : siblings) {
      if (sibling.isPaired() && !sibling.stays) {
        SiblingPair added = new SiblingPair();
        added.fresh = sibling.fresh;
        added.newIndex = sibling.newIndex;
        split.add(added);
        sibling.fresh = null;
      }
    }
    split.sort(IN_ORDER);
    return split;
  }
}
