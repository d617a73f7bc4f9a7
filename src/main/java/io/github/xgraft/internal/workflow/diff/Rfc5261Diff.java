package io.github.xgraft.internal.workflow.diff;

import static io.github.xgraft.internal.meaning.match.SignificantNodes.TREE;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.xml.Escaper;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.source.SourceParent;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.meaning.match.KeyCandidate;
import io.github.xgraft.internal.meaning.match.Pairing;
import io.github.xgraft.internal.meaning.match.SiblingMatcher;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the RFC 5261 operations that turn one parent's children into another's, whitespace
 * included. It goes in document order, so a position counts new siblings before and old ones after.
 */
final class Rfc5261Diff {
  private final Rfc5261Draft draft;
  private final String path;
  private final List<SourceNode> newNodes;

  /** The old children, then the added ones. */
  private final List<SiblingPair> siblings;

  private final Map<String, KeyChooser> choosers;

  /** How many of the finished children each node test matches. */
  private final Map<String, Integer> passed = new HashMap<>();

  /** {@code path} selects the parent, and is empty for the document. */
  Rfc5261Diff(SourceParent oldParent, SourceParent newParent, String path, Rfc5261Draft draft) {
    this.draft = draft;
    this.path = path;
    List<SourceNode> oldNodes = SignificantNodes.content(oldParent);
    this.newNodes = SignificantNodes.content(newParent);
    Pairing pairing = new SiblingMatcher(oldNodes, newNodes, draft.pairing, draft.keys).match();
    this.siblings = SiblingPair.listOf(oldNodes, newNodes, pairing, /* mayMove= */ false);
    this.choosers = KeyChooser.byName(siblings, Rfc5261Diff::testKey, draft.keys);
  }

  void write() {
    Interrupts.check();
    List<SiblingPair> removed = new ArrayList<>();
    SiblingPair previous = null;
    int from = 0;
    for (SiblingPair sibling : siblings) {
      if (sibling.isPaired()) {
        editGap(previous, removed, newNodes.subList(from, sibling.newIndex), sibling);
        edit(sibling, requireNonNull(sibling.newNode));
        previous = sibling;
        removed.clear();
        from = sibling.newIndex + 1;
      } else if (sibling.oldNode != null) {
        removed.add(sibling);
      }
    }
    editGap(previous, removed, newNodes.subList(from, newNodes.size()), null);
  }

  /** Turns the next old child into a new one of its kind. */
  private void edit(SiblingPair old, SourceNode fresh) {
    SourceNode node = old.either();
    if (!draft.exact.same(node, fresh)) {
      String selector = selector(old, 1);
      if (old.isPaired()
          && node instanceof SourceElement element
          && fresh instanceof SourceElement partner
          && isEditable(element, partner)) {
        editTag(element, partner, selector);
        new Rfc5261Diff(element, partner, selector, draft).write();
      } else {
        draft.add("replace", draft.content(List.of(fresh)), selector);
      }
    }
    pass(fresh);
  }

  /**
   * Tells whether every implementation can edit the element from within. They differ on changed
   * declarations, on how to count CDATA and entities, and on the edges of values that have several
   * lines.
   */
  private boolean isEditable(SourceElement old, SourceElement fresh) {
    Map<String, String> bindings = fresh.scope().bindings();
    return old.qname().equals(fresh.qname())
        && old.uri().equals(fresh.uri())
        && old.scope().bindings().entrySet().stream()
            .allMatch(
                each ->
                    bindings.getOrDefault(each.getKey(), each.getValue()).equals(each.getValue()))
        && ((hasPlainText(old) && hasPlainText(fresh))
            || draft.exact.same(SignificantNodes.content(old), SignificantNodes.content(fresh)))
        && fresh.attributes().stream()
            .allMatch(
                each ->
                    isSafeValue(each.value()) || each.value().equals(old.attribute(each.qname())));
  }

  private static boolean hasPlainText(SourceElement element) {
    for (SourceNode child : element.children()) {
      if (child.isFromEntity()
          || child.kind() == NodeKind.HIDDEN
          || (child instanceof SourceLeaf leaf && leaf.isCData())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSafeValue(String value) {
    return !XmlChars.hasLineBreak(value) || value.equals(XmlChars.trim(value));
  }

  private void editTag(SourceElement old, SourceElement fresh, String selector) {
    TagChanges changes = TagChanges.between(old, fresh);
    for (NamespaceNode each : changes.declared()) {
      draft.add(
          "add", Escaper.UNICODE.text(each.uri()), selector, "type", "namespace::" + each.prefix());
    }
    changes
        .changed()
        .forEach(
            (attribute, partner) ->
                draft.add(
                    partner == null ? "remove" : "replace",
                    partner == null ? "" : draft.value(partner),
                    selector + "/@" + draft.name(attribute)));
    for (SourceAttribute each : changes.added()) {
      draft.add("add", draft.value(each), selector, "type", "@" + draft.name(each));
    }
  }

  /**
   * Edits the nodes between two siblings that stay. Each text is removed before the node after it,
   * so that no two texts ever join.
   */
  private void editGap(
      @Nullable SiblingPair previous,
      List<SiblingPair> removed,
      List<SourceNode> added,
      @Nullable SiblingPair next) {
    if (removed.size() == added.size()
        && IntStream.range(0, added.size())
            .allMatch(i -> canReplace(removed.get(i).either(), added.get(i)))) {
      for (int i = 0; i < added.size(); i++) {
        edit(removed.get(i), added.get(i));
      }
      return;
    }
    boolean keepsLastText =
        !removed.isEmpty()
            && !added.isEmpty()
            && last(added).kind() == NodeKind.TEXT
            && canReplace(last(removed).either(), last(added));
    int kept = keepsLastText ? 1 : 0;
    remove(removed.subList(0, removed.size() - kept));
    List<SourceNode> inserted = added.subList(0, added.size() - kept);
    if (!inserted.isEmpty()) {
      String content = draft.content(inserted);
      if (previous != null) {
        String anchor =
            SignificantNodes.isOnlyRoot(previous.either()) ? "/*" : selector(previous, 0);
        draft.add("add", content, anchor, "pos", "after");
      } else if (path.isEmpty()) {
        draft.add("add", content, selector(requireNonNull(next), 1), "pos", "before");
      } else {
        draft.add("add", content, path, "pos", "prepend");
      }
      inserted.forEach(this::pass);
    }
    if (keepsLastText) {
      edit(last(removed), last(added));
    }
  }

  private boolean canReplace(SourceNode old, SourceNode fresh) {
    return old.kind() == fresh.kind()
        && (old.kind() != NodeKind.TEXT
            || isSafeValue(SignificantNodes.value(fresh))
            || draft.exact.same(old, fresh));
  }

  private void remove(List<SiblingPair> removed) {
    for (int i = 0; i < removed.size(); i++) {
      if (i + 1 < removed.size() && TREE.isBlank(removed.get(i).either())) {
        draft.add("remove", "", selector(removed.get(++i), 1), "ws", "before");
      } else {
        draft.add("remove", "", selector(removed.get(i), 1));
      }
    }
  }

  private void pass(SourceNode node) {
    passed.merge(testKey(node), 1, Integer::sum);
  }

  /**
   * Selects an old child, by its key if the RFC can say that.
   *
   * @param offset 0 for the last child that is finished, 1 for the first that is not
   */
  private String selector(SiblingPair sibling, int offset) {
    SourceNode node = sibling.either();
    String test = testKey(node);
    String step = path + "/" + (node instanceof SourceElement ? draft.name(node) : test);
    KeyChooser namesakes = requireNonNull(choosers.get(test));
    if (node instanceof SourceElement && draft.addressing == Addressing.BY_KEY && !path.isEmpty()) {
      List<KeyCandidate> key = namesakes.stableKey(sibling);
      if (key != null && key.stream().allMatch(part -> isInGrammar(part, node))) {
        return key.stream()
            .map(part -> "[" + part.testIn(node, draft::name) + "]")
            .collect(joining("", step, ""));
      }
    }
    int position = passed.getOrDefault(test, 0) + offset;
    return (position == 1 && namesakes.hasOneOld()) ? step : step + "[" + position + "]";
  }

  /** A predicate may test an attribute, a child or the text, against one quoted string. */
  private static boolean isInGrammar(KeyCandidate part, SourceNode node) {
    return (part.source() == node || part.source().parent() == node)
        && part.value().equals(TREE.value(part.source()))
        && !(part.value().contains("'") && part.value().contains("\""));
  }

  /** Returns a string that is equal for the nodes that one node test matches. */
  private static String testKey(SourceNode node) {
    return node instanceof SourceElement
        ? SignificantNodes.expandedName(node)
        : SignificantNodes.family(node);
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
