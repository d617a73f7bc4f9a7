package io.github.xgraft.internal.xpath;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A comparison such as {@code @name='x'}, as it is written.
 *
 * @param value a literal, a number or a variable
 */
public record Equation(String path, String value) {
  /** Splits a predicate into equations joined by {@code and}. It gives none for anything else. */
  public static List<Equation> split(String predicate) {
    List<Equation> equations = new ArrayList<>();
    List<Token> tokens = Token.split(predicate);
    int from = 0;
    for (int i = 0; i <= tokens.size(); i++) {
      if (i == tokens.size() || (tokens.get(i).depth() == 0 && tokens.get(i).is("and"))) {
        Equation equation = of(predicate, tokens.subList(from, i));
        if (equation == null) {
          return List.of();
        }
        equations.add(equation);
        from = i + 1;
      }
    }
    return equations;
  }

  private static @Nullable Equation of(String predicate, List<Token> tokens) {
    int size = tokens.size();
    if (size < 3) {
      return null;
    }
    boolean valueLast =
        tokens.get(size - 1).type() == Token.Type.VALUE && tokens.get(size - 2).is("=");
    if (!valueLast && !(tokens.get(0).type() == Token.Type.VALUE && tokens.get(1).is("="))) {
      return null;
    }
    String path =
        predicate.substring(
            tokens.get(valueLast ? 0 : 2).start(),
            tokens.get(valueLast ? size - 3 : size - 1).end());
    return StepText.split(path).isEmpty()
        ? null
        : new Equation(path, tokens.get(valueLast ? size - 1 : 0).text());
  }

  /** Returns an expression for any string. XPath 1.0 has no escapes. */
  public static String literal(String text) {
    if (text.indexOf('\'') < 0) {
      return "'" + text + "'";
    }
    return text.indexOf('"') < 0
        ? '"' + text + '"'
        : "concat('" + text.replace("'", "', \"'\", '") + "')";
  }

  @Override
  public String toString() {
    return path + "=" + value;
  }
}
