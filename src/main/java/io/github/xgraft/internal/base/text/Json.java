package io.github.xgraft.internal.base.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A {@link JsonNode} with its position in the file, which Jackson's tree does not keep. Numbers and
 * booleans are text nodes, so that they count exactly as typed.
 *
 * <p>Each accessor takes a phrase that names the value, for the {@link InvalidInputException} that
 * it throws if the value has another type.
 */
public final class Json {
  private final JsonNode node;
  private final Location location;

  private final Map<String, Json> members;
  private final List<Json> items;

  private Json(JsonNode node, Location location, Map<String, Json> members, List<Json> items) {
    this.node = node;
    this.location = location;
    this.members = members;
    this.items = items;
  }

  static Json scalar(JsonNode node, Location location) {
    return new Json(node, location, Map.of(), List.of());
  }

  static Json array(List<Json> items, Location location) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    for (Json item : items) {
      array.add(item.node);
    }
    return new Json(array, location, Map.of(), items);
  }

  static Json object(Map<String, Json> members, Location location) {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    for (Map.Entry<String, Json> member : members.entrySet()) {
      object.set(member.getKey(), member.getValue().node);
    }
    return new Json(object, location, members, List.of());
  }

  /** Returns the same value in another place. */
  Json at(Location other) {
    return new Json(node, other, members, items);
  }

  /** Tells JSON from XML and other text by its first character. */
  public static boolean isJson(DecodedText text) {
    int first = firstCharacter(text);
    return first == '{' || first == '[' || first == '/';
  }

  /** Returns the first byte after any byte-order mark and whitespace, or -1 if there is none. */
  public static int firstCharacter(DecodedText text) {
    byte[] utf8 = text.utf8();
    int first = DecodedText.bomLength(utf8);
    while (first < utf8.length && XmlChars.isSpace(utf8[first])) {
      first++;
    }
    return first < utf8.length ? utf8[first] & 0xFF : -1;
  }

  public JsonNode node() {
    return node;
  }

  /** Returns where the value starts. For a member of an object, that is where its key does. */
  public Location location() {
    return location;
  }

  /** Returns an object's members in order, as a new map. */
  public Map<String, Json> members(String what) {
    if (!node.isObject()) {
      throw mismatch(what, "an object");
    }
    return new LinkedHashMap<>(members);
  }

  public List<Json> items(String what) {
    if (!node.isArray()) {
      throw mismatch(what, "an array");
    }
    return new ArrayList<>(items);
  }

  public String text(String what) {
    if (!node.isTextual()) {
      throw mismatch(what, "a string");
    }
    return node.textValue();
  }

  private InvalidInputException mismatch(String what, String expected) {
    if (node instanceof POJONode held && held.getPojo() instanceof InvalidInputException deferred) {
      return deferred;
    }
    String found =
        switch (node.getNodeType()) {
          case OBJECT -> "an object";
          case ARRAY -> "an array";
          case NULL -> "null";
          default -> "a single value";
        };
    return new InvalidInputException(location, what + " must be " + expected + ", not " + found);
  }
}
