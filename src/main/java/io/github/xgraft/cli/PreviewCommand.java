package io.github.xgraft.cli;

import picocli.CommandLine.Option;

/** A command that can print a unified diff. */
abstract class PreviewCommand extends Subcommand {
  @Option(names = "--mask", order = 46, description = "Keep secrets out of the diff.")
  boolean mask;
}
