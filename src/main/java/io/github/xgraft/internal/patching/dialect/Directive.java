package io.github.xgraft.internal.patching.dialect;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.ExpectedCount;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An operation, parameter or file block as a patch spells it, before its attributes are parsed.
 * XML, JSON, YAML and the builder all read into this form, and the writers start from it.
 *
 * @param attributes by local name, with {@code expect} and {@code description} among them
 * @param body the operations of an {@code if}, a {@code for-each} or a file block
 * @param markup the content as it was typed, if it is an overlay's
 */
public record Directive(
    Location location,
    DirectiveType type,
    Map<String, String> attributes,
    NameBindings names,
    List<Content> content,
    List<Directive> body,
    @Nullable String markup) {
  public Directive(
      Location location,
      DirectiveType type,
      Map<String, String> attributes,
      NameBindings names,
      List<Content> content,
      List<Directive> body) {
    this(location, type, attributes, names, content, body, null);
  }

  /** Returns a copy with more content, parsed from a string that stands at this place. */
  Directive plusMarkup(String xml, Location place) {
    List<Content> all = new ArrayList<>(content);
    all.addAll(ContentReader.parse(xml, type, names, place));
    boolean reusable =
        type == DirectiveType.OVERLAY
            && content.isEmpty()
            && DialectNamespaces.hasUsualPrefixes(names.prefixes());
    return new Directive(location, type, attributes, names, all, body, reusable ? xml : null);
  }

  /** Returns an attribute that this type of directive must have. */
  String required(String attribute) {
    return requireNonNull(attributes.get(attribute));
  }

  String description() {
    return attributes.getOrDefault("description", "");
  }

  /** Compiles an attribute that must be able to give nodes. */
  Selector nodes(String attribute) {
    return SyntaxChecker.nodes(required(attribute), names, location);
  }

  MergeKey key() {
    return SyntaxChecker.key(required("key"), names, location);
  }

  String variableName() {
    return SyntaxChecker.variableName(required("name"), type, location);
  }

  boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  @Nullable ExpectedCount expect() {
    String text = attributes.get("expect");
    ExpectedCount expect = text == null ? null : ExpectedCount.parse(XmlChars.trim(text));
    if (text != null && expect == null) {
      throw refuse(
          "expect cannot be '" + text + "'; write a count or a range, such as 1, 0..1, 2..* or *");
    }
    return expect;
  }

  /** Returns the constant that an attribute names, or {@code absent} if there is none. */
  <E extends Enum<E>> E choice(String attribute, List<E> allowed, E absent) {
    return has(attribute)
        ? SyntaxChecker.constant(attribute, required(attribute), allowed, location)
        : absent;
  }

  InvalidInputException refuse(String reason) {
    return new InvalidInputException(location, reason);
  }

  /** Returns a mutable map of attributes, without those whose value is null. */
  public static Map<String, String> pairs(@Nullable String... namesAndValues) {
    Map<String, String> pairs = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      String value = namesAndValues[i + 1];
      if (value != null) {
        pairs.put(requireNonNull(namesAndValues[i]), value);
      }
    }
    return pairs;
  }
}
