package io.github.xgraft.internal.scan;

/** An internal subset, respelt so that it means the same when it is read as XML 1.1. */
final class SubsetText {
  /** The subset starts on this line of what the JDK is given. */
  private static final int FIRST_LINE = 2;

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
    while (i < to && (currentLine < line || current.length() + 1 < column)) {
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
    boolean xml11 = lexer.rules == Lexer.Rules.XML_1_1;
    if (c == '\r') {
      text.append('\n');
      int following = Utf8.codePoint(lexer.text, next);
      return following == '\n' || (xml11 && following == 0x85)
          ? next + Utf8.length(following)
          : next;
    }
    if ((c >= 0x7F && c <= 0x9F) || c == 0x2028) {
      text.append(xml11 ? "\n" : "&#" + c + ";");
    } else {
      text.appendCodePoint(c);
    }
    return next;
  }
}
