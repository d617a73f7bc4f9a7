package io.github.xgraft.internal.document.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** A general entity that the internal subset declares. */
sealed interface Entity {
  /** An entity in another file, which is never read. */
  enum External implements Entity {
    PARSED,
    UNPARSED
  }

  /** An entity whose replacement text is in its declaration. */
  final class Internal implements Entity {
    final String text;
    final byte[] utf8;

    /** The text is well-formed wherever it is used. */
    final boolean isPlainText;

    /** Set once the document's content has referred to it, if it expands to markup. */
    @Nullable Source source;

    Internal(String text) {
      this.text = text;
      this.utf8 = text.getBytes(UTF_8);
      this.isPlainText = text.indexOf('<') < 0 && text.indexOf('&') < 0 && !text.contains("]]>");
    }
  }
}
