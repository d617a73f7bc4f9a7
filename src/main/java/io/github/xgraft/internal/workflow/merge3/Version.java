package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.meaning.match.KeyResolver;
import io.github.xgraft.internal.meaning.match.NodeComparator;

/** One of the documents of a merge, with what identifies and compares the nodes of all of them. */
record Version(SourceDocument document, KeyResolver keys, NodeComparator comparator) {
  Piece whole() {
    return new Piece(this, Piece.Kind.DOCUMENT, document, document, 0, 0, 0, document.end());
  }
}
