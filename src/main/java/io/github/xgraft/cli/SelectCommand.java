package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.Query;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** {@code xgraft select}: prints what a selector matches. */
final class SelectCommand extends Subcommand {
  private final Option<String> operands =
      Option.text("FILE... XPATH", "The documents, - being standard input; then the selector.")
          .repeatable();
  private final Option<Boolean> raw =
      Option.flag("-r --raw", "Print each value exactly; exit 1 for false.");
  private final Option<Boolean> nul = Option.flag("-0", "As --raw, but end each with NUL.");
  private final Option<Boolean> xml = Option.flag("--xml", "Print each match's markup as written.");
  private final Option<String> fields =
      Option.text(
              "--field XPATH",
              "Print this value of each match. Repeat it for columns, with tabs between.")
          .repeatable();
  private final Option<Boolean> json = Option.flag("--json", "Print the matches as a JSON array.");
  private final Option<String> definitions =
      Option.text("-D NAME=VALUE", "Give $NAME a value.").repeatable();
  private final Option<String> namespaces =
      Option.text("-N PREFIX=URI", "Declare a prefix.").repeatable();

  @Override
  Usage usage() {
    return new Usage(
        "Print what a selector matches; exit 1 if nothing does.",
        List.of(
            operands,
            raw,
            nul,
            xml,
            fields,
            json,
            definitions,
            namespaces,
            encoding,
            fragment,
            quiet,
            help),
        List.of(
            "xgraft select server.xml '//Connector/@port'",
            "version=$(xgraft select -r pom.xml /project/version)",
            "xgraft select pom.xml //dependency --field artifactId --field version"));
  }

  @Override
  int run(Console console) {
    MatchFormat format = format();
    List<Path> files = files();
    Query query = query();
    List<Path> named = new ArrayList<>(files);
    named.remove(Path.of("-"));
    console.printErr(Query.warningsFor(named));
    warnOfPositions(console);
    List<Query.Row> rows = new ArrayList<>();
    List<PatchException> misses = new ArrayList<>();
    int status = ExitStatus.DONE;
    for (Path file : files) {
      try {
        rows.addAll(
            Console.isStandardStream(file)
                ? query.rows(console.in(), Console.STANDARD_INPUT)
                : query.rows(file));
      } catch (PatchException e) {
        if (e.code() == Code.NO_MATCH) {
          misses.add(e);
        } else {
          console.printFailure(e);
          status = Math.max(status, ExitStatus.of(e.code()));
        }
      }
    }
    if (status == ExitStatus.DONE || !rows.isEmpty()) {
      console.print(format.print(rows, nul.isGiven() ? '\0' : '\n'));
    }
    explain(misses, rows, console);
    noteEmptyFields(rows, console);
    boolean failed = rows.isEmpty() || (format == MatchFormat.RAW && holdsFalse(rows));
    return failed ? Math.max(status, ExitStatus.DOCUMENT) : status;
  }

  private void warnOfPositions(Console console) {
    for (String name : assignments(definitions).keySet()) {
      if (selector().contains("[$" + name + "]")) {
        console.printErr(
            "selector: warning: a parameter is text, so [$%s] is true for every node; for a position, write [number($%s)]"
                .formatted(name, name));
      }
    }
  }

  /** As with grep, a miss in some of several files is no failure. */
  private static void explain(List<PatchException> misses, List<Query.Row> rows, Console console) {
    if (rows.isEmpty()) {
      for (PatchException miss : misses) {
        console.printFailure(miss);
      }
    } else if (!misses.isEmpty()) {
      console.printNote(
          misses.get(0).location(),
          "nothing matches here"
              + (misses.size() > 1
                  ? ", nor in " + (misses.size() - 1) + " more of the files"
                  : ""));
    }
  }

  private void noteEmptyFields(List<Query.Row> rows, Console console) {
    for (int i = 0; i < fields.count() && !rows.isEmpty(); i++) {
      int column = i;
      if (rows.stream().allMatch(row -> row.fields().get(column).isEmpty())) {
        console.printNote(
            Location.of("xgraft"),
            "the field "
                + fields.values().get(i)
                + " is empty for every match; it is a path from the match, so check its spelling");
      }
    }
  }

  private static boolean holdsFalse(List<Query.Row> rows) {
    for (Query.Row row : rows) {
      if (row.isFalse()) {
        return true;
      }
    }
    return false;
  }

  private MatchFormat format() {
    refuseTogether(raw, fields, "; --field already prints only the values");
    refuseTogether(json, nul, "; -0 is for the first three");
    refuseTogether(raw, xml, "");
    refuseTogether(raw, json, "");
    refuseTogether(xml, json, "");
    refuseTogether(xml, fields, "");
    if (json.isGiven()) {
      return MatchFormat.JSON;
    }
    if (xml.isGiven() || fields.isGiven()) {
      return xml.isGiven() ? MatchFormat.XML : MatchFormat.FIELDS;
    }
    return raw.isGiven() || nul.isGiven() ? MatchFormat.RAW : MatchFormat.LOCATED;
  }

  private static void refuseTogether(Option<?> one, Option<?> other, String hint) {
    refuseIf(
        one.isGiven() && other.isGiven(), "give one of --raw, --xml, --field and --json" + hint);
  }

  private String selector() {
    return operands.values().get(operands.count() - 1);
  }

  private List<Path> files() {
    String form = "xgraft select FILE... XPATH";
    refuseIf(
        operands.count() < 2,
        "select needs a document, or - for standard input, and then a selector: " + form);
    String first = operands.value();
    String last = selector();
    refuseIf(
        last.equals("-") || (new File(last).isFile() && (last.contains(".") || !isFile(first))),
        "the last argument is a file, but the selector comes last: " + form);
    List<String> names = operands.values().subList(0, operands.count() - 1);
    refuseIf(Collections.frequency(names, "-") > 1, "standard input can be read only once");
    List<Path> files = new ArrayList<>();
    for (String name : names) {
      files.addAll(FileOperands.expand(FileSystems.getDefault(), name));
    }
    refuseAssignments(files);
    return files;
  }

  private static boolean isFile(String name) {
    return name.equals("-") || new File(name).isFile();
  }

  private Query query() {
    Query query = Query.of(selector(), assignments(definitions), assignments(namespaces));
    for (String field : fields.values()) {
      query = query.withField(field);
    }
    query = encoding.isGiven() ? query.withEncoding(encoding.value()) : query;
    query = fragment.isGiven() ? query.fragment() : query;
    return xml.isGiven() ? query.withXml() : query;
  }
}
