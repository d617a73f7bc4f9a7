package io.github.xgraft.internal.patching.dialect;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.document.xpath.XPathException;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.meaning.patch.Placeholders;
import io.github.xgraft.report.Location;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Parses and checks the values that all dialects have: selectors, names, keys and keywords. Each
 * method throws {@link InvalidInputException} at the given location.
 */
public final class SyntaxChecker {
  private SyntaxChecker() {}

  public static Selector xpath(String text, NameBindings names, Location location) {
    try {
      return Selector.compile(text, names);
    } catch (XPathException e) {
      throw badXPath(text, e, location);
    }
  }

  /** Compiles an expression that must be able to give nodes. */
  public static Selector nodes(String text, NameBindings names, Location location) {
    Selector selector = xpath(text, names, location);
    if (!selector.maySelectNodes()) {
      throw new InvalidInputException(
          location, "the selector must give nodes, and this gives a value: " + text);
    }
    return selector;
  }

  static Selector position(String text, NameBindings names, Location location) {
    try {
      return Selector.position(text, names);
    } catch (XPathException e) {
      throw badXPath(text, e, location);
    }
  }

  private static InvalidInputException badXPath(
      String text, XPathException error, Location location) {
    String shown = text.length() > 300 ? text.substring(0, 300) + "..." : text;
    Optional<String> param = Placeholders.namesIn(text).stream().findFirst();
    return new InvalidInputException(
        location,
        param.isPresent()
            ? placeholderInSelector(param.get(), text)
            : "bad XPath, " + error.getMessage() + ": " + shown);
  }

  static String placeholderInSelector(String name, String selector) {
    return "a parameter is text, never XPath, so {{"
        + name
        + "}} cannot stand in a selector; write $"
        + name
        + " without quotes: "
        + selector;
  }

  /** Returns the text, if XML 1.0 allows all of its characters. */
  public static String characters(String text, Location location) {
    return characters(text, /* xml11= */ false, location);
  }

  static String characters(String text, boolean xml11, Location location) {
    String forbidden = XmlChars.forbidden(text, xml11);
    if (forbidden == null) {
      return text;
    }
    List<String> entities = UnreadEntity.namesIn(text);
    throw new InvalidInputException(
        location,
        entities.isEmpty()
            ? "XML forbids the character " + forbidden + "; leave it out"
            : "the entity &"
                + entities.get(0)
                + "; is declared outside the patch, which is never read; write its text instead",
        /* aboutEntity= */ !entities.isEmpty());
  }

  public static String name(String qname, boolean attribute, Location location) {
    String problem = XmlChars.nameProblem(qname, attribute);
    if (problem != null) {
      String advice =
          qname.contains("{{") ? "; a parameter cannot be a name, so write an xu:if for each" : "";
      throw new InvalidInputException(location, "'" + qname + "' " + problem + advice);
    }
    return qname;
  }

  /** Returns the URI, if the prefix may be declared for it. */
  public static String binding(String prefix, String uri, Location location) {
    String problem = XmlChars.bindingProblem(prefix, characters(uri, location));
    if (problem != null) {
      throw new InvalidInputException(
          location, "cannot declare " + XmlChars.xmlns(prefix) + ": " + problem);
    }
    return uri;
  }

  /** Returns an attribute, or a declaration if that is what the name stands for. */
  public static Content attribute(
      String qname, String value, NameBindings names, Location location) {
    String prefix = XmlChars.declaredPrefix(qname);
    return prefix != null
        ? new Content.Namespace(
            prefix, Content.exact(binding(prefix, value, location)), Content.Namespace.Need.PREFIX)
        : new Content.Attribute(
            NodeName.ofAttribute(name(qname, /* attribute= */ true, location), names),
            Content.exact(characters(value, location)));
  }

  public static MergeKey key(String text, NameBindings names, Location location) {
    MergeKey key = MergeKey.parse(text, names);
    if (key == null) {
      throw new InvalidInputException(
          location,
          "'"
              + text
              + "' is not a key; write paths of child and attribute names, such as '@name' or 'groupId, artifactId'");
    }
    return key;
  }

  /** Reads a patch's {@code names} setting. */
  static NameBindings.Mode namesMode(@Nullable String names, Location location) {
    if (names == null) {
      return NameBindings.Mode.AS_WRITTEN;
    }
    oneOf("names", names, List.of("strict"), location);
    return NameBindings.Mode.STRICT;
  }

  /** Reads a patch's {@code layout} setting. */
  static boolean isExactLayout(@Nullable String layout, Location location) {
    return layout != null
        && oneOf("layout", layout, List.of("match", "exact"), location).equals("exact");
  }

  static String variableName(String name, DirectiveType type, Location location) {
    if (!XmlChars.isLocalName(name)) {
      throw new InvalidInputException(
          location,
          "'"
              + name
              + "' cannot name a "
              + type.word()
              + "; use letters, digits, '.', '-' and '_', starting with a letter");
    }
    return name;
  }

  static <E extends Enum<E>> E constant(
      String what, String value, List<E> allowed, Location location) {
    List<String> words = allowed.stream().map(SyntaxChecker::word).toList();
    return allowed.get(words.indexOf(oneOf(what, value, words, location)));
  }

  /** Returns a constant as a patch spells it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static String oneOf(String what, String value, List<String> allowed, Location location) {
    if (!allowed.contains(value)) {
      throw new InvalidInputException(
          location,
          what
              + " cannot be '"
              + value
              + "'"
              + NearestMatch.suggest(
                  value, allowed, "; it is one of " + String.join(", ", allowed)));
    }
    return value;
  }

  /** Returns the error for an unknown word, with the nearest known one as a suggestion. */
  public static InvalidInputException unknown(
      String what, String word, String where, Collection<String> known, Location location) {
    return new InvalidInputException(
        location,
        "unknown "
            + what
            + " '"
            + word
            + "'"
            + where
            + NearestMatch.suggest(
                word,
                known,
                known.isEmpty() ? "; it takes none" : "; expected " + String.join(", ", known)));
  }
}
