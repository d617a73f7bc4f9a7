package io.github.xgraft.internal.workflow.diff;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.meaning.match.KeyCandidate;
import io.github.xgraft.internal.meaning.match.KeyResolver;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the values by which a predicate picks one sibling out of its namesakes. */
final class KeyChooser {
  private static final int TRIED_IN_PAIRS = 12;

  private final List<SiblingPair> namesakes = new ArrayList<>();
  private final KeyResolver keys;
  private final Map<String, Map<String, List<SiblingPair>>> byAttribute = new HashMap<>();
  private @Nullable Map<KeyCandidate, List<SiblingPair>> byCandidate;

  private KeyChooser(KeyResolver keys) {
    this.keys = keys;
  }

  /** Returns a chooser for each name among the siblings. */
  static Map<String, KeyChooser> byName(
      List<SiblingPair> siblings, Function<SourceNode, String> nameOf, KeyResolver keys) {
    Map<String, KeyChooser> choosers = new HashMap<>();
    Function<String, KeyChooser> create = name -> new KeyChooser(keys);
    for (SiblingPair sibling : siblings) {
      choosers.computeIfAbsent(nameOf.apply(sibling.either()), create).namesakes.add(sibling);
    }
    return choosers;
  }

  /** Tells whether the old document has only one of the name. */
  boolean hasOneOld() {
    return namesakes.size() == 1 || namesakes.get(1).oldNode == null;
  }

  /**
   * Returns a key that is unique before, during and after the patch, or null if there is none. It
   * is empty if the name is enough.
   */
  @Nullable List<KeyCandidate> stableKey(SiblingPair sibling) {
    SourceNode node = sibling.either();
    List<KeyCandidate> identity = keys.of(node).candidates();
    if (!identity.isEmpty()
        && !sibling.verbatim
        && sibling.newNode instanceof SourceElement newElement
        && !keys.of(newElement).candidates().equals(identity)
        && !KeyCandidate.ofAll(newElement).containsAll(identity)) {
      return null;
    }
    if ((!identity.isEmpty() && isUnique(identity))
        || (namesakes.size() == 1 && node.kind() == NodeKind.INSTRUCTION)) {
      return identity;
    }
    boolean alone = namesakes.size() == 1 && node instanceof SourceElement;
    Function<SourceNode, List<KeyCandidate>> candidates =
        alone ? KeyCandidate::ofTag : KeyCandidate::ofAll;
    List<KeyCandidate> kept = candidates.apply(node);
    kept.removeIf(candidate -> alone && !candidate.looksLikeKey());
    if (sibling.isPaired() && !kept.isEmpty()) {
      kept.retainAll(new HashSet<>(candidates.apply(requireNonNull(sibling.newNode))));
    }
    return alone
        ? kept.subList(0, Math.min(1, kept.size()))
        : smallest(identity, kept, this::isUnique);
  }

  /** Returns the candidates that come closest to picking the sibling out of the old document. */
  List<KeyCandidate> oldKey(SiblingPair sibling) {
    SourceNode node = sibling.either();
    List<KeyCandidate> identity = keys.of(node).candidates();
    List<KeyCandidate> all = KeyCandidate.ofAll(node);
    List<KeyCandidate> key = smallest(identity, all, this::isUniqueInOld);
    return key != null ? key : ranked(all).limit(3).toList();
  }

  private static Stream<KeyCandidate> ranked(List<KeyCandidate> candidates) {
    return candidates.stream().distinct().sorted((one, other) -> one.rank() - other.rank());
  }

  /** Tells whether no other sibling has the candidates at any time. */
  boolean isUnique(List<KeyCandidate> candidates) {
    return !candidates.isEmpty() && holders(candidates).size() == 1;
  }

  /** Tells whether no other sibling's text begins like this. */
  boolean isOnlyOneStarting(String beginning) {
    return namesakes.stream()
            .filter(
                sibling ->
                    sibling
                        .sides()
                        .anyMatch(
                            node ->
                                XmlChars.normalizeSpace(SignificantNodes.value(node))
                                    .startsWith(beginning)))
            .limit(2)
            .count()
        == 1;
  }

  private boolean isUniqueInOld(List<KeyCandidate> candidates) {
    return holders(candidates).stream()
            .filter(
                other ->
                    other.oldNode != null
                        && KeyCandidate.ofAll(other.oldNode).containsAll(candidates))
            .limit(2)
            .count()
        == 1;
  }

  /** Adds as few candidates to {@code base} as make it unique, or returns null. */
  private @Nullable List<KeyCandidate> smallest(
      List<KeyCandidate> base,
      List<KeyCandidate> candidates,
      Predicate<List<KeyCandidate>> isUnique) {
    if (!base.isEmpty() && isUnique.test(base)) {
      return base;
    }
    List<KeyCandidate> ranked = ranked(candidates).filter(each -> !base.contains(each)).toList();
    for (KeyCandidate candidate : ranked) {
      if (isUnique.test(plus(base, candidate))) {
        return plus(base, candidate);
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

  /** Lists the siblings that have each of the candidates in one document or the other. */
  private List<SiblingPair> holders(List<KeyCandidate> candidates) {
    List<SiblingPair> common = holders(candidates.get(0));
    for (KeyCandidate candidate : candidates.subList(1, candidates.size())) {
      List<SiblingPair> others = holders(candidate);
      common = common.size() < others.size() ? alsoIn(common, others) : alsoIn(others, common);
    }
    return common;
  }

  private static List<SiblingPair> alsoIn(List<SiblingPair> few, List<SiblingPair> many) {
    return few.stream().filter(sibling -> Collections.binarySearch(many, sibling) >= 0).toList();
  }

  private List<SiblingPair> holders(KeyCandidate candidate) {
    if (candidate.source() instanceof SourceAttribute attribute
        && candidate.path().startsWith("@")
        && attribute.prefix().isEmpty()
        && (byAttribute.size() < 3 || byAttribute.containsKey(attribute.qname()))) {
      return byAttribute
          .computeIfAbsent(attribute.qname(), this::indexAttribute)
          .getOrDefault(candidate.value(), List.of());
    }
    if (byCandidate == null) {
      byCandidate = new HashMap<>();
      for (SiblingPair sibling : namesakes) {
        for (SourceNode node : sibling.sides().toList()) {
          for (KeyCandidate each : KeyCandidate.ofAll(node)) {
            addTo(byCandidate, each, sibling);
          }
        }
      }
    }
    return byCandidate.getOrDefault(candidate, List.of());
  }

  /** Reading one attribute of each sibling is far cheaper than looking inside them all. */
  private Map<String, List<SiblingPair>> indexAttribute(String name) {
    Map<String, List<SiblingPair>> index = new HashMap<>(2 * namesakes.size());
    for (SiblingPair sibling : namesakes) {
      if (sibling.oldNode instanceof SourceElement oldElement) {
        addTo(index, oldElement.attribute(name), sibling);
      }
      if (sibling.newNode instanceof SourceElement newElement && !sibling.verbatim) {
        addTo(index, newElement.attribute(name), sibling);
      }
    }
    return index;
  }

  private static <K> void addTo(
      Map<K, List<SiblingPair>> index, @Nullable K key, SiblingPair sibling) {
    if (key != null) {
      List<SiblingPair> holders = index.computeIfAbsent(key, k -> new ArrayList<>(1));
      if (holders.isEmpty() || holders.get(holders.size() - 1) != sibling) {
        holders.add(sibling);
      }
    }
  }
}
