package io.github.xgraft.internal.source;

/** What the writer may do to the whitespace between nodes. */
public enum WhitespaceMode {
  /** Nothing. */
  EXACT,
  /** Give new nodes lines of their own, and take the lines of removed ones. */
  MATCH,
  /** As {@link #MATCH}, and in place of the indentation that new content brought with it. */
  REINDENT
}
