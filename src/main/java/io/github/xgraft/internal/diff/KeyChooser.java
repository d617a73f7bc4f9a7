package io.github.xgraft.internal.diff;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the features that pick one sibling out of its family, before, during and after the patch.
 */
final class KeyChooser {
  private static final int TRIED_IN_PAIRS = 12;

  private final List<SiblingPair> family;
  private final Identities identities;
  private final Map<String, Map<String, List<SiblingPair>>> byAttribute = new HashMap<>();
  private @Nullable Map<KeyCandidate, List<SiblingPair>> byFeature;

  KeyChooser(List<SiblingPair> family, Identities identities) {
    this.family = family;
    this.identities = identities;
  }

  /**
   * Returns a key that no edit touches, which is empty if the name is enough, or null if there is
   * none.
   */
  @Nullable List<KeyCandidate> lasting(SiblingPair sibling) {
    Object node = sibling.either();
    List<KeyCandidate> identity =
        node instanceof SourceElement element ? identities.of(element) : List.of();
    if (!identity.isEmpty()
        && sibling.fresh instanceof SourceElement fresh
        && !identities.of(fresh).equals(identity)
        && !KeyCandidate.ofAll(fresh).containsAll(identity)) {
      return null;
    }
    if ((!identity.isEmpty() && isUnique(identity))
        || (family.size() == 1 && SignificantNodes.TREE.kind(node) == NodeKind.INSTRUCTION)) {
      return identity;
    }
    boolean alone = family.size() == 1 && node instanceof SourceElement;
    Function<Object, List<KeyCandidate>> features =
        alone ? KeyCandidate::ofTag : KeyCandidate::ofAll;
    List<KeyCandidate> kept = features.apply(node);
    if (sibling.isPaired()) {
      kept.retainAll(new HashSet<>(features.apply(requireNonNull(sibling.fresh))));
    }
    if (alone) {
      return kept.stream().filter(KeyCandidate::isNaming).limit(1).toList();
    }
    return smallest(identity, kept, this::isUnique);
  }

  /** Returns the features that come closest to picking the sibling out of the old document. */
  List<KeyCandidate> initial(SiblingPair sibling) {
    Object node = sibling.either();
    List<KeyCandidate> identity =
        node instanceof SourceElement element ? identities.of(element) : List.of();
    List<KeyCandidate> all = KeyCandidate.ofAll(node);
    List<KeyCandidate> key = smallest(identity, all, features -> oldHolders(features).size() == 1);
    return key != null
        ? key
        : all.stream()
            .distinct()
            .sorted(Comparator.comparingInt(KeyCandidate::rank))
            .limit(3)
            .toList();
  }

  /** Tells whether no other sibling has the features at any time. */
  boolean isUnique(List<KeyCandidate> features) {
    return !features.isEmpty() && holders(features).size() == 1;
  }

  /** Tells whether no other sibling's text begins like this. */
  boolean isOnlyOneStarting(String beginning) {
    return family.stream()
            .filter(
                sibling ->
                    sibling
                        .sides()
                        .anyMatch(
                            node ->
                                XmlChars.normalizeSpace(SignificantNodes.TREE.value(node))
                                    .startsWith(beginning)))
            .limit(2)
            .count()
        == 1;
  }

  private List<SiblingPair> oldHolders(List<KeyCandidate> features) {
    return holders(features).stream()
        .filter(other -> other.old != null && KeyCandidate.ofAll(other.old).containsAll(features))
        .limit(2)
        .toList();
  }

  private @Nullable List<KeyCandidate> smallest(
      List<KeyCandidate> base,
      List<KeyCandidate> features,
      Predicate<List<KeyCandidate>> isUnique) {
    if (!base.isEmpty() && isUnique.test(base)) {
      return base;
    }
    List<KeyCandidate> ranked =
        features.stream()
            .distinct()
            .filter(feature -> !base.contains(feature))
            .sorted(Comparator.comparingInt(KeyCandidate::rank))
            .toList();
    for (KeyCandidate feature : ranked) {
      if (isUnique.test(plus(base, feature))) {
        return plus(base, feature);
      }
    }
    List<KeyCandidate> best = ranked.subList(0, Math.min(TRIED_IN_PAIRS, ranked.size()));
    for (int j = 1; j < best.size(); j++) {
      for (int i = 0; i < j; i++) {
        if (isUnique.test(plus(base, best.get(i), best.get(j)))) {
          return plus(base, best.get(i), best.get(j));
        }
      }
    }
    List<KeyCandidate> all = plus(base, best.toArray(new KeyCandidate[0]));
    if (all.isEmpty() || !isUnique.test(all)) {
      return null;
    }
    for (int i = all.size() - 1; i >= base.size(); i--) {
      KeyCandidate dropped = all.remove(i);
      if (all.isEmpty() || !isUnique.test(all)) {
        all.add(i, dropped);
      }
    }
    return all;
  }

  private static List<KeyCandidate> plus(List<KeyCandidate> base, KeyCandidate... more) {
    List<KeyCandidate> all = new ArrayList<>(base);
    all.addAll(List.of(more));
    return all;
  }

  /** Lists the siblings that have each of the features in one document or the other. */
  private List<SiblingPair> holders(List<KeyCandidate> features) {
    List<List<SiblingPair>> lists = new ArrayList<>();
    for (KeyCandidate feature : features) {
      lists.add(holders(feature));
    }
    lists.sort(Comparator.comparingInt(List::size));
    List<SiblingPair> common = lists.get(0);
    for (List<SiblingPair> others : lists.subList(1, lists.size())) {
      common =
          common.stream()
              .filter(
                  sibling -> Collections.binarySearch(others, sibling, SiblingPair.IN_ORDER) >= 0)
              .toList();
    }
    return common;
  }

  private List<SiblingPair> holders(KeyCandidate feature) {
    if (feature.source() instanceof SourceAttribute attribute
        && feature.path().startsWith("@")
        && attribute.prefix().isEmpty()
        && (byAttribute.size() < 3 || byAttribute.containsKey(attribute.qname()))) {
      return byAttribute
          .computeIfAbsent(attribute.qname(), this::indexAttribute)
          .getOrDefault(feature.value(), List.of());
    }
    if (byFeature == null) {
      Map<KeyCandidate, List<SiblingPair>> index = new HashMap<>();
      family.forEach(
          sibling ->
              sibling
                  .sides()
                  .forEach(
                      node ->
                          KeyCandidate.ofAll(node).forEach(each -> file(index, each, sibling))));
      byFeature = index;
    }
    return byFeature.getOrDefault(feature, List.of());
  }

  /** Reading one attribute of each sibling is far cheaper than looking inside them all. */
  private Map<String, List<SiblingPair>> indexAttribute(String name) {
    Map<String, List<SiblingPair>> index = new HashMap<>(2 * family.size());
    for (SiblingPair sibling : family) {
      if (sibling.old instanceof SourceElement old) {
        file(index, old.attribute(name), sibling);
      }
      if (sibling.fresh instanceof SourceElement fresh && !sibling.verbatim) {
        file(index, fresh.attribute(name), sibling);
      }
    }
    return index;
  }

  private static <K> void file(
      Map<K, List<SiblingPair>> index, @Nullable K key, SiblingPair sibling) {
    if (key != null) {
      List<SiblingPair> holders = index.computeIfAbsent(key, k -> new ArrayList<>(1));
      if (holders.isEmpty() || holders.get(holders.size() - 1) != sibling) {
        holders.add(sibling);
      }
    }
  }
}
