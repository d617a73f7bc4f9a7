package io.github.xgraft.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top level of the command line. */
@Command(
    name = "xgraft",
    synopsisSubcommandLabel = "COMMAND",
    description = "Patches XML all or nothing, changing only the bytes that the patch names.",
    footer = {
      "",
      "Example:",
      "  xgraft apply server.xml -p prod.xml",
      "",
      "Exit status: 0 done, 1 the document is the problem, 2 the patch or the command",
      "line is invalid, 3 --check found a change, 4 cannot read, write or lock."
    })
final class RootCommand {
  private static final List<String> NAMES =
      List.of(
          "apply",
          "select",
          "validate",
          "convert",
          "diff",
          "migrate",
          "status",
          "rollback",
          "completion");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help; also after a command.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private RootCommand() {}

  static boolean isCommand(String word) {
    return NAMES.contains(word);
  }

  static int run(String[] args, Console console) {
    List<CommandLine> levels = parse(args);
    CommandLine top = levels.get(0);
    CommandLine last = levels.get(levels.size() - 1);
    if (top.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      console.print(last.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (top.isVersionHelpRequested()) {
      console.print(
          "xgraft "
              + requireNonNullElse(
                  RootCommand.class.getPackage().getImplementationVersion(), "(not built as a jar)")
              + "\n");
    } else if (last == top) {
      console.say(top.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
      return ExitStatus.INVALID;
    } else {
      return last.<Subcommand>getCommand().run(console);
    }
    return ExitStatus.DONE;
  }

  static List<CommandLine> parse(String[] args) {
    // Looking for Groovy, for converters that no option needs, and at other commands' options slows
    // the start.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    boolean one = args.length > 0 && isCommand(args[0]) && !args[0].equals("completion");
    CommandLine top = new CommandLine(new RootCommand());
    for (String name : one ? List.of(args[0]) : NAMES) {
      top.addSubcommand(name, command(name, top));
    }
    try {
      return top.setExpandAtFiles(false)
          .setInterpolateVariables(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(args)
          .asCommandLineList();
    } catch (UnmatchedArgumentException e) {
      // What follows an = may be a secret.
      String word =
          e.getUnmatched().isEmpty() ? "" : e.getUnmatched().get(0).replaceFirst("(?s)=.*", "=...");
      throw new UsageException(
          (e.isUnknownOption()
                  ? "unknown option '"
                  : e.getCommandLine() == top ? "unknown command '" : "unexpected argument '")
              + word
              + "'"
              + e.getSuggestions().stream()
                  .limit(1)
                  .map(meant -> "; did you mean '" + meant + "'?")
                  .collect(joining()));
    } catch (ParameterException e) {
      throw new UsageException(
          String.valueOf(e.getMessage()).replaceFirst(" \\(java\\.[\\w.]+Exception.*", ""));
    }
  }

  private static Subcommand command(String name, CommandLine top) {
    return switch (name) {
      case "apply" -> new ApplyCommand();
      case "select" -> new SelectCommand();
      case "validate" -> new ValidateCommand();
      case "convert" -> new ConvertCommand();
      case "diff" -> new DiffCommand();
      case "migrate" -> new MigrateCommand();
      case "status" -> new StatusCommand();
      case "rollback" -> new RollbackCommand();
      default -> new CompletionCommand(top);
    };
  }

  @Command(
      description = "Print a completion script for bash and zsh.",
      footer = {"", "Example:", "  source <(xgraft completion)"})
  private static final class CompletionCommand extends Subcommand {
    private final CommandLine top;

    CompletionCommand(CommandLine top) {
      this.top = top;
    }

    @Override
    int run(Console console) {
      console.print(AutoComplete.bash("xgraft", top));
      return ExitStatus.DONE;
    }
  }
}
