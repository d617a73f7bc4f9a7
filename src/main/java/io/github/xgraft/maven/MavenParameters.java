package io.github.xgraft.maven;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values in a goal's {@code <parameters>}, less those that Maven could not resolve. Maven gives
 * null both for an empty element and for an unset property, so only the text as written tells an
 * empty password from a forgotten one.
 *
 * @param values by parameter name
 * @param warnings one for each parameter whose value holds an unresolved expression
 */
record MavenParameters(Map<String, String> values, List<String> warnings) {
  /** Compares each value that Maven evaluated with the text that it came from. */
  static MavenParameters of(Map<String, @Nullable String> evaluated, Map<String, String> written) {
    Map<String, String> values = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    evaluated.forEach(
        (name, value) -> {
          String text = written.getOrDefault(name, "");
          if (value == null && !text.isEmpty()) {
            warnings.add("the parameter '" + name + "' gets no value, since " + text + " is unset");
          } else if (isLeftUnresolved("${env.", text, value)) {
            warnings.add(
                "the parameter '"
                    + name
                    + "' gets no value, since an environment variable in it is unset");
          } else {
            values.put(name, requireNonNullElse(value, ""));
            // Such text may be meant for the patched program, as ${catalina.base}/logs is.
            if (isLeftUnresolved("${", text, value)) {
              warnings.add(
                  "the parameter '"
                      + name
                      + "' holds a ${...} that is unset, and is used as it stands; if that is meant, write $${...}");
            }
          }
        });
    return new MavenParameters(values, warnings);
  }

  private static boolean isLeftUnresolved(String opening, String text, @Nullable String value) {
    return value != null && value.contains(opening) && text.replace("$$", "").contains(opening);
  }
}
