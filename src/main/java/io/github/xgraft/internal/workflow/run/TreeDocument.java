package io.github.xgraft.internal.workflow.run;

import io.github.xgraft.internal.document.EditableDocument;
import io.github.xgraft.internal.document.source.DetachedNodes;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.update.Updater;
import java.util.List;

/** A caller's tree that is being edited. It has no source text whose spelling could be kept. */
record TreeDocument(Updater updater, Tree tree, Object node) implements EditableDocument {
  @Override
  public String name() {
    return TreePatcher.NAME;
  }

  @Override
  public boolean isUndoable() {
    return true;
  }

  @Override
  public Object copy(Object original) {
    return new TreeCopier(tree, updater, node).copy(original);
  }

  @Override
  public String sourceOf(Object comment) {
    return tree.value(comment);
  }

  @Override
  public List<Object> parse(String markup, Object comment) {
    return DetachedNodes.parse(markup, "", Namespaces.inScope(tree, comment)).stream()
        .map(new TreeCopier(SourceModel.TREE, updater, node)::copy)
        .toList();
  }

  @Override
  public String markupOf(Object element) {
    return NodeMarkup.of(tree, element);
  }
}
