package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayList;
import java.util.List;

/** Reads the content of one merge into entries, and finds each one's counterpart in the file. */
final class ContentMatcher {
  private final DocumentView view;
  private final SiblingIndex siblings;
  private final ListItems lists;
  private final Action.Merge merge;

  ContentMatcher(Merges merges, Action.Merge merge) {
    this.view = merges.view;
    this.siblings = merges.siblings;
    this.lists = merges.lists;
    this.merge = merge;
  }

  Namesakes under(Object parent) {
    return under(List.of(parent));
  }

  /** Takes the children of several parents for one list. */
  Namesakes under(List<Object> parents) {
    if (parents.size() == 1) {
      return new Namesakes(view, parents, siblings.childrenOf(parents.get(0)), merge.overlay());
    }
    List<Object> children = new ArrayList<>();
    for (Object parent : parents) {
      children.addAll(view.tree().childElements(parent).toList());
    }
    return new Namesakes(view, parents, Siblings.of(view.tree(), children), merge.overlay());
  }

  void matchIn(Namesakes namesakes, List<ContentEntry> entries) {
    new Matching(view, namesakes, merge.overlay(), entries).run(lists);
  }

  /** Returns the entries that content has for a parent, each with its match. */
  ContentEntries match(Object parent, List<Content> content, boolean top) {
    ContentEntries read = read(parent, content, top);
    if (read.entries().isEmpty()) {
      return read;
    }
    Namesakes namesakes = under(parent);
    List<ContentEntry> entries = read.entries();
    if (merge.overlay() && parent == view.documentNode()) {
      for (ContentEntry root : entries) {
        matchRoot(root, namesakes);
      }
    }
    for (ContentEntry entry : read.entries()) {
      if (entry.how.kind() == Identification.Kind.GROUP && Groups.isLookedThrough(entry)) {
        entries = new Groups(view, namesakes, this, merge.overlay()).divide(entries);
        break;
      }
    }
    matchIn(namesakes, entries);
    return new ContentEntries(entries, read.trailing());
  }

  private ContentEntries read(Object parent, List<Content> content, boolean top) {
    String pairs = view.type().ruleOf(view.tree(), parent).pairs();
    if (pairs != null && !merge.overlay() && namesOnlyValues(parent, content, pairs)) {
      pairs = null;
    }
    ContentEntries read = ContentEntries.of(content, view.elementView(parent), view.type(), pairs);
    MergeKey shared = top ? merge.key() : null;
    if (pairs == null) {
      read.useKeys(shared, merge.overlay());
    } else if (shared == null || read.entries().size() > 1) {
      // A keyed merge may add a key alone, for a later operation to complete.
      read.requireValues(view);
    }
    return read;
  }

  /** A plain merge may give a value without its key, if the parent has only one of that name. */
  private boolean namesOnlyValues(Object parent, List<Content> content, String keyName) {
    for (ContentEntry entry : ContentEntries.of(content, null, view.type()).entries()) {
      if (entry.view.localName().equals(keyName) || under(parent).of(entry).size() != 1) {
        return false;
      }
    }
    return true;
  }

  private void matchRoot(ContentEntry root, Namesakes namesakes) {
    List<Object> found = namesakes.of(root).nodes();
    if (found.size() == 1) {
      root.match = new Match.Found(found.get(0), Match.Basis.SINGLE);
    } else if (found.isEmpty()) {
      Object present = view.tree().rootElement(view.documentNode());
      throw new OperationException(
          FailureKind.NO_MATCH,
          view.tree().localName(present).equals(root.view.localName())
                  && root.element.name().uri() != null
              ? "the overlay's %s is in the namespace '%s', and the file's in '%s'; leave out the overlay's xmlns, or write the file's"
                  .formatted(root.tag(), root.view.uri(), view.tree().uri(present))
              : "the overlay's root is %s, and the file's is %s; an overlay starts at the root of the file that it is for"
                  .formatted(root.tag(), view.tag(present)));
    }
  }
}
