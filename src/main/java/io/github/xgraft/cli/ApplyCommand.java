package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.Layout;
import io.github.xgraft.Patch;
import io.github.xgraft.PatchRun;
import io.github.xgraft.cli.Steps.Source;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * {@code xgraft apply}: runs overlays, patches and one-line edits on files, a directory or an
 * archive.
 */
final class ApplyCommand extends PatchingCommand {
  final Steps steps = new Steps();
  private final Option<Path> files =
      new FileOperands(
          "FILE",
          "The documents; none or - is standard input. For a directory of overlays, or a patch that names its files: one directory, zip, jar or war.");
  final Option<String> namespaces =
      Option.text("-N PREFIX=URI", "Declare a prefix for these edits.").repeatable();
  private final Option<Path> output =
      Option.output("Write the result there, not to standard output.");
  private final Option<Boolean> inPlace =
      Option.flag("-i --in-place", "Rewrite each FILE, all or none.");
  private final Option<String> backup =
      Option.text("--backup SUFFIX", "Keep a replaced file under its name plus SUFFIX.");
  private final Option<Layout> layout =
      new Option<>(
          Layout.class, "--layout match|exact", "Indent new nodes, or add no whitespace at all.");
  private final Option<Boolean> lenient =
      Option.flag("--lenient", "Only warn if a selector without expect misses.");

  @Override
  Usage usage() {
    List<Option<?>> options = new ArrayList<>(List.of(files));
    for (StepOption option : StepOption.values()) {
      options.add(option.addingTo(steps));
    }
    options.addAll(List.of(namespaces, output, inPlace, backup));
    options.addAll(List.of(dryRun, check, definitions, paramFiles, schema, report, mask));
    options.addAll(List.of(layout, strict, lenient, types, encoding, fragment, quiet, help));
    return new Usage(
        "Patch a file, a directory or an archive.",
        options,
        List.of(
            "xgraft apply server.xml --overlay prod.xml",
            "xgraft apply server.xml -p prod.xml -D port=8443 -o out.xml",
            "xgraft apply -i pom.xml --set /project/version 2.0",
            "xgraft apply -i /opt/tomcat -p deployment.xml --backup .bak"));
  }

  @Override
  void checkOptions(Console console) {
    boolean hasEdits = !steps.edits.isEmpty();
    refuseIf(
        steps.sources.isEmpty() && !hasEdits,
        "there is nothing to apply; "
            + (files.count() > 1
                ? "a patch needs -p before it, an overlay --overlay, and an edit an option"
                : "give --overlay FILE, -p PATCH, or an edit")
            + " such as --set XPATH VALUE");
    refuseIf(
        !hasEdits && namespaces.isGiven(),
        "-N is for edits such as --set; a patch declares its own prefixes");
    refuseIf(
        strict.isGiven() && lenient.isGiven(),
        "--strict and --lenient contradict each other; give one");
    checkInputs(console);
    checkOutputs();
    // In "--set XPATH $UNSET -i", -i becomes the value, and the file is silently not rewritten.
    for (Steps.Edit edit : steps.edits) {
      if (edit.operand().equals("-i")
          && !inPlace.isGiven()
          && !output.isGiven()
          && !readsDocumentFromPipe()) {
        warn(
            edit.option()
                + " takes -i as its value, so no file is rewritten; is a shell variable unset?",
            Code.INVALID_ARGUMENT,
            console);
      }
    }
  }

  /** Warns of a doubtful command line, which fails a strict run with that code. */
  void warn(String text, Code code, Console console) {
    refuseIf(strict.isGiven() && code == Code.INVALID_ARGUMENT, text);
    if (strict.isGiven()) {
      throw new PatchException(code, Location.of(Steps.SOURCE), text);
    }
    console.printErr("xgraft: warning: " + text);
    warnings.add(new Message(Severity.WARNING, Location.of(Steps.SOURCE), text));
  }

  private void checkInputs(Console console) {
    refuseIf(
        readsDocumentFromPipe() && (inPlace.isGiven() || files.count() > 1),
        "standard input cannot be patched in place or with other files; name a FILE");
    refuseIf(
        !files.isGiven() && console.isTerminal("in"), "no document; name a FILE, or pipe one in");
    List<Path> inputs = steps.files();
    inputs.addAll(paramFiles.values());
    int pipes = Collections.frequency(inputs, Path.of("-"));
    refuseIf(
        pipes > 0 && readsDocumentFromPipe(),
        "standard input cannot hold both the document and a patch or parameters; name a FILE");
    refuseIf(pipes > 1, "standard input can be read only once; give the rest as files");
  }

  private void checkOutputs() {
    refuseIf(inPlace.isGiven() && output.isGiven(), "-i and -o both say where to write; give one");
    refuseFileAsSuffix(backup);
    refuseIf(
        FileSet.isOneOf(output, steps.contentFiles()),
        "-o would replace a file that this run reads as @FILE; choose another");
    refuseIf(
        reportsOverAnOutput(), "--report would replace a file that this run uses; choose another");
    if (dryRun.isGiven() || check.isGiven() || inPlace.isGiven()) {
      return;
    }
    refuseIf(
        files.count() > 1,
        "several files need -i, --dry-run or --check; a patch needs -p before it");
    if (!output.isGiven()) {
      refuseIf(backup.isGiven(), "--backup needs -i or -o");
      refuseIf(
          mask.isGiven(),
          "--mask applies to a diff, but this would print the whole document; add --dry-run");
      refuseIf(
          report.namesStandardStream(),
          "--report - and the document both go to standard output; add -o or -i, or give the report a file");
    }
  }

  @Override
  List<Path> ownFiles() {
    List<Path> own = new ArrayList<>(files.values());
    own.addAll(steps.files());
    if (report.isGiven()) {
      // As absolute paths, new files are not mistaken for NAME=VALUE.
      for (Path written : output.isGiven() ? List.of(output.value()) : files.values()) {
        own.add(written.toAbsolutePath());
        own.add(path(written.toAbsolutePath() + (backup.isGiven() ? backup.value() : "")));
      }
    }
    return own;
  }

  /** Tells whether the report has the place, under {@code -o}, of a file of the directory. */
  private boolean reportsOverAnOutput() {
    if (!report.isGiven()
        || !output.isGiven()
        || files.count() != 1
        || !Files.isDirectory(files.value())) {
      return false;
    }
    Path directory = output.value().toAbsolutePath().normalize();
    Path target = report.value().toAbsolutePath().normalize();
    return target.startsWith(directory)
        && Files.exists(files.value().resolve(directory.relativize(target)));
  }

  @Override
  List<Report> perform(Console console) {
    Patch patch = configured(patch(console), console);
    PatchRun run =
        readsDocumentFromPipe()
            ? patch.on(console.in(), Console.STANDARD_INPUT)
            : patch.on(files.values());
    if (files.count() > 1) {
      run = run.progress(console.progress(files.count()));
    }
    run = report.isGiven() ? run.reportTypes() : run;
    if (dryRun.isGiven() || check.isGiven()) {
      return dryRun.isGiven() ? run.preview() : run.check();
    }
    run = backup.isGiven() ? run.backup(backup.value()) : run;
    if (inPlace.isGiven()) {
      return run.writeInPlace();
    }
    return output.isGiven() ? run.writeAllTo(output.value()) : List.of(run.writeTo(console.out()));
  }

  private boolean readsDocumentFromPipe() {
    return !files.isGiven() || files.namesStandardStream();
  }

  /** Joins the patches, overlays and one-line edits in the order in which they run. */
  private Patch patch(Console console) {
    List<Patch> parts = new ArrayList<>();
    int done = 0;
    for (int i = 0; i < steps.sources.size(); i++) {
      Source source = steps.sources.get(i);
      if (i >= steps.endOfPatches() && source.editsBefore() > done) {
        parts.add(OneLinePatch.of(this, done, source.editsBefore(), console));
        done = source.editsBefore();
      }
      Path path = source.path();
      parts.add(source.overlay() ? readOverlay(path, console) : readOrExplain(path, console));
    }
    if (done < steps.edits.size()) {
      parts.add(OneLinePatch.of(this, done, steps.edits.size(), console));
    }
    Patch all = parts.get(0);
    for (Patch next : parts.subList(1, parts.size())) {
      all = all.andThen(next);
    }
    return all;
  }

  private Patch configured(Patch plain, Console console) {
    Patch patch = plain.withEnvironment(console.environment()).withParams(assignments(definitions));
    patch = encoding.isGiven() ? patch.withEncoding(encoding.value()) : patch;
    for (Path file : paramFiles.values()) {
      patch =
          Console.isStandardStream(file)
              ? patch.withParamFile(console.input("--params -"), Console.STANDARD_INPUT)
              : patch.withParamFile(file);
    }
    if (types.isGiven()) {
      patch = types.addTo(patch, Patch::withType, Patch::withType);
    }
    patch = layout.isGiven() ? patch.withLayout(layout.value()) : patch;
    patch = schema.isGiven() ? patch.withSchema(schema.value()) : patch;
    patch = fragment.isGiven() ? patch.fragment() : patch;
    patch = mask.isGiven() ? patch.masked() : patch;
    return strict.isGiven() ? patch.strict() : lenient.isGiven() ? patch.lenient() : patch;
  }

  private Patch readOrExplain(Path path, Console console) {
    try {
      return readPatch(path, console);
    } catch (PatchException e) {
      if (e.code() == Code.INVALID_PATCH && files.count() == 1 && isPatch(files.value(), console)) {
        throw new PatchException(
            e.code(),
            e.location(),
            Flags.textOf(e.error())
                + "\n  "
                + files.value()
                + " is a patch, so the two seem swapped; try: xgraft apply "
                + path
                + " -p "
                + files.value());
      }
      throw e;
    }
  }

  private boolean isPatch(Path file, Console console) {
    try {
      return Files.isRegularFile(file) && readPatch(file, console) != null;
    } catch (PatchException e) {
      return false;
    }
  }
}
