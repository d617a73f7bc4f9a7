package io.github.xgraft.internal.diff;

import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.text.Alignment;
import io.github.xgraft.internal.tree.NodeKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which old child each new one is: by identity, then by content, then by resemblance. */
final class SiblingMatcher {
  /** A feature that more leftovers than this share does not point at any of them. */
  private static final int RARE = 4;

  private final List<Object> old;
  private final List<Object> fresh;
  private final NodeComparator likeness;
  private final Identities identities;
  private final int[] partners;
  private final BitSet paired = new BitSet();
  private final BitSet taken = new BitSet();
  private final BitSet verbatim = new BitSet();
  private Predicate<Object> mayHaveEqual = node -> true;
  private final IdentityHashMap<Object, Set<KeyCandidate>> features = new IdentityHashMap<>();

  SiblingMatcher(
      List<Object> old, List<Object> fresh, NodeComparator likeness, Identities identities) {
    this.old = old;
    this.fresh = fresh;
    this.likeness = likeness;
    this.identities = identities;
    this.partners = new int[old.size()];
    Arrays.fill(partners, -1);
  }

  /** Returns the old children in order, then the added ones in order. Text is never paired. */
  List<SiblingPair> siblings() {
    pairUnchangedRuns();
    for (Runnable stage :
        List.<Runnable>of(
            this::pairOnlyOnes,
            this::pairByIdentity,
            this::pairEqual,
            this::pairResembling,
            this::pairByPlace)) {
      if (taken.cardinality() < Math.min(old.size(), fresh.size())) {
        stage.run();
      }
    }
    BitSet stays = Alignment.longestRising(partners);
    List<SiblingPair> siblings = new ArrayList<>();
    for (int i = 0; i < old.size(); i++) {
      siblings.add(sibling(i, partners[i]));
      siblings.get(i).stays = stays.get(i);
      siblings.get(i).verbatim = verbatim.get(i);
    }
    for (int j = taken.nextClearBit(0); j < fresh.size(); j = taken.nextClearBit(j + 1)) {
      siblings.add(sibling(-1, j));
    }
    return siblings;
  }

  private SiblingPair sibling(int oldIndex, int newIndex) {
    SiblingPair sibling = new SiblingPair();
    sibling.oldIndex = oldIndex;
    sibling.newIndex = newIndex;
    sibling.old = oldIndex < 0 ? null : old.get(oldIndex);
    sibling.fresh = newIndex < 0 ? null : fresh.get(newIndex);
    return sibling;
  }

  /** Most of a large file is the same bytes in the same order, and needs no look inside. */
  private void pairUnchangedRuns() {
    for (int i = 0, j = 0; i < old.size() && j < fresh.size(); ) {
      int skip = 0;
      while (skip < 4 && !isVerbatim(i + skip / 2, j + skip % 2)) {
        skip++;
      }
      if (skip == 0) {
        pair(i, j);
        verbatim.set(i);
      }
      i += skip == 1 ? 0 : 1;
      j += skip == 2 ? 0 : 1;
    }
  }

  private boolean isVerbatim(int i, int j) {
    return i < old.size()
        && j < fresh.size()
        && old.get(i) instanceof SourceElement one
        && fresh.get(j) instanceof SourceElement other
        && likeness.isVerbatim(one, other)
        && identities.isInTag(one);
  }

  private void pairByIdentity() {
    Set<Object> shared = pairUnique(this::identity);
    // Without a namesake of the same identity, an element cannot have an equal.
    mayHaveEqual =
        node -> {
          Object identity = identity(node);
          return identity == null || shared.contains(identity);
        };
  }

  private void pairEqual() {
    pairUnique(node -> mayHaveEqual.test(node) ? likeness.hash(node) : null);
    pairDuplicates();
  }

  /** Returns the keys that are on both sides but on several nodes. */
  private Set<Object> pairUnique(Function<Object, @Nullable Object> keyOf) {
    Map<Object, Integer> here = new HashMap<>();
    Map<Object, Integer> there = new HashMap<>();
    unpairedOld().forEach(i -> note(keyOf.apply(old.get(i)), i, here));
    unpairedNew().forEach(j -> note(keyOf.apply(fresh.get(j)), j, there));
    here.forEach(
        (key, i) -> {
          int j = there.getOrDefault(key, -1);
          if (i >= 0 && j >= 0) {
            pair(i, j);
            there.remove(key);
          }
        });
    there.keySet().retainAll(here.keySet());
    return there.keySet();
  }

  private static void note(@Nullable Object key, int index, Map<Object, Integer> indexes) {
    if (key != null) {
      indexes.merge(key, index, (first, second) -> -1);
    }
  }

  private void pairDuplicates() {
    Set<Long> wanted =
        unpairedNew()
            .mapToObj(fresh::get)
            .filter(mayHaveEqual)
            .map(likeness::hash)
            .collect(Collectors.toSet());
    if (wanted.isEmpty()
        || unpairedOld().noneMatch(i -> wanted.contains(likeness.hash(old.get(i))))) {
      return;
    }
    List<Long> before =
        IntStream.range(0, old.size())
            .mapToObj(i -> partners[i] >= 0 ? partners[i] : likeness.hash(old.get(i)))
            .toList();
    List<Long> after =
        IntStream.range(0, fresh.size())
            .mapToObj(j -> taken.get(j) ? j : likeness.hash(fresh.get(j)))
            .toList();
    int[] aligned = Alignment.of(before, after);
    unpairedOld()
        .filter(i -> aligned[i] >= 0 && !taken.get(aligned[i]))
        .forEach(i -> pair(i, aligned[i]));
  }

  private void pairResembling() {
    record Candidate(int i, int j, double resemblance) {}
    Map<KeyCandidate, List<Integer>> having = new HashMap<>();
    unpairedNew()
        .forEach(
            j ->
                featuresOf(fresh.get(j))
                    .forEach(
                        feature -> having.computeIfAbsent(feature, f -> new ArrayList<>()).add(j)));
    List<Candidate> candidates = new ArrayList<>();
    unpairedOld()
        .forEach(
            i ->
                featuresOf(old.get(i)).stream()
                    .map(feature -> having.getOrDefault(feature, List.of()))
                    .filter(list -> list.size() <= RARE)
                    .flatMap(List::stream)
                    .distinct()
                    .filter(j -> areNamesakes(i, j))
                    .limit(RARE * RARE)
                    .forEach(j -> candidates.add(new Candidate(i, j, resemblance(i, j)))));
    candidates.sort(
        Comparator.comparingDouble((Candidate candidate) -> -candidate.resemblance)
            .thenComparingInt(candidate -> Math.abs(candidate.i - candidate.j)));
    for (Candidate candidate : candidates) {
      if (partners[candidate.i] < 0
          && !taken.get(candidate.j)
          && candidate.resemblance >= (conflict(candidate.i, candidate.j) ? 0.75 : 0.5)) {
        pair(candidate.i, candidate.j);
      }
    }
  }

  /** Pairs the only elements of a name, unless they plainly are different things. */
  private void pairOnlyOnes() {
    Map<Object, Integer> here = new HashMap<>();
    Map<Object, Integer> there = new HashMap<>();
    unpairedOld().forEach(i -> note(SignificantNodes.family(old.get(i)), i, here));
    unpairedNew().forEach(j -> note(SignificantNodes.family(fresh.get(j)), j, there));
    here.values().removeIf(i -> i < 0);
    for (int i = verbatim.nextSetBit(0);
        i >= 0 && !here.isEmpty();
        i = verbatim.nextSetBit(i + 1)) {
      here.remove(SignificantNodes.family(old.get(i)));
    }
    here.forEach(
        (family, i) -> {
          int j = there.getOrDefault(family, -1);
          if (i >= 0
              && j >= 0
              && (areNamesakes(i, j)
                  ? !conflict(i, j)
                      || featuresOf(old.get(i)).size() == 1
                      || resemblance(i, j) >= 0.5
                  : likeness.same(old.get(i), fresh.get(j)))) {
            pair(i, j);
          }
        });
  }

  /** Pairs what stands in the same place and has anything in common, or is a bare container. */
  private void pairByPlace() {
    for (int i = 0, j = 0; i < old.size(); i++) {
      if (partners[i] < 0
          && j < fresh.size()
          && !taken.get(j)
          && areNamesakes(i, j)
          && !conflict(i, j)
          && (resemblance(i, j) > 0 || isBareContainer(old.get(i)))) {
        pair(i, j);
      }
      j = partners[i] >= 0 ? partners[i] + 1 : j;
    }
  }

  private static boolean isBareContainer(Object node) {
    return SignificantNodes.TREE.attributes(node).isEmpty()
        && SignificantNodes.TREE.childElements(node).next() != null;
  }

  private boolean areNamesakes(int i, int j) {
    return old.get(i) instanceof SourceElement
        && fresh.get(j) instanceof SourceElement
        && SignificantNodes.expandedName(old.get(i))
            .equals(SignificantNodes.expandedName(fresh.get(j)));
  }

  private boolean conflict(int i, int j) {
    return identities.differ((SourceElement) old.get(i), (SourceElement) fresh.get(j));
  }

  /** Returns the share of features in common, from 0 to 1. */
  private double resemblance(int i, int j) {
    Set<KeyCandidate> one = featuresOf(old.get(i));
    Set<KeyCandidate> other = featuresOf(fresh.get(j));
    return 2.0
        * one.stream().filter(other::contains).count()
        / Math.max(1, one.size() + other.size());
  }

  private Set<KeyCandidate> featuresOf(Object node) {
    return node instanceof SourceElement
        ? features.computeIfAbsent(
            node, element -> new LinkedHashSet<>(KeyCandidate.ofAll(element)))
        : Set.of();
  }

  private IntStream unpairedOld() {
    return unpaired(old, paired);
  }

  private IntStream unpairedNew() {
    return unpaired(fresh, taken);
  }

  private static IntStream unpaired(List<Object> nodes, BitSet done) {
    IntStream.Builder open = IntStream.builder();
    for (int i = done.nextClearBit(0); i < nodes.size(); i = done.nextClearBit(i + 1)) {
      if (SignificantNodes.TREE.kind(nodes.get(i)) != NodeKind.TEXT) {
        open.add(i);
      }
    }
    return open.build();
  }

  private void pair(int i, int j) {
    partners[i] = j;
    paired.set(i);
    taken.set(j);
  }

  private @Nullable Object identity(Object node) {
    List<KeyCandidate> identity =
        node instanceof SourceElement element ? identities.of(element) : List.of();
    return identity.isEmpty() ? null : List.of(SignificantNodes.expandedName(node), identity);
  }
}
