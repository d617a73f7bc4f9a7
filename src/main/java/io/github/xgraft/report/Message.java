package io.github.xgraft.report;

import java.io.Serializable;
import java.util.Locale;

/**
 * Something that a run has to say. Parameter values appear in it as <code>{{name}}</code>.
 *
 * @param severity how much it matters
 * @param location what it is about, usually an operation in the patch
 * @param text one or more lines
 */
public record Message(Severity severity, Location location, String text) implements Serializable {
  /** How much a message matters. */
  public enum Severity {
    NOTE,
    WARNING,
    ERROR
  }

  /** Returns the message as a compiler prints it: {@code patch.xml:4:3: error: ...}. */
  @Override
  public String toString() {
    return location + ": " + severity.name().toLowerCase(Locale.ROOT) + ": " + text;
  }
}
