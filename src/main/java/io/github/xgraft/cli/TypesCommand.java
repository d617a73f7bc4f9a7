package io.github.xgraft.cli;

import io.github.xgraft.FileTypes;
import io.github.xgraft.report.PatchException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** {@code xgraft types}: lists the built-in file types, or tells which type files have. */
final class TypesCommand extends Subcommand {
  private final Option<Path> files = new FileOperands("FILE", "The documents to recognise.");
  private final Option<Path> ownTypes =
      Option.file("--type FILE", "Check a file type of your own, and recognise it too. Repeatable.")
          .repeatable();

  @Override
  Usage usage() {
    return new Usage(
        "List the built-in file types, or print the type of each FILE.",
        List.of(files, ownTypes, encoding, fragment, quiet, help),
        List.of("xgraft types conf/*.xml"));
  }

  @Override
  int run(Console console) {
    FileTypes known = FileTypes.recognising();
    known = encoding.isGiven() ? known.withEncoding(encoding.value()) : known;
    for (Path own : ownTypes.values()) {
      known = known.withType(own);
    }
    if (!files.isGiven()) {
      console.print(table(FileTypes.builtIn()));
    }
    int status = ExitStatus.DONE;
    for (Path file : files.values()) {
      try {
        console.print(file + ": " + known.typeOf(file).orElse("none") + "\n");
      } catch (PatchException e) {
        console.printFailure(e);
        status = Math.max(status, ExitStatus.of(e.code()));
      }
    }
    return status;
  }

  private static String table(Map<String, String> descriptions) {
    int width = descriptions.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
    StringBuilder table = new StringBuilder();
    descriptions.forEach(
        (name, description) ->
            table.append(name + " ".repeat(width - name.length()) + description + "\n"));
    return table.toString();
  }
}
