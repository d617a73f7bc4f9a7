package io.github.xgraft.internal.source;

/**
 * The layout rules that an element's content inherits from its ancestors.
 *
 * @param mixed whether it is inside mixed content
 * @param preserved whether it is under {@code xml:space="preserve"}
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
