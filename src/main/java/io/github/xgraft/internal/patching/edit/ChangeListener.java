package io.github.xgraft.internal.patching.edit;

/** Hears of every change to the document. A renamed element leaves, and is added again. */
public interface ChangeListener {
  /** The child is in its place. */
  void added(Object parent, Object child);

  /** The child is about to be removed. */
  void leaving(Object parent, Object child);

  /** An element's attributes or declarations have changed. */
  default void tagChanged(Object element) {}
}
