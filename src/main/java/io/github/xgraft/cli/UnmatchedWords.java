package io.github.xgraft.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** Explains the words that a command has no use for, and quotes none that may be a value. */
final class UnmatchedWords {
  private static final List<String> READING_VERBS =
      List.of("get", "sel", "query", "read", "find", "xpath");
  private static final List<String> EDITING_VERBS =
      List.of(
          "overlay", "patch", "set", "edit", "ed", "update", "remove", "delete", "add", "append");

  private UnmatchedWords() {}

  /** Takes the command's name, which is empty at the top level. */
  static UsageException refusal(String command, List<String> words) {
    return new UsageException(reason(Help.of(command), words.get(0)));
  }

  private static String reason(CommandLine command, String word) {
    UnmatchedArgumentException error = new UnmatchedArgumentException(command, List.of(word));
    String suggestion =
        error.getSuggestions().isEmpty()
            ? ""
            : "; did you mean '" + error.getSuggestions().get(0) + "'?";
    if (error.isUnknownOption()) {
      // A value may be attached, as in -Xsecret or --pass=secret.
      String option =
          word.startsWith("--") ? word.replaceFirst("(?s)[=\\s].*", "") : word.substring(0, 2);
      return "unknown option '" + option + "'" + meantOption(option, command, suggestion);
    }
    if (command.getParent() == null) {
      return "unknown command '"
          + word.replaceFirst("(?s)=.*", "=...")
          + "'"
          + meant(word, suggestion);
    }
    String operands =
        command.getCommandSpec().positionalParameters().stream()
            .map(ArgSpec::paramLabel)
            .collect(joining(" "));
    return "too many arguments: besides options, "
        + command.getCommandName()
        + " takes "
        + (operands.isEmpty() ? "none" : operands)
        + "; quote a value that holds spaces";
  }

  /** Suggests our option for one of xmlstarlet or sed. picocli cannot guess from one letter. */
  private static String meantOption(String option, CommandLine command, String suggestion) {
    String own =
        switch (option) {
          case "-d", "--delete" -> "--remove";
          case "-u" -> "--update";
          case "-s", "--subnode", "--add", "--insert" -> "--append";
          case "-L", "--inplace" -> "--in-place";
          case "-." -> "--backup";
          default -> "";
        };
    if (command.getCommandSpec().optionsMap().containsKey(own)) {
      return "; did you mean '" + own + "'?";
    }
    return option.startsWith("--") ? suggestion : "";
  }

  private static String meant(String word, String suggestion) {
    if (READING_VERBS.contains(word)) {
      return "; to read a value, use 'xgraft select FILE XPATH', with -r for the value alone";
    }
    if (EDITING_VERBS.contains(word)) {
      return "; to edit a file, use 'xgraft apply FILE -p PATCH', 'xgraft apply FILE --overlay FILE' or 'xgraft apply FILE --set XPATH VALUE'";
    }
    return suggestion.isEmpty()
        ? "; the commands are " + String.join(", ", RootCommand.NAMES)
        : suggestion;
  }
}
