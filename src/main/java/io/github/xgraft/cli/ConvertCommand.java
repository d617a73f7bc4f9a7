package io.github.xgraft.cli;

import io.github.xgraft.Patch;
import java.nio.file.Path;
import java.util.List;

/** {@code xgraft convert}: rewrites a patch in another spelling. */
final class ConvertCommand extends Subcommand {
  private final Option<Path> patch = Option.file("PATCH", "The patch; - is standard input.");
  private final Option<Path> overlay =
      Option.file("--overlay FILE", "Convert this overlay, in place of a PATCH.");
  private final Option<Patch.Format> format =
      new Option<>(Patch.Format.class, "--to json|yaml|xupdate", "The spelling to write.")
          .required();
  private final Option<Path> output = Option.output("Write the patch there.");

  @Override
  Usage usage() {
    return new Usage(
        "Write a patch of any dialect, or an overlay, as JSON, YAML or XUpdate.",
        List.of(patch, overlay, format, output, encoding, quiet, help),
        List.of("xgraft convert Web.Release.config --to json"));
  }

  @Override
  int run(Console console) {
    UsageException.refuseIf(
        patch.isGiven() == overlay.isGiven(),
        (patch.isGiven() ? "" : "missing PATCH; ") + "give either a PATCH or --overlay FILE");
    Path source = patch.isGiven() ? patch.value() : overlay.value();
    UsageException.refuseIf(
        FileSet.isOneOf(output, List.of(source)),
        "-o would replace the patch; choose another file");
    return writePatch(
        patch.isGiven() ? readPatch(source, console) : readOverlay(source, console),
        format.value(),
        output,
        console);
  }
}
