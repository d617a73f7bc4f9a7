package io.github.xgraft.internal.meaning.secret;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a value stands, in terms that still hold once the file has been written and read again.
 *
 * @param name the local name of its element, or of its attribute after an {@code @}
 * @param label the value beside it that comes first, which usually names the entry. It is read only
 *     on demand, since only a preview needs it
 */
public record Place(String name, @Nullable Supplier<String> label) {
  /** For text that may land anywhere. */
  public static final Place UNKNOWN = new Place("", null);

  public static Place of(Tree tree, Object node) {
    Object parent = tree.parent(node);
    return switch (parent == null ? NodeKind.DOCUMENT : tree.kind(node)) {
      case ATTRIBUTE -> ofAttribute(tree, requireNonNull(parent), tree.localName(node));
      case TEXT -> of(tree, requireNonNull(parent));
      case ELEMENT ->
          new Place(
              tree.localName(node), () -> firstChildBefore(tree, requireNonNull(parent), node));
      default -> UNKNOWN;
    };
  }

  /** Returns the place of an attribute, which the element need not have yet. */
  public static Place ofAttribute(Tree tree, Object element, String localName) {
    return new Place("@" + localName, () -> firstAttributeBefore(tree, element, localName));
  }

  String readLabel() {
    return label == null ? "" : label.get();
  }

  private static String firstChildBefore(Tree tree, Object parent, Object child) {
    Object first = tree.childElements(parent).next();
    boolean labels = first != null && first != child && tree.childElements(first).next() == null;
    return labels ? tree.value(requireNonNull(first)) : "";
  }

  private static String firstAttributeBefore(Tree tree, Object element, String localName) {
    List<?> all = tree.attributes(element);
    boolean labels = !all.isEmpty() && !tree.localName(all.get(0)).equals(localName);
    return labels ? tree.value(all.get(0)) : "";
  }
}
