package io.github.xgraft.internal.meaning.patch;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.concurrent.StoppableRegex;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.meaning.patch.Script.Param;
import io.github.xgraft.internal.meaning.patch.Script.Param.Presence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The value of a parameter in one run, which fits its type and its pattern.
 *
 * @param text what <code>{{name}}</code> stands for, or null if an optional parameter is unset. A
 *     boolean is {@code true} or {@code false}, and a list has commas between its items
 * @param items a list's items, and none for any other type
 * @param secret whether the value, and each item, is hidden. A default is the patch's own text, and
 *     is hidden only if the patch asks for that
 */
public record ParamValue(
    Param.Type type, @Nullable String text, List<String> items, boolean secret) {
  private static final List<String> TRUE = List.of("true", "yes", "on", "1");
  private static final List<String> FALSE = List.of("false", "no", "off", "0");

  /** A value does not fit its parameter. The message says how, and does not quote the value. */
  public static final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unfit(String problem) {
      super(problem);
    }
  }

  public static ParamValue ofText(String text, boolean secret) {
    return new ParamValue(Param.Type.TEXT, text, List.of(), secret);
  }

  public static ParamValue unset(Param.Type type) {
    return new ParamValue(type, null, List.of(), false);
  }

  /** Reads a value that was supplied as text, or throws {@link Unfit}. */
  public static ParamValue of(Param param, String text) {
    return of(param, text, param.isSecret());
  }

  /** Takes the items of a list, or throws {@link Unfit}. */
  public static ParamValue of(Param param, List<String> items) {
    return of(param, items, param.isSecret());
  }

  /** Returns the value for when none is supplied, or null if one must be. */
  public static @Nullable ParamValue ofDefault(Param param) {
    String text = param.defaultValue();
    if (param.presence() == Presence.OPTIONAL && (text == null || param.takesAsUnset(text))) {
      return unset(requireNonNullElse(param.type(), Param.Type.TEXT));
    }
    return text == null ? null : of(param, text, Boolean.TRUE.equals(param.secret()));
  }

  private static ParamValue of(Param param, String typed, boolean secret) {
    Param.Type type = requireNonNullElse(param.type(), Param.Type.TEXT);
    if (type == Param.Type.LIST) {
      return of(param, itemsOf(typed), secret);
    }
    String text = type == Param.Type.TEXT ? typed : XmlChars.trim(typed);
    String word = type == Param.Type.BOOLEAN ? text.toLowerCase(Locale.ROOT) : text;
    if (type == Param.Type.INTEGER && !text.matches("[+-]?[0-9]+")) {
      throw new Unfit("is not an integer");
    }
    if (type == Param.Type.BOOLEAN && !TRUE.contains(word) && !FALSE.contains(word)) {
      throw new Unfit("is not a boolean (true or false, yes or no, on or off, 1 or 0)");
    }
    requireMatch(param.pattern(), text, "does not match");
    return new ParamValue(
        type,
        type == Param.Type.BOOLEAN ? String.valueOf(TRUE.contains(word)) : text,
        List.of(),
        secret);
  }

  private static ParamValue of(Param param, List<String> items, boolean secret) {
    for (int i = 0; i < items.size(); i++) {
      requireMatch(
          param.pattern(),
          items.get(i),
          "has an item, number " + (i + 1) + ", that does not match");
    }
    boolean unset = items.isEmpty() && param.presence() == Presence.OPTIONAL;
    return new ParamValue(
        Param.Type.LIST, unset ? null : String.join(",", items), List.copyOf(items), secret);
  }

  static List<String> itemsOf(String text) {
    List<String> items = new ArrayList<>();
    for (String item : text.replace('\n', ',').split(",", -1)) {
      if (!XmlChars.isBlank(item)) {
        items.add(XmlChars.trim(item));
      }
    }
    return items;
  }

  private static void requireMatch(@Nullable Pattern pattern, String text, String problem) {
    try {
      if (pattern != null && !matches(pattern, text)) {
        throw new Unfit(problem + " the pattern " + pattern);
      }
    } catch (StackOverflowError e) {
      throw tooMuchWork();
    }
  }

  /** Returns what {@code $name} stands for, which is false in a test if it is unset. */
  public Object inXPath() {
    if (type == Param.Type.BOOLEAN) {
      return "true".equals(text);
    }
    return text == null ? "" : type == Param.Type.INTEGER ? Double.valueOf(text) : text;
  }

  @Override
  public String toString() {
    return type.toString();
  }

  /** Bounds the work of a pattern. A default is checked when a patch is read, before any limits. */
  private static boolean matches(Pattern pattern, String text) {
    AtomicLong readsLeft = new AtomicLong(100_000 + 1_000L * text.length());
    Runnable check =
        () -> {
          Interrupts.check();
          if (readsLeft.addAndGet(-StoppableRegex.READS_PER_CHECK) < 0) {
            throw tooMuchWork();
          }
        };
    return StoppableRegex.matcher(pattern.pattern(), 0, text, check).matches();
  }

  private static Unfit tooMuchWork() {
    return new Unfit("is too much work for its pattern; write one that backtracks less");
  }
}
