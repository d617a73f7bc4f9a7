package io.github.xgraft.update;

import io.github.xgraft.internal.tree.Model;
import io.github.xgraft.internal.tree.NamespaceNode;
import org.jspecify.annotations.Nullable;

/** A model's own edits. The arguments have been checked, and are stored nodes of the right kind. */
interface EditableModel extends Model {
  /** Names the model in messages. */
  String name();

  Object newDocument();

  Object newElement(Object context, String uri, String qname);

  Object newAttribute(Object context, String uri, String qname, String value);

  Object newText(Object context, String text, boolean cdata);

  Object newComment(Object context, String text);

  Object newInstruction(Object context, String target, String data);

  /** Inserts the child before another, or at the end if that is null. */
  void insert(Object parent, Object child, @Nullable Object before);

  /** Removes a child or an attribute. */
  void detach(Object parent, Object node);

  void addAttribute(Object element, Object attribute);

  void setValue(Object attribute, String value);

  void declare(Object element, NamespaceNode declaration);

  void undeclare(Object element, NamespaceNode declaration);

  /** Returns false if the node cannot be renamed in place. */
  boolean rename(Object node, String uri, String qname);
}
