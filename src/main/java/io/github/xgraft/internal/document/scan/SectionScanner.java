package io.github.xgraft.internal.document.scan;

/** Scans comments, processing instructions and CDATA sections, in which markup means nothing. */
final class SectionScanner {
  private SectionScanner() {}

  /** The offset is that of {@code <!--}. */
  static int comment(Lexer lexer, int start, ScanMode mode) {
    int i = lexer.skipCharacters(start + 4, Lexer.COMMENT);
    while (lexer.peek(i + 1) != '-' || (mode == ScanMode.FRAGMENT && lexer.peek(i + 2) != '>')) {
      if (i == lexer.text.length) {
        throw lexer.unexpected(i, "in a comment; expected '-->'").openedAt(start);
      }
      i = lexer.skipCharacters(i + 1, Lexer.COMMENT);
    }
    if (lexer.peek(i + 2) != '>') {
      ScanException hyphens =
          ScanException.malformed(
              i, "String '--' not allowed in a comment; end it with '-->', or write '- -'");
      throw lexer.peek(i + 2) == 0 ? hyphens : hyphens.allowedInFragment();
    }
    return i + 3;
  }

  /** The offset is that of {@code <?}. */
  static int instruction(Lexer lexer, int start) {
    int end = lexer.name(start + 2, "after '<?'; expected a processing instruction's name");
    if (end - start == 5 && lexer.string(start + 2, end).equalsIgnoreCase("xml")) {
      throw ScanException.malformed(
          end - 1,
          lexer.at(start, "<?xml")
              ? "the XML declaration must be the very first thing in the file; remove what stands before it, or remove the declaration"
              : "the XML declaration starts with '<?xml' in lower case, and no processing instruction may have that name");
    }
    if (lexer.peek(end) == ':') {
      throw lexer.unexpected(end, "in a processing instruction's name, which cannot hold a colon");
    }
    if (!lexer.at(end, "?>")) {
      end = lexer.requireSpace(end, "in a processing instruction");
    }
    return after(lexer, end, "?>", "in a processing instruction");
  }

  /** The offset is that of {@code <![CDATA[}. */
  static int cdata(Lexer lexer, int start) {
    return after(lexer, start + 9, "]]>", "in a CDATA section");
  }

  private static int after(Lexer lexer, int from, String terminator, String context) {
    int i = lexer.skipCharacters(from, Lexer.SECTION);
    while (!lexer.at(i, terminator)) {
      if (i == lexer.text.length) {
        throw lexer.unexpected(i, context + "; expected '" + terminator + "'").openedAt(from);
      }
      i = lexer.skipCharacters(i + 1, Lexer.SECTION);
    }
    return i + terminator.length();
  }
}
