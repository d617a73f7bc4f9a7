package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.document.xpath.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One place where a selector uses a variable.
 *
 * @param at its index among the selector's tokens
 */
record VariableUse(List<Token> tokens, int at) {
  static List<VariableUse> in(Selector selector) {
    List<Token> tokens = Token.split(selector.text());
    List<VariableUse> uses = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).text().startsWith("$")) {
        uses.add(new VariableUse(tokens, i));
      }
    }
    return uses;
  }

  String name() {
    return text(0).substring(1);
  }

  int end() {
    return tokens.get(at).end();
  }

  /** Tells whether it only asks if the variable is set. */
  boolean isTest() {
    String other = comparedWith();
    boolean alone =
        Set.of("", "[", "(", "and", "or").contains(text(-1))
            && Set.of("", "]", ")", "and", "or").contains(text(1));
    return other.equals("''")
        || other.equals("\"\"")
        || (alone && Set.of("", "not", "boolean", "count").contains(function()));
  }

  /** Returns the nearest token on the other side of an equation, or nothing. */
  String comparedWith() {
    Set<String> equality = Set.of("=", "!=");
    return equality.contains(text(1))
        ? text(2)
        : equality.contains(text(-1)) && !text(1).equals("[") ? text(-2) : "";
  }

  /** Returns the function of which the variable is a whole argument, or nothing. */
  String function() {
    if (!Set.of("(", ",").contains(text(-1)) || !Set.of(")", ",").contains(text(1))) {
      return "";
    }
    int open = at;
    while (tokens.get(open).depth() >= tokens.get(at).depth()) {
      open--;
    }
    return open > 0 && tokens.get(open - 1).type() == Token.Type.CALL
        ? tokens.get(open - 1).text()
        : "";
  }

  private String text(int offset) {
    int index = at + offset;
    return index < 0 || index >= tokens.size() ? "" : tokens.get(index).text();
  }
}
