package io.github.xgraft.internal.merge;

import io.github.xgraft.internal.merge.Piece.Kind;
import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Lists the names and values in a document as strings, by which to recognise content that moved.
 */
final class Facts {
  private Facts() {}

  /** Returns an element's name and attributes, or the value of any other child. */
  static List<String> of(Piece piece) {
    List<String> facts = new ArrayList<>();
    if (piece.kind() == Kind.ELEMENT) {
      facts.add(piece.name());
      for (SourceAttribute attribute : ((SourceElement) piece.node()).attributes()) {
        facts.add(piece.name() + " @" + attribute.qname() + "=" + attribute.value());
      }
    } else if (piece.kind() != Kind.END && piece.kind() != Kind.DOCUMENT) {
      facts.add(piece.name() + piece.value());
    }
    if (piece.kind() == Kind.ELEMENT && piece.body() != piece.node()) {
      facts.add("key " + SourceModel.TREE.value(piece.node()));
    }
    return facts;
  }

  /** Passes on the facts of a piece and of all below it, until {@code done}. */
  static void visit(Piece piece, Consumer<String> visitor, BooleanSupplier done) {
    if (done.getAsBoolean()) {
      return;
    }
    of(piece).forEach(visitor);
    if (piece.body() != null) {
      for (Piece child : PieceReader.children(piece.body())) {
        visit(child, visitor, done);
      }
    }
  }
}
