package io.github.xgraft.internal.dialect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.xml.NearestMatch;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.Equation;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.internal.xpath.PrefixRewriter;
import io.github.xgraft.internal.xpath.Token;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * Works out the XPath that an element of a transform stands for. All paths share one table of
 * prefixes.
 */
final class XdtPaths {
  private static final List<String> LOCATORS = List.of("Match", "Condition", "XPath");
  private static final Set<String> KIND_TESTS =
      Set.of("node", "text", "comment", "processing-instruction");

  private final PatchXml tree;
  private final BiConsumer<SourceElement, XdtCall> surplus;
  private final Map<String, String> prefixesByUri = new HashMap<>();
  private final IdentityHashMap<SourceElement, String> ancestors = new IdentityHashMap<>();
  private NameBindings names = new NameBindings(Map.of(), NameBindings.Mode.STRICT);

  /** {@code surplus} is told of each locator that has more arguments than it takes. */
  XdtPaths(PatchXml tree, BiConsumer<SourceElement, XdtCall> surplus) {
    this.tree = tree;
    this.surplus = surplus;
  }

  NameBindings names() {
    return names;
  }

  @Nullable XdtCall locator(SourceElement element) {
    return XdtReader.call(tree, element, "Locator", LOCATORS);
  }

  String path(SourceElement element) {
    String path = ancestors.get(element);
    if (path == null) {
      path = construct(element);
      ancestors.put(element, path);
    }
    return path;
  }

  /** Returns the path of the element that takes an insert. */
  String parentPath(SourceElement element) {
    XdtCall locator = locator(element);
    String own = path(element);
    return locator != null && locator.name().equals("XPath")
        ? own
        : element.parent() instanceof SourceElement parent ? path(parent) : "/";
  }

  /** Returns an anchor's expression with each relative path in it starting from {@code start}. */
  String anchor(String xpath, String start, SourceElement element) {
    String shared = translate(xpath, element);
    StringBuilder result = new StringBuilder(shared);
    boolean atStart = true;
    int groups = 0;
    for (Token token : Token.split(shared)) {
      boolean relative =
          token.type() == Token.Type.NAME
              || token.type() == Token.Type.AXIS
              || token.is(".")
              || token.is("..")
              || token.is("@")
              || KIND_TESTS.contains(token.text());
      if (atStart && relative) {
        result.insert(token.start() + result.length() - shared.length(), start + "/");
      }
      groups = atStart && token.is("(") ? groups + 1 : Math.min(groups, token.depth());
      atStart = (atStart && token.is("(")) || (token.is("|") && token.depth() == groups);
    }
    return result.toString();
  }

  /** Returns the name test for an attribute, as a transform names it. */
  String attribute(String qname, SourceElement element) {
    return translate(
        "@" + (qname.equals("*") ? qname : SyntaxChecker.name(qname, false, tree.locate(element))),
        element);
  }

  private String construct(SourceElement element) {
    XdtCall locator = locator(element);
    List<String> arguments = locator == null ? List.of() : locator.requiredArguments();
    if (locator != null && !locator.name().equals("Match") && arguments.size() > 1) {
      surplus.accept(element, locator);
    }
    if (locator != null && locator.name().equals("XPath") && arguments.get(0).startsWith("/")) {
      return translate(arguments.get(0), element);
    }
    String step =
        (element.parent() instanceof SourceElement parent ? path(parent) : "")
            + "/"
            + XmlChars.qname(prefixFor(element.uri(), element.prefix()), element.localName());
    if (locator == null) {
      return step;
    }
    return step
        + switch (locator.name()) {
          case "Match" ->
              arguments.stream()
                  .map(name -> equation(name, element, locator))
                  .collect(joining(" and ", "[", "]"));
          case "Condition" -> translate(bracketed(arguments.get(0)), element);
          default -> "/" + translate(arguments.get(0), element);
        };
  }

  private String equation(String name, SourceElement element, XdtCall locator) {
    for (SourceAttribute attribute : element.attributes()) {
      if (attribute.qname().equals(name)) {
        return attribute(name, element) + "=" + Equation.literal(tree.value(attribute));
      }
    }
    throw new InvalidInputException(
        locator.location(),
        locator
            + " needs the attribute '"
            + name
            + "' on this <"
            + element.qname()
            + ">"
            + NearestMatch.suggest(
                name,
                element.attributes().stream().map(SourceAttribute::qname).toList(),
                "; add it, with the value to look for"));
  }

  private static String bracketed(String condition) {
    String opened = condition.startsWith("[") ? condition : "[" + condition;
    List<Token> tokens = Token.split(opened);
    Token last = tokens.get(tokens.size() - 1);
    return last.is("]") && last.depth() == 0 ? opened : opened + "]";
  }

  private String translate(String xpath, SourceElement element) {
    NameBindings declared = tree.names(element);
    return PrefixRewriter.rewrite(
        xpath,
        prefix -> {
          boolean byDefault = prefix.equals("_defaultNamespace");
          String uri =
              prefix.isEmpty()
                  ? ""
                  : byDefault ? requireNonNullElse(declared.uri(""), "") : declared.uri(prefix);
          if (uri == null) {
            throw tree.refuse(
                element,
                "the transform does not declare the prefix '"
                    + prefix
                    + "' in "
                    + xpath
                    + "; add xmlns:"
                    + prefix
                    + " to its root");
          }
          return prefixFor(uri, byDefault ? "" : prefix);
        });
  }

  private String prefixFor(String uri, String written) {
    if (uri.isEmpty() || uri.equals(XMLConstants.XML_NS_URI)) {
      return uri.isEmpty() ? "" : "xml";
    }
    return prefixesByUri.computeIfAbsent(
        uri,
        unknown -> {
          String prefix = XmlChars.freePrefix(written, other -> names.uri(other) != null);
          names = names.with(prefix, uri);
          return prefix;
        });
  }
}
