package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An internal subset as the JDK is given it: with line feeds only, and with {@link StandIns}. */
final class SubsetText {
  /** The subset starts on this line of what the JDK is given. */
  private static final int FIRST_LINE = 2;

  private static final Pattern REFERENCE =
      Pattern.compile("&#(?:x0*(\\p{XDigit}{1,6})|0*(\\d{1,7}));");

  private final Lexer lexer;
  private final int from;
  private final int to;

  SubsetText(Lexer lexer, int from, int to) {
    this.lexer = lexer;
    this.from = from;
    this.to = to;
  }

  String text() {
    StringBuilder text = new StringBuilder(to - from);
    for (int i = from; i < to; ) {
      i = append(i, text);
    }
    return text.toString();
  }

  /** Maps a place in {@link #text} back to an offset in the file. */
  int offset(int line, int column) {
    StringBuilder current = new StringBuilder();
    int currentLine = FIRST_LINE;
    int i = from;
    while (i < to
        && (currentLine < line || (currentLine == line && current.length() + 1 < column))) {
      i = append(i, current);
      if (current.charAt(current.length() - 1) == '\n') {
        current.setLength(0);
        currentLine++;
      }
    }
    return i;
  }

  private int append(int offset, StringBuilder text) {
    int c = Utf8.codePoint(lexer.text, offset);
    int next = offset + Utf8.length(c);
    boolean xml11 = lexer.rules == Rules.XML_1_1;
    if (c == '\r' || (xml11 && (c == 0x85 || c == 0x2028))) {
      text.append('\n');
      int following = Utf8.codePoint(lexer.text, next);
      boolean isPair = c == '\r' && (following == '\n' || (xml11 && following == 0x85));
      return isPair ? next + Utf8.length(following) : next;
    }
    if (lexer.at(offset, "&#")) {
      return appendReference(offset, text);
    }
    StandIns.append(c, text);
    return next;
  }

  /** In a parameter entity, a reference becomes a literal character of the declarations there. */
  private int appendReference(int start, StringBuilder text) {
    int end = start + 2;
    while (Character.isLetterOrDigit(lexer.peek(end))) {
      end++;
    }
    Matcher reference = REFERENCE.matcher(lexer.string(start, end + 1));
    if (reference.matches()) {
      String hex = reference.group(1);
      int c = hex != null ? Integer.parseInt(hex, 16) : Integer.parseInt(reference.group(2));
      boolean jdkReadsIt = c <= 0xFF && XmlChars.isAllowed(c, false);
      if (!jdkReadsIt && XmlChars.isAllowed(c, lexer.rules == Rules.XML_1_1)) {
        StandIns.append(c, text);
        return end + 1;
      }
    }
    text.append('&');
    return start + 1;
  }
}
