package io.github.xgraft.internal.document.scan;

import java.util.List;

/**
 * Explains a refusal whose cause is that the file is a template, from which XML is yet to be made.
 */
final class Templates {
  /**
   * What opens and what closes a directive in Go, Jinja, ERB, JSP, FreeMarker and PHP templates.
   */
  private record Marks(String open, String close) {}

  private static final List<Marks> MARKS =
      List.of(
          new Marks("{{", "}}"),
          new Marks("{%", "%}"),
          new Marks("{#", "#}"),
          new Marks("<%", "%>"),
          new Marks("<#", ">"),
          new Marks("<?php", "?>"));

  private static final String ADVICE = "; render it first, and patch the result";

  private Templates() {}

  static String explain(byte[] text, int offset, String reason) {
    Lexer lexer = new Lexer(text, Rules.XML_1_0);
    for (Marks marks : MARKS) {
      if (surround(lexer, marks, offset)) {
        return "this is a template with " + marks.open + " in it, not XML" + ADVICE;
      }
    }
    // A condition can leave tags unbalanced far from where it stands.
    for (int i = 0; i < text.length; i++) {
      if (text[i] == '{' && (lexer.at(i, "{{-") || lexer.at(i, "{% ") || lexer.at(i, "{%-"))) {
        return reason + ". If the file is a template" + ADVICE.replace(';', ',');
      }
    }
    return reason;
  }

  /**
   * Tells whether a directive on the offset's line holds it. One that starts a line may be longer.
   */
  private static boolean surround(Lexer lexer, Marks marks, int offset) {
    int open = offset;
    while (!lexer.at(open, marks.open)) {
      if (open == 0
          || lexer.peek(open - 1) == '\n'
          || (open < offset - 1 && lexer.at(open, marks.close))) {
        return false;
      }
      open--;
    }
    int close = offset;
    while (close < lexer.text.length
        && lexer.peek(close) != '\n'
        && !lexer.at(close, marks.close)) {
      close++;
    }
    return lexer.at(close, marks.close) || open == 0 || lexer.peek(open - 1) <= ' ';
  }
}
