package io.github.xgraft.internal.base.text;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.xgraft.report.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads JSON that may have comments and trailing commas, and may not repeat a key. The JSON and
 * YAML classes use only what Jackson 2.15 has, since an application's own version may come first.
 */
public final class JsonReader {
  /** Jackson's own limits are lifted, so that those in {@code Limits} decide. */
  private static final StreamReadConstraints UNLIMITED =
      StreamReadConstraints.builder()
          .maxNestingDepth(Integer.MAX_VALUE)
          .maxStringLength(Integer.MAX_VALUE)
          .maxNumberLength(Integer.MAX_VALUE)
          .build();

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(UNLIMITED)
          .build();

  private static final int MOST_PLAIN_PLACES = 20;

  private final String file;
  private final JsonParser parser;
  private final JsonTreeBuilder builder;

  /** Whether the tokens come from a caller's tree, and not from text. */
  private final boolean fromTree;

  private JsonReader(String file, JsonParser parser, boolean fromTree, boolean deferring) {
    this.file = file;
    this.parser = parser;
    this.fromTree = fromTree;
    this.builder = new JsonTreeBuilder(deferring);
  }

  /** Returns the one value in the text, or throws {@link InvalidInputException}. */
  public static Json read(DecodedText text) {
    return read(text, /* deferring= */ false);
  }

  /** Reads values of which only some are used. One with a mistake throws when it is asked for. */
  public static Json readValues(DecodedText text) {
    return read(text, /* deferring= */ true);
  }

  private static Json read(DecodedText text, boolean deferring) {
    try (JsonParser parser = FACTORY.createParser(text.string())) {
      JsonReader reader = new JsonReader(text.file(), parser, /* fromTree= */ false, deferring);
      try {
        return reader.document();
      } catch (JsonProcessingException e) {
        // Jackson's message quotes the text, and values may be secret.
        String cause =
            deferring
                ? "write {\"name\": \"value\"}, with \\\" and \\\\ for quotes and backslashes"
                : e.getOriginalMessage()
                    .replaceAll("(?s) \\((start marker|for \\w+ starting) at .*", "")
                    .replaceAll("(?s): enable `.*", "");
        throw new InvalidInputException(
            reader.at(requireNonNullElse(e.getLocation(), parser.currentLocation())),
            "not valid JSON: " + cause);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies a caller's tree. It has no lines, so a location is the name and a JSON Pointer. */
  public static Json read(JsonNode tree, String name) {
    try (JsonParser parser = tree.traverse()) {
      return new JsonReader(name, parser, /* fromTree= */ true, /* deferring= */ false).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Json document() throws IOException {
    if (parser.nextToken() == null) {
      return builder.empty(file);
    }
    Json root = value(1);
    if (parser.nextToken() != null) {
      throw new InvalidInputException(here(), "not valid JSON: more follows the end of the value");
    }
    return root;
  }

  /** Reads the value that starts at the current token. */
  private Json value(int depth) throws IOException {
    Location location = here();
    JsonToken token = parser.currentToken();
    if (token.isStructStart()) {
      JsonTreeBuilder.checkDepth(depth, location);
    }
    return switch (token) {
      case START_ARRAY -> Json.array(items(depth), location);
      case START_OBJECT -> Json.object(members(depth), location);
      case VALUE_NULL, NOT_AVAILABLE -> Json.scalar(NullNode.getInstance(), location);
      case VALUE_EMBEDDED_OBJECT ->
          throw new InvalidInputException(
              location, "a Java object or binary data is not JSON; give the value as text");
      default -> Json.scalar(TextNode.valueOf(text()), location);
    };
  }

  /** A number in a tree was never typed, and Java would spell ten million as 1.0E7. */
  private String text() throws IOException {
    if (fromTree
        && parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
        && parser.getText().contains("E")) {
      BigDecimal number = parser.getDecimalValue().stripTrailingZeros();
      if (Math.abs((long) number.scale()) <= MOST_PLAIN_PLACES) {
        return number.toPlainString();
      }
    }
    return parser.getText();
  }

  private List<Json> items(int depth) throws IOException {
    List<Json> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(depth + 1));
    }
    return items;
  }

  private Map<String, Json> members(int depth) throws IOException {
    Map<String, Json> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      Location location = here();
      parser.nextToken();
      builder.put(members, key, location, value(depth + 1));
    }
    return members;
  }

  private Location here() {
    if (!fromTree) {
      return at(parser.currentTokenLocation());
    }
    String pointer = parser.getParsingContext().pathAsPointer().toString();
    return Location.of(pointer.isEmpty() ? file : file + "#" + pointer);
  }

  private Location at(JsonLocation location) {
    return new Location(
        file, Math.max(1, location.getLineNr()), Math.max(1, location.getColumnNr()));
  }
}
