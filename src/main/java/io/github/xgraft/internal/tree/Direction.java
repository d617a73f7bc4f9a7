package io.github.xgraft.internal.tree;

/** The way along siblings: with document order or against it. */
public enum Direction {
  FORWARD,
  BACKWARD
}
