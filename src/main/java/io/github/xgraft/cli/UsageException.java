package io.github.xgraft.cli;

/** A mistake in the command line. Its message quotes no value, since any may be a secret. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String reason) {
    super(reason);
  }

  static void refuseIf(boolean wrong, String reason) {
    if (wrong) {
      throw new UsageException(reason);
    }
  }
}
