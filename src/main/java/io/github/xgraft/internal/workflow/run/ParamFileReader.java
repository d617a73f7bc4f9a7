package io.github.xgraft.internal.workflow.run;

import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.text.Json;
import io.github.xgraft.internal.base.text.JsonReader;
import io.github.xgraft.internal.base.text.YamlReader;
import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Reads parameter values from JSON, YAML, {@code .properties}, {@code .env} or a directory. A value
 * is judged only when a patch asks for it. A message gives a position and never quotes the file,
 * where even a key may be a misplaced secret.
 */
final class ParamFileReader {
  private static final String NULL =
      "is null; write \"\" for empty text, and quote a value that is a word for null or starts with #";

  private ParamFileReader() {}

  /** The values of one file, which may refer to the environment and to those of earlier files. */
  interface ParamFile {
    void addTo(Map<String, Supplied> values, Map<String, String> environment);
  }

  /**
   * A value as its source gives it.
   *
   * @param text null exactly if there is a problem
   * @param items null unless it is an array
   * @param origin where it came from, as the end of "the value of 'port' ..."
   */
  record Supplied(
      @Nullable String text,
      @Nullable List<String> items,
      @Nullable String problem,
      String origin) {
    static Supplied text(String text, String origin) {
      return new Supplied(text, null, null, origin);
    }

    static @Nullable Supplied ifAny(@Nullable String text, String origin) {
      return text == null ? null : text(text, origin);
    }

    static Supplied unusable(String problem, String origin) {
      return new Supplied(null, null, problem, origin);
    }

    static String from(Location location) {
      return "from " + new Location(location.file(), location.line(), 0);
    }

    boolean isUnsetFor(Script.Param param) {
      return NULL.equals(problem)
          ? param.takesAsUnset("")
          : text != null && items == null && param.takesAsUnset(text);
    }

    @Override
    public String toString() {
      return origin;
    }
  }

  static ParamFile read(Path path, @Nullable Charset fallback) {
    return Files.isDirectory(path)
        ? fixed(directory(path, fallback))
        : read(path.toString(), FileBytes.read(path, Code.INVALID_PARAMETER), fallback);
  }

  static ParamFile read(String name, byte[] bytes, @Nullable Charset fallback) {
    return InvalidInputException.as(
        Code.INVALID_PARAMETER, () -> read(DecodedText.decodeOr(name, bytes, fallback)));
  }

  private static ParamFile read(DecodedText text) {
    String name = text.file().toLowerCase(Locale.ROOT);
    if (text.string().indexOf('\0') >= 0) {
      throw new InvalidInputException(
          Location.of(text.file()), "the file holds NUL bytes; save it as UTF-8");
    }
    if (name.endsWith(".yaml") || name.endsWith(".yml")) {
      return fixed(values(YamlReader.readValues(text)));
    }
    if (name.endsWith(".properties") && Json.firstCharacter(text) != '{') {
      return fixed(properties(text));
    }
    if (name.endsWith(".json") || Json.isJson(text)) {
      return fixed(values(JsonReader.readValues(text)));
    }
    boolean hasExtension =
        name.lastIndexOf('.') > Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
    return !hasExtension && startsLikeYaml(text)
        ? fixed(values(YamlReader.readValues(text)))
        : DotEnvReader.read(text);
  }

  private static ParamFile fixed(Map<String, Supplied> own) {
    return (values, environment) -> values.putAll(own);
  }

  /** Kubernetes mounts each file as a link, beside directories of its own. */
  private static Map<String, Supplied> directory(Path directory, @Nullable Charset fallback) {
    Map<String, Supplied> values = new HashMap<>();
    for (Path file : FilePaths.children(directory)) {
      if (Files.isRegularFile(file)) {
        values.put(String.valueOf(file.getFileName()), content(file, fallback));
      }
    }
    return values;
  }

  private static Supplied content(Path file, @Nullable Charset fallback) {
    String origin = Supplied.from(Location.of(file.toString()));
    try {
      if (Files.size(file) > Limits.ENTITY_EXPANSION) {
        return Supplied.unusable(
            "is " + Limits.past("size", Limits.ENTITY_EXPANSION, "bytes"), origin);
      }
      String text =
          DecodedText.decodeOr(file.toString(), Files.readAllBytes(file), fallback).string();
      return Supplied.text(text.replaceFirst("\\r?\\n\\z", ""), origin);
    } catch (IOException e) {
      return Supplied.unusable("cannot be read; check the file's permissions", origin);
    } catch (InvalidInputException e) {
      return Supplied.unusable(
          "is not text; save it as UTF-8, or encode it (in Base64, for one)", origin);
    }
  }

  /** Tells YAML from {@code .env} by its content, for a pipe, which has no file extension. */
  private static boolean startsLikeYaml(DecodedText text) {
    return text.string()
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .limit(1)
        .anyMatch(line -> line.matches("---|[^\\s=]+:(\\s.*)?"));
  }

  private static Map<String, Supplied> values(Json root) {
    Map<String, Supplied> values = new HashMap<>();
    root.members("a parameter file").forEach((name, json) -> values.put(name, value(json)));
    return values;
  }

  private static Supplied value(Json json) {
    String origin = Supplied.from(json.location());
    try {
      if (json.node().isNull()) {
        return Supplied.unusable(NULL, origin);
      }
      if (!json.node().isArray()) {
        return Supplied.text(json.text("it"), origin);
      }
      List<String> items = json.items("it").stream().map(item -> item.text("an item")).toList();
      return new Supplied(String.join(",", items), items, null, origin);
    } catch (InvalidInputException e) {
      return Supplied.unusable("cannot be used: " + e.reason(), origin);
    }
  }

  /** Reads each entry by itself, so that it has a line, and a bad escape spoils no other. */
  private static Map<String, Supplied> properties(DecodedText text) {
    Map<String, Supplied> values = new HashMap<>();
    List<String> lines = text.string().lines().toList();
    for (int first = 0, next = 1; first < lines.size(); first = next++) {
      boolean comment = lines.get(first).matches("(?s)[ \\t\\f]*[#!].*");
      while (!comment && next < lines.size() && isContinued(lines.get(next - 1))) {
        next++;
      }
      String entry = String.join("\n", lines.subList(first, next));
      String origin = Supplied.from(new Location(text.file(), first + 1, 0));
      try {
        load(entry)
            .forEach(
                (name, value) -> values.put((String) name, Supplied.text((String) value, origin)));
      } catch (IllegalArgumentException e) {
        String problem =
            "has a \\u that four hexadecimal digits do not follow; write a backslash as \\\\";
        load(entry.replace("\\u", "\\U"))
            .forEach(
                (name, value) -> values.put((String) name, Supplied.unusable(problem, origin)));
      }
    }
    return values;
  }

  private static boolean isContinued(String line) {
    int end = line.length();
    while (end > 0 && line.charAt(end - 1) == '\\') {
      end--;
    }
    return (line.length() - end) % 2 == 1;
  }

  private static Properties load(String entry) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(entry));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties;
  }
}
