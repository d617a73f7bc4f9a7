package io.github.xgraft.internal.tree;

import java.util.List;

/**
 * What an edit needs to know about how a document is written. A file has a spelling to keep, and a
 * caller's tree has none.
 */
public interface Spelling {
  /** Returns a detached deep copy of an element, text, comment or instruction. */
  Object copy(Object node);

  /** Returns an element's markup, with line feeds for line ends. */
  String markupOf(Object element);

  /**
   * Returns the markup inside a comment as detached nodes for the comment's place. Throws if that
   * is not well-formed.
   */
  List<Object> markupIn(Object comment);

  /** Lets a new instruction keep the spacing of the one whose value it changes. */
  default void inherit(Object replaced, Object replacement) {}

  /** Returns the line that the node was read from, or 0. */
  default int line(Object node) {
    return 0;
  }

  default boolean isXml11() {
    return false;
  }

  /** Tells whether whitespace can stand beside the root element. */
  default boolean hasProlog() {
    return false;
  }

  /** Tells whether the document holds a reference to this entity that was left unread. */
  default boolean isUnread(String entity) {
    return false;
  }
}
