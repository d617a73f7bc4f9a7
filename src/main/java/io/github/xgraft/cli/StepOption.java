package io.github.xgraft.cli;

import java.nio.file.Path;
import java.util.function.Supplier;

/** The options of {@code apply} whose order matters, which add to its {@link Steps}. */
enum StepOption {
  OVERLAY(
      "--overlay",
      "FILE",
      "A piece of the document as it should be, a directory of them, or -. Repeatable."),
  PATCH(
      "--patch", "PATCH", "A patch, a directory of versions, or - for standard input. Repeatable."),
  SET("--set", "XPATH VALUE", "Set an attribute or text, creating what is missing."),
  SET_ENV("--set-env", "XPATH NAME", "Set it to a secret from an environment variable."),
  SET_IF_ENV("--set-if-env", "XPATH NAME", "The same, but do nothing if it is unset or empty."),
  UPDATE("--update", "XPATH VALUE", "Change each match, and never create one."),
  REMOVE("--remove", "XPATH", "Remove what the selector matches."),
  APPEND("--append", "XPATH XML", "Add XML, or @FILE, at the end of each match."),
  REPLACE("--replace", "XPATH XML", "Put XML, or @FILE, in the place of each match."),
  MERGE("--merge", "XPATH XML", "Add XML, or @FILE, or update it if it is there."),
  KEY("--key", "PATHS", "The key of the --merge before it, such as @name."),
  EXPECT("--expect", "COUNT", "How often the edit before it must match: 1, 0..1, 2..* or *.");

  private final String flag;
  private final String label;
  private final String description;

  StepOption(String flag, String label, String description) {
    this.flag = flag;
    this.label = label;
    this.description = description;
  }

  /** Returns the option for a command's usage, which hands its values to the steps. */
  Option<?> addingTo(Steps steps) {
    String syntax = (this == PATCH ? "-p " : "") + flag + " " + label;
    return new Option<Object>(takesFile() ? Path.class : String.class, syntax, description) {
      @Override
      boolean takesAnyText() {
        return !takesFile();
      }

      @Override
      void take(Supplier<String> words) {
        String first = words.get();
        checkSelector(first);
        steps.add(StepOption.this, first, takesTwoValues() ? words.get() : "");
      }
    };
  }

  /**
   * Tells whether its value is a file. The others' values are text, which may start with a hyphen.
   */
  private boolean takesFile() {
    return this == OVERLAY || this == PATCH;
  }

  private boolean takesTwoValues() {
    return label.contains(" ");
  }

  boolean takesXml() {
    return label.endsWith("XML");
  }

  /**
   * Refuses {@code --set XPATH=VALUE} before a message about the selector can quote the value. A
   * selector of nodes has = only inside brackets or quotes.
   */
  private void checkSelector(String selector) {
    if (!takesTwoValues() || takesXml()) {
      return;
    }
    int depth = 0;
    for (int at = 0; at < selector.length() && depth >= 0; at++) {
      char c = selector.charAt(at);
      if (c == '\'' || c == '"') {
        at = Math.max(at, selector.indexOf(c, at + 1));
      } else if (c == '[' || c == '(') {
        depth++;
      } else if (c == ']' || c == ')') {
        depth--;
      } else if (c == '=' && depth == 0) {
        throw new UsageException(
            flag + " takes two arguments, with no = between them; write " + flag + " " + label);
      }
    }
  }

  @Override
  public String toString() {
    return flag;
  }
}
