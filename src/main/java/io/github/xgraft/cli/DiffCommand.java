package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.Diff;
import io.github.xgraft.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** {@code xgraft diff}: writes the patch between two files or directories. */
final class DiffCommand extends Subcommand {
  /**
   * The spellings of {@link Patch.Format}, and RFC 5261, which no other patch can be written in.
   */
  enum Format {
    JSON,
    YAML,
    XUPDATE,
    RFC5261
  }

  private final Option<Path> oldFile =
      Option.file("OLD", "The document or directory before the edit.").required();
  private final Option<Path> newFile = Option.file("NEW", "The same after it.").required();
  private final Option<Format> format =
      new Option<>(
          Format.class,
          "--to json|yaml|xupdate|rfc5261",
          "The kind of patch to write; xupdate by default.");
  private final Option<Path> output = Option.output("Write the patch there.");

  @Override
  Usage usage() {
    return new Usage(
        "Write the patch that turns OLD into NEW: two files, or two directories.",
        List.of(oldFile, newFile, format, output, keys, types, encoding, fragment, quiet, help),
        List.of("xgraft diff vendor.xml mine.xml -o mine.patch.xml"));
  }

  @Override
  int run(Console console) {
    refuseIf(
        FileSet.isOneOf(output, List.of(oldFile.value(), newFile.value())),
        "-o would replace one of the two documents; choose another file");
    refuseIf(
        outputIsIn(oldFile.value()) || outputIsIn(newFile.value()),
        "-o would replace a file in one of the two directories; choose another file");
    refuseIf(
        FileSet.isOneOf(output, types.files()),
        "-o would replace a type file; choose another file");
    Diff diff =
        types.addTo(Diff.between(oldFile.value(), newFile.value()), Diff::withType, Diff::withType);
    diff = fragment.isGiven() ? diff.fragment() : diff;
    for (Map.Entry<String, String> key : assignments(keys).entrySet()) {
      diff = diff.withKey(key.getKey(), key.getValue());
    }
    diff = encoding.isGiven() ? diff.withEncoding(encoding.value()) : diff;
    Format kind = format.isGiven() ? format.value() : Format.XUPDATE;
    if (kind != Format.RFC5261) {
      return writePatch(diff.toPatch(), Patch.Format.valueOf(kind.name()), output, console);
    }
    console.printErr(
        output.isGiven() ? diff.writeRfc5261(output.value()) : diff.writeRfc5261(console.out()));
    return ExitStatus.DONE;
  }

  private boolean outputIsIn(Path directory) {
    Path file = output.valueOrNull();
    try {
      return file != null
          && Files.isRegularFile(file)
          && file.toRealPath().startsWith(directory.toRealPath());
    } catch (IOException e) {
      // Reading the directory will report this.
      return false;
    }
  }
}
