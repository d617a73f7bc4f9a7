package io.github.xgraft.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the everyday forms of {@code apply} and {@code diff}, because starting picocli takes longer
 * than patching a small file.
 */
final class FastArgumentParser {
  private FastArgumentParser() {}

  /** Returns null for anything else, or anything doubtful, which picocli then reads or explains. */
  static @Nullable Subcommand read(List<String> arguments) {

    ApplyCommand apply = new ApplyCommand();
    Iterator<String> words = arguments.iterator();
    try {
      String command = words.next();
      if (command.equals("diff")) {
        return diff(arguments);
      }
      boolean plain = command.equals("apply");
      while (plain && words.hasNext()) {
        plain = take(words.next(), words, apply);
      }
      return plain ? apply : null;
    } catch (NoSuchElementException | InvalidPathException doubtful) {
      return null;
    }
  }

  private static @Nullable DiffCommand diff(List<String> words) {
    if (words.size() != 3 && !(words.size() == 5 && words.get(3).equals("-o"))) {
      return null;
    }
    DiffCommand diff = new DiffCommand();
    diff.oldFile = Path.of(value(words.get(1)));
    diff.newFile = Path.of(value(words.get(2)));
    diff.output = words.size() == 5 ? Path.of(value(words.get(4))) : null;
    return diff;
  }

  private static boolean take(String word, Iterator<String> rest, ApplyCommand apply) {
    return switch (word) {
      case "-p", "--patch" -> apply.patches.add(Path.of(value(rest.next())));
      case "--params" -> apply.paramFiles.add(Path.of(value(rest.next())));
      case "-D" -> apply.definitions.add(value(rest.next()));
      case "--set" -> apply.oneOffs.add(List.of(rest.next(), rest.next()));
      case "--remove" -> apply.oneOffs.add(List.of(rest.next()));
      case "-o", "--output" -> {
        boolean first = apply.output == null;
        apply.output = Path.of(value(rest.next()));
        yield first;
      }
      case "-i", "--in-place" -> {
        apply.inPlace = !apply.inPlace;
        yield apply.inPlace;
      }
      case "--check" -> {
        apply.check = !apply.check;
        yield apply.check;
      }
      default -> apply.files.add(Path.of(value(word)));
    };
  }

  private static String value(String word) {
    if (word.startsWith("-")) {
      throw new NoSuchElementException();
    }
    return word;
  }
}
