package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.xml.XmlChars;
import org.jspecify.annotations.Nullable;

/**
 * What the XML declaration says. The encoding has been applied by then, so only its form is
 * checked.
 *
 * @param end the offset after the declaration, or the start of the text if there is none
 */
record XmlDeclaration(int end, boolean xml11, boolean standalone) {
  private static final String CONTEXT = "in the XML declaration";

  /** A pseudo-attribute's value, and the offset after its closing quote. */
  private record Value(String text, int end) {}

  static XmlDeclaration scan(byte[] text) {
    // The line ends of XML 1.1 do not count in the declaration.
    Lexer lexer = new Lexer(text, Rules.XML_1_0);
    int start = DecodedText.bomLength(text);
    int after = lexer.peek(start + 5);
    if (!lexer.at(start, "<?xml") || !(XmlChars.isSpace(after) || after == '?')) {
      return new XmlDeclaration(start, false, false);
    }
    Value version = value(lexer, start + 5, "version");
    if (version == null) {
      throw lexer.unexpected(lexer.skipSpace(start + 5), CONTEXT + "; expected 'version'");
    }
    if (!isVersion(version.text)) {
      throw invalid("version", version, "\"1.0\" or \"1.1\"");
    }
    int i = version.end;
    Value encoding = value(lexer, i, "encoding");
    if (encoding != null) {
      if (encoding.text.isEmpty() || !Character.isLetter(encoding.text.charAt(0))) {
        throw invalid("encoding", encoding, "a name such as \"UTF-8\"");
      }
      i = encoding.end;
    }
    Value standalone = value(lexer, i, "standalone");
    if (standalone != null) {
      if (!standalone.text.equals("yes") && !standalone.text.equals("no")) {
        throw invalid("standalone", standalone, "\"yes\" or \"no\"");
      }
      i = standalone.end;
    }
    i = lexer.skipSpace(i);
    if (!lexer.at(i, "?>")) {
      throw lexer.unexpected(
          i, CONTEXT + "; expected version, encoding and standalone in that order, then '?>'");
    }
    return new XmlDeclaration(
        i + 2, version.text.equals("1.1"), standalone != null && standalone.text.equals("yes"));
  }

  /** Scans whitespace and the named pseudo-attribute, or returns null if it is not there. */
  private static @Nullable Value value(Lexer lexer, int from, String name) {
    if (!lexer.at(lexer.skipSpace(from), name)) {
      return null;
    }
    int i = lexer.requireSpace(from, CONTEXT) + name.length();
    i = lexer.skipSpace(lexer.require(lexer.skipSpace(i), '=', CONTEXT));
    int quote = lexer.peek(i);
    if (quote != '"' && quote != '\'') {
      throw lexer.unexpected(i, CONTEXT + "; expected a quote");
    }
    int end = i + 1;
    while (lexer.peek(end) > 0 && XmlChars.isNamePart(lexer.peek(end))) {
      end++;
    }
    return new Value(lexer.string(i + 1, end), lexer.require(end, (char) quote, CONTEXT));
  }

  /** The fifth edition reads any other 1.x as 1.0. */
  private static boolean isVersion(String version) {
    for (int i = 2; i < version.length(); i++) {
      if (version.charAt(i) < '0' || version.charAt(i) > '9') {
        return false;
      }
    }
    return version.length() > 2 && version.startsWith("1.");
  }

  private static ScanException invalid(String name, Value value, String expected) {
    return ScanException.malformed(
        value.end - 1,
        "Invalid " + name + " '" + value.text + "' " + CONTEXT + "; expected " + expected);
  }
}
