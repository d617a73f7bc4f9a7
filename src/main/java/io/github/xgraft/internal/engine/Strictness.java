package io.github.xgraft.internal.engine;

/** How a run treats what is doubtful. */
public enum Strictness {
  NORMAL,
  /** A warning fails. */
  STRICT,
  /** A selector without an expected count that matches nothing only warns. */
  LENIENT
}
