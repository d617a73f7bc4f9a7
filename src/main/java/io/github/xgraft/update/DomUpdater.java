package io.github.xgraft.update;

/** Updates a W3C DOM, whether or not it was parsed with namespace awareness. */
public final class DomUpdater extends CheckedUpdater {
  /** Creates an updater for {@code org.w3c.dom} nodes. */
  public DomUpdater() {
    super(new DomModel());
  }
}
