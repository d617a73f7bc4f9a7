package io.github.xgraft.internal.run;

import io.github.xgraft.internal.tree.Spelling;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.update.Updater;

/** Replaced by {@link TreeDocument}. */
final class PlainSpelling extends TreeDocument implements Spelling {
  PlainSpelling(Updater updater, Tree tree, Object document) {
    super(updater, tree, document);
  }
}
