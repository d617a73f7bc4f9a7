package io.github.xgraft.cli;

import io.github.xgraft.report.PatchException.Code;

/** The exit statuses. */
final class ExitStatus {
  static final int DONE = 0;
  static final int DOCUMENT = 1;
  static final int INVALID = 2;
  static final int WOULD_CHANGE = 3;
  static final int SYSTEM = 4;

  private ExitStatus() {}

  static int of(Code code) {
    return switch (code) {
      case INVALID_PATCH, INVALID_PARAMETER, INVALID_ARGUMENT -> INVALID;
      case IO -> SYSTEM;
      default -> DOCUMENT;
    };
  }
}
