package io.github.xgraft.internal.workflow.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.Migrations;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A temporary directory with a directory {@code patches}, and shorthands for both. */
abstract class HistoryFixture {
  @TempDir Path directory;

  Path write(String name, String text) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    return Files.writeString(directory.resolve(name), text);
  }

  /** Writes a patch, wrapping bare XUpdate operations in their root. */
  Path patch(String name, String text) throws IOException {
    return write("patches/" + name, Patches.whole(text));
  }

  /** Returns an operation that shows if it has run twice. */
  static String append(String element) {
    return "<xu:append select='/r'><" + element + "/></xu:append>";
  }

  static String block(String name, String operations) {
    return "<g:file name='" + name + "'>" + operations + "</g:file>";
  }

  Migrations migrations() {
    return Migrations.read(directory.resolve("patches"));
  }

  static void edit(Path file, String from, String to) throws IOException {
    assertThat(file).content().contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  /** Asserts that the run fails with these words and changes nothing. Returns all its messages. */
  String assertRefused(Code code, Runnable run, String... words) throws IOException {
    Map<String, String> before = Patches.contents(directory);
    PatchException failure = Patches.failure(run);
    String said =
        failure.error().location()
            + ": "
            + text(failure.error())
            + "\n"
            + failure.reports().stream()
                .flatMap(report -> report.messages().stream())
                .map(message -> message.location() + ": " + text(message))
                .toList();
    assertThat(said).contains(words);
    assertThat(failure.code()).isEqualTo(code);
    assertThat(Patches.contents(directory)).isEqualTo(before);
    return said;
  }

  String assertConflict(Runnable run, String... words) throws IOException {
    return assertRefused(Code.HISTORY_CONFLICT, run, words);
  }

  static List<String> texts(List<Message> messages) {
    return messages.stream().map(HistoryFixture::text).toList();
  }

  /** Words the remedies as flags. */
  static String text(Message message) {
    return message.text((option, argument) -> ("--" + option + " " + argument).strip());
  }

  static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  static void chmod(Path path, String mode) throws IOException {
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
  }

  static List<Path> tree(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.toList();
    }
  }

  static Path copy(Path from, Path to) throws IOException {
    for (Path path : tree(from)) {
      Files.copy(path, to.resolve(from.relativize(path).toString()));
    }
    return to;
  }

  static void delete(Path root) throws IOException {
    for (Path path : tree(root).stream().sorted(Comparator.reverseOrder()).toList()) {
      Files.delete(path);
    }
  }

  static byte[] rewritten(Path index) throws IOException {
    HistoryFile file = HistoryReader.read(index, Files.readAllBytes(index));
    return HistoryWriter.write(file.applied(), file.ofDirectory());
  }
}
