package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.tree.NodeSet;
import io.github.xgraft.internal.tree.Tree;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/** Keeps .NET's {@code clear} and {@code remove} from cancelling the entries that a merge gives. */
final class CancellingElements {
  private CancellingElements() {}

  /**
   * Maps each {@code clear} and {@code remove} in the content to the first child that the content
   * has after it. A new one must stand above that child, as it does in the content.
   */
  static IdentityHashMap<Content, Object> anchors(
      Tree tree,
      Object parent,
      List<Content> content,
      Function<Content.Element, List<Object>> counterparts) {
    IdentityHashMap<Content, Object> anchors = new IdentityHashMap<>(0);
    if (content.size() < 2 || content.stream().noneMatch(CancellingElements::cancels)) {
      return anchors;
    }
    List<Object> children = tree.childElements(parent).toList();
    IdentityHashMap<Object, Integer> places = new IdentityHashMap<>();
    children.forEach(child -> places.put(child, places.size()));
    int first = children.size();
    for (int i = content.size() - 1; i >= 0; i--) {
      if (cancels(content.get(i)) && first < children.size()) {
        anchors.put(content.get(i), children.get(first));
      } else if (content.get(i) instanceof Content.Element entry && !cancels(entry)) {
        for (Object found : counterparts.apply(entry)) {
          first = Math.min(first, places.getOrDefault(found, first));
        }
      }
    }
    return anchors;
  }

  /** Warns if a {@code clear} stands after one of the new children. */
  static void warnOfLaterClear(EditContext context, Object parent, NodeSet added) {
    Tree tree = context.tree;
    if (!context.placementIndex(parent).names().contains("clear")) {
      return;
    }
    Object entry = null;
    for (Object child : tree.childElements(parent).toList()) {
      if (added.contains(child)) {
        entry = cancels(tree.localName(child)) ? entry : child;
      } else if (entry != null && tree.localName(child).equals("clear")) {
        context
            .reporter()
            .warn(
                "puts " + context.tag(entry) + " before <clear>",
                child,
                "that may cancel it; leave out the position, or use position=\"after\" with to=\"clear\"");
        return;
      }
    }
  }

  private static boolean cancels(Content part) {
    return part instanceof Content.Element element && cancels(element.name().localName());
  }

  private static boolean cancels(String localName) {
    return localName.equals("clear") || localName.equals("remove");
  }
}
