package io.github.xgraft.internal.text;

import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.report.Location;
import java.util.List;
import java.util.Map;

/** A JSON value, and where it stands. A member's location is that of its key. */
public sealed interface Json {
  Location location();

  /** An object. */
  record Members(Location location, Map<String, Json> byKey) implements Json {}

  /** An array. */
  record Items(Location location, List<Json> items) implements Json {}

  /** A string, or a number or boolean exactly as typed. */
  record Scalar(Location location, String text) implements Json {}

  /** The value {@code null}. */
  record Null(Location location) implements Json {}

  default Map<String, Json> members(String what) {
    if (this instanceof Members members) {
      return members.byKey();
    }
    throw mismatch(what, "an object");
  }

  default List<Json> items(String what) {
    if (this instanceof Items array) {
      return array.items();
    }
    throw mismatch(what, "an array");
  }

  default String text(String what) {
    if (this instanceof Scalar scalar) {
      return scalar.text();
    }
    throw mismatch(what, "a string");
  }

  private InvalidInputException mismatch(String what, String expected) {
    String found =
        this instanceof Members
            ? "an object"
            : this instanceof Items ? "an array" : this instanceof Null ? "null" : "a single value";
    return new InvalidInputException(location(), what + " must be " + expected + ", not " + found);
  }

  /** Tells JSON from XML and other text by its first character. */
  static boolean isJson(DecodedText text) {
    byte[] utf8 = text.utf8();
    int first = DecodedText.bomLength(utf8);
    while (first < utf8.length && XmlChars.isSpace(utf8[first])) {
      first++;
    }
    return first < utf8.length && (utf8[first] == '{' || utf8[first] == '[' || utf8[first] == '/');
  }
}
