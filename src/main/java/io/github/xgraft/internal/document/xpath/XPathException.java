package io.github.xgraft.internal.document.xpath;

import org.jspecify.annotations.Nullable;

/** An expression that cannot be compiled or evaluated. */
public final class XPathException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private @Nullable String undeclaredPrefix;

  XPathException(String reason) {
    super(reason);
  }

  /** The cause tells a caller on a small stack that a large one may do. */
  XPathException(String reason, StackOverflowError cause) {
    super(reason, cause);
  }

  XPathException about(String prefix) {
    undeclaredPrefix = prefix;
    return this;
  }

  /** Returns the prefix that nothing declares, if that is the cause. */
  public @Nullable String undeclaredPrefix() {
    return undeclaredPrefix;
  }
}
