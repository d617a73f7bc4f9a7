package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.Merge3;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code xgraft merge3}: merges two edited copies of a file. */
final class Merge3Command extends Subcommand {
  private final Option<Path> base =
      Option.file("BASE", "The version that both started from; empty if both added the file.")
          .required();
  private final Option<Path> ours = Option.file("OURS", "Our edited copy.").required();
  private final Option<Path> theirs = Option.file("THEIRS", "Their edited copy.").required();
  private final Option<Path> output = Option.output("Write the result there. It may be OURS.");
  private final Option<Boolean> markers =
      Option.flag("--markers", "Write the result even with conflicts, between git's markers.");
  private final Option<String> preferOurs =
      Option.text("--ours XPATH", "Take our side in conflicts at or below the matches. Repeatable.")
          .repeatable();
  private final Option<String> preferTheirs =
      Option.text("--theirs XPATH", "Take their side there. Repeatable.").repeatable();

  @Override
  Usage usage() {
    return new Usage(
        "Merge two edited copies of a file: print OURS with THEIRS' changes.",
        List.of(
            base,
            ours,
            theirs,
            output,
            markers,
            preferOurs,
            preferTheirs,
            keys,
            report,
            types,
            encoding,
            fragment,
            quiet,
            help),
        List.of("xgraft merge3 vendor-1.xml mine.xml vendor-2.xml -o mine.xml"));
  }

  @Override
  int run(Console console) {
    Path target = output.valueOrNull();
    refuseIf(
        target == null && report.namesStandardStream(),
        "--report - and the document both go to standard output; add -o, or give the report a file");
    refuseIf(
        FileSet.isOneOf(
            report,
            List.of(
                base.value(),
                ours.value(),
                theirs.value(),
                requireNonNullElse(target, ours.value()))),
        "--report would replace one of the documents; choose another file");
    refuseIf(
        FileSet.isOneOf(output, types.files()) || FileSet.isOneOf(report, types.files()),
        "an output would replace a type file; choose another file");
    ReportFile reportFile = new ReportFile(report.valueOrNull(), console);
    Report result;
    try {
      result = target == null ? merge().writeTo(console.out()) : merge().writeTo(target);
    } catch (PatchException e) {
      // Status 1 tells git that the file has conflict markers, so it would drop the other side.
      int status = Math.max(ExitStatus.of(e.code()), markers.isGiven() ? ExitStatus.INVALID : 0);
      console.printFailure(e);
      reportFile.write(e.reports(), e, status);
      return status;
    }
    console.printMessagesOf(List.of(result));
    PatchException conflict = firstConflict(result);
    int status = conflict == null ? ExitStatus.DONE : ExitStatus.DOCUMENT;
    reportFile.write(List.of(result), conflict, status);
    return status;
  }

  private Merge3 merge() {
    Merge3 merge =
        types.addTo(
            Merge3.of(base.value(), ours.value(), theirs.value()),
            Merge3::withType,
            Merge3::withType);
    for (Map.Entry<String, String> key : assignments(keys).entrySet()) {
      merge = merge.withKey(key.getKey(), key.getValue());
    }
    for (String xpath : preferOurs.values()) {
      merge = merge.preferOurs(xpath);
    }
    for (String xpath : preferTheirs.values()) {
      merge = merge.preferTheirs(xpath);
    }
    merge = encoding.isGiven() ? merge.withEncoding(encoding.value()) : merge;
    merge = fragment.isGiven() ? merge.fragment() : merge;
    return markers.isGiven() ? merge.withMarkers() : merge;
  }

  private static @Nullable PatchException firstConflict(Report result) {
    for (Message message : result.messages()) {
      if (message.severity() == Message.Severity.ERROR) {
        return new PatchException(Code.MERGE_CONFLICT, message.location(), Flags.textOf(message));
      }
    }
    return null;
  }
}
