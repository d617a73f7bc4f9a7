package io.github.xgraft.internal.patch;

import io.github.xgraft.report.Location;

/** Does something to each node that a selector matches. */
public record Operation(Origin origin, Target target, Action action) {
  /**
   * An operation as its author wrote it, for messages.
   *
   * @param quiet its warnings are not wanted
   */
  public record Origin(
      Location location, String name, String selector, String description, boolean quiet) {}
}
