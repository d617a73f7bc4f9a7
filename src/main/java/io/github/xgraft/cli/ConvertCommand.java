package io.github.xgraft.cli;

import io.github.xgraft.Patch;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xgraft convert}: rewrites a patch in another spelling. */
@Command(
    description = "Write a patch of any dialect as JSON, YAML or XUpdate.",
    footer = {"", "Example:", "  xgraft convert Web.Release.config --to json"})
final class ConvertCommand extends PatchOutputCommand {
  @Parameters(paramLabel = "PATCH", description = "The patch; - is standard input.")
  Path patch = Path.of("");

  @Option(
      names = "--to",
      required = true,
      paramLabel = "json|yaml|xupdate",
      order = 1,
      description = "The spelling to write.")
  Patch.Format format = Patch.Format.XUPDATE;

  @Override
  boolean readsDocuments() {
    return false;
  }

  @Override
  int run(Console console) {
    UsageException.refuseIf(
        FileSet.isOneOf(output, List.of(patch)), "-o would replace the patch; choose another file");
    return write(readPatch(patch, console), format, console);
  }
}
