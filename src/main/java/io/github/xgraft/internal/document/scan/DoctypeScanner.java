package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.xml.XmlChars;

/** Scans a DOCTYPE. The declarations of its internal subset are left to {@link SubsetParser}. */
final class DoctypeScanner {
  private static final String CONTEXT = "in the DOCTYPE";
  private static final String PUBLIC_ID_PUNCTUATION = "-'()+,./:=?;!*#@$_%";

  private final Lexer lexer;
  private final Dtd dtd;
  private final ScanMode mode;

  DoctypeScanner(Lexer lexer, Dtd dtd, ScanMode mode) {
    this.mode = mode;
    this.lexer = lexer;
    this.dtd = dtd;
  }

  /** The offset is that of {@code <!DOCTYPE}. */
  int scan(int start) {
    int i = lexer.requireSpace(start + 9, CONTEXT);
    i = lexer.skipSpace(lexer.qname(i, CONTEXT + "; expected the root element's name"));
    if (lexer.at(i, "SYSTEM") || lexer.at(i, "PUBLIC")) {
      i = lexer.skipSpace(externalId(i));
      dtd.mayBeIncomplete = !dtd.standalone;
    }
    if (lexer.peek(i) == '[') {
      i = lexer.skipSpace(internalSubset(i + 1));
    }
    return lexer.require(i, '>', CONTEXT);
  }

  private int externalId(int start) {
    int i = lexer.requireSpace(start + 6, CONTEXT);
    if (lexer.at(start, "PUBLIC")) {
      int end = literal(i);
      checkPublicId(i + 1, end - 1);
      dtd.publicId = XmlChars.normalizeSpace(lexer.string(i + 1, end - 1));
      i = lexer.requireSpace(end, CONTEXT + ", after the public identifier");
    }
    return literal(i);
  }

  private void checkPublicId(int from, int to) {
    for (int i = from; i < to; ) {
      int b = lexer.text[i];
      boolean allowed =
          b > 0 && (Character.isLetterOrDigit(b) || PUBLIC_ID_PUNCTUATION.indexOf(b) >= 0);
      if (!allowed && (b == '\t' || lexer.skipSpace(i) == i)) {
        throw lexer.unexpected(i, "in a public identifier");
      }
      i = lexer.character(i);
    }
  }

  private int literal(int start) {
    int quote = lexer.peek(start);
    if (quote != '"' && quote != '\'') {
      throw lexer.unexpected(start, CONTEXT + "; expected a quoted identifier");
    }
    int i = lexer.skipCharacters(start + 1, Lexer.VALUE);
    while (i < lexer.text.length && lexer.text[i] != quote) {
      i = lexer.skipCharacters(i + 1, Lexer.VALUE);
    }
    return lexer.require(i, (char) quote, CONTEXT);
  }

  /** Finds the subset's {@code ]}, checking its characters, and has the declarations parsed. */
  private int internalSubset(int from) {
    int i = from;
    boolean hasDeclarations = false;
    for (i = lexer.skipSpace(i); lexer.peek(i) != ']'; i = lexer.skipSpace(i)) {
      if (lexer.at(i, "<!--")) {
        i = SectionScanner.comment(lexer, i, mode);
      } else if (lexer.at(i, "<?")) {
        i = SectionScanner.instruction(lexer, i);
      } else if (lexer.at(i, "<!")) {
        i = markupDeclaration(i);
        hasDeclarations = true;
      } else if (lexer.peek(i) == '%') {
        i = lexer.require(lexer.name(i + 1, "after '%'; expected a name"), ';', CONTEXT);
        dtd.mayBeIncomplete = !dtd.standalone;
        hasDeclarations = true;
      } else {
        throw lexer.unexpected(i, CONTEXT + "; expected a declaration or ']'");
      }
    }
    if (hasDeclarations) {
      SubsetParser.parse(lexer, from, i, dtd);
    }
    return i + 1;
  }

  private int markupDeclaration(int start) {
    int i = start + 2;
    for (int b = lexer.peek(i); b != '>'; b = lexer.peek(i)) {
      if (b == '<' || b == '&' || i == lexer.text.length) {
        throw lexer.unexpected(i, CONTEXT + "; expected the '>' that ends a declaration");
      }
      if (b == '"' || b == '\'') {
        i = separator(literal(i));
      } else if (lexer.at(i, "#IMPLIED")) {
        i = separator(i + "#IMPLIED".length());
      } else if (lexer.at(i, "#REQUIRED")) {
        i = separator(i + "#REQUIRED".length());
      } else {
        i = lexer.character(i);
      }
    }
    return i + 1;
  }

  /** The JDK would let the next attribute follow a default without a space. */
  private int separator(int offset) {
    return lexer.peek(offset) == '>' ? offset : lexer.requireSpace(offset, CONTEXT);
  }
}
