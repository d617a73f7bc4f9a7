package io.github.xgraft.internal.tree;

import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads one object model's nodes as they are stored: adjacent texts stay apart, and hidden children
 * are listed. A missing prefix or namespace is the empty string.
 */
public interface Model {
  /** Classifies any object. */
  NodeKind kind(Object node);

  @Nullable Object parent(Object node);

  Iterator<?> children(Object parent);

  /** Lists a child's siblings, the nearest first. */
  Iterator<?> siblings(Object child, boolean following);

  /** Lists an element's attributes, which namespace declarations are not among. */
  List<?> attributes(Object element);

  /** Lists the declarations stored on an element. A model may leave its names' own implied. */
  List<NamespaceNode> declarations(Object element);

  /** Returns an element's or attribute's local name, or an instruction's target. */
  String localName(Object node);

  String prefix(Object node);

  String uri(Object node);

  /** Returns the value of an attribute, text, comment or instruction. */
  String value(Object node);

  default boolean isEmptyText(Object text) {
    return value(text).isEmpty();
  }

  /** Returns the object that this model's updater takes for one of {@link #declarations}. */
  default Object handle(NamespaceNode declaration) {
    return declaration;
  }

  default boolean isCData(Object text) {
    return false;
  }

  /** Tells whether a hidden child is part of its element's content, as an entity reference is. */
  default boolean isContent(Object hidden) {
    return false;
  }

  /** Tells whether the model knows this attribute to be an ID. */
  boolean isId(Object attribute);

  /** Returns false only if no element of this local name is below the parent. */
  default boolean mayContain(Object parent, String localName) {
    return true;
  }

  /** Returns a test that is false only for an element in which no attribute has this value. */
  default Predicate<Object> mayHoldValue(String value) {
    return element -> true;
  }

  /** Returns the value of an element's attribute that is in no namespace, or null. */
  default @Nullable String attributeValue(Object element, String localName) {
    for (Object attribute : attributes(element)) {
      if (localName(attribute).equals(localName) && uri(attribute).isEmpty()) {
        return value(attribute);
      }
    }
    return null;
  }
}
