package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Hands the words of a command line to their options. It refuses an option whose value is missing,
 * or is another option: in {@code --set /a $UNSET --dry-run}, the run would otherwise write
 * "--dry-run" into the file. It refuses an empty file name too, which Java would take for the
 * current directory.
 *
 * <p>picocli does neither, its errors quote arguments, which may be secrets, and starting it takes
 * longer than patching a small file.
 */
final class ArgumentParser {
  private final List<Option<?>> options;
  private final Iterator<String> words;
  private final List<String> unmatched = new ArrayList<>();

  private ArgumentParser(List<Option<?>> options, List<String> words) {
    this.options = options;
    this.words = words.iterator();
  }

  /** Returns the words that are no option, and that no operand is left for. */
  static List<String> read(List<Option<?>> options, List<String> words) {
    return new ArgumentParser(options, words).read();
  }

  /** Names the required options that were left out, and the first such operand. */
  static void requireComplete(List<Option<?>> options) {
    StringJoiner missing = new StringJoiner(" and ");
    for (Option<?> option : options) {
      if (option.isMissing() && !option.isOperand()) {
        missing.add(option.names.get(0) + " " + option.label());
      }
    }
    for (Option<?> operand : options) {
      if (operand.isMissing() && operand.isOperand()) {
        missing.add(operand.label());
        break;
      }
    }
    refuseIf(missing.length() > 0, "missing " + missing);
  }

  private List<String> read() {
    boolean optionsEnded = false;
    while (words.hasNext()) {
      String word = words.next();
      if (optionsEnded || !isOption(word)) {
        readOperand(word);
      } else if (word.equals("--")) {
        optionsEnded = true;
      } else {
        readOption(word, nameIn(word));
      }
    }
    return unmatched;
  }

  /** A negative number is an operand. */
  private boolean isOption(String word) {
    return word.length() > 1
        && word.startsWith("-")
        && (word.startsWith("--")
            || find(word.substring(0, 2)) != null
            || !word.matches("-(\\d+\\.?\\d*|\\.\\d+)"));
  }

  private void readOperand(String word) {
    for (Option<?> operand : options) {
      refuseIf(
          operand.isOperand() && word.isEmpty(),
          "an argument is empty; is a shell variable unset?");
      if (operand.isOperand() && (operand.isRepeatable() || !operand.isGiven())) {
        operand.take(() -> word);
        return;
      }
    }
    unmatched.add(word);
  }

  /** The name may be followed by a value, as in {@code -Da=b}, or by options, as in {@code -ip}. */
  private void readOption(String word, String name) {
    Option<?> option = find(name);
    String rest = word.substring(name.length());
    if (option == null) {
      unmatched.add(word);
    } else if (option.labels.isEmpty() && !rest.startsWith("=")) {
      option.take(() -> "true");
      if (!rest.isEmpty()) {
        readOption("-" + rest, "-" + rest.charAt(0));
      }
    } else {
      Deque<String> attached = new ArrayDeque<>();
      if (!rest.isEmpty()) {
        attached.add(rest.startsWith("=") ? rest.substring(1) : rest);
      }
      option.take(() -> notEmpty(option, attached.isEmpty() ? nextValue(option) : attached.pop()));
    }
  }

  private String nextValue(Option<?> option) {
    refuseIf(!words.hasNext(), needs(option) + "; is a shell variable unset?");
    String value = words.next();
    String found = nameIn(value);
    boolean isLong = found.length() > 2;
    if ((find(found) != null || value.equals("--")) && (isLong || !option.takesAnyText())) {
      throw new UsageException(
          needs(option)
              + ", but is followed by the option "
              + found
              + "; is a shell variable unset? If that is the value, "
              + (option.labels.size() == 1
                  ? "write " + option.name() + "=" + found
                  : "put it in a patch, or in a variable for --set-env XPATH NAME"));
    }
    return value;
  }

  private static String notEmpty(Option<?> option, String value) {
    refuseIf(
        option.type == Path.class && value.isEmpty(),
        needs(option) + ", but the name is empty; is a shell variable unset?");
    return value;
  }

  private static String needs(Option<?> option) {
    return option.name() + " needs " + option.label();
  }

  private @Nullable Option<?> find(String name) {
    for (Option<?> option : options) {
      if (option.names.contains(name)) {
        return option;
      }
    }
    return null;
  }

  /** Returns a word without the value that may be attached to it. */
  private static String nameIn(String word) {
    if (!word.startsWith("--")) {
      return word.substring(0, Math.min(2, word.length()));
    }
    return word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
  }
}
