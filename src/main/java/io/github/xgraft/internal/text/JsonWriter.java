package io.github.xgraft.internal.text;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, strings, numbers and booleans, with each inner object that holds no list on
 * one line.
 */
public final class JsonWriter {
  private final StringBuilder out = new StringBuilder();

  private JsonWriter() {}

  public static String write(Object value) {
    JsonWriter writer = new JsonWriter();
    writer.value(value, "\n");
    return writer.out.append('\n').toString();
  }

  /** Returns an object with its keys in this order. Members whose value is null are left out. */
  public static Map<String, Object> object(@Nullable Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      Object value = keysAndValues[i + 1];
      if (value != null) {
        object.put(String.valueOf(keysAndValues[i]), value);
      }
    }
    return object;
  }

  private void value(Object value, String line) {
    if (value instanceof Map<?, ?> members) {
      boolean inline =
          line.length() > 1
              && members.values().stream()
                  .noneMatch(member -> member instanceof List<?> list && !list.isEmpty());
      container('{', members.entrySet(), inline ? "" : line, '}');
    } else if (value instanceof List<?> items) {
      container('[', items, line, ']');
    } else if (value instanceof Map.Entry<?, ?> member) {
      value(member.getKey(), line);
      out.append(": ");
      value(member.getValue(), line);
    } else if (value instanceof Number || value instanceof Boolean) {
      out.append(value);
    } else {
      out.append('"');
      JsonStringEncoder.getInstance().quoteAsString(value.toString(), out);
      out.append('"');
    }
  }

  private void container(char open, Collection<?> parts, String line, char close) {
    String inner = line.isEmpty() ? "" : line + "  ";
    String separator = inner;
    out.append(open);
    for (Object part : parts) {
      out.append(separator);
      value(part, line.isEmpty() ? "\n  " : inner);
      separator = line.isEmpty() ? ", " : "," + inner;
    }
    out.append(parts.isEmpty() ? "" : line).append(close);
  }
}
