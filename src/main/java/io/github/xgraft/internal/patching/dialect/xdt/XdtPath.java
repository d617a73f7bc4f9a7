package io.github.xgraft.internal.patching.dialect.xdt;

import io.github.xgraft.internal.document.xpath.Token;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The XPath that an element of an XDT transform stands for.
 *
 * @param steps how many steps it has after the root or the variable that it starts from
 * @param local whether it selects the same elements whatever changes below them
 * @param qualified the path as its author may have meant it, or null if that is the same
 */
record XdtPath(String text, int steps, boolean local, @Nullable Qualified qualified) {
  static final XdtPath DOCUMENT = new XdtPath("", 0, /* local= */ true, null);

  private static final Set<String> NODE_TYPE_TESTS =
      Set.of("node", "text", "comment", "processing-instruction");

  /**
   * A path whose conditions have their bare names in the element's namespace, and how to write
   * that.
   */
  record Qualified(String text, String advice) {}

  /** Returns one step, whose text starts with a slash. */
  static XdtPath step(String text, boolean local, @Nullable Qualified qualified) {
    return new XdtPath(text, 1, local, qualified);
  }

  static XdtPath ofVariable(String name) {
    return new XdtPath("$" + name, 0, /* local= */ true, null);
  }

  XdtPath then(XdtPath step) {
    Qualified own = step.qualified();
    Qualified meant =
        own != null
            ? new Qualified(
                (qualified == null ? text : qualified.text()) + own.text(), own.advice())
            : qualified == null
                ? null
                : new Qualified(qualified.text() + step.text(), qualified.advice());
    return new XdtPath(text + step.text(), steps + 1, local && step.local(), meant);
  }

  String xpath() {
    return text.isEmpty() ? "/" : text;
  }

  /** Returns the expression with each relative path in it starting from {@code start}. */
  static String startingFrom(String start, String xpath) {
    StringBuilder result = new StringBuilder(xpath);
    boolean atStart = true;
    int groups = 0;
    for (Token token : Token.split(xpath)) {
      boolean relative =
          token.type() == Token.Type.NAME
              || token.type() == Token.Type.AXIS
              || token.is(".")
              || token.is("..")
              || token.is("@")
              || NODE_TYPE_TESTS.contains(token.text());
      if (atStart && relative) {
        result.insert(token.start() + result.length() - xpath.length(), start + "/");
      }
      groups = atStart && token.is("(") ? groups + 1 : Math.min(groups, token.depth());
      atStart = (atStart && token.is("(")) || (token.is("|") && token.depth() == groups);
    }
    return result.toString();
  }
}
