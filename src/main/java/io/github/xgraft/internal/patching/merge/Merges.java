package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.internal.patching.check.NameChecks;
import io.github.xgraft.internal.patching.edit.ContentEvaluator;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.List;

/** Starts the merges and sorts of one document, and keeps the indexes that they share. */
public final class Merges {
  final DocumentView view;
  final Editors editors;
  final UsualPlacement placement;
  final NameChecks names;
  final SiblingIndex siblings;
  final ListItems lists;
  final LeafIndex leaves;
  final SortedIndex sorted;
  private final ContentEvaluator contents;

  public Merges(
      Editors editors, ContentEvaluator contents, UsualPlacement placement, NameChecks names) {
    this.view = editors.view();
    this.editors = editors;
    this.contents = contents;
    this.placement = placement;
    this.names = names;
    this.siblings = new SiblingIndex(view.tree(), editors.journal());
    this.lists = new ListItems(view.tree(), view.documentNode());
    this.leaves = new LeafIndex(view.evaluator(), view.variables());
    this.sorted = new SortedIndex(view.tree(), editors.journal(), view.variables());
  }

  /** Runs a merge, or an overlay, on one of its selector's matches. */
  public void merge(Object target, Action.Merge merge, Selector selector) {
    if (!view.tree().kind(target).isParent()) {
      throw OperationException.wrongKind("an element to merge into", view.tree().kind(target));
    }
    DescribedCopies copies = new DescribedCopies(view);
    List<Content> content = copies.describe(contents.mergeContent(merge, target));
    lists.start(target, content);
    sorted.start(merge.position() == Action.Merge.Position.SORTED ? target : null);
    new MergeOperation(this, merge, copies).run(MergeLevel.top(target, selector), content);
    sorted.end();
  }

  /** Returns how many of the matches changed place. */
  public int sort(List<Object> matches, MergeKey key) {
    return new SortOperation(view, editors.children(), key).sort(matches);
  }
}
