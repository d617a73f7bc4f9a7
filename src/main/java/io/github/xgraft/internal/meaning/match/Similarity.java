package io.github.xgraft.internal.meaning.match;

import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Measures how alike two elements are, by the attributes and texts that they share. */
final class Similarity {
  /** A value that more siblings than this share does not help to identify one. */
  private static final int RARE = 4;

  /** An old and a new sibling, by index, that may be the same. */
  record Candidate(int i, int j, double score) implements Comparable<Candidate> {
    /** Puts the most alike first, and of those the nearest. */
    @Override
    public int compareTo(Candidate other) {
      return score != other.score
          ? Double.compare(other.score, score)
          : Math.abs(i - j) - Math.abs(other.i - other.j);
    }
  }

  private final IdentityHashMap<SourceNode, Set<KeyCandidate>> values = new IdentityHashMap<>();

  Set<KeyCandidate> valuesOf(SourceNode node) {
    return node instanceof SourceElement
        ? values.computeIfAbsent(node, element -> new LinkedHashSet<>(KeyCandidate.ofAll(element)))
        : Set.of();
  }

  /** Lists the unpaired namesakes that share a rare value, the best first. */
  List<Candidate> candidates(
      List<SourceNode> oldNodes, BitSet openOld, List<SourceNode> newNodes, BitSet openNew) {
    Map<KeyCandidate, List<Integer>> holders = new HashMap<>();
    for (int j : openNew.stream().toArray()) {
      for (KeyCandidate value : valuesOf(newNodes.get(j))) {
        holders.computeIfAbsent(value, unused -> new ArrayList<>()).add(j);
      }
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int i : openOld.stream().toArray()) {
      SourceNode oldNode = oldNodes.get(i);
      Set<Integer> sharers = new HashSet<>();
      for (KeyCandidate value : valuesOf(oldNode)) {
        List<Integer> others = holders.getOrDefault(value, List.of());
        for (int j : others.size() <= RARE ? others : List.<Integer>of()) {
          if (sharers.size() < RARE * RARE
              && SignificantNodes.family(oldNode).equals(SignificantNodes.family(newNodes.get(j)))
              && sharers.add(j)) {
            candidates.add(new Candidate(i, j, between(oldNode, newNodes.get(j))));
          }
        }
      }
    }
    Collections.sort(candidates);
    return candidates;
  }

  int shared(SourceNode one, SourceNode other) {
    Set<KeyCandidate> others = valuesOf(other);
    int shared = 0;
    for (KeyCandidate value : valuesOf(one)) {
      shared += others.contains(value) ? 1 : 0;
    }
    return shared;
  }

  /** Returns the shared part of all their values, from 0 to 1. */
  double between(SourceNode one, SourceNode other) {
    return 2.0 * shared(one, other) / Math.max(1, valuesOf(one).size() + valuesOf(other).size());
  }

  /** Tells whether the new node still has the old one's first value, which tends to name it. */
  boolean keepsFirst(SourceNode oldNode, SourceNode newNode) {
    return valuesOf(oldNode).stream().limit(1).allMatch(valuesOf(newNode)::contains);
  }

  /** Tells whether the new node still has at least half of the old one's values. */
  boolean keepsHalf(SourceNode oldNode, SourceNode newNode) {
    return 2 * shared(oldNode, newNode) >= valuesOf(oldNode).size();
  }
}
