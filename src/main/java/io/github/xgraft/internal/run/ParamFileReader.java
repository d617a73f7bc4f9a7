package io.github.xgraft.internal.run;

import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.text.Json;
import io.github.xgraft.internal.text.JsonReader;
import io.github.xgraft.report.Location;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Reads parameter values from JSON, {@code .properties} or {@code .env}. No message quotes a value.
 */
public final class ParamFileReader {
  private ParamFileReader() {}

  /** Returns the values, or throws {@link InvalidInputException}. */
  public static Map<String, String> read(String name, byte[] bytes, @Nullable Charset fallback) {
    boolean properties = name.toLowerCase(Locale.ROOT).endsWith(".properties");
    DecodedText text = DecodedText.decodeOr(name, bytes, fallback);
    if (text.string().indexOf('\0') >= 0) {
      throw new InvalidInputException(
          Location.of(name), "the file holds NUL bytes; save it as UTF-8");
    }
    return Json.isJson(text) ? json(text) : properties ? properties(text) : DotEnvReader.read(text);
  }

  private static Map<String, String> json(DecodedText text) {
    Json root;
    try {
      root = JsonReader.read(text);
    } catch (InvalidInputException e) {
      throw e.reason().startsWith("not valid JSON")
          ? new InvalidInputException(
              e.location(),
              "not valid JSON; write {\"name\": \"value\"}, with \\\" and \\\\ for quotes and backslashes")
          : e;
    }
    Map<String, String> values = new HashMap<>();
    root.members("a parameter file")
        .forEach((name, value) -> values.put(name, value.text("the parameter '" + name + "'")));
    return values;
  }

  private static Map<String, String> properties(DecodedText text) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(text.string()));
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException(
          Location.of(text.file()),
          "a \\u is not followed by four hexadecimal digits; write a backslash as \\\\");
    }
    Map<String, String> values = new HashMap<>();
    properties
        .stringPropertyNames()
        .forEach(name -> values.put(name, properties.getProperty(name)));
    return values;
  }
}
