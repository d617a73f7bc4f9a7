package io.github.xgraft.update;

import org.jaxen.Navigator;
import org.jspecify.annotations.Nullable;

/**
 * Creates, inserts and removes the nodes of one object model. A patch changes a tree only through
 * this interface. It follows the XPath data model and takes nodes as {@code Object}, as jaxen's
 * {@link Navigator} does. Implement the abstract methods to patch an object model of your own.
 *
 * <p>A call either succeeds or changes nothing. It throws {@link InvalidContextException} when
 * {@code context} is not a node of this model, {@link InvalidNodeException} for any other node of
 * the wrong kind, and {@link UpdateException} for the rest. Nodes keep their identity and adjacent
 * texts stay apart, because a rollback puts the same objects back.
 */
public interface Updater {
  /** Returns a new, empty document. */
  Object createDocument();

  /** Returns a detached element for the document of {@code context}. A null URI is no namespace. */
  Object createElement(Object context, @Nullable String uri, String qname);

  /**
   * Returns a detached attribute. A null URI is no namespace.
   *
   * @throws UpdateException if the name is that of a namespace declaration
   */
  Object createAttribute(Object context, @Nullable String uri, String qname, String value);

  /** Returns a detached text node. */
  Object createText(Object context, String text);

  /** Returns a detached CDATA section. The default is a text node. */
  default Object createCData(Object context, String text) {
    return createText(context, text);
  }

  /** Returns a detached comment. */
  Object createComment(Object context, String comment);

  /** Returns a detached processing instruction. */
  Object createProcessingInstruction(Object context, String target, String data);

  /** Returns a detached namespace declaration. The default namespace has the empty prefix. */
  Object createNamespace(Object context, String prefix, String uri);

  /** Inserts a detached node as the sibling before {@code refNode}. */
  void insertBefore(Object refNode, Object node);

  /** Inserts a detached node as the sibling after {@code refNode}. */
  void insertAfter(Object refNode, Object node);

  /**
   * Inserts a detached node under a document or element, at a 0-based position; -1 is the end.
   *
   * @throws UpdateException if the position is out of range
   */
  void appendChild(Object parent, Object child, int position);

  /**
   * Takes a node out of its document, an attribute or namespace declaration too. A patch removes
   * the root element only to insert another with its next call.
   *
   * @throws InvalidNodeException if the node has no parent, or is a namespace that the element only
   *     inherits
   */
  void remove(Object node);

  /** Adds a detached attribute as the last one, or in place of one of the same name. */
  void setAttribute(Object element, Object attribute);

  /** Changes an attribute's value. */
  void setAttributeValue(Object attribute, String value);

  /** Declares a namespace on the element. */
  void setNamespace(Object element, Object namespace);

  /**
   * Renames an element, attribute or processing instruction in place, if the model can.
   *
   * @return false, the default, to have the patch replace the node by a new one instead
   */
  default boolean rename(Object node, @Nullable String uri, String qname) {
    return false;
  }

  /** Returns the jaxen navigator for the same object model. */
  Navigator getNavigator();
}
