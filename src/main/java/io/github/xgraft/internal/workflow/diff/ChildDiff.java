package io.github.xgraft.internal.workflow.diff;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.source.SourceParent;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.meaning.match.Pairing;
import io.github.xgraft.internal.meaning.match.SiblingMatcher;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.patching.dialect.Directive;
import io.github.xgraft.internal.patching.dialect.DirectiveType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the edits that turn one parent's children into another's, in document order. */
final class ChildDiff {
  private final SourceParent oldParent;
  private final Supplier<String> path;
  private final PatchDraft draft;
  private final boolean mixed;

  /** It has spaces that would be text, and not layout, if they came to stand between elements. */
  private final boolean spaced;

  private final List<SiblingPair> before;
  private final List<SiblingPair> after;
  private final SelectorWriter selectors;
  private final List<Directive> edits = new ArrayList<>();

  /** Maps the key of each pair to the rest of it, any comments and the value, which go with it. */
  private final Map<SourceNode, List<SourceNode>> rests = new HashMap<>();

  private boolean moved;

  ChildDiff(
      SourceParent oldParent, SourceParent newParent, Supplier<String> path, PatchDraft draft) {
    this.oldParent = oldParent;
    this.path = path;
    this.draft = draft;
    this.spaced = oldParent instanceof SourceElement && hasSpacesOnOneLine(oldParent);
    this.mixed =
        SignificantNodes.isMixed(oldParent)
            || SignificantNodes.isMixed(newParent)
            || (spaced && draft.addressing == Addressing.BY_VARIABLE);
    List<SourceNode> oldNodes = entries(oldParent);
    List<SourceNode> newNodes = entries(newParent);
    Pairing pairing = new SiblingMatcher(oldNodes, newNodes, draft.comparator, draft.keys).match();
    for (int i = 0; i < oldNodes.size() && !rests.isEmpty(); i++) {
      if (pairing.partner(i) >= 0 && !fit(oldNodes.get(i), newNodes.get(pairing.partner(i)))) {
        pairing.unpair(i);
      }
    }
    List<SiblingPair> siblings = SiblingPair.listOf(oldNodes, newNodes, pairing, !mixed);
    SiblingPair[] byNewIndex = new SiblingPair[newNodes.size()];
    for (SiblingPair sibling : siblings) {
      if (sibling.newNode != null) {
        byNewIndex[sibling.newIndex] = sibling;
      }
    }
    this.before = siblings.subList(0, oldNodes.size());
    this.after = Arrays.asList(byNewIndex);
    this.selectors = new SelectorWriter(draft, path, oldParent, siblings);
  }

  /** Lists the children that count, with only the key of each pair. */
  private List<SourceNode> entries(SourceParent parent) {
    List<SourceNode> nodes =
        mixed ? SignificantNodes.content(parent) : SignificantNodes.markup(parent);
    if (mixed || draft.keys.ruleOf(parent).pairs() == null) {
      return nodes;
    }
    List<SourceNode> entries = new ArrayList<>();
    int key = -1;
    for (SourceNode node : nodes) {
      entries.add(node);
      if (draft.keys.of(node).followsItsKey()) {
        List<SourceNode> rest = entries.subList(key + 1, entries.size());
        rests.put(entries.get(key), List.copyOf(rest));
        rest.clear();
      } else if (node instanceof SourceElement) {
        key = entries.size() - 1;
      }
    }
    return entries;
  }

  private List<SourceNode> restOf(@Nullable SourceNode key) {
    return rests.getOrDefault(key, List.of());
  }

  /** Tells whether the rests of two pairs differ in nothing but their values. */
  private boolean fit(SourceNode oldKey, SourceNode newKey) {
    int value = restOf(oldKey).size() - 1;
    return restOf(newKey).size() - 1 == value
        && (value < 1
            || draft.comparator.same(
                restOf(oldKey).subList(0, value), restOf(newKey).subList(0, value)));
  }

  /** Selects the value of a pair, and any other sibling itself. */
  private String endOf(SiblingPair sibling) {
    return selectors.of(sibling)
        + (restOf(sibling.oldNode).isEmpty() ? "" : "/following-sibling::*[1]");
  }

  private void add(DirectiveType type, String select, List<Content> content) {
    edits.add(draft.edit(type, select, content));
  }

  /** Returns an edit of a sibling, with the rest of its pair. */
  private Directive editWhole(DirectiveType type, SiblingPair sibling) {
    int count = 1 + restOf(sibling.oldNode).size();
    String select = selectors.of(sibling);
    if (count > 2) {
      select += " | " + select + "/following-sibling::comment()[position()<" + (count - 1) + "]";
    }
    return draft.edit(type, count > 1 ? select + " | " + endOf(sibling) : select, count, List.of());
  }

  private static boolean hasSpacesOnOneLine(SourceParent parent) {
    boolean spaces = false;
    for (SourceNode child = parent.first(); child != null; child = child.next()) {
      if (child instanceof SourceLeaf text && text.kind() == NodeKind.TEXT) {
        if (XmlChars.hasLineBreak(text.value())) {
          return false;
        }
        spaces = true;
      }
    }
    return spaces;
  }

  List<Directive> edits() {
    addMoves();
    int from = 0;
    SiblingPair previous = null;
    List<SiblingPair> added = new ArrayList<>();
    for (int j = 0; j <= after.size(); j++) {
      SiblingPair next = j < after.size() ? after.get(j) : null;
      if (next != null && !next.isPaired()) {
        added.add(next);
        continue;
      }
      List<SiblingPair> removed = new ArrayList<>();
      for (int to = next == null ? before.size() : next.stays ? next.oldIndex : from;
          from < to;
          from++) {
        if (!before.get(from).isPaired()) {
          removed.add(before.get(from));
        }
      }
      if (!removed.isEmpty() || !added.isEmpty()) {
        editGap(previous, removed, added, next);
      }
      added.clear();
      if (next != null && !restOf(next.oldNode).isEmpty()) {
        editValue(next);
      }
      if (next != null && !next.verbatim) {
        descend(next);
      }
      previous = next;
    }
    return selectors.withVariables(edits);
  }

  private void addMoves() {
    SiblingPair previous = null;
    int nextStaying = 0;
    for (SiblingPair sibling : after) {
      if (sibling.isPaired() && !sibling.stays) {
        nextStaying = Math.max(nextStaying, sibling.newIndex);
        while (nextStaying < after.size() && !after.get(nextStaying).stays) {
          nextStaying++;
        }
        if (previous == null
            || (nextStaying < after.size() && isEndOfLineComment(after.get(nextStaying)))) {
          addMove(sibling, "before", after.get(nextStaying));
        } else {
          addMove(sibling, "after", previous);
        }
      }
      previous = sibling.isPaired() ? sibling : previous;
    }
  }

  private void addMove(SiblingPair sibling, String position, SiblingPair anchor) {
    String to = position.equals("after") ? endOf(anchor) : selectors.of(anchor);
    Directive move = editWhole(DirectiveType.MOVE, sibling);
    move.attributes().putAll(Map.of("to", to, "position", position));
    edits.add(move);
    moved = true;
  }

  private void editValue(SiblingPair key) {
    int last = restOf(key.oldNode).size() - 1;
    SourceElement value = (SourceElement) restOf(key.oldNode).get(last);
    SourceElement partner = (SourceElement) restOf(key.newNode).get(last);
    if (SignificantNodes.expandedName(value).equals(SignificantNodes.expandedName(partner))) {
      edits.addAll(ElementDiff.between(value, partner, () -> endOf(key), draft));
    } else {
      add(DirectiveType.REPLACE, endOf(key), draft.content(List.of(partner), oldParent));
    }
  }

  private void descend(SiblingPair pair) {
    if (!(pair.oldNode instanceof SourceElement element
        && pair.newNode instanceof SourceElement partner)) {
      return;
    }
    if (!element.uri().equals(partner.uri())) {
      add(DirectiveType.REPLACE, selectors.of(pair), draft.content(List.of(partner), oldParent));
      selectors.rootReplaced(pair);
      return;
    }
    edits.addAll(ElementDiff.between(element, partner, () -> selectors.of(pair), draft));
    if (!element.localName().equals(partner.localName())) {
      add(DirectiveType.RENAME, selectors.of(pair), Content.exact(partner.localName()));
      selectors.rootReplaced(pair);
    }
  }

  /** Deals with what was removed and added between two siblings that are in both documents. */
  private void editGap(
      @Nullable SiblingPair previous,
      List<SiblingPair> removed,
      List<SiblingPair> added,
      @Nullable SiblingPair next) {
    if (mixed
        && draft.comparator.same(
            removed.stream().map(SiblingPair::either).toList(),
            added.stream().map(SiblingPair::either).toList())) {
      return;
    }
    if (!moved
        && !added.isEmpty()
        && (removed.size() == 1 || (removed.size() == added.size() && !mixed))) {
      for (int i = 0; i < removed.size(); i++) {
        replace(removed.get(i), removed.size() == 1 ? added : added.subList(i, i + 1));
      }
      return;
    }
    if (mixed && removed.size() > 1) {
      // One operation removes them all, since removing an element joins the texts around it.
      String union = removed.stream().map(selectors::of).collect(joining(" | "));
      edits.add(draft.edit(DirectiveType.REMOVE, union, removed.size(), List.of()));
    } else {
      removed.forEach(sibling -> edits.add(editWhole(DirectiveType.REMOVE, sibling)));
    }
    if (added.isEmpty()) {
      return;
    }
    if (next == null && (mixed || !spaced || previous == null)) {
      add(
          DirectiveType.APPEND,
          oldParent instanceof SourceDocument ? "/" : path.get(),
          content(added));
    } else if (previous != null
        && (next == null
            || (!isEndOfLineComment(next)
                && selectors.anchorQuality(previous) >= selectors.anchorQuality(next)))) {
      add(DirectiveType.INSERT_AFTER, endOf(previous), content(added));
    } else {
      add(DirectiveType.INSERT_BEFORE, selectors.of(requireNonNull(next)), content(added));
    }
  }

  /** An insertion after an element skips such a comment, so the comment must be the anchor. */
  private static boolean isEndOfLineComment(SiblingPair sibling) {
    return sibling.either().kind() == NodeKind.COMMENT && sibling.either().indent() == null;
  }

  private void replace(SiblingPair removed, List<SiblingPair> added) {
    if (!restOf(removed.oldNode).isEmpty()) {
      add(DirectiveType.INSERT_BEFORE, selectors.of(removed), content(added));
      edits.add(editWhole(DirectiveType.REMOVE, removed));
    } else if (added.size() == 1
        && restOf(added.get(0).newNode).isEmpty()
        && removed.oldNode instanceof SourceElement element
        && added.get(0).newNode instanceof SourceElement partner
        && isRenamed(element, partner)) {
      add(DirectiveType.RENAME, selectors.of(removed), Content.exact(partner.localName()));
    } else {
      add(DirectiveType.REPLACE, selectors.of(removed), content(added));
    }
  }

  private boolean isRenamed(SourceElement element, SourceElement partner) {
    return (element.first() != null || !element.attributes().isEmpty())
        && element.uri().equals(partner.uri())
        && draft.comparator.sameInside(element, partner);
  }

  private List<Content> content(List<SiblingPair> added) {
    List<SourceNode> nodes = new ArrayList<>();
    for (SiblingPair sibling : added) {
      nodes.add(sibling.either());
      nodes.addAll(restOf(sibling.either()));
    }
    return draft.content(nodes, oldParent);
  }
}
