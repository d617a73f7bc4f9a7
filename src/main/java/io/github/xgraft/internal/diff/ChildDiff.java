package io.github.xgraft.internal.diff;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.dialect.Directive;
import io.github.xgraft.internal.dialect.DirectiveType;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceParent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The edits that turn one parent's children into another's, in document order. */
final class ChildDiff {
  private final SourceParent old;
  private final Supplier<String> path;
  private final PatchDraft draft;
  private final boolean mixed;
  private final List<SiblingPair> before;
  private final List<SiblingPair> after;
  private final SelectorWriter addresses;
  private final List<Directive> edits = new ArrayList<>();

  ChildDiff(SourceParent old, SourceParent fresh, Supplier<String> path, PatchDraft draft) {
    this.old = old;
    this.path = path;
    this.draft = draft;
    this.mixed = SignificantNodes.isMixed(old) || SignificantNodes.isMixed(fresh);
    List<Object> then = SignificantNodes.children(old, mixed);
    List<Object> now = SignificantNodes.children(fresh, mixed);
    List<SiblingPair> siblings =
        new SiblingMatcher(then, now, draft.likeness, draft.identities).siblings();
    siblings =
        old instanceof SourceDocument
            ? SiblingPair.aroundRoot(siblings)
            : mixed ? SiblingPair.withoutMoves(siblings) : siblings;
    SiblingPair[] byNewIndex = new SiblingPair[now.size()];
    for (SiblingPair sibling : siblings) {
      if (sibling.fresh != null) {
        byNewIndex[sibling.newIndex] = sibling;
      }
    }
    this.before = siblings.subList(0, then.size());
    this.after = Arrays.asList(byNewIndex);
    this.addresses = new SelectorWriter(draft, path, old, siblings);
  }

  List<Directive> edits() {
    boolean moved = moves();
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
        gap(previous, removed, added, next, !moved);
      }
      added.clear();
      if (next != null && !next.verbatim) {
        descend(next);
      }
      previous = next;
    }
    return addresses.complete(edits);
  }

  private boolean moves() {
    SiblingPair previous = null;
    for (SiblingPair sibling : after) {
      if (sibling.isPaired() && !sibling.stays) {
        String to =
            addresses.of(
                previous != null
                    ? previous
                    : after.stream().filter(other -> other.stays).findFirst().orElseThrow());
        edits.add(
            draft.directive(
                DirectiveType.MOVE,
                List.of(),
                "select",
                addresses.of(sibling),
                "to",
                to,
                "position",
                previous != null ? "after" : "before",
                "expect",
                "1"));
      }
      previous = sibling.isPaired() ? sibling : previous;
    }
    return !edits.isEmpty();
  }

  private void descend(SiblingPair pair) {
    if (!(pair.old instanceof SourceElement element
        && pair.fresh instanceof SourceElement partner)) {
      return;
    }
    boolean namesakes = element.localName().equals(partner.localName());
    if (!element.uri().equals(partner.uri())) {
      edits.add(
          draft.edit(
              DirectiveType.REPLACE, addresses.of(pair), draft.content(List.of(partner), old)));
    } else {
      edits.addAll(ElementDiff.between(element, partner, () -> addresses.of(pair), draft));
      if (!namesakes) {
        edits.add(
            draft.edit(
                DirectiveType.RENAME, addresses.of(pair), Content.exact(partner.localName())));
      }
    }
    if (!namesakes || !element.uri().equals(partner.uri())) {
      addresses.rootReplaced(pair);
    }
  }

  /** Deals with what was removed and added between two siblings that are in both documents. */
  private void gap(
      @Nullable SiblingPair previous,
      List<SiblingPair> removed,
      List<SiblingPair> added,
      @Nullable SiblingPair next,
      boolean inPlace) {
    if (mixed
        && draft.likeness.same(
            removed.stream().map(SiblingPair::either).toList(),
            added.stream().map(SiblingPair::either).toList())) {
      return;
    }
    if (inPlace
        && !added.isEmpty()
        && (removed.size() == 1 || (removed.size() == added.size() && !mixed))) {
      for (int i = 0; i < removed.size(); i++) {
        replace(removed.get(i), removed.size() == 1 ? added : added.subList(i, i + 1));
      }
      return;
    }
    if (mixed && removed.size() > 1) {
      // All at once, or the texts would join as what stands between them goes.
      edits.add(
          draft.directive(
              DirectiveType.REMOVE,
              List.of(),
              "select",
              removed.stream().map(addresses::of).collect(joining(" | ")),
              "expect",
              String.valueOf(removed.size())));
    } else {
      removed.forEach(
          sibling -> edits.add(draft.edit(DirectiveType.REMOVE, addresses.of(sibling), List.of())));
    }
    if (added.isEmpty()) {
      return;
    }
    if (next == null) {
      edits.add(
          draft.edit(
              DirectiveType.APPEND,
              old instanceof SourceDocument ? "/" : path.get(),
              content(added)));
    } else if (previous != null && addresses.soundness(previous) >= addresses.soundness(next)) {
      edits.add(draft.edit(DirectiveType.INSERT_AFTER, addresses.of(previous), content(added)));
    } else {
      edits.add(draft.edit(DirectiveType.INSERT_BEFORE, addresses.of(next), content(added)));
    }
  }

  private void replace(SiblingPair removed, List<SiblingPair> added) {
    if (added.size() == 1
        && removed.old instanceof SourceElement element
        && added.get(0).fresh instanceof SourceElement partner
        && isRenamed(element, partner)) {
      edits.add(
          draft.edit(
              DirectiveType.RENAME, addresses.of(removed), Content.exact(partner.localName())));
    } else {
      edits.add(draft.edit(DirectiveType.REPLACE, addresses.of(removed), content(added)));
    }
  }

  private boolean isRenamed(SourceElement element, SourceElement partner) {
    return (element.first() != null || !element.attributes().isEmpty())
        && element.uri().equals(partner.uri())
        && draft.likeness.sameInside(element, partner);
  }

  private List<Content> content(List<SiblingPair> added) {
    return draft.content(added.stream().map(SiblingPair::either).toList(), old);
  }
}
