package io.github.xgraft.internal.source;

/**
 * What an element's content takes over from its ancestors.
 *
 * @param mixed it is inside mixed content
 * @param preserved it is under {@code xml:space="preserve"}
 */
record InheritedLayout(Reindenter shift, boolean mixed, boolean preserved) {
  static final InheritedLayout TOP = new InheritedLayout(Reindenter.NONE, false, false);

  boolean whitespaceMatters() {
    return mixed || preserved;
  }

  InheritedLayout with(Reindenter other) {
    return new InheritedLayout(other, mixed, preserved);
  }
}
