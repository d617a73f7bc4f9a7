package io.github.xgraft.update;

/** A node argument is of the wrong kind or of another object model. */
public final class InvalidNodeException extends UpdateException {
  private static final long serialVersionUID = 1;

  /** Creates an exception that says what was found. */
  public InvalidNodeException(String message) {
    super(message);
  }
}
