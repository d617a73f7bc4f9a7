package io.github.xgraft.cli;

/** A command line whose parts do not go together. */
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
