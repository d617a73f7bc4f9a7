package io.github.xgraft.cli;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code --report} after a usage error, so that a script never reads an earlier run's
 * report. The arguments may not have parsed, so it looks at the bare words.
 */
final class UsageReport {
  private static final String OPTION = "--report";

  private UsageReport() {}

  /** Writes nothing if the mistake is in that option, or another argument names the same file. */
  static void write(List<String> args, String reason, Console console) {
    String name = "";
    List<Path> others = new ArrayList<>();
    boolean optionsEnded = false;
    for (int i = 1; i < args.size(); i++) {
      String word = args.get(i);
      optionsEnded |= word.equals("--");
      if (!optionsEnded && word.startsWith(OPTION + "=")) {
        name = word.substring(OPTION.length() + 1);
      } else if (!optionsEnded && word.equals(OPTION) && i + 1 < args.size()) {
        String next = args.get(i + 1);
        name = next.startsWith("-") && next.length() > 1 ? "" : args.get(++i);
      } else {
        addPath(word, others);
        addPath(word.replaceFirst("^(--[\\w-]+=|-[a-zA-Z]*?[po]=?|@)", ""), others);
      }
    }
    List<Path> report = new ArrayList<>();
    addPath(name, report);
    if (report.isEmpty()
        || reason.startsWith(OPTION)
        || !hasOption(RootCommand.command(args.get(0)))
        || FileSet.isOneOf(report.get(0), others)) {
      return;
    }
    PatchException failure =
        new PatchException(Code.INVALID_ARGUMENT, Location.of(Steps.SOURCE), reason);
    try {
      new ReportFile(report.get(0), console).write(List.of(), failure, ExitStatus.INVALID);
    } catch (UsageException | PatchException unwritable) {
      // The first mistake is the one to mend, and it has been printed.
    }
  }

  private static boolean hasOption(@Nullable Subcommand command) {
    return command != null
        && command.usage().options().stream().anyMatch(option -> option.name().equals(OPTION));
  }

  private static void addPath(String word, List<Path> paths) {
    try {
      if (!word.isEmpty()) {
        paths.add(Path.of(word));
      }
    } catch (InvalidPathException notAFileName) {
      // The word is no file name, so the report cannot overwrite it.
    }
  }
}
