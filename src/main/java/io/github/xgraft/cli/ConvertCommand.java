package io.github.xgraft.cli;

import io.github.xgraft.Patch;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write a patch of any dialect as JSON or XUpdate.",
    footer = {"", "Example:", "  xgraft convert Web.Release.config --to json"})
final class ConvertCommand extends PatchOutputCommand {
  @Parameters(paramLabel = "PATCH", description = "The patch.")
  Path patch = Path.of("");

  @Option(
      names = "--to",
      required = true,
      paramLabel = "json|xupdate",
      order = 1,
      description = "The spelling to write.")
  Patch.Format format = Patch.Format.XUPDATE;

  @Override
  int run(Console console) {
    return write(read(patch), format, console);
  }
}
