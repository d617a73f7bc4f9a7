package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.Layout;
import io.github.xgraft.Patch;
import io.github.xgraft.PatchBuilder;
import io.github.xgraft.PatchRun;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Patch FILE, or standard input, to standard output.",
    footer = {
      "",
      "Examples:",
      "  xgraft apply server.xml -p prod.xml -D port=8443 -o out.xml",
      "  xgraft apply -i pom.xml --set /project/version 2.0"
    })
final class ApplyCommand extends PatchingCommand {
  @Parameters(paramLabel = "FILE", description = "The documents; none or - is standard input.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-p", "--patch"},
      paramLabel = "PATCH",
      order = 1,
      description = "A patch, or a directory of versions. Repeatable.")
  List<Path> patches = new ArrayList<>();

  @Option(
      names = "--set",
      arity = "2",
      paramLabel = "XPATH VALUE",
      hideParamSyntax = true,
      order = 2,
      parameterConsumer = OneOff.class,
      description = "Set an attribute or text, creating what is missing.")
  List<String> set = List.of();

  @Option(
      names = "--remove",
      paramLabel = "XPATH",
      order = 3,
      parameterConsumer = OneOff.class,
      description = "Remove what the selector matches.")
  List<String> remove = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      order = 4,
      description = "Write the result there.")
  @Nullable Path output;

  @Option(
      names = {"-i", "--in-place"},
      order = 5,
      description = "Rewrite each FILE, all or none.")
  boolean inPlace;

  @Option(
      names = "--backup",
      paramLabel = "SUFFIX",
      order = 6,
      description = "Keep a replaced file under its name plus SUFFIX.")
  @Nullable String backup;

  @Option(
      names = "--layout",
      paramLabel = "match|exact",
      order = 50,
      description = "Indent new nodes, or add no whitespace at all.")
  @Nullable Layout layout;

  @Option(names = "--strict", order = 51, description = "Fail on any warning.")
  boolean strict;

  @Option(
      names = "--lenient",
      order = 52,
      description = "Only warn if a selector without expect misses.")
  boolean lenient;

  final List<List<String>> oneOffs = new ArrayList<>();

  /**
   * Keeps {@code --set} and {@code --remove} in the order given, and takes a value even if it looks
   * like an option.
   */
  static final class OneOff implements CommandLine.IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      ApplyCommand apply = (ApplyCommand) command.userObject();
      boolean sets = option.arity().min() == 2;
      refuseIf(
          args.size() < (sets ? 2 : 1),
          sets ? "--set needs a selector and a value" : "--remove needs a selector");
      apply.oneOffs.add(sets ? List.of(args.pop(), args.pop()) : List.of(args.pop()));
    }
  }

  @Override
  void checkOptions(Console console) {
    if (output != null && output.toString().equals("-")) {
      output = null;
    }
    boolean writes = !dryRun && !check;
    refuseIf(
        patches.isEmpty() && oneOffs.isEmpty(),
        "there is nothing to apply; give -p PATCH, --set XPATH VALUE or --remove XPATH");
    refuseIf(inPlace && output != null, "-i and -o both say where to write; give one");
    refuseIf(strict && lenient, "--strict and --lenient contradict each other; give one");
    refuseIf(
        readsStandardInput() && (inPlace || files.size() > 1),
        "standard input cannot be patched in place or with other files; name a FILE");
    refuseIf(
        files.isEmpty() && console.isTerminal("in"), "no document; name a FILE, or pipe one in");
    refuseIf(
        files.size() > 1 && writes && !inPlace,
        "several files need -i, --dry-run or --check; a patch needs -p before it");
    refuseIf(backup != null && writes && !inPlace && output == null, "--backup needs -i or -o");
    refuseIf(
        writes && !inPlace && output == null && ReportFile.isStandardOutput(report),
        "--report - and the document both go to standard output; add -o or -i, or give the report a file");
  }

  @Override
  List<Path> ownFiles() {
    return report == null
        ? List.of()
        : Stream.of(
                files.stream(),
                patches.stream(),
                Stream.ofNullable(output),
                Stream.ofNullable(schema))
            .flatMap(paths -> paths)
            .toList();
  }

  @Override
  List<Report> perform(Console console) {
    Patch patch = configured(patch(), console);
    PatchRun run =
        readsStandardInput()
            ? patch.on(console.in(), "standard input")
            : patch.on(files).progress(console.progress(files.size()));
    if (dryRun || check) {
      return dryRun ? run.preview() : run.check();
    }
    run = backup == null ? run : run.backup(backup);
    return inPlace
        ? run.writeInPlace()
        : List.of(output != null ? run.writeTo(output) : run.writeTo(console.out()));
  }

  private boolean readsStandardInput() {
    return files.isEmpty() || files.contains(Path.of("-"));
  }

  private Patch patch() {
    Patch all = null;
    for (Path path : patches) {
      all = all == null ? readOrExplain(path) : all.andThen(readOrExplain(path));
    }
    if (all != null && oneOffs.isEmpty()) {
      return all;
    }
    PatchBuilder builder = Patch.builder("command line");
    for (List<String> oneOff : oneOffs) {
      builder =
          oneOff.size() == 2
              ? builder.set(oneOff.get(0), oneOff.get(1))
              : builder.remove(oneOff.get(0));
    }
    return all == null ? builder.build() : all.andThen(builder.build());
  }

  private Patch configured(Patch plain, Console console) {
    Patch patch =
        plain.withEnvironment(console.environment()).withParams(assignments("-D", definitions));
    patch = encoding == null ? patch : patch.withEncoding(encoding);
    for (Path file : paramFiles) {
      patch = patch.withParamFile(file);
    }
    patch = layout == null ? patch : patch.withLayout(layout);
    patch = schema == null ? patch : patch.withSchema(schema);
    return strict ? patch.strict() : lenient ? patch.lenient() : patch;
  }

  private Patch readOrExplain(Path path) {
    try {
      return read(path);
    } catch (PatchException e) {
      if (e.code() == Code.INVALID_PATCH
          && files.size() == 1
          && e.error().text().startsWith("this is not a patch")
          && isPatch(files.get(0))) {
        throw new PatchException(
            e.code(),
            e.location(),
            "this is not a patch, but "
                + files.get(0)
                + " is, so the two seem swapped; try: xgraft apply "
                + path
                + " -p "
                + files.get(0));
      }
      throw e;
    }
  }

  private boolean isPatch(Path file) {
    try {
      return Files.isRegularFile(file) && read(file) != null;
    } catch (PatchException e) {
      return false;
    }
  }
}
