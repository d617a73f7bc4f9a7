package io.github.xgraft.internal.source;

/**
 * What an element's content takes over from its ancestors.
 *
 * @param mixed it is inside mixed content
 * @param preserved it is under {@code xml:space="preserve"}
 */
record Setting(Shift shift, boolean mixed, boolean preserved) {
  static final Setting TOP = new Setting(Shift.NONE, false, false);

  boolean whitespaceMatters() {
    return mixed || preserved;
  }

  Setting with(Shift other) {
    return new Setting(other, mixed, preserved);
  }
}
