package io.github.xgraft.update;

/**
 * Updates a dom4j tree, with new nodes from the document's own factory. It needs {@code
 * org.dom4j:dom4j} on the class path.
 */
public final class Dom4jUpdater extends CheckedUpdater {
  /** Creates an updater for {@code org.dom4j} nodes. */
  public Dom4jUpdater() {
    super(new Dom4jModel());
  }
}
