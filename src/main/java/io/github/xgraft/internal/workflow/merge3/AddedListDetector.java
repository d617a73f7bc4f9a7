package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Signs;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.List;

/**
 * Tells a list that both sides added from a record. A list takes the entries of both. Combining two
 * records would give one that neither side wrote.
 */
final class AddedListDetector {
  private AddedListDetector() {}

  /** Tells whether an element may gain what only one side has in it. */
  static boolean acceptsAdditions(Slot slot) {
    if (slot.has(Side.BASE) || !slot.isOnBothSides()) {
      return true;
    }
    return slot.parent != null
        && acceptsAdditions(slot.parent)
        && SlotMatcher.attributes(slot).all().stream().allMatch(Slot::isOnBothSides)
        && (slot.identity().kind() == Identification.Kind.GROUP
            || (!slot.identity().hasKey() && !repeats(slot) && holdsEntries(slot)));
  }

  /** Tells whether the element's parent shows that there can be several like it. */
  static boolean isListItem(Piece piece) {
    return piece.node() instanceof SourceElement element
        && element.parent() instanceof SourceElement parent
        && Signs.isListOf(parent.localName(), element.localName());
  }

  private static boolean holdsEntries(Slot list) {
    if (list.children().has(Kind.TEXT)) {
      return false;
    }
    List<Slot> children = list.children().all().stream().filter(Slot::isElement).toList();
    if (list.identity().kind() == Identification.Kind.SINGLE) {
      return children.stream()
          .allMatch(
              child ->
                  child.identity().hasKey()
                      || child.identity().kind() != Identification.Kind.UNKNOWN
                      || !repeats(child));
    }
    boolean wrapper = children.size() == 1 && children.get(0).isOnBothSides();
    return wrapper
        || (children.stream().allMatch(child -> child.identity().hasKey())
            && (children.stream().map(Slot::name).distinct().count() <= 1
                || children.stream().anyMatch(child -> isListItem(child.any()))));
  }

  private static boolean repeats(Slot slot) {
    return slot.identity().kind() != Identification.Kind.SINGLE
        && (isListItem(slot.any())
            || Side.EDITED.stream()
                .flatMap(side -> slot.siblings().in(side).stream())
                .anyMatch(other -> other != slot && other.name().equals(slot.name())));
  }
}
