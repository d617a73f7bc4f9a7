package io.github.xgraft.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.xml.UnreadEntity;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What a document's internal subset declares: entities, and attribute defaults and types. */
final class Dtd {
  private static final Map<String, String> PREDEFINED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  /** The replacement text of each internal entity. */
  final Map<String, String> entities = new HashMap<>();

  /** Attribute values and types, by element name and then by attribute name. */
  final Map<String, Map<String, String>> defaults = new HashMap<>();

  final Map<String, Map<String, String>> types = new HashMap<>();

  /** The entities that the document refers to but does not define. */
  final Set<String> unread = new HashSet<>();

  private final Map<String, Boolean> markup = new HashMap<>();
  private final Map<String, Source> sources = new HashMap<>();

  static boolean isPredefined(String entity) {
    return PREDEFINED.containsKey(entity);
  }

  String type(String element, String attribute) {
    return types.isEmpty()
        ? "CDATA"
        : types.getOrDefault(element, Map.of()).getOrDefault(attribute, "CDATA");
  }

  /** Tells whether the entity expands to more than characters. */
  boolean holdsMarkup(String entity) {
    String text = isPredefined(entity) ? null : entities.get(entity);
    if (text == null) {
      return false;
    }
    if (!markup.containsKey(entity)) {
      boolean found = text.indexOf('<') >= 0;
      for (int i = text.indexOf('&'); i >= 0 && !found; i = text.indexOf('&', i + 1)) {
        found = holdsMarkup(text.substring(i + 1, text.indexOf(';', i)));
      }
      markup.put(entity, found);
    }
    return markup.getOrDefault(entity, false);
  }

  Source source(String entity, boolean xml11) {
    return sources.computeIfAbsent(
        entity,
        name -> {
          byte[] text = requireNonNull(entities.get(name)).getBytes(UTF_8);
          return new Source(text, new ElementIndex(text), this, xml11, true);
        });
  }

  String expand(String raw, boolean attribute) {
    if (!attribute && raw.indexOf('&') < 0) {
      return raw;
    }
    StringBuilder value = new StringBuilder(raw.length());
    expand(raw, attribute, value);
    return value.toString();
  }

  private void expand(String raw, boolean attribute, StringBuilder value) {
    for (int i = 0; i < raw.length(); i++) {
      char c = raw.charAt(i);
      if (c != '&') {
        value.append(attribute && XmlChars.isSpace(c) ? ' ' : c);
        continue;
      }
      int end = raw.indexOf(';', i);
      String name = raw.substring(i + 1, end);
      i = end;
      if (name.startsWith("#")) {
        value.appendCodePoint(
            name.startsWith("#x")
                ? Integer.parseInt(name.substring(2), 16)
                : Integer.parseInt(name.substring(1)));
      } else if (isPredefined(name)) {
        value.append(PREDEFINED.get(name));
      } else if (entities.containsKey(name)) {
        expand(entities.get(name), attribute, value);
      } else {
        value.append(UnreadEntity.OPEN).append(name).append(UnreadEntity.CLOSE);
      }
    }
  }
}
