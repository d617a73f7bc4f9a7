package io.github.xgraft.internal.xpath;

/** An expression that cannot be compiled or evaluated. */
public final class XPathError extends RuntimeException {
  private static final long serialVersionUID = 1;

  XPathError(String reason) {
    super(reason);
  }
}
