package io.github.xgraft.cli;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.report.PatchException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Starts the command line. */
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
public final class Main {
  private static final List<String> COMMANDS =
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

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    // Looking for Groovy and for converters that no option needs slows every start.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(run(args, Console.ofProcess()));
  }

  static int run(String[] args, Console console) {
    try {
      return dispatch(args, console);
    } catch (ParameterException e) {
      PrintWriter hints = console.errorWriter();
      console.say("xgraft: error: " + e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, hints);
      hints.flush();
      console.say("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return Exit.INVALID;
    } catch (PatchException e) {
      console.fail(e);
      return Exit.of(e.code());
    } catch (OutOfMemoryError e) {
      console.say(
          "xgraft: error: out of memory, and no file was changed; raise the heap with XGRAFT_OPTS=-Xmx"
              + (2 * (Runtime.getRuntime().maxMemory() >> 30) + 2)
              + "g");
      return Exit.SYSTEM;
    } catch (RuntimeException | StackOverflowError e) {
      console.say(
          "xgraft: error: a fault in xgraft itself; please report it: "
              + e.getClass().getName()
              + " in "
              + Arrays.stream(e.getStackTrace()).findFirst().map(Object::toString).orElse("?"));
      return Exit.SYSTEM;
    }
  }

  private static int dispatch(String[] args, Console console) {
    CommandLine line = new CommandLine(new Main());
    // Reading a command's options takes time, so only the one that is asked for is read.
    boolean one = args.length > 0 && COMMANDS.contains(args[0]) && !args[0].equals("completion");
    for (String name : one ? List.of(args[0]) : COMMANDS) {
      line.addSubcommand(name, command(name, line));
    }
    line.setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
    for (String arg : args) {
      if (arg.indexOf('\uFFFD') >= 0) {
        throw new ParameterException(
            line,
            "an argument is not valid text in the locale's encoding; pass UTF-8, under a UTF-8 locale such as LC_ALL=C.UTF-8");
      }
    }
    List<CommandLine> parsed = line.parseArgs(args).asCommandLineList();
    for (CommandLine level : parsed) {
      if (level.isUsageHelpRequested()) {
        console.print(
            (level == line && one ? parsed.get(parsed.size() - 1) : level)
                .getUsageMessage(CommandLine.Help.Ansi.OFF));
        return Exit.DONE;
      }
    }
    if (line.isVersionHelpRequested()) {
      console.print(
          "xgraft "
              + requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(), "(not built as a jar)")
              + "\n");
      return Exit.DONE;
    }
    if (parsed.size() == 1) {
      console.say(line.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
      return Exit.INVALID;
    }
    return parsed.get(1).<Subcommand>getCommand().run(console);
  }

  private static Subcommand command(String name, CommandLine root) {
    return switch (name) {
      case "apply" -> new ApplyCommand();
      case "select" -> new SelectCommand();
      case "validate" -> new ValidateCommand();
      case "convert" -> new ConvertCommand();
      case "diff" -> new DiffCommand();
      case "migrate" -> new MigrateCommand();
      case "status" -> new StatusCommand();
      case "rollback" -> new RollbackCommand();
      default -> new CompletionCommand(root);
    };
  }

  @Command(
      description = "Print a completion script for bash and zsh.",
      footer = {"", "Example:", "  source <(xgraft completion)"})
  private static final class CompletionCommand extends Subcommand {
    private final CommandLine root;

    CompletionCommand(CommandLine root) {
      this.root = root;
    }

    @Override
    int run(Console console) {
      console.print(AutoComplete.bash("xgraft", root));
      return Exit.DONE;
    }
  }
}
