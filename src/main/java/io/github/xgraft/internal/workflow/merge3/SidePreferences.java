package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.xpath.Evaluator;
import io.github.xgraft.internal.document.xpath.XPathException;
import io.github.xgraft.internal.workflow.merge3.MergeOptions.Preference;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes at and below which the user lets one side win conflicts. */
final class SidePreferences {
  private final IdentityHashMap<Object, Side> winners = new IdentityHashMap<>();

  SidePreferences(List<Preference> preferences, Collection<SourceDocument> documents) {
    for (Preference preference : preferences) {
      documents.forEach(document -> add(preference, document));
    }
  }

  private void add(Preference preference, SourceDocument document) {
    for (Object match : select(preference, document)) {
      for (Object node : storedNodes(match)) {
        if (winners.put(node, preference.side()) == preference.side().other()) {
          throw contradiction(document.locate(node));
        }
      }
    }
  }

  private static List<Object> select(Preference preference, SourceDocument document) {
    try {
      return new Evaluator(SourceModel.TREE, document, variable -> "")
          .select(preference.selector(), document);
    } catch (XPathException e) {
      if (!preference.selector().freePrefixes().isEmpty()) {
        // One path serves many files, and this one does not declare its prefix.
        return List.of();
      }
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Preference.location(preference.side()),
          "cannot evaluate " + preference.selector().text() + "\n  " + e.getMessage());
    }
  }

  private static List<?> storedNodes(Object match) {
    if (match instanceof NamespaceNode namespace
        && namespace.element() instanceof SourceElement element) {
      return element.tag().stream()
          .filter(each -> namespace.prefix().equals(each.declaredPrefix()))
          .toList();
    }
    return TextRun.piecesOf(match);
  }

  /** Returns the side that the nearest match at or above the slots names, or null. */
  @Nullable Side winner(List<Slot> slots) {
    for (List<Slot> level = slots; !level.isEmpty() && !winners.isEmpty(); ) {
      Side winner = winnerAt(level);
      if (winner != null) {
        return winner;
      }
      level = level.stream().flatMap(slot -> Stream.ofNullable(slot.parent)).distinct().toList();
    }
    return null;
  }

  private @Nullable Side winnerAt(List<Slot> slots) {
    Side winner = null;
    for (Slot slot : slots) {
      for (Side side : Side.ALL) {
        Side named = slot.has(side) ? winnerAt(slot.get(side)) : null;
        if (named != null && winner == named.other()) {
          throw contradiction(slot.get(side).location());
        }
        winner = named != null ? named : winner;
      }
    }
    return winner;
  }

  private @Nullable Side winnerAt(Piece piece) {
    return winners.getOrDefault(piece.body(), winners.get(piece.node()));
  }

  private static PatchException contradiction(Location location) {
    return new PatchException(
        Code.INVALID_ARGUMENT,
        location,
        "both "
            + Option.OURS
            + " and "
            + Option.THEIRS
            + " match this node; narrow one of the two paths");
  }
}
