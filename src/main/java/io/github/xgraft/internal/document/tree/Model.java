package io.github.xgraft.internal.document.tree;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads one object model's nodes as they are stored: adjacent texts stay apart, and children that
 * XPath does not see are listed. A missing prefix or namespace is the empty string.
 */
public interface Model {
  /** Classifies any object. */
  NodeKind kind(Object node);

  @Nullable Object parent(Object node);

  Cursor storedChildren(Object parent);

  /** Lists a child's siblings on one side, the nearest first. */
  Cursor storedSiblings(Object child, Direction direction);

  /** Returns the next stored sibling, or null. */
  default @Nullable Object storedAfter(Object child) {
    return storedSiblings(child, Direction.FORWARD).next();
  }

  /** Lists an element's attributes, without its namespace declarations. */
  List<?> attributes(Object element);

  /** Lists the declarations stored on an element. A model may omit those that its names imply. */
  List<NamespaceNode> declarations(Object element);

  /** Returns an element's or attribute's local name, or an instruction's target. */
  String localName(Object node);

  String prefix(Object node);

  String uri(Object node);

  /** Returns the value of an attribute, text, comment or instruction. */
  String value(Object node);

  /** Returns an element's string value if the model has it without listing children, or null. */
  default @Nullable String plainText(Object element) {
    return null;
  }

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

  /** Returns the entity's name if a piece of text is an entity reference node, or else null. */
  default @Nullable String entityName(Object text) {
    return null;
  }

  /** Returns a detached copy of a node that has an {@link #entityName}. */
  default Object copyReference(Object reference) {
    throw new IllegalArgumentException("this model has no entity references");
  }

  /** Tells whether a hidden child goes when its element's content is replaced. */
  default boolean isContent(Object hidden) {
    return false;
  }

  /** Tells whether the model knows this attribute to be an ID. */
  boolean isId(Object attribute);

  /**
   * Returns the internal DTD subset if {@link #isId} does not apply it to new attributes, or else
   * nothing.
   */
  default String internalSubset(Object document) {
    return "";
  }

  /** Returns the public identifier in the DOCTYPE, or nothing. */
  default String publicId(Object document) {
    return "";
  }

  /** Tells whether an attribute of a caller's tree is there only as a default from the DTD. */
  default boolean isDefault(Object attribute) {
    return false;
  }

  /** Makes an attribute a DTD default again, after a rollback has restored its value. */
  default void restoreDefault(Object attribute) {}

  /**
   * Tells the model that this thread starts a patch through an updater.
   *
   * @return what must run when the patch has ended, in success or after its rollback
   */
  default Runnable beginPatch(Object updater) {
    return () -> {};
  }

  /** Tells whether a prefix that the document does not declare is part of a local name. */
  default boolean isFragment(Object document) {
    return false;
  }

  /**
   * Lists at least those child elements that have this local name, or a descendant with it. Null
   * means that the model has no quicker way than to list them all.
   */
  default @Nullable Cursor childElementsToward(Object parent, String localName) {
    return null;
  }

  /**
   * Lists at least those child elements whose attribute of this name, in no namespace, has the
   * value. Null means that the model has no quicker way than to list them all.
   */
  default @Nullable Cursor childElementsWith(Object parent, String attribute, String value) {
    return null;
  }

  /** Tells whether the quick ways have passed over a wide parent's children often enough. */
  default boolean isWorthIndexing(Object parent) {
    return false;
  }

  /**
   * Lists, in document order, the elements of a document whose attribute in no namespace has the
   * value. Those without the local name may be left out. A null name or attribute matches any
   * element. A null result means that the model has no quicker way than to walk.
   */
  default @Nullable List<Object> findElements(
      Object document, @Nullable String localName, @Nullable String attribute, String value) {
    return null;
  }

  /** Returns a test that fails only for a subtree where {@link Tree#repeatsUnder} finds nothing. */
  default Predicate<Object> mayHoldRepeats(String parentName, String childName) {
    return node -> true;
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
