package io.github.xgraft.cli;

import java.lang.module.ModuleDescriptor;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The top level of the command line: it lists the commands, and starts the one that is named. */
final class RootCommand {
  static final List<String> NAMES =
      List.of(
          "apply",
          "select",
          "validate",
          "convert",
          "diff",
          "merge3",
          "migrate",
          "status",
          "rollback",
          "types",
          "completion");

  private final Option<Boolean> help =
      Option.flag("-h --help", "Show this help; also after a command.");
  private final Option<Boolean> version = Option.flag("-V --version", "Show the version.");

  Usage usage() {
    return new Usage(
        "Patches XML all or nothing, changing only the bytes that the patch names.",
        List.of(help, version),
        List.of(
            "xgraft apply server.xml --overlay prod.xml",
            "xgraft apply -i pom.xml --set /project/version 2.0"));
  }

  /** Returns null unless the name is one of the {@link #NAMES}. */
  static @Nullable Subcommand command(String name) {
    // With any other type here, Java would load every command to verify this method.
    Object command =
        switch (name) {
          case "apply" -> new ApplyCommand();
          case "select" -> new SelectCommand();
          case "validate" -> new ValidateCommand();
          case "convert" -> new ConvertCommand();
          case "diff" -> new DiffCommand();
          case "merge3" -> new Merge3Command();
          case "migrate" -> new MigrateCommand();
          case "status" -> new StatusCommand();
          case "rollback" -> new RollbackCommand();
          case "types" -> new TypesCommand();
          case "completion" -> new CompletionCommand();
          default -> null;
        };
    return (Subcommand) command;
  }

  /** Returns the exit status. */
  int run(List<String> args, Console console) {
    int own = 0;
    while (own < args.size() && !NAMES.contains(args.get(own))) {
      own++;
    }
    List<String> unmatched = ArgumentParser.read(usage().options(), args.subList(0, own));
    String name = own < args.size() ? args.get(own) : "";
    Subcommand command = command(name);
    if (help.isGiven()) {
      console.print(Help.text(Help.of(name)));
    } else if (version.isGiven()) {
      console.print("xgraft " + productVersion() + "\n");
    } else if (!unmatched.isEmpty()) {
      throw UnmatchedWords.refusal("", unmatched);
    } else if (command != null) {
      return command.start(name, args.subList(own + 1, args.size()), console);
    } else {
      console.printErr(Help.text(Help.top()).stripTrailing());
      return ExitStatus.INVALID;
    }
    return ExitStatus.DONE;
  }

  /** In the download with its own Java runtime, xgraft is a module and has no manifest. */
  private static String productVersion() {
    String fromManifest = RootCommand.class.getPackage().getImplementationVersion();
    return Optional.ofNullable(fromManifest)
        .or(
            () ->
                Optional.ofNullable(RootCommand.class.getModule().getDescriptor())
                    .flatMap(ModuleDescriptor::rawVersion))
        .orElse("(not built as a jar)");
  }

  private static final class CompletionCommand extends Subcommand {
    @Override
    Usage usage() {
      return new Usage(
          "Print a completion script for bash and zsh.",
          List.of(encoding, quiet, help),
          List.of("source <(xgraft completion)"));
    }

    @Override
    int run(Console console) {
      console.print(Help.completionScript());
      return ExitStatus.DONE;
    }
  }
}
