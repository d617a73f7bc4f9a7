package io.github.xgraft.internal.base.text;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.report.Location;
import java.util.Map;

/**
 * Builds a {@link Json} tree for the reader of JSON or of YAML.
 *
 * <p>{@code ObjectMapper.readTree} would be shorter, but the first mapper takes about 0.3 s to
 * create, which is longer than patching a small file, and its tree has no line numbers.
 */
final class JsonTreeBuilder {
  /** Whether a value's mistake is kept in the tree, to be thrown only if the value is asked for. */
  final boolean deferring;

  JsonTreeBuilder(boolean deferring) {
    this.deferring = deferring;
  }

  static void checkDepth(int depth, Location location) {
    if (depth > Limits.DEPTH) {
      throw new InvalidInputException(location, Limits.past("depth", Limits.DEPTH, "levels"));
    }
  }

  /** Returns the tree of a file that holds no value. */
  Json empty(String file) {
    if (!deferring) {
      throw new InvalidInputException(Location.of(file), "the file is empty");
    }
    return Json.object(Map.of(), Location.of(file));
  }

  Json mistake(Location location, String reason) {
    InvalidInputException mistake = new InvalidInputException(location, reason);
    if (!deferring) {
      throw mistake;
    }
    return Json.scalar(JsonNodeFactory.instance.pojoNode(mistake), location);
  }

  /** Adds a member, whose location is that of its key. */
  void put(Map<String, Json> members, String key, Location location, Json value) {
    // Among values, a key may be a misplaced secret.
    String named = deferring ? "" : " '" + key + "'";
    Json member =
        members.containsKey(key)
            ? mistake(location, "duplicate key" + named + "; keep one of the two")
            : value;
    members.put(key, member.at(location));
  }
}
