package io.github.xgraft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Runs command lines in this process. Words are split at spaces unless they stand between double
 * quotes, and {@code ~} is the test's directory, which is left out of the output.
 */
final class Shell {
  record Outcome(int status, String out, String err) {}

  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^ ]+");

  final Map<String, String> environment = new HashMap<>();
  String input = "";
  String terminals = "";
  private final Path directory;

  Shell(Path directory) {
    this.directory = directory;
  }

  Path write(String name, String text) {
    try {
      Files.createDirectories(directory.resolve(name).getParent());
      return Files.writeString(directory.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String[] words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group())
        .map(word -> word.replace("~", directory + "/"))
        .toArray(String[]::new);
  }

  Outcome run(String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, environment, terminals);
    int status = Main.run(words(line), console);
    return new Outcome(
        status,
        out.toString(UTF_8).replace(directory + "/", ""),
        err.toString(UTF_8).replace(directory + "/", ""));
  }
}
