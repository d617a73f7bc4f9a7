package io.github.xgraft.update;

/** Updates a JDOM2 tree. */
public final class Jdom2Updater extends CheckedUpdater {
  /** Creates an updater for {@code org.jdom2} nodes. */
  public Jdom2Updater() {
    super(new Jdom2Model());
  }
}
