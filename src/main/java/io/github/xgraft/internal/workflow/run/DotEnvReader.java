package io.github.xgraft.internal.workflow.run;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.workflow.run.ParamFileReader.ParamFile;
import io.github.xgraft.internal.workflow.run.ParamFileReader.Supplied;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code .env} file as Docker Compose does, but for one thing: a reference to a variable
 * that is not set stays as typed, where Compose would drop part of a password or a placeholder.
 */
final class DotEnvReader {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:export[ \\t]+)?(?:([^\\s=#:]++)[ \\t]*:(?=\\s)|([^\\s=#]++)[ \\t]*=|([\\w.-]++):|([\\w.-]++)[ \\t]*(?=\\n|(?<=\\s)#))");
  private static final Pattern COMMENT = Pattern.compile("[ \\t]#");
  private static final Pattern END_OF_LINE = Pattern.compile("[ \\t]*\\n|[ \\t]+#");
  private static final Pattern REFERENCE =
      Pattern.compile("\\$(?:\\$|([A-Za-z_]\\w*+)|\\{([A-Za-z_]\\w*+)(}|:?[-+?]))");
  private static final int BARE_NAME = 4;
  private static final int DEEPEST_REFERENCE = 20;

  /** One assignment. Its value, still to be expanded, is null if the environment is to give it. */
  private record Entry(String name, @Nullable Supplied template, String origin) {}

  private final String file;
  private final String text;
  private int at;
  private int line = 1;

  private DotEnvReader(DecodedText text) {
    this.file = text.file();
    this.text = XmlChars.normalizeLineEnds(text.string()) + "\n";
  }

  static ParamFile read(DecodedText text) {
    List<Entry> entries = new DotEnvReader(text).entries();
    return (values, environment) -> expand(entries, values, environment);
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    Matcher name = NAME.matcher(text);
    while (at < text.length()) {
      if (XmlChars.isSpace(text.charAt(at))) {
        line += text.charAt(at++) == '\n' ? 1 : 0;
      } else if (text.charAt(at) == '#') {
        restOfLine();
      } else if (name.region(at, text.length()).lookingAt()) {
        at = name.end();
        int group = 1;
        while (name.group(group) == null) {
          group++;
        }
        String origin = Supplied.from(new Location(file, line, 0));
        entries.add(
            new Entry(name.group(group), group == BARE_NAME ? null : template(origin), origin));
      } else {
        throw refuse(
            at, "expected NAME=VALUE; name a file in another format *.properties or *.yaml");
      }
    }
    return entries;
  }

  private Supplied template(String origin) {
    int start = at;
    String rest = restOfLine();
    String trimmed = XmlChars.trim(rest);
    if (!trimmed.startsWith("\"") && !trimmed.startsWith("'")) {
      return Supplied.text(XmlChars.trim(COMMENT.split(rest, 2)[0]), origin);
    }
    String value = quoted(start + XmlChars.leadingSpace(rest));
    int close = at++;
    String after = XmlChars.trim(restOfLine());
    int lineBreaks = (int) text.substring(start, close).chars().filter(c -> c == '\n').count();
    line += lineBreaks;
    if (after.isEmpty() || after.startsWith("#")) {
      return Supplied.text(value, origin);
    }
    String advice = "quote the whole value, with the other kind of quote";
    if (lineBreaks > 0) {
      // A quote was probably left open, and has taken in other assignments.
      throw refuse(close, "more follows the closing quote; " + advice);
    }
    return Supplied.unusable("has more after its closing quote; " + advice, origin);
  }

  /** Reads up to the closing quote. A dollar sign that is only itself comes out doubled. */
  private String quoted(int open) {
    char quote = text.charAt(open);
    StringBuilder value = new StringBuilder();
    for (at = open + 1; at < text.length() && text.charAt(at) != quote; at++) {
      String escaped = text.charAt(at) == '\\' ? escape(quote) : null;
      if (escaped != null) {
        value.append(escaped);
        at++;
      } else {
        value.append(text.charAt(at));
      }
    }
    if (at == text.length()) {
      throw refuse(open, "the quote is never closed");
    }
    return quote == '"' ? value.toString() : value.toString().replace("$", "$$");
  }

  /** Returns what the backslash here and the next character stand for, or null if themselves. */
  private @Nullable String escape(char quote) {
    char next = text.charAt(at + 1);
    if (quote == '\'') {
      // 'C:\dir\' ends at its second quote.
      boolean closes = END_OF_LINE.matcher(text).region(at + 2, text.length()).lookingAt();
      return next == '\\' ? "\\\\" : next == '\'' && !closes ? "'" : null;
    }
    return switch (next) {
      case '"', '\\', '`' -> String.valueOf(next);
      case '$' -> "$$";
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 't' -> "\t";
      default -> null;
    };
  }

  private String restOfLine() {
    int start = at;
    at = text.indexOf('\n', at);
    return text.substring(start, at);
  }

  private InvalidInputException refuse(int offset, String reason) {
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    return new InvalidInputException(
        new Location(file, line, text.codePointCount(lineStart, offset) + 1), reason);
  }

  private static void expand(
      List<Entry> entries, Map<String, Supplied> values, Map<String, String> environment) {
    Expansion expansion = new Expansion(values, environment);
    for (Entry entry : entries) {
      Supplied typed = entry.template;
      if (typed != null && typed.text() == null) {
        values.put(entry.name, typed);
        continue;
      }
      try {
        String value =
            typed == null
                ? environment.get(entry.name)
                : expansion.of(requireNonNull(typed.text()), 0);
        if (value != null) {
          values.put(entry.name, Supplied.text(value, entry.origin));
        }
      } catch (IllegalArgumentException e) {
        values.put(entry.name, Supplied.unusable(String.valueOf(e.getMessage()), entry.origin));
      }
    }
  }

  /**
   * Expands {@code $A} and <code>${A}</code>, with Compose's {@code -}, {@code +} and {@code ?}.
   */
  private static final class Expansion {
    private final Map<String, Supplied> earlier;
    private final Map<String, String> environment;
    private long added;

    Expansion(Map<String, Supplied> earlier, Map<String, String> environment) {
      this.earlier = earlier;
      this.environment = environment;
    }

    private @Nullable String variable(String name) {
      Supplied supplied = earlier.get(name);
      if (supplied == null || environment.containsKey(name)) {
        return environment.get(name);
      }
      if (supplied.problem() != null) {
        throw new IllegalArgumentException(supplied.problem());
      }
      return supplied.text();
    }

    String of(String template, int depth) {
      StringBuilder out = new StringBuilder();
      Matcher reference = REFERENCE.matcher(template);
      int copied = 0;
      while (reference.find(copied)) {
        out.append(template, copied, reference.start());
        String name = reference.group(1) != null ? reference.group(1) : reference.group(2);
        String operator = reference.group(3);
        copied = reference.end();
        if (name == null) {
          out.append('$');
        } else if (operator == null || operator.equals("}")) {
          String value = variable(name);
          out.append(value == null ? reference.group() : counted(value));
        } else {
          int close = closingBrace(template, copied);
          if (close < 0 || depth == DEEPEST_REFERENCE) {
            return out.append(template, reference.start(), template.length()).toString();
          }
          out.append(choose(name, operator, template.substring(copied, close), depth));
          copied = close + 1;
        }
      }
      return out.append(template, copied, template.length()).toString();
    }

    private String choose(String name, String operator, String other, int depth) {
      String value = variable(name);
      if (value != null && !(value.isEmpty() && operator.startsWith(":"))) {
        return operator.endsWith("+") ? of(other, depth + 1) : counted(value);
      }
      if (operator.endsWith("?")) {
        throw new IllegalArgumentException("needs the variable " + name + ", which is not set");
      }
      return operator.endsWith("-") ? of(other, depth + 1) : "";
    }

    private String counted(String value) {
      added += value.length();
      if (added > Limits.ENTITY_EXPANSION) {
        throw new IllegalArgumentException(
            "expands " + Limits.past("expansion", Limits.ENTITY_EXPANSION, "characters"));
      }
      return value;
    }

    private static int closingBrace(String template, int from) {
      int open = 1;
      for (int i = from; i < template.length(); i++) {
        open += template.charAt(i) == '{' ? 1 : template.charAt(i) == '}' ? -1 : 0;
        if (open == 0) {
          return i;
        }
      }
      return -1;
    }
  }
}
