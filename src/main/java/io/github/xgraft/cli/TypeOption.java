package io.github.xgraft.cli;

import io.github.xgraft.FileTypes;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The option {@code --type}, each of whose values is a file or the name of a built-in type. */
final class TypeOption extends Option<String> {
  TypeOption() {
    super(
        String.class,
        "--type FILE|NAME",
        "Add a file type of your own, force a built-in one, or turn them off with 'none'. Repeatable.");
    repeatable();
  }

  @Override
  List<String> completions() {
    return Stream.concat(FileTypes.builtIn().keySet().stream(), Stream.of("none")).toList();
  }

  /** Passes each value to the one of the target's two {@code withType} methods that takes it. */
  <T> T addTo(T target, BiFunction<T, Path, T> withFile, BiFunction<T, String, T> withName) {
    T result = target;
    for (String value : values()) {
      UsageException.refuseIf(
          value.isEmpty(), "the value of --type is empty; is a shell variable unset?");
      result =
          isFile(value)
              ? withFile.apply(result, Subcommand.path(value))
              : withName.apply(result, value);
    }
    return result;
  }

  /** Lists the values that are files, which no output may replace. */
  List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (String value : values()) {
      if (isFile(value)) {
        files.add(Subcommand.path(value));
      }
    }
    return files;
  }

  /** No name of a type holds a dot or a slash. */
  private static boolean isFile(String value) {
    return value.contains(".")
        || value.contains("/")
        || value.contains(File.separator)
        || new File(value).isFile();
  }
}
