package io.github.xgraft.internal.document.scan;

/** What kind of text is scanned, which decides how far it may depart from XML. */
public enum ScanMode {
  /** A user's document. A refusal says so if {@link #FRAGMENT} would help. */
  DOCUMENT,

  /**
   * A user's file that may have several top-level elements, undeclared prefixes and entities, and
   * two hyphens in a comment.
   */
  FRAGMENT,

  /** A text that can only be a whole document, such as a patch. */
  STRICT,

  /** One element of a patch's content, whose prefixes the patched document may declare. */
  CONTENT;

  boolean allowsUndeclaredPrefixes() {
    return this == FRAGMENT || this == CONTENT;
  }
}
