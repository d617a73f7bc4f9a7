package io.github.xgraft.internal.patching.dialect.xdt;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.xpath.Equation;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.PrefixRewriter;
import io.github.xgraft.internal.document.xpath.Token;
import io.github.xgraft.internal.meaning.patch.Placeholders;
import io.github.xgraft.internal.patching.dialect.PatchXml;
import io.github.xgraft.internal.patching.dialect.SyntaxChecker;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * Translates an XDT element's name and locator into one step of an XPath. All steps of a transform
 * share one table of prefixes.
 */
final class XdtSteps {
  private static final String DEFAULT_PREFIX = "_defaultNamespace";

  /** Functions whose result depends only on their arguments and on the element's position. */
  private static final Set<String> LOCAL_FUNCTIONS =
      Set.of("not", "contains", "starts-with", "position", "last");

  private final PatchXml xml;
  private final Set<String> params;
  private final Map<String, String> prefixesByUri = new HashMap<>();
  private NameBindings names = new NameBindings(Map.of(), NameBindings.Mode.STRICT);

  XdtSteps(PatchXml xml, Set<String> params) {
    this.xml = xml;
    this.params = params;
  }

  /** Returns the prefixes of all that has been translated so far. */
  NameBindings names() {
    return names;
  }

  XdtPath step(SourceElement element, @Nullable XdtCall locator) {
    if (locator != null && locator.isAbsolutePath()) {
      return XdtPath.step(
          translate(locator.requiredArguments().get(0), element), /* local= */ false, null);
    }
    String name =
        "/" + XmlChars.qname(prefixFor(element.uri(), element.prefix()), element.localName());
    if (locator == null) {
      return XdtPath.step(name, /* local= */ true, null);
    }
    List<String> arguments = locator.requiredArguments();
    return switch (locator.name()) {
      case "Match" ->
          XdtPath.step(
              arguments.stream()
                  .map(attribute -> equation(attribute, element, locator))
                  .collect(joining(" and ", name + "[", "]")),
              true,
              null);
      case "Condition" -> condition(name, arguments.get(0), element);
      default ->
          XdtPath.step(name + "/" + translate(arguments.get(0), element), /* local= */ false, null);
    };
  }

  /** Returns the name test for an attribute that a transform names. */
  String attribute(String qname, SourceElement element) {
    return translate(
        "@"
            + (qname.equals("*")
                ? qname
                : SyntaxChecker.name(qname, /* attribute= */ false, xml.locate(element))),
        element);
  }

  /** Replaces the prefixes that are in scope at the element by those of the shared table. */
  String translate(String xpath, SourceElement element) {
    return translate(xpath, element, "");
  }

  private String translate(String xpath, SourceElement element, String uriOfBareNames) {
    NameBindings declared = xml.names(element);
    return PrefixRewriter.rewrite(
        xpath,
        prefix -> {
          boolean byDefault = prefix.equals(DEFAULT_PREFIX);
          String uri =
              prefix.isEmpty()
                  ? uriOfBareNames
                  : byDefault ? requireNonNullElse(declared.uri(""), "") : declared.uri(prefix);
          if (uri == null) {
            throw xml.refuse(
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

  private XdtPath condition(String name, String condition, SourceElement element) {
    String predicates = bracketed(condition);
    String text = name + translate(predicates, element);
    String qualified = name + translate(predicates, element, element.uri());
    return XdtPath.step(
        text,
        readsOnlyAttributes(predicates),
        qualified.equals(text)
            ? null
            : new XdtPath.Qualified(qualified, prefixAdvice(condition, element)));
  }

  private static String prefixAdvice(String condition, SourceElement element) {
    String prefix = element.prefix().isEmpty() ? DEFAULT_PREFIX : element.prefix();
    return "a bare name in a Condition means no namespace, but these elements are in "
        + element.uri()
        + "; write Condition("
        + PrefixRewriter.rewrite(condition, written -> written.isEmpty() ? prefix : written)
        + ")";
  }

  private static boolean readsOnlyAttributes(String predicates) {
    boolean afterAt = false;
    for (Token token : Token.split(predicates)) {
      boolean local =
          switch (token.type()) {
            case NAME -> afterAt;
            case CALL -> LOCAL_FUNCTIONS.contains(token.text());
            case AXIS -> false;
            default -> !token.isSlash() && !token.is(".") && !token.is("..");
          };
      if (!local) {
        return false;
      }
      afterAt = token.is("@");
    }
    return true;
  }

  /** A condition may bring its own brackets, or leave out the outermost ones. */
  private static String bracketed(String condition) {
    String opened = condition.startsWith("[") ? condition : "[" + condition;
    List<Token> tokens = Token.split(opened);
    Token last = tokens.get(tokens.size() - 1);
    return last.is("]") && last.depth() == 0 ? opened : opened + "]";
  }

  /** Returns the test that an attribute has the value that it has on the element. */
  String equation(SourceAttribute attribute, SourceElement element) {
    return attribute(attribute.qname(), element) + "=" + valueExpression(xml.value(attribute));
  }

  private String equation(String name, SourceElement element, XdtCall locator) {
    for (SourceAttribute attribute : element.attributes()) {
      if (attribute.qname().equals(name)) {
        return equation(attribute, element);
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

  /** Returns an expression for a value in which placeholders stand for parameters. */
  private String valueExpression(String value) {
    // No XML text holds NUL, so it can mark where the parameters are.
    String[] parts =
        Placeholders.fill(value, name -> params.contains(name) ? "\0" + name + "\0" : null)
            .split("\0", -1);
    List<String> terms = new ArrayList<>();
    for (int i = 0; i < parts.length; i++) {
      if (!parts[i].isEmpty() || parts.length == 1) {
        terms.add(i % 2 == 0 ? Equation.literal(parts[i]) : "$" + parts[i]);
      }
    }
    return terms.size() == 1 ? terms.get(0) : "concat(" + String.join(", ", terms) + ")";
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
