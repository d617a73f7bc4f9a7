package io.github.xgraft.internal.text;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.xgraft.internal.xml.Limits;
import io.github.xgraft.report.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads JSON that may have comments and trailing commas, and may not repeat a key. */
public final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final String file;
  private final JsonParser parser;

  private JsonReader(String file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  /** Returns the one value in the text, or throws {@link InvalidInputException}. */
  public static Json read(DecodedText text) {
    try (JsonParser parser = FACTORY.createParser(text.string())) {
      return new JsonReader(text.file(), parser).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Json document() throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw new InvalidInputException(Location.of(file), "the file is empty");
      }
      Json value = value(here(), 1);
      if (parser.nextToken() != null) {
        throw new InvalidInputException(
            here(), "not valid JSON: more follows the end of the value");
      }
      return value;
    } catch (JsonProcessingException e) {
      String cause =
          e.getOriginalMessage()
              .replaceAll("(?s) \\((start marker|for \\w+ starting) at .*", "")
              .replaceAll("(?s): enable `.*", "");
      throw new InvalidInputException(
          at(requireNonNullElse(e.getLocation(), parser.currentLocation())),
          "not valid JSON: " + cause);
    }
  }

  private Json value(Location location, int depth) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart() && depth > Limits.DEPTH) {
      throw new InvalidInputException(here(), Limits.past("depth", Limits.DEPTH, "levels"));
    }
    if (token == JsonToken.START_ARRAY) {
      List<Json> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(here(), depth + 1));
      }
      return new Json.Items(location, items);
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Json> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        Location at = here();
        parser.nextToken();
        if (members.put(key, value(at, depth + 1)) != null) {
          throw new InvalidInputException(at, "duplicate key '" + key + "'; keep one of the two");
        }
      }
      return new Json.Members(location, members);
    }
    return token == JsonToken.VALUE_NULL
        ? new Json.Null(location)
        : new Json.Scalar(location, parser.getText());
  }

  private Location here() {
    return at(parser.currentTokenLocation());
  }

  private Location at(JsonLocation location) {
    return new Location(
        file, Math.max(1, location.getLineNr()), Math.max(1, location.getColumnNr()));
  }
}
