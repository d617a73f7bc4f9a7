package io.github.xgraft.cli;

import io.github.xgraft.Patch;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command whose result is a patch. */
abstract class PatchOutputCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      order = 2,
      description = "Write the patch there.")
  @Nullable Path output;

  final int write(Patch patch, Patch.Format format, Console console) {
    if (output == null || Console.isStandardStream(output)) {
      console.print(patch.write(format));
    } else {
      patch.write(format, output);
    }
    console.printErr(patch.warnings());
    return ExitStatus.DONE;
  }
}
