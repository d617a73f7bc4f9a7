package io.github.xgraft.internal.meaning.match;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.meaning.filetype.Identification.Kind;
import io.github.xgraft.internal.meaning.match.Similarity.Candidate;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides which old child each new one is: by key, then by content, then by similarity, then by
 * place. It pairs elements, comments and instructions, and never text.
 */
public final class SiblingMatcher {
  /** An element that keeps this many values under another key was renamed, and not replaced. */
  private static final int VALUES_OF_A_RENAME = 8;

  /** Fewer attributes than this may all change in one edit. */
  private static final int ATTRIBUTES_OF_AN_ENTRY = 4;

  private final List<SourceNode> oldNodes;
  private final List<SourceNode> newNodes;
  private final NodeComparator comparator;
  private final KeyResolver keys;
  private final Similarity similarity = new Similarity();
  private final Pairing pairing;
  private final BitSet guessed = new BitSet();

  /** The keys that both sides have, though on several siblings. */
  private Set<Object> repeatedKeys = Set.of();

  public SiblingMatcher(
      List<SourceNode> oldNodes,
      List<SourceNode> newNodes,
      NodeComparator comparator,
      KeyResolver keys) {
    this.oldNodes = oldNodes;
    this.newNodes = newNodes;
    this.comparator = comparator;
    this.keys = keys;
    this.pairing = new Pairing(oldNodes.size(), newNodes.size());
  }

  public Pairing match() {
    for (Runnable stage :
        List.<Runnable>of(
            this::pairUnchangedRuns,
            this::pairByUniqueName,
            () -> repeatedKeys = pairUnique(this::namedKey),
            this::pairEqual,
            () -> pairUnique(this::looseKey),
            this::pairGroups,
            this::pairSimilar,
            this::pairByPlace)) {
      if (!pairing.isComplete()) {
        Interrupts.check();
        stage.run();
      }
    }
    dropDistantGuesses();
    doubtOtherEntries();
    return pairing;
  }

  /** Most of a large file is the same bytes in the same order, and needs no look inside. */
  private void pairUnchangedRuns() {
    for (int i = 0, j = 0; i < oldNodes.size() && j < newNodes.size(); ) {
      if (isUnchanged(i, j)) {
        pairing.verbatim.set(i);
        pairing.pair(i++, j++);
      } else if (isUnchanged(i, j + 1)) {
        j++;
      } else if (isUnchanged(i + 1, j)) {
        i++;
      } else {
        i++;
        j++;
      }
    }
  }

  /**
   * Requires a key as well as equal bytes, since an element without one may have equal siblings.
   */
  private boolean isUnchanged(int i, int j) {
    return i < oldNodes.size()
        && j < newNodes.size()
        && oldNodes.get(i) instanceof SourceElement one
        && newNodes.get(j) instanceof SourceElement other
        && comparator.isVerbatim(one, other)
        && keys.isInTag(one);
  }

  /**
   * Pairs the nodes whose name occurs once on each side, unless they clearly are different entries.
   * Two roots are paired whatever their names.
   */
  private void pairByUniqueName() {
    if (!oldNodes.isEmpty() && oldNodes.get(0).parent() instanceof SourceDocument) {
      pairUnique(node -> SignificantNodes.isOnlyRoot(node) ? NodeKind.DOCUMENT : null);
    }
    Function<SourceNode, @Nullable Object> name =
        node -> isText(node) ? null : SignificantNodes.family(node);
    Map<Object, Integer> here = Pairing.uniqueIndexes(oldNodes, pairing.openOld, name);
    Map<Object, Integer> there = Pairing.uniqueIndexes(newNodes, pairing.openNew, name);
    here.values().removeIf(i -> i < 0);
    for (int i = pairing.verbatim.nextSetBit(0);
        i >= 0 && !here.isEmpty();
        i = pairing.verbatim.nextSetBit(i + 1)) {
      here.remove(name.apply(oldNodes.get(i)));
    }
    here.forEach(
        (family, i) -> {
          int j = there.getOrDefault(family, -1);
          if (j >= 0) {
            pairOnlyNamesakes(i, j);
          }
        });
  }

  private void pairOnlyNamesakes(int i, int j) {
    if (!(oldNodes.get(i) instanceof SourceElement one
        && newNodes.get(j) instanceof SourceElement other)) {
      if (comparator.same(oldNodes.get(i), newNodes.get(j))) {
        pairing.pair(i, j);
      }
    } else if (comparator.isVerbatim(one, other)
        && keys.ruleOf(requireNonNull(one.parent())).pairs() == null) {
      // Equal bytes have equal keys, except for the value of a pair.
      pairing.pair(i, j);
    } else if (mayBeOne(i, j)) {
      if (!keysDiffer(i, j)) {
        pairing.pair(i, j);
        pairing.doubtful.set(i, isRewritten(one, other));
      } else if (!keys.of(one).hasTypedKey()
          && (similarity.valuesOf(one).size() == 1 || score(i, j) >= 0.5)) {
        pairAsGuess(i, j);
      }
    }
  }

  /**
   * Tells whether the only element of its name may be another. Without a type, its start tag lost
   * half of its attributes, and the values of the others.
   */
  private boolean isRewritten(SourceElement one, SourceElement other) {
    Kind kind = keys.of(one).kind();
    if (kind != Kind.UNKNOWN) {
      return kind == Kind.CONTENT && !similarity.keepsHalf(one, other);
    }
    if (one.attributes().size() < ATTRIBUTES_OF_AN_ENTRY) {
      return false;
    }
    Map<String, String> before = comparator.attributeValues(one);
    Map<String, String> after = comparator.attributeValues(other);
    return Collections.disjoint(before.entrySet(), after.entrySet())
        && 2 * before.keySet().stream().filter(after::containsKey).count() <= before.size();
  }

  private Set<Object> pairUnique(Function<SourceNode, @Nullable Object> labelOf) {
    return pairing.pairUnique(oldNodes, newNodes, labelOf);
  }

  /** Pairs equal nodes. Those with several equals go by their order among siblings and texts. */
  private void pairEqual() {
    Function<SourceNode, @Nullable Object> content =
        node -> mayHaveEqual(node) ? comparator.hash(node) : null;
    if (!pairUnique(node -> isText(node) ? null : content.apply(node)).isEmpty()) {
      pairing.pairInOrder(oldNodes, newNodes, content, (one, other) -> !isText(one));
    }
  }

  /** Pairs containers without a key by the members that they have in common. */
  private void pairGroups() {
    if (pairing.openOld.stream().noneMatch(i -> GroupOverlap.isGroup(oldNodes.get(i), keys))) {
      return;
    }
    for (GroupOverlap overlap : GroupOverlap.between(oldNodes, newNodes, keys)) {
      int i = overlap.oldIndex();
      int j = overlap.newIndex();
      if (areOpen(i, j) && mayBeOne(i, j)) {
        pairing.pair(i, j);
      }
    }
  }

  private void pairSimilar() {
    List<Candidate> candidates =
        similarity.candidates(oldNodes, pairing.openOld, newNodes, pairing.openNew);
    candidates.removeIf(
        each ->
            !mayBeOne(each.i(), each.j())
                || each.score() < (keysDiffer(each.i(), each.j()) ? 0.75 : 0.5));
    Map<Integer, Candidate> chosen = new HashMap<>();
    for (Candidate each : candidates) {
      if (areOpen(each.i(), each.j())) {
        pairAsGuess(each.i(), each.j());
        chosen.put(each.i(), each);
        chosen.put(~each.j(), each);
        continue;
      }
      // Marks the pair as doubtful if another candidate has the same score.
      Candidate rival = chosen.get(pairing.openOld.get(each.i()) ? ~each.j() : each.i());
      if (rival != null && rival.score() == each.score()) {
        pairing.doubtful.set(rival.i());
      }
    }
  }

  /**
   * Pairs elements at the same position that share a value, or are containers without attributes.
   */
  private void pairByPlace() {
    for (int i = 0, j = 0; i < oldNodes.size(); i++) {
      if (areOpen(i, j)
          && mayBeOne(i, j)
          && !keysDiffer(i, j)
          && (score(i, j) > 0 || isBareContainer(oldNodes.get(i)))) {
        pairAsGuess(i, j);
      }
      j = pairing.partner(i) >= 0 ? pairing.partner(i) + 1 : j;
    }
  }

  /** Among many siblings, a removed one may resemble one added far away by chance. */
  private void dropDistantGuesses() {
    BitSet inOrder = guessed.isEmpty() ? guessed : pairing.inOrder();
    for (int i = guessed.nextSetBit(0); i >= 0; i = guessed.nextSetBit(i + 1)) {
      if (!inOrder.get(i)
          && (pairing.isDoubtful(i)
              || !similarity.keepsFirst(oldNodes.get(i), newNodes.get(pairing.partner(i))))) {
        pairing.unpair(i);
      }
    }
  }

  private void doubtOtherEntries() {
    for (int i = pairing.verbatim.nextClearBit(0);
        i < oldNodes.size();
        i = pairing.verbatim.nextClearBit(i + 1)) {
      int j = pairing.partner(i);
      if (j >= 0 && keys.of(oldNodes.get(i)).mayBeOtherEntryThan(keys.of(newNodes.get(j)))) {
        pairing.doubtful.set(i);
      }
    }
  }

  private void pairAsGuess(int i, int j) {
    pairing.pair(i, j);
    guessed.set(i);
    pairing.doubtful.set(
        i,
        (!similarity.keepsHalf(oldNodes.get(i), newNodes.get(j)) && !areOneScope(i, j))
            || (keysDiffer(i, j)
                && similarity.shared(oldNodes.get(i), newNodes.get(j)) < VALUES_OF_A_RENAME));
  }

  private boolean areOneScope(int i, int j) {
    String scope = keys.of(oldNodes.get(i)).scope();
    return scope != null && scope.equals(keys.of(newNodes.get(j)).scope());
  }

  private boolean areOpen(int i, int j) {
    return pairing.openOld.get(i) && pairing.openNew.get(j);
  }

  /** An element with a key can only equal one with the same key. */
  private boolean mayHaveEqual(SourceNode node) {
    Object key = namedKey(node);
    return key == null || repeatedKeys.contains(key);
  }

  private @Nullable Object namedKey(SourceNode node) {
    return keys.of(node).hasKey() ? List.of(comparator.name(node), keys.of(node).key()) : null;
  }

  /**
   * Returns what an entry keeps when its key changes: its kind if it has a usual key, else the key
   * less any version. For a container without a key it is the attributes, such as a condition.
   */
  private @Nullable Object looseKey(SourceNode node) {
    Identity identity = keys.of(node);
    if (identity.kind() == Kind.USUAL_KEY) {
      return List.of(comparator.name(node), identity.variety());
    }
    if (identity.hasKey()) {
      return List.of(comparator.name(node), identity.withoutVersion());
    }
    return node instanceof SourceElement element
            && !element.attributes().isEmpty()
            && (SignificantNodes.hasChildElements(element)
                || XmlChars.isBlank(SignificantNodes.value(element)))
        ? List.of(comparator.name(element), comparator.attributeValues(element))
        : null;
  }

  private static boolean isBareContainer(SourceNode node) {
    return SignificantNodes.TREE.attributes(node).isEmpty()
        && SignificantNodes.hasChildElements(node);
  }

  private boolean mayBeOne(int i, int j) {
    return oldNodes.get(i) instanceof SourceElement one
        && newNodes.get(j) instanceof SourceElement other
        && comparator.name(one).equals(comparator.name(other))
        && !keys.of(one).isOtherEntryThan(keys.of(other));
  }

  private boolean keysDiffer(int i, int j) {
    return keys.of(oldNodes.get(i)).differsFrom(keys.of(newNodes.get(j)));
  }

  private double score(int i, int j) {
    return similarity.between(oldNodes.get(i), newNodes.get(j));
  }

  /** Tells whether the node is other than an element, comment or instruction. */
  private static boolean isText(SourceNode node) {
    return node.kind() == NodeKind.TEXT || node.kind() == NodeKind.HIDDEN;
  }
}
