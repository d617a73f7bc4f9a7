package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.Patch;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The helpers that commands share, and the options that several of them list in their usage. */
abstract class Subcommand {
  final Option<Charset> encoding =
      new Option<>(
          Charset.class, "--encoding NAME", "The encoding of files that do not show theirs.");
  final Option<Boolean> fragment =
      Option.flag(
          "--fragment",
          "Read what is nearly XML: several roots, undeclared prefixes or entities, -- in a comment.");
  final Option<Boolean> quiet =
      Option.flag("-q --quiet", "Print no notes, only warnings and errors.");
  final Option<Boolean> help = Option.flag("-h --help", "Show this help.");
  final Option<Boolean> dryRun = Option.flag("--dry-run", "Write nothing; print a unified diff.");
  final Option<Boolean> mask = Option.flag("--mask", "Keep secrets out of the diff.");
  final Option<String> keys =
      Option.text(
              "--key NAME=PATHS",
              "What tells elements of a name apart, as in dependency=groupId,artifactId. Repeatable.")
          .repeatable();
  final Option<Path> report =
      Option.file("--report FILE", "Write a JSON report; - is standard output.");
  final TypeOption types = new TypeOption();

  abstract Usage usage();

  /** Returns the exit status. */
  abstract int run(Console console);

  /** Reads the words after the command's name, and runs it or prints its help. */
  final int start(String name, List<String> words, Console console) {
    List<Option<?>> options = usage().options();
    List<String> unmatched = ArgumentParser.read(options, words);
    // Even as --help=false, it must not start a run.
    if (help.count() > 0) {
      console.print(Help.text(Help.of(name)));
      return ExitStatus.DONE;
    }
    ArgumentParser.requireComplete(options);
    if (!unmatched.isEmpty()) {
      throw UnmatchedWords.refusal(name, unmatched);
    }
    return run(quiet.isGiven() ? console.withoutNotes() : console);
  }

  /** Reads a patch, a directory of them, or standard input for {@code -}. */
  final Patch readPatch(Path patch, Console console) {
    refuseAssignments(List.of(patch));
    if (!Console.isStandardStream(patch)) {
      return encoding.isGiven() ? Patch.read(patch, encoding.value()) : Patch.read(patch);
    }
    InputStream in = console.input("the patch -");
    return encoding.isGiven()
        ? Patch.read(in, Console.STANDARD_INPUT, encoding.value())
        : Patch.read(in, Console.STANDARD_INPUT);
  }

  /** Reads an overlay, a directory of them, or standard input for {@code -}. */
  final Patch readOverlay(Path overlay, Console console) {
    refuseAssignments(List.of(overlay));
    if (!Console.isStandardStream(overlay)) {
      return encoding.isGiven() ? Patch.overlay(overlay, encoding.value()) : Patch.overlay(overlay);
    }
    return Patch.overlay(
        console.input("the overlay -"),
        Console.STANDARD_INPUT,
        encoding.isGiven() ? encoding.value() : UTF_8);
  }

  /** Prints a patch, or saves it where -o says. */
  static int writePatch(Patch patch, Patch.Format format, Option<Path> output, Console console) {
    if (output.isGiven()) {
      patch.write(format, output.value());
    } else {
      console.print(patch.write(format));
    }
    console.printErr(patch.warnings());
    return ExitStatus.DONE;
  }

  static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new UsageException(
          "a file's name holds a wildcard, or another character that no name can");
    }
  }

  /** Refuses NAME=VALUE without its -D, before "no such file" can quote the value. */
  static void refuseAssignments(List<Path> files) {
    for (Path file : files) {
      String name = file.toString();
      refuseIf(
          name.contains("=") && name.matches("(?s)[\\w.-]+=.*") && !Files.exists(file),
          "an argument of the form NAME=VALUE names no file; put -D before each parameter");
    }
  }

  /** Splits {@code NAME=VALUE} arguments. A value may be a secret, so no message shows one. */
  static Map<String, String> assignments(Option<String> option) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String argument : option.values()) {
      refuseIf(
          argument.indexOf('=') < 1,
          option.name() + " needs a name, then =, then the value, with no spaces between");
      values.put(
          argument.substring(0, argument.indexOf('=')),
          argument.substring(argument.indexOf('=') + 1));
    }
    return values;
  }
}
