package io.github.xgraft.internal.xpath;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One step of a path, as it is written.
 *
 * @param separator {@code /}, {@code //}, or nothing at the start of a relative path
 */
public record StepText(String separator, String test, List<String> predicates) {
  /** Returns the steps of a valid expression, or none if it is not a single path. */
  public static List<StepText> split(String xpath) {
    List<StepText> steps = new ArrayList<>();
    String separator = "";
    StringBuilder test = new StringBuilder();
    List<String> predicates = new ArrayList<>();
    int from = 0;
    for (Token token : Token.split(xpath)) {
      if (token.depth() > 0) {
        continue;
      }
      if (token.isSlash()) {
        if (!test.isEmpty()) {
          steps.add(new StepText(separator, test.toString(), List.copyOf(predicates)));
        }
        separator = token.text();
        test.setLength(0);
        predicates.clear();
      } else if (token.type() == Token.Type.OPERATOR) {
        return List.of();
      } else if (token.is("]")) {
        predicates.add(xpath.substring(from, token.start()));
      } else if (!token.is("[")) {
        test.append(token.is(")") ? xpath.substring(from, token.end()) : token.text());
      }
      from = token.end();
    }
    if (!test.isEmpty()) {
      steps.add(new StepText(separator, test.toString(), List.copyOf(predicates)));
    }
    return steps;
  }

  public static String join(List<StepText> steps) {
    return steps.isEmpty() ? "/" : steps.stream().map(StepText::toString).collect(joining());
  }

  /**
   * Returns how many of the first steps still match, by halving, since no longer path can once one
   * has failed.
   */
  public static int matching(List<StepText> steps, Predicate<String> matches) {
    int known = 0;
    for (int most = steps.size(); known < most; ) {
      int tried = (known + most + 1) / 2;
      if (matches.test(join(steps.subList(0, tried)))) {
        known = tried;
      } else {
        most = tried - 1;
      }
    }
    return known;
  }

  /** Returns the name of a plain attribute step, or null. */
  public @Nullable String attributeName() {
    return nameAfter("@", "attribute::");
  }

  /** Returns the name of a plain child step, or null. */
  public @Nullable String childName() {
    return nameAfter("", "child::");
  }

  private @Nullable String nameAfter(String abbreviation, String axis) {
    String lead = test.startsWith(axis) ? axis : abbreviation;
    return test.startsWith(lead) && XmlChars.isQName(test.substring(lead.length()))
        ? test.substring(lead.length())
        : null;
  }

  /** Returns the step as a path from the node before it. */
  public String relative() {
    return "." + (separator.isEmpty() ? "/" : "") + this;
  }

  public StepText with(List<String> others) {
    return new StepText(separator, test, others);
  }

  @Override
  public String toString() {
    return separator
        + test
        + predicates.stream().map(predicate -> "[" + predicate + "]").collect(joining());
  }
}
