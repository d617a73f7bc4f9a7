package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.source.SourceParent;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.meaning.match.KeyResolver;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringTokenizer;
import java.util.stream.Stream;

/**
 * Checks a merge of lines by counting what each version holds. A word counts under the nearest
 * element that has a key, so an edit that landed in another entry is noticed, and a move is not.
 */
final class LineMergeAudit {
  private static final String ELEMENT = "<";

  private LineMergeAudit() {}

  /**
   * Tells whether two results differ only in layout and, unless {@code inOrder}, in the order of
   * siblings, each with the comment above it.
   */
  static boolean holdTheSame(Version one, Version other, boolean inOrder) {
    return hash(one.whole(), inOrder) == hash(other.whole(), inOrder);
  }

  private static long hash(Piece piece, boolean inOrder) {
    long hash = 0;
    for (String clue : piece.clues()) {
      hash += scramble(clue.hashCode());
    }
    long above = 0;
    for (Piece child : piece.children()) {
      long own = hash(child, inOrder);
      hash += scramble(own + above);
      above = inOrder || child.isAbove() ? own : 0;
    }
    return scramble(hash);
  }

  /** Mixes a hash's bits, so that sums of different hashes are not equal by chance. */
  private static long scramble(long value) {
    return new SplittableRandom(value).nextLong();
  }

  /** Tells whether the result has each side's changes, no others, and no new duplicate. */
  static boolean hasAllChanges(Slot document, Version result) {
    Map<String, Integer> base = count(document.get(Side.BASE).version());
    Map<String, Integer> ours = count(document.get(Side.OURS).version());
    Map<String, Integer> theirs = count(document.get(Side.THEIRS).version());
    Map<String, Integer> merged = count(result);
    return Stream.of(base, ours, theirs, merged)
        .flatMap(counts -> counts.keySet().stream())
        .allMatch(
            clue -> {
              int old = base.getOrDefault(clue, 0);
              int mine = ours.getOrDefault(clue, 0) - old;
              int yours = theirs.getOrDefault(clue, 0) - old;
              int change = merged.getOrDefault(clue, 0) - old;
              if (Integer.signum(mine) * Integer.signum(yours) <= 0) {
                return change == mine + yours;
              }
              int once = Math.abs(mine) > Math.abs(yours) ? mine : yours;
              return (clue.startsWith(ELEMENT) && old + once == 1)
                  ? change == once
                  : (Math.min(once, mine + yours) <= change
                      && change <= Math.max(once, mine + yours));
            });
  }

  private static Map<String, Integer> count(Version version) {
    Map<String, Integer> counts = new HashMap<>();
    count(version.document(), version.keys(), "", counts);
    return counts;
  }

  private static void count(
      SourceParent parent, KeyResolver keys, String owner, Map<String, Integer> counts) {
    String name = parent instanceof SourceElement element ? element.qname() : "";
    for (SourceNode child : parent.children()) {
      if (child instanceof SourceElement element) {
        StringBuilder key = new StringBuilder();
        keys.of(element).withoutVersion().forEach(part -> key.append('\0').append(part.value()));
        counts.merge(ELEMENT + owner + "/" + element.qname() + key, 1, Integer::sum);
        String inner = key.isEmpty() ? owner : element.qname() + key;
        for (SourceAttribute attribute : element.tag()) {
          countWords(
              inner + "/" + element.qname() + "@" + attribute.qname(),
              "= " + attribute.value(),
              counts);
        }
        count(element, keys, inner, counts);
      } else if (child instanceof SourceLeaf leaf && leaf.kind() == NodeKind.TEXT) {
        countWords(owner + "/" + name, leaf.value(), counts);
      } else if (child instanceof SourceLeaf leaf) {
        countWords(leaf.kind().name(), leaf.raw(), counts);
      }
    }
  }

  private static void countWords(String place, String text, Map<String, Integer> counts) {
    for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); ) {
      counts.merge(place + " " + words.nextToken(), 1, Integer::sum);
    }
  }
}
