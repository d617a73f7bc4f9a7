package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.meaning.match.Pairing;
import io.github.xgraft.internal.meaning.match.SiblingMatcher;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which of a parent's children in the base is which on one side. It pairs as diff does, and then
 * what a patch would replace but a merge can edit.
 */
final class PiecePairing {
  /** The side's children. */
  final List<Piece> pieces;

  private final List<Piece> olds;
  private final Pairing pairing;

  /** {@code untouched} says that the parent is the same bytes in both. */
  PiecePairing(List<Piece> base, List<Piece> pieces, boolean untouched) {
    this.pieces = pieces;
    this.olds = withoutEnd(base);
    List<Piece> news = withoutEnd(pieces);
    if (untouched || olds.isEmpty()) {
      pairing = new Pairing(olds.size(), news.size());
      olds.forEach(old -> pair(old, old));
      return;
    }
    Version version = olds.get(0).version();
    pairing =
        new SiblingMatcher(nodes(olds), nodes(news), version.comparator(), version.keys()).match();
    pairing.pairInOrder(
        olds,
        news,
        piece -> piece.kind() == Kind.TEXT ? piece.value() : null,
        (old, equal) -> true);
    pairing.pairInOrder(
        olds,
        news,
        PiecePairing::keptByAnEdit,
        (old, edited) -> old.kind() != Kind.ELEMENT || keepsMostAttributes(old, edited));
  }

  @Nullable Piece partnerOf(Piece old) {
    int index = old.kind() == Kind.END ? pieces.size() - 1 : pairing.partner(old.index());
    return index < 0 ? null : pieces.get(index);
  }

  boolean isDoubtful(Piece old) {
    return pairing.isDoubtful(old.index());
  }

  void pair(Piece old, Piece piece) {
    pairing.pair(old.index(), piece.index());
  }

  /**
   * Takes a doubtful pair for a {@link Replacement} where the other side has no edit to bring to
   * it, since a wrong pair would put that side's additions in the wrong place.
   */
  void dropNeedlessGuesses(PiecePairing other) {
    for (Piece old : olds) {
      Piece partner = isDoubtful(old) ? other.partnerOf(old) : null;
      if (partner != null && !old.identity().isEntry() && old.isSameAs(partner)) {
        pairing.unpair(old.index());
      }
    }
  }

  private static boolean keepsMostAttributes(Piece old, Piece changed) {
    Map<String, String> before = old.view().attributes();
    Map<String, String> after = changed.view().attributes();
    return 2 * before.entrySet().stream().filter(after.entrySet()::contains).count()
        > before.size();
  }

  /**
   * Returns what a piece keeps when it is edited in place: its kind, or the id of an element that
   * gets another name. A one-line comment counts as replaced.
   */
  private static @Nullable Object keptByAnEdit(Piece piece) {
    return switch (piece.kind()) {
      case ELEMENT -> piece.identity().hasId() ? piece.identity().key() : null;
      case COMMENT -> XmlChars.hasLineBreak(piece.bytes()) ? piece.kind() : null;
      default -> piece.kind();
    };
  }

  private static List<Piece> withoutEnd(List<Piece> pieces) {
    return pieces.subList(0, Math.max(0, pieces.size() - 1));
  }

  private static List<SourceNode> nodes(List<Piece> pieces) {
    return pieces.stream().map(Piece::node).toList();
  }
}
