package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.xml.UnreadEntity;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps parameter values out of messages. */
public final class SecretMasker {

  private final List<Map.Entry<String, String>> longestFirst = new ArrayList<>();

  public SecretMasker(List<Map.Entry<String, String>> namesAndValues) {
    for (Map.Entry<String, String> param : namesAndValues) {
      if (!XmlChars.isBlank(param.getValue())) {
        longestFirst.add(Map.entry(param.getKey(), param.getValue()));
        longestFirst.add(Map.entry(param.getKey(), XmlChars.normalizeSpace(param.getValue())));
      }
    }
    if (!longestFirst.isEmpty()) {
      longestFirst.sort(Comparator.comparingInt(param -> -param.getValue().length()));
    }
  }

  /** Returns the text with <code>{{name}}</code> in place of each value. */
  public String mask(String text) {
    StringBuilder masked = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      Map.Entry<String, String> param = startingAt(text, at);
      masked.append(param == null ? text.substring(at, at + 1) : "{{" + param.getKey() + "}}");
      at += param == null ? 1 : param.getValue().length();
    }
    return UnreadEntity.spell(masked.toString());
  }

  /**
   * Masks only between single quotes, so that a short value does not garble the words around them.
   */
  public String maskQuoted(String message) {
    int first = message.indexOf('\'') + 1;
    int last = message.lastIndexOf('\'');
    return first > last || first == 0
        ? message
        : message.substring(0, first)
            + mask(message.substring(first, last))
            + message.substring(last);
  }

  private Map.@Nullable Entry<String, String> startingAt(String text, int at) {
    for (Map.Entry<String, String> param : longestFirst) {
      if (text.startsWith(param.getValue(), at)) {
        return param;
      }
    }
    return null;
  }
}
