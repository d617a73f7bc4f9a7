package io.github.xgraft.internal.patching.edit;

/** Hears of every change to the document. */
public interface ChangeListener {
  /** The child is in its place. */
  void added(Object parent, Object child);

  /** The child is about to be removed. */
  void leaving(Object parent, Object child);

  /** A child is about to get another name. It is then announced as added. */
  default void renaming(Object parent, Object child) {
    leaving(parent, child);
  }

  /** An element's attributes or declarations have changed. */
  default void tagChanged(Object element) {}
}
