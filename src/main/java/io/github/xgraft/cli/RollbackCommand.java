package io.github.xgraft.cli;

import io.github.xgraft.Rollback;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.List;

/** {@code xgraft rollback}: undoes what {@code migrate} recorded. */
final class RollbackCommand extends Subcommand {
  private final Option<Path> file =
      Option.file("FILE", "The document or directory, rewritten in place.").required();
  private final Option<String> to =
      Option.text("--to VERSION", "Undo all after this version; 0 undoes all.");
  private final Option<Boolean> keepEdits =
      Option.flag("--keep-edits", "Apply inverse patches, to keep hand edits.");
  private final Option<Boolean> edits =
      Option.flag("--edits", "Undo only the hand edits since the last run.");
  private final Option<Path> history =
      Option.file("--history DIR", "Where the history is, if not beside FILE.");

  @Override
  Usage usage() {
    return new Usage(
        "Undo the last recorded change, or back to a version.",
        List.of(file, to, keepEdits, edits, history, dryRun, mask, encoding, fragment, quiet, help),
        List.of("xgraft rollback config.xml --to 1.2"));
  }

  @Override
  int run(Console console) {
    Rollback rollback = Rollback.of(file.value());
    rollback = to.isGiven() ? rollback.to(to.value()) : rollback;
    rollback = keepEdits.isGiven() ? rollback.keepEdits() : rollback;
    rollback = edits.isGiven() ? rollback.edits() : rollback;
    rollback = history.isGiven() ? rollback.withHistory(history.value()) : rollback;
    rollback = encoding.isGiven() ? rollback.withEncoding(encoding.value()) : rollback;
    rollback = fragment.isGiven() ? rollback.fragment() : rollback;
    rollback = mask.isGiven() ? rollback.masked() : rollback;
    List<Report> reports = List.of(dryRun.isGiven() ? rollback.preview() : rollback.run());
    console.printMessagesOf(reports);
    console.printDiffs(reports);
    return ExitStatus.DONE;
  }
}
