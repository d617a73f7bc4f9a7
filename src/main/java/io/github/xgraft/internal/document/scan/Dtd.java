package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a document's internal subset declares: entities, and attribute defaults and types. */
public final class Dtd {
  private final Map<String, Entity> entities = new HashMap<>();

  /** Attribute values and types, by element name and then by attribute name. */
  private final Map<String, Map<String, String>> defaults = new HashMap<>();

  private final Map<String, Map<String, String>> namespacedDefaults = new HashMap<>();
  private final Map<String, Map<String, String>> types = new HashMap<>();
  private final Set<String> unread = new HashSet<>();

  /** Declarations that were not read may define an entity, so an unknown one is no error. */
  boolean mayBeIncomplete;

  /** The XML declaration says that nothing outside the file affects it. */
  boolean standalone;

  String publicId = "";

  /** Returns the DOCTYPE's public identifier, or nothing. */
  public String publicId() {
    return publicId;
  }

  /** The first declaration counts, and none changes a predefined entity. */
  void declareEntity(String name, Entity entity) {
    if (predefined(name) == 0) {
      entities.putIfAbsent(name, entity);
    }
  }

  void declareAttribute(String element, String name, String type, @Nullable String value) {
    if (types.computeIfAbsent(element, e -> new HashMap<>()).putIfAbsent(name, type) != null
        || value == null) {
      return;
    }
    String normalized = normalize(element, name, value);
    defaults.computeIfAbsent(element, e -> new TreeMap<>()).put(name, normalized);
    if (name.indexOf(':') >= 0 || name.equals("xmlns")) {
      namespacedDefaults.computeIfAbsent(element, e -> new TreeMap<>()).put(name, normalized);
    }
  }

  @Nullable Entity entity(String name) {
    return entities.get(name);
  }

  void markUnread(String entity) {
    unread.add(entity);
  }

  /** Tells whether the document refers to this entity without defining its text. */
  public boolean isUnread(String entity) {
    return unread.contains(entity);
  }

  public boolean isExternal(String entity) {
    return entities.get(entity) instanceof Entity.External;
  }

  public boolean declaresEntities() {
    return !entities.isEmpty();
  }

  public boolean declaresAttributes() {
    return !types.isEmpty();
  }

  /** Returns the default values of an element's attributes, by name. */
  public Map<String, String> defaults(String element) {
    return defaults.getOrDefault(element, Map.of());
  }

  /** Returns those of the defaults that declare a namespace or have a prefix. */
  public Map<String, String> namespacedDefaults(String element) {
    return namespacedDefaults.getOrDefault(element, Map.of());
  }

  public String type(String element, String attribute) {
    return types.isEmpty()
        ? "CDATA"
        : types.getOrDefault(element, Map.of()).getOrDefault(attribute, "CDATA");
  }

  /** Trims and collapses the spaces of a value, unless the attribute's type is CDATA. */
  public String normalize(String element, String attribute, String value) {
    if (type(element, attribute).equals("CDATA") || value.indexOf(' ') < 0) {
      return value;
    }
    List<String> tokens = new ArrayList<>(Arrays.asList(value.split(" ", -1)));
    tokens.removeIf(String::isEmpty);
    return String.join(" ", tokens);
  }

  /** Returns the text of an entity that the content refers to, if it is more than characters. */
  public @Nullable Source withMarkup(String name) {
    return entities.get(name) instanceof Entity.Internal entity ? entity.source : null;
  }

  /** Resolves the references in well-formed character data. */
  public String textValue(String raw) {
    return raw.indexOf('&') < 0 ? raw : expand(raw, false, new StringBuilder()).toString();
  }

  /** Resolves the references in a well-formed attribute value, and turns whitespace into spaces. */
  public String attributeValue(String raw) {
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) < ' ' || raw.charAt(i) == '&') {
        return expand(raw, true, new StringBuilder()).toString();
      }
    }
    return raw;
  }

  private StringBuilder expand(String raw, boolean inAttribute, StringBuilder value) {
    for (int i = 0; i < raw.length(); i++) {
      char c = raw.charAt(i);
      if (c != '&') {
        value.append(inAttribute && XmlChars.isSpace(c) ? ' ' : c);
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
      } else if (predefined(name) != 0) {
        value.append(predefined(name));
      } else if (entities.get(name) instanceof Entity.Internal entity) {
        expand(entity.text, inAttribute, value);
      } else {
        value.append(UnreadEntity.OPEN).append(name).append(UnreadEntity.CLOSE);
      }
    }
    return value;
  }

  /** Returns the character of a predefined entity, or 0. */
  private static char predefined(String entity) {
    return switch (entity) {
      case "amp" -> '&';
      case "lt" -> '<';
      case "gt" -> '>';
      case "quot" -> '"';
      case "apos" -> '\'';
      default -> 0;
    };
  }
}
