package io.github.xgraft.report;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file stands to a directory of versioned patches.
 *
 * @param document the file's name
 * @param edited whether the file differs from what the last run left
 * @param versions every version in the directory or the history, in order
 */
public record Status(String document, boolean edited, List<Entry> versions)
    implements Serializable {
  /** Where a version stands. Later releases may add states. */
  public enum State {
    /** Its patch has run. */
    APPLIED,
    /** The file was said to have it already. */
    BASELINE,
    /** Its patch has yet to run. */
    PENDING,
    /** Its patch has been changed since it ran. */
    CHANGED,
    /** Its patch ran, and is no longer in the directory. */
    MISSING
  }

  /**
   * One version.
   *
   * @param version its number
   * @param description from the patch's file name
   * @param state where it stands
   * @param time when it was applied, or null
   */
  public record Entry(String version, String description, State state, @Nullable Instant time)
      implements Serializable {}

  /** Copies the list. */
  public Status {
    versions = List.copyOf(versions);
  }
}
