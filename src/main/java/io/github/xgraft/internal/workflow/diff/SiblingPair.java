package io.github.xgraft.internal.workflow.diff;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.meaning.match.Pairing;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A child in the old and the new document. One of the two is null if it was added or removed. */
final class SiblingPair implements Comparable<SiblingPair> {
  @Nullable SourceNode oldNode;
  @Nullable SourceNode newNode;

  /** Its place among the old and the new siblings, or -1. */
  int oldIndex = -1;

  int newIndex = -1;

  /** It is in both, and need not move. */
  boolean stays;

  /** It is known to be the same bytes in both. */
  boolean verbatim;

  /**
   * Returns the old children in order, then the added ones in order.
   *
   * @param mayMove false among texts, which a move would join. It is then a removal and an addition
   */
  static List<SiblingPair> listOf(
      List<SourceNode> oldNodes, List<SourceNode> newNodes, Pairing pairing, boolean mayMove) {
    BitSet stays = staying(oldNodes, pairing);
    BitSet paired = new BitSet();
    List<SiblingPair> siblings = new ArrayList<>();
    for (int i = 0; i < oldNodes.size(); i++) {
      SiblingPair sibling = new SiblingPair();
      sibling.oldNode = oldNodes.get(i);
      sibling.oldIndex = i;
      sibling.stays = stays.get(i);
      if (pairing.partner(i) >= 0 && (mayMove || sibling.stays)) {
        sibling.newIndex = pairing.partner(i);
        sibling.newNode = newNodes.get(sibling.newIndex);
        sibling.verbatim = pairing.isVerbatim(i);
        paired.set(sibling.newIndex);
      }
      siblings.add(sibling);
    }
    for (int j = paired.nextClearBit(0); j < newNodes.size(); j = paired.nextClearBit(j + 1)) {
      SiblingPair added = new SiblingPair();
      added.newNode = newNodes.get(j);
      added.newIndex = j;
      siblings.add(added);
    }
    return siblings;
  }

  /** The root cannot move, so a node that goes from before it to after it, or back, does. */
  private static BitSet staying(List<SourceNode> oldNodes, Pairing pairing) {
    BitSet stays = pairing.inOrder();
    for (int root = 0; root < oldNodes.size(); root++) {
      if (SignificantNodes.isOnlyRoot(oldNodes.get(root)) && pairing.partner(root) >= 0) {
        for (int i = 0; i < oldNodes.size(); i++) {
          stays.set(i, stays.get(i) && (i < root) == (pairing.partner(i) < pairing.partner(root)));
        }
        stays.set(root);
      }
    }
    return stays;
  }

  /** Returns the old node, or the new one if it was added. */
  SourceNode either() {
    return requireNonNull(oldNode != null ? oldNode : newNode);
  }

  boolean isPaired() {
    return oldNode != null && newNode != null;
  }

  /** Puts the old children first, then the added ones. */
  @Override
  public int compareTo(SiblingPair other) {
    return oldIndex != other.oldIndex
        ? Integer.compareUnsigned(oldIndex, other.oldIndex)
        : newIndex - other.newIndex;
  }

  Stream<SourceNode> sides() {
    return Stream.of(oldNode, newNode).filter(Objects::nonNull);
  }
}
