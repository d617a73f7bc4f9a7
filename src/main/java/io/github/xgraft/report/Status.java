package io.github.xgraft.report;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which versioned patches a file or a directory has.
 *
 * @param document the name of the file or directory
 * @param edited whether a file has changed since the last run
 * @param versions every version among the patches or in the history, in order, and then the
 *     upgrades and the repeatable patches
 * @param messages notes on a directory's files that were edited or appeared later, and any warning
 */
public record Status(String document, boolean edited, List<Entry> versions, List<Message> messages)
    implements Serializable {
  /** Where a version stands. Later releases may add states. */
  public enum State {
    /** Its patch has run. */
    APPLIED,
    /** The file was said to have it already. */
    BASELINE,
    /** Its patch has yet to run. A repeatable patch is always pending. */
    PENDING,
    /** Its patch has been changed since it ran. */
    CHANGED,
    /** Its patch ran, and is no longer in the directory. */
    MISSING
  }

  /**
   * One version.
   *
   * @param version its number, or {@code repeatable} or {@code upgrade}
   * @param description from the patch's file name
   * @param state where it stands
   * @param time when it was applied, or null. For a repeatable patch, when it last changed a file
   */
  public record Entry(String version, String description, State state, @Nullable Instant time)
      implements Serializable {}

  /** Copies the lists. */
  public Status {
    versions = List.copyOf(versions);
    // Null where the stream of an earlier release is deserialized.
    messages = messages == null ? List.of() : List.copyOf(messages);
  }

  /** Creates a status without messages. */
  public Status(String document, boolean edited, List<Entry> versions) {
    this(document, edited, versions, List.of());
  }
}
