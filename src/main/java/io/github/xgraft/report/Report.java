package io.github.xgraft.report;

import java.io.Serializable;
import java.util.List;

/**
 * What a patch did to one document.
 *
 * @param document the document's name
 * @param changed whether the result differs from the input
 * @param operations the operations that ran, in order
 * @param messages every note, warning and error, in order
 * @param diff the change as a unified diff after a preview, otherwise empty
 */
public record Report(
    String document, boolean changed, List<Step> operations, List<Message> messages, String diff)
    implements Serializable {
  /**
   * What one operation did.
   *
   * @param location where it stands in its patch
   * @param operation its name in the patch's dialect
   * @param selector its selector
   * @param matches how many nodes it selected
   * @param changes how many of them it changed
   * @param messages what it had to say
   */
  public record Step(
      Location location,
      String operation,
      String selector,
      int matches,
      int changes,
      List<Message> messages)
      implements Serializable {
    /** Copies the list. */
    public Step {
      messages = List.copyOf(messages);
    }
  }

  /** Copies the lists. */
  public Report {
    operations = List.copyOf(operations);
    messages = List.copyOf(messages);
  }

  /** Returns the messages that are warnings. */
  public List<Message> warnings() {
    return messages.stream().filter(m -> m.severity() == Message.Severity.WARNING).toList();
  }
}
