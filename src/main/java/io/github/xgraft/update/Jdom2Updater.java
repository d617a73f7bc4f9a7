package io.github.xgraft.update;

/** Updates a JDOM2 tree. It needs {@code org.jdom:jdom2} on the class path. */
public final class Jdom2Updater extends CheckedUpdater {
  /** Creates an updater for {@code org.jdom2} nodes. */
  public Jdom2Updater() {
    super(new Jdom2Model());
  }
}
