package io.github.xgraft.internal.diff;

import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceNode;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;

/** Measures how alike two elements are, by the attributes and texts that they share. */
final class Resemblance {
  private final IdentityHashMap<SourceNode, Set<KeyCandidate>> values = new IdentityHashMap<>();

  Set<KeyCandidate> valuesOf(SourceNode node) {
    return node instanceof SourceElement
        ? values.computeIfAbsent(node, element -> new LinkedHashSet<>(KeyCandidate.ofAll(element)))
        : Set.of();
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
