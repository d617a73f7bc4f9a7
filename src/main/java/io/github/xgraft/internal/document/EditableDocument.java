package io.github.xgraft.internal.document;

import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.update.Updater;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The document that an {@link Executor} edits: a parsed file, or a caller's tree. */
public interface EditableDocument {
  /** Returns what messages call the document. */
  String name();

  /** Returns the document node. */
  Object node();

  Tree tree();

  Updater updater();

  /** Returns a detached deep copy of an element, text, comment or instruction. */
  Object copy(Object node);

  /** Returns an element's markup, with line feeds for line ends. */
  String markupOf(Object element);

  /** Returns the text inside a comment, with the line ends that the document has. */
  String sourceOf(Object comment);

  /** Parses markup into detached nodes for a comment's place. Throws if it is not well-formed. */
  List<Object> parse(String markup, Object comment);

  /** Tells whether a failure must restore the tree. A file's tree is simply dropped. */
  boolean isUndoable();

  /** Tells whether new nodes will be indented, so that indentation alone is no difference. */
  default boolean isLaidOut() {
    return false;
  }

  /**
   * Tells whether the whitespace among a parent's children is layout, as it is not under xml:space.
   */
  default boolean laysOutChildrenOf(Object parent) {
    return false;
  }

  /** Tells whether there may be any number of top-level elements. */
  default boolean isFragment() {
    return tree().model().isFragment(node());
  }

  /**
   * Returns the first of the comments on the lines directly above an element, or else the element.
   */
  default Object firstCommentAbove(Object element) {
    return element;
  }

  /** Returns the comment that ends an element's line, or else the element. */
  default Object lastCommentBeside(Object element) {
    return element;
  }

  /** Returns the comment that ends the line of a parent's start tag, or null. */
  default @Nullable Object commentAfterStartTag(Object parent) {
    return null;
  }

  /** Lets a new instruction keep the spacing of the one whose value it changes. */
  default void keepSpacing(Object oldInstruction, Object newInstruction) {}

  /** Lets a new attribute start a line of its new element's tag. */
  default void startLineWith(Object attribute) {}

  /** Lets a new comment end the line of the element that it will follow. */
  default void endLineWith(Object element, Object comment) {}

  /**
   * Lets a new element be written as it was typed, where the file has no contrary habit. That
   * includes the blank line above it or its comments, which is never doubled.
   */
  default void spellAs(Object element, Spelling typed) {}

  /** Returns the line that the node was read from, or 0. */
  default int line(Object node) {
    return 0;
  }

  default boolean isXml11() {
    return false;
  }

  /** Tells whether whitespace can stand beside the root element. */
  default boolean keepsTopLevelSpace() {
    return false;
  }

  /** Tells whether the document holds a reference to this entity that was left unread. */
  default boolean isUnread(String entity) {
    return false;
  }
}
