package io.github.xgraft.internal.xpath;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.xml.NearestMatch;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.StaticTypes.Yield;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jaxen.Context;
import org.jaxen.Function;
import org.jaxen.FunctionContext;
import org.jaxen.XPathFunctionContext;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.function.StringFunction;
import org.jaxen.function.ext.EndsWithFunction;
import org.jaxen.function.ext.LowerFunction;
import org.jaxen.function.ext.UpperFunction;

/** XPath 1.0's functions and ours. None of them reads a file or the network. */
final class Functions {
  private record Signature(Yield type, int least, int most) {}

  private static final Map<String, Signature> SIGNATURES = new TreeMap<>();

  static {
    declare(Yield.NODES, 0, 0, "current");
    declare(Yield.NODES, 1, 1, "id");
    declare(Yield.NUMBER, 0, 0, "last", "position", "first");
    declare(Yield.NUMBER, 0, 1, "number", "string-length");
    declare(Yield.NUMBER, 1, 1, "count", "sum", "floor", "ceiling", "round");
    declare(Yield.BOOLEAN, 0, 0, "true", "false");
    declare(Yield.BOOLEAN, 1, 1, "boolean", "not", "lang");
    declare(Yield.BOOLEAN, 2, 2, "starts-with", "ends-with", "contains");
    declare(Yield.BOOLEAN, 2, 3, "matches");
    declare(Yield.STRING, 0, 1, "name", "local-name", "namespace-uri", "string", "normalize-space");
    declare(Yield.STRING, 1, 1, "lower-case", "upper-case");
    declare(Yield.STRING, 2, 2, "substring-before", "substring-after");
    declare(Yield.STRING, 2, 3, "substring");
    declare(Yield.STRING, 2, Integer.MAX_VALUE, "concat");
    declare(Yield.STRING, 3, 3, "translate");
    declare(Yield.STRING, 3, 4, "replace");
  }

  private Functions() {}

  private static void declare(Yield type, int least, int most, String... names) {
    for (String name : names) {
      SIGNATURES.put(name, new Signature(type, least, most));
    }
  }

  static Yield typeOf(FunctionCallExpr call) {
    Signature signature = SIGNATURES.get(call.getFunctionName());
    return signature == null ? Yield.UNKNOWN : signature.type;
  }

  /** Throws unless the function exists and takes that many arguments. */
  static void check(FunctionCallExpr call, boolean allowFirst) {
    String name = XmlChars.qname(requireNonNullElse(call.getPrefix(), ""), call.getFunctionName());
    Signature signature = SIGNATURES.get(name);
    if (signature == null || (name.equals("first") && !allowFirst)) {
      throw new XPathException(
          "unknown function "
              + name
              + "()"
              + NearestMatch.suggest(
                  name,
                  SIGNATURES.keySet(),
                  "; there are those of XPath 1.0, and current, ends-with, lower-case, upper-case, matches and replace"));
    }
    int given = call.getParameters().size();
    if (given < signature.least || given > signature.most) {
      String taken =
          signature.least
              + (signature.most == signature.least
                  ? ""
                  : signature.most == Integer.MAX_VALUE ? " or more" : " or " + signature.most);
      throw new XPathException(
          name
              + "() takes "
              + taken
              + (taken.equals("1") ? " argument" : " arguments")
              + ", not "
              + given);
    }
  }

  /** Loading the functions is slow, and most selectors call none. */
  static final class Library {
    static final FunctionContext ALL = create();

    private Library() {}

    private static FunctionContext create() {
      XPathFunctionContext library = new XPathFunctionContext(false);
      Map<String, Function> added =
          Map.of(
              "current",
              (context, arguments) -> List.of(Evaluator.of(context).current()),
              "first",
              (context, arguments) -> 1.0,
              "id",
              (context, arguments) -> Evaluator.of(context).ids().find(arguments.get(0)),
              "ends-with",
              new EndsWithFunction(),
              "lower-case",
              new LowerFunction(),
              "upper-case",
              new UpperFunction(),
              "matches",
              (context, arguments) -> matcher(context, arguments, 2).find(),
              "replace",
              Library::replace);
      added.forEach((name, function) -> library.registerFunction(null, name, function));
      return library;
    }

    private static Object replace(Context context, List<?> arguments) {
      Matcher matcher = matcher(context, arguments, 3);
      try {
        return matcher.replaceAll(string(context, arguments, 2));
      } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
        throw new XPathException(
            "replace() has a bad replacement ("
                + e.getMessage()
                + "); write $ as \\$ and \\ as \\\\");
      }
    }

    private static Matcher matcher(Context context, List<?> arguments, int flagsAt) {
      int flags = 0;
      String letters = arguments.size() > flagsAt ? string(context, arguments, flagsAt) : "";
      for (int i = 0; i < letters.length(); i++) {
        flags |=
            switch (letters.charAt(i)) {
              case 'i' -> Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
              case 'm' -> Pattern.MULTILINE;
              case 's' -> Pattern.DOTALL;
              case 'x' -> Pattern.COMMENTS;
              case 'q' -> Pattern.LITERAL;
              default ->
                  throw new XPathException(
                      "unknown regular expression flags '"
                          + letters
                          + "'; there are i, m, s, x and q");
            };
      }
      try {
        return Pattern.compile(string(context, arguments, 1), flags)
            .matcher(string(context, arguments, 0));
      } catch (PatternSyntaxException e) {
        throw new XPathException(
            "bad regular expression '" + e.getPattern() + "': " + e.getDescription());
      }
    }

    private static String string(Context context, List<?> arguments, int index) {
      return StringFunction.evaluate(arguments.get(index), context.getNavigator());
    }
  }
}
