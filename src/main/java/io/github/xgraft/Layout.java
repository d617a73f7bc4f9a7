package io.github.xgraft;

/** What happens to the whitespace around the nodes that a patch adds to or removes from a file. */
public enum Layout {
  /** New nodes are indented like their siblings, and a removed node takes its line with it. */
  MATCH,
  /** No whitespace is added or removed. */
  EXACT
}
