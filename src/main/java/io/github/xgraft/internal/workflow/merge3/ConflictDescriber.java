package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.match.KeyCandidate;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.meaning.secret.DocumentValues;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.internal.meaning.secret.WrittenValue;
import io.github.xgraft.internal.workflow.merge3.Conflict.Excerpt;
import io.github.xgraft.report.Location;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Describes a conflict for the user: its path, and what each version has there. */
final class ConflictDescriber {
  /** No more siblings than this are quoted. */
  private static final int QUOTED = 20;

  /** Where the base is, if it is empty and has no node to give a place. */
  private final Location emptyBase;

  private final DocumentValues values;
  private final Map<List<Object>, Map<Slot, String>> positions = new HashMap<>();

  ConflictDescriber(String baseName, FileType type) {
    this.emptyBase = Location.of(baseName);
    this.values = new DocumentValues(new SecretMasker(List.of()), SourceModel.TREE, () -> type);
  }

  Conflict describe(SlotConflict conflict) {
    Slot at = conflict.places().get(0);
    Map<Side, Excerpt> versions = new EnumMap<>(Side.class);
    for (Side side : Side.ALL) {
      versions.put(side, excerpt(conflict, side));
    }
    return new Conflict(
        path(at, this::keyedStep),
        path(at, this::positionalStep),
        conflict.kind().reason(conflict.slots().get(0)),
        versions);
  }

  private Excerpt excerpt(SlotConflict conflict, Side side) {
    List<Slot> present =
        conflict.slots().stream()
            .filter(slot -> slot.has(side))
            .sorted(Comparator.comparingInt(slot -> slot.get(side).start()))
            .limit(QUOTED)
            .toList();
    if (present.isEmpty()) {
      return new Excerpt(locate(conflict.slots().get(0), side), null);
    }
    return new Excerpt(
        locate(present.get(0), side),
        present.stream()
            .map(
                slot ->
                    conflict.kind() == ConflictKind.REORDERED
                        ? keyedStep(slot)
                        : show(slot.get(side)))
            .collect(joining(" ")));
  }

  /** Returns a piece as the file has it, less its secrets. */
  private String show(Piece piece) {
    SourceNode node = piece.node();
    if (piece.isPair()) {
      return WrittenValue.showMarkup(node, values)
          + WrittenValue.showMarkup(piece.element(), values);
    }
    if (node.kind() == NodeKind.HIDDEN) {
      return values.hides(requireNonNull(node.parent()))
          ? SecretText.HIDDEN
          : SecretText.hide(piece.text());
    }
    if (piece.kind() != Piece.Kind.TEXT) {
      return WrittenValue.showMarkup(node, values).strip();
    }
    Object run = SourceModel.TREE.currentRun(node);
    return isPublic(run) ? piece.text() : values.show(run).strip();
  }

  private boolean isPublic(Object node) {
    return values.show(node).equals(SourceModel.TREE.value(node));
  }

  /** Returns where the slot is, or else its nearest ancestor. */
  private Location locate(Slot slot, Side side) {
    for (Slot up = slot; up != null; up = up.parent) {
      if (up.has(side)) {
        return up.get(side).location();
      }
    }
    return emptyBase;
  }

  private static String path(Slot slot, Function<Slot, String> step) {
    Deque<String> steps = new ArrayDeque<>();
    for (Slot up = slot; up.parent != null; up = up.parent) {
      steps.addFirst(step.apply(up));
    }
    steps.removeIf(String::isEmpty);
    return "/" + String.join("/", steps);
  }

  private String keyedStep(Slot slot) {
    Piece piece = slot.any();
    List<KeyCandidate> key = piece.identity().candidates();
    if (key.isEmpty()
        || !key.stream().map(KeyCandidate::source).allMatch(this::isPublic)
        || requireNonNull(slot.parent).parent == null) {
      return positionalStep(slot);
    }
    return key.stream()
        .map(part -> part.testIn(piece.node(), SourceModel.TREE::qname))
        .collect(joining(" and ", piece.name() + "[", "]" + toValue(piece)));
  }

  private String positionalStep(Slot slot) {
    Piece piece = slot.any();
    return switch (piece.kind()) {
      case ATTRIBUTE -> {
        String prefix = ((SourceAttribute) piece.node()).declaredPrefix();
        yield prefix == null
            ? "@" + piece.name()
            : "namespace::" + (prefix.isEmpty() ? "*[not(name())]" : prefix);
      }
      case ELEMENT -> piece.name() + position(slot) + toValue(piece);
      case COMMENT -> "comment()" + position(slot);
      case INSTRUCTION -> "processing-instruction()" + position(slot);
      case TEXT ->
          SignificantNodes.hasChildElements(requireNonNull(piece.node().parent())) ? "text()" : "";
      default -> "";
    };
  }

  private static String toValue(Piece entry) {
    return entry.isPair() ? "/following-sibling::*[1]" : "";
  }

  /** Returns a predicate for the slot's place among its namesakes, if it has any. */
  private String position(Slot slot) {
    Slot parent = requireNonNull(slot.parent);
    Side side = slot.firstSide();
    return positions
        .computeIfAbsent(
            List.of(parent, side), unused -> positionsIn(parent.children().in(side), side))
        .getOrDefault(slot, "");
  }

  private static Map<Slot, String> positionsIn(List<Slot> siblings, Side side) {
    Map<Slot, String> positions = new HashMap<>();
    for (List<Slot> namesakes :
        siblings.stream().collect(groupingBy(slot -> slot.get(side).name())).values()) {
      for (int i = 0; namesakes.size() > 1 && i < namesakes.size(); i++) {
        positions.put(namesakes.get(i), "[" + (i + 1) + "]");
      }
    }
    return positions;
  }
}
