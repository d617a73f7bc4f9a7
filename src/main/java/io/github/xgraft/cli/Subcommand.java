package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.Patch;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has. picocli sets the annotated fields. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand {

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 90,
      description = "The encoding of files that do not show theirs.")
  @Nullable Charset encoding;

  @Option(
      names = "--fragment",
      order = 91,
      description = "Allow several roots, and undeclared prefixes.")
  boolean fragment;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 99,
      description = "Show this help.")
  boolean help;

  /** Returns the exit status. */
  abstract int run(Console console);

  final Patch read(Path patch) {
    refuseIf(
        patch.toString().isEmpty(), "the name of a patch is empty; is a shell variable unset?");
    return encoding == null ? Patch.read(patch) : Patch.read(patch, encoding);
  }

  /** Splits {@code NAME=VALUE} arguments. A value may be a secret, so no message shows one. */
  static Map<String, String> assignments(String option, List<String> arguments) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String argument : arguments) {
      refuseIf(argument.indexOf('=') < 1, option + " needs a name, then =, then the value");
      values.put(
          argument.substring(0, argument.indexOf('=')),
          argument.substring(argument.indexOf('=') + 1));
    }
    return values;
  }
}
