package io.github.xgraft.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Describes the commands to picocli, which lays out their help and writes the completion script.
 */
final class Help {
  private Help() {}

  static String text(CommandLine command) {
    return command.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  static String completionScript() {
    return AutoComplete.bash("xgraft", top());
  }

  /** Describes the top level, with every command under it. */
  static CommandLine top() {
    return tree(RootCommand.NAMES);
  }

  /** Describes one of the commands, or else the top level. */
  static CommandLine of(String command) {
    return RootCommand.NAMES.contains(command)
        ? requireNonNull(tree(List.of(command)).getSubcommands().get(command))
        : top();
  }

  private static CommandLine tree(List<String> commands) {
    // Looking for Groovy, and for converters that no option needs, slows the start.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    CommandSpec top =
        spec(
            new RootCommand().usage(),
            "",
            "Exit status: 0 done, 1 the document is the problem, 2 the patch or the command",
            "line is invalid, 3 --check found a change, 4 cannot read, write or lock.");
    top.name("xgraft").usageMessage().synopsisSubcommandLabel("COMMAND");
    for (String name : commands) {
      CommandSpec command = spec(requireNonNull(RootCommand.command(name)).usage());
      command.usageMessage().abbreviateSynopsis(true);
      top.addSubcommand(name, command);
    }
    return new CommandLine(top);
  }

  private static CommandSpec spec(Usage usage, String... ending) {
    List<String> footer = new ArrayList<>();
    footer.add(usage.examples().size() == 1 ? "%nExample:" : "%nExamples:");
    usage.examples().forEach(example -> footer.add("  " + example));
    footer.addAll(List.of(ending));
    CommandSpec spec = CommandSpec.create();
    spec.usageMessage()
        .description(usage.description())
        .sortOptions(false)
        .footer(footer.toArray(new String[0]));
    for (Option<?> option : usage.options()) {
      spec.add(option.isOperand() ? operandSpec(option, spec.args().size()) : optionSpec(option));
    }
    return spec;
  }

  private static PositionalParamSpec operandSpec(Option<?> operand, int index) {
    return PositionalParamSpec.builder()
        .index(index + (operand.isRepeatable() ? "..*" : ""))
        .type(operand.isRepeatable() ? List.class : operand.type)
        .auxiliaryTypes(operand.type)
        .arity((operand.isMissing() ? "1" : "0") + (operand.isRepeatable() ? "..*" : "..1"))
        .paramLabel(operand.label())
        .hideParamSyntax(operand.labels.size() > 1)
        .description(operand.description)
        .build();
  }

  private static OptionSpec optionSpec(Option<?> option) {
    return OptionSpec.builder(option.names.toArray(new String[0]))
        .type(option.labels.isEmpty() ? boolean.class : option.type)
        .arity(Integer.toString(option.labels.size()))
        .paramLabel(option.label())
        .hideParamSyntax(option.labels.size() > 1)
        .completionCandidates(option.completions())
        .description(option.description)
        .build();
  }
}
