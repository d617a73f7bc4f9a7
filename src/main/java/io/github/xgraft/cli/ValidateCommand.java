package io.github.xgraft.cli;

import io.github.xgraft.Parameter;
import io.github.xgraft.Patch;
import io.github.xgraft.report.PatchException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** {@code xgraft validate}: reports the mistakes of patches, or lists their parameters. */
final class ValidateCommand extends Subcommand {
  private final Option<Path> patches =
      new FileOperands(
          "PATCH", "A patch in any dialect, a directory of versions, or - for standard input.");
  private final Option<Path> overlays =
      Option.file("--overlay FILE", "An overlay, or a directory of them. Repeatable.").repeatable();

  @Override
  Usage usage() {
    return new Usage(
        "Check patches without a document, and list their parameters.",
        List.of(patches, overlays, encoding, quiet, help),
        List.of("xgraft validate prod.xml patches/"));
  }

  @Override
  int run(Console console) {
    UsageException.refuseIf(
        !patches.isGiven() && !overlays.isGiven(), "missing PATCH, or --overlay FILE");
    int status = ExitStatus.DONE;
    for (Path patch : patches.values()) {
      status = Math.max(status, validate(patch, () -> readPatch(patch, console), console));
    }
    for (Path overlay : overlays.values()) {
      status = Math.max(status, validate(overlay, () -> readOverlay(overlay, console), console));
    }
    return status;
  }

  private static int validate(Path path, Supplier<Patch> reader, Console console) {
    try {
      Patch patch = reader.get();
      console.printErr(patch.warnings());
      console.print(path + ": valid\n");
      for (Parameter parameter : patch.parameters()) {
        console.print("  " + describe(parameter) + "\n");
      }
      return ExitStatus.DONE;
    } catch (PatchException e) {
      console.printFailure(e);
      return ExitStatus.of(e.code());
    }
  }

  private static String describe(Parameter parameter) {
    StringJoiner facts = new StringJoiner(", ", "parameter " + parameter.name() + ": ", "");
    facts.add(ReportFile.word(parameter.type()));
    if (parameter.defaultValue() != null) {
      facts.add("default '" + parameter.defaultValue() + "'");
    } else {
      facts.add(parameter.required() ? "required" : "optional");
    }
    if (parameter.environmentVariable() != null) {
      facts.add("from $" + parameter.environmentVariable());
    }
    if (parameter.pattern() != null) {
      facts.add("matching " + parameter.pattern());
    }
    if (parameter.secret()) {
      facts.add("secret");
    }
    return facts + (parameter.description().isEmpty() ? "" : ". " + parameter.description());
  }
}
