package io.github.xgraft.update;

/** An {@link Updater} could not do what it was asked. */
public class UpdateException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates an exception that says why. */
  public UpdateException(String message) {
    super(message);
  }

  /** Creates an exception for a refusal by the object model. */
  public UpdateException(String message, Throwable cause) {
    super(message, cause);
  }
}
