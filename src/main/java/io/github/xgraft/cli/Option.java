package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An option or an operand of a command, with the values that the command line gave it.
 *
 * @param <T> {@code Boolean} for a flag; or else {@code String}, {@code Path}, {@code Charset} or
 *     an enum
 */
class Option<T> {
  final Class<? extends T> type;

  /** The short name comes first. An operand has none. */
  final List<String> names = new ArrayList<>();

  /** What stands for each of its values. A flag has none. */
  final List<String> labels = new ArrayList<>();

  final String description;
  private final List<T> values = new ArrayList<>();
  private boolean required;
  private boolean repeatable;

  /** The value that counts as none, as in {@code --check=false}. */
  private Object unset = false;

  /** Takes the names and labels as a user writes them, such as {@code -o --output FILE}. */
  Option(Class<? extends T> type, String syntax, String description) {
    this.type = type;
    this.description = description;
    for (String word : syntax.split(" ", -1)) {
      (word.startsWith("-") ? names : labels).add(word);
    }
  }

  static Option<Boolean> flag(String names, String description) {
    return new Option<>(Boolean.class, names, description);
  }

  static Option<String> text(String syntax, String description) {
    return new Option<>(String.class, syntax, description);
  }

  static Option<Path> file(String syntax, String description) {
    return new Option<>(Path.class, syntax, description);
  }

  /** Returns the option -o, for which {@code -} is the same as leaving it out. */
  static Option<Path> output(String description) {
    Option<Path> output = file("-o --output FILE", description);
    output.unset = Path.of("-");
    return output;
  }

  final Option<T> required() {
    required = true;
    return this;
  }

  final Option<T> repeatable() {
    repeatable = true;
    return this;
  }

  final boolean isOperand() {
    return names.isEmpty();
  }

  /** Tells whether it is required, and has no value yet. */
  final boolean isMissing() {
    return required && values.isEmpty();
  }

  final boolean isRepeatable() {
    return repeatable;
  }

  /** Returns what messages call it. */
  final String name() {
    return isOperand() ? label() : names.get(names.size() - 1);
  }

  final String label() {
    return String.join(" ", labels);
  }

  final boolean isGiven() {
    return !values.isEmpty() && !value().equals(unset);
  }

  final int count() {
    return values.size();
  }

  /** Tells whether one of its files is {@code -}. */
  final boolean namesStandardStream() {
    return values.contains(Path.of("-"));
  }

  /** Returns the first value of an option that was given. */
  final T value() {
    return values.get(0);
  }

  final @Nullable T valueOrNull() {
    return isGiven() ? value() : null;
  }

  final List<T> values() {
    return values;
  }

  /** Tells whether a value may look like a short option, such as {@code -i}. */
  boolean takesAnyText() {
    return false;
  }

  /** Returns the values that a shell completes, or null to leave that to the type. */
  @Nullable List<String> completions() {
    return null;
  }

  /** Takes one use of the option, and asks for as many words as it has values. */
  void take(Supplier<String> words) {
    T value = type.cast(convert(words.get()));
    refuseIf(!repeatable && !values.isEmpty(), name() + " is given twice; give it once");
    values.add(value);
  }

  private Object convert(String word) {
    if (type == Path.class) {
      return path(word);
    }
    if (type == Charset.class) {
      return charset(word);
    }
    if (type == Boolean.class) {
      boolean isTrue = word.equalsIgnoreCase("true");
      refuseIf(
          !isTrue && !word.isEmpty() && !word.equalsIgnoreCase("false"),
          name() + " takes no value");
      return isTrue;
    }
    return type.isEnum() ? constant(word) : word;
  }

  private Path path(String word) {
    try {
      return Path.of(word);
    } catch (InvalidPathException e) {
      throw new UsageException(
          name()
              + " takes the name of one file, with no wildcard or other character that no name can hold");
    }
  }

  private Charset charset(String word) {
    try {
      return Charset.forName(word);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          name() + " takes the name of an encoding, such as UTF-8 or windows-1252");
    }
  }

  private T constant(String word) {
    for (T constant : type.getEnumConstants()) {
      if (constant.toString().equalsIgnoreCase(word)) {
        return constant;
      }
    }
    throw new UsageException(name() + " takes one of " + label().replace("|", ", "));
  }
}
