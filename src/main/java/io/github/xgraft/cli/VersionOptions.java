package io.github.xgraft.cli;

import io.github.xgraft.Migrations;
import java.nio.file.Path;

/** The options by which {@code migrate} and {@code status} find the patches and what a file has. */
final class VersionOptions {
  final Option<Path> directory =
      Option.file("-p --patch DIR", "The directory of V1__name.xml and R__name.xml.").required();
  final Option<Path> history =
      Option.file("--history DIR", "The history is there, not beside FILE.");
  final Option<String> versionAt =
      Option.text("--version-at XPATH", "The version is there in FILE, and there is no history.");

  /** Reads the patches, with the options that both commands have. */
  Migrations read(Subcommand command) {
    Migrations migrations =
        command.encoding.isGiven()
            ? Migrations.read(directory.value(), command.encoding.value())
                .withEncoding(command.encoding.value())
            : Migrations.read(directory.value());
    migrations = history.isGiven() ? migrations.withHistory(history.value()) : migrations;
    migrations = versionAt.isGiven() ? migrations.withVersionAt(versionAt.value()) : migrations;
    migrations = command.fragment.isGiven() ? migrations.fragment() : migrations;
    return command.mask.isGiven() ? migrations.masked() : migrations;
  }
}
