package io.github.xgraft.update;

/**
 * Updates a XOM tree. It needs {@code xom:xom} on the class path. A XOM document always has a root,
 * so an empty one holds a stand-in, which the navigator hides and the next root replaces.
 */
public final class XomUpdater extends CheckedUpdater {
  /** Creates an updater for {@code nu.xom} nodes. */
  public XomUpdater() {
    super(new XomModel());
  }
}
