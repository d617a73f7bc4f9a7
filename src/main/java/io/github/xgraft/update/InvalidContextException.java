package io.github.xgraft.update;

/** The {@code context} argument is not a node of the updater's object model. */
public final class InvalidContextException extends UpdateException {
  private static final long serialVersionUID = 1;

  /** Creates an exception that says what was found. */
  public InvalidContextException(String message) {
    super(message);
  }
}
