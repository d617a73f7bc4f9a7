package io.github.xgraft.bench;

import io.github.xgraft.bench.Stopwatch.Cost;
import io.github.xgraft.bench.Stopwatch.Job;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** xgraft beside xmlstarlet, BaseX and an empty Java program. */
final class Peers {
  private static final int ROUNDS = 5;
  private static final int KEYED = 2_000;

  private final Stopwatch watch;

  Peers(Stopwatch watch) {
    this.watch = watch;
  }

  void targets() throws Exception {
    String large = watch.write("large.xml", Documents.catalogue(200_000));
    oneEdit("large", large, Documents.price(7), 0.75);
    String bulk =
        watch.write(
            "bulk.xml",
            Documents.xupdate(
                "<xu:remove select=\"//item[@kind='k1']\"/>"
                    + Documents.update("//price/@currency")));
    List<Cost> costs =
        againstXmlstarlet(
            large, bulk, "-d", "//item[@kind='k1']", "-u", "//price/@currency", "-v", "1");
    watch.print("bulk, against xmlstarlet", costs.get(0).seconds(), costs.get(1).seconds(), "s", 1);
    keyed();
    fleet();
    small();
  }

  void shapes() throws Exception {
    oneEdit(
        "one line",
        watch.write("line.xml", Documents.catalogue(200_000).replaceAll("\n *", "")),
        Documents.price(7),
        0.75);
    oneEdit(
        "attributes",
        watch.write(
            "rows.xml",
            "<t>\n"
                + Documents.repeat(
                    400_000,
                    i ->
                        "<row id='"
                            + i
                            + "' a='alpha' b='"
                            + i * 7
                            + "' c='gamma delta' d='1' e='epsilon' f='zeta eta theta'/>\n")
                + "</t>"),
        "//row[@id='399999']/@d",
        0.75);
    oneEdit(
        "nested",
        watch.write(
            "nested.xml",
            "<t>"
                + Documents.repeat(
                    20_000,
                    i ->
                        "<s><p>words</p>".repeat(40) + "<v k='" + i + "'>0</v>" + "</s>".repeat(40))
                + "</t>"),
        "//v[@k='19999']",
        0.75);
    // With hardly any markup xmlstarlet has hardly any tree, so this one is shown without a target.
    oneEdit(
        "prose",
        watch.write(
            "prose.xml",
            "<t>"
                + Documents.repeat(
                    50_000,
                    i ->
                        "<p n='"
                            + i
                            + "'>"
                            + "Größe und Maß, 寸法と重量 &amp; more words. ".repeat(18)
                            + "<b>x</b></p>\n")
                + "</t>"),
        "//p[@n='49999']/b",
        0);
    String medium = watch.write("medium.xml", Documents.catalogue(20_000));
    List<Cost> costs =
        watch.alternate(
            ROUNDS,
            keyedIn("xupdate", medium, Documents.xupdate(keyedEdits(Documents::update))),
            keyedIn(
                "json",
                medium,
                "["
                    + keyedEdits(
                        path ->
                            "{\"op\": \"update\", \"select\": \"" + path + "\", \"value\": 1},\n")
                    + "]"),
            keyedIn(
                "rfc5261",
                medium,
                "<diff>"
                    + keyedEdits(path -> "<replace sel=\"" + path + "/text()\">1</replace>\n")
                    + "</diff>"),
            keyedIn(
                "xdt",
                medium,
                Patches.whole(
                    "<catalog XDT>"
                        + Documents.repeat(
                            KEYED,
                            i ->
                                "<item id='i"
                                    + i * 10
                                    + "' xdt:Locator='Match(id)'><price currency='EUR' xdt:Transform='Replace'>1</price></item>\n")
                        + "</catalog>")));
    List<String> dialects = List.of("xupdate", "json", "rfc5261", "xdt");
    for (int i = 1; i < dialects.size(); i++) {
      watch.requireSame("xupdate.out", dialects.get(i) + ".out");
      watch.print(
          "keyed in " + dialects.get(i) + ", against xupdate",
          costs.get(i).seconds(),
          costs.get(0).seconds(),
          "s",
          0);
    }
  }

  private Job keyedIn(String dialect, String document, String patch) throws IOException {
    return Stopwatch.xgraft(
        dialect + ".out", "apply", document, "-p", watch.write(dialect + ".patch", patch));
  }

  private static String keyedEdits(UnaryOperator<String> edit) {
    return Documents.repeat(KEYED, i -> edit.apply(Documents.price(i * 10)));
  }

  private void oneEdit(String name, String document, String select, double target)
      throws Exception {
    List<Cost> costs =
        againstXmlstarlet(
            document,
            watch.write("one.xml", Documents.xupdate(Documents.update(select))),
            "-u",
            select,
            "-v",
            "1");
    watch.print(
        name + ", against xmlstarlet", costs.get(0).seconds(), costs.get(1).seconds(), "s", target);
    watch.print(
        name + ", peak memory", costs.get(0).mebibytes(), costs.get(1).mebibytes(), "MiB", target);
  }

  private List<Cost> againstXmlstarlet(String document, String patch, String... edits)
      throws Exception {
    List<Cost> costs =
        watch.alternate(
            ROUNDS,
            Stopwatch.xgraft("ours.out", "apply", document, "-p", patch),
            xmlstarlet("", List.of(edits), List.of(document)));
    watch.requireSame("ours.out", "xmlstarlet.out");
    return costs;
  }

  private static Job xmlstarlet(String before, List<String> options, List<String> files) {
    return new Job(
        before,
        Stream.of(List.of("xmlstarlet", "ed", "-P"), options, files).flatMap(List::stream).toList(),
        "xmlstarlet.out");
  }

  private void keyed() throws Exception {
    String medium = watch.write("medium.xml", Documents.catalogue(20_000));
    String query =
        watch.write(
            "keyed.xq",
            keyedEdits(path -> "replace value of node " + path + " with '1',\n") + "()");
    List<Cost> costs =
        watch.alternate(
            3,
            keyedIn("xupdate", medium, Documents.xupdate(keyedEdits(Documents::update))),
            new Job(
                "cp medium.xml basex.xml",
                List.of("basex", "-u", "-i", "basex.xml", query),
                "basex.log"),
            xmlstarlet(
                "",
                List.of(keyedEdits(path -> "-u " + path + " -v 1 ").strip().split(" ", -1)),
                List.of(medium)));
    watch.requireSame("xupdate.out", "basex.xml");
    watch.requireSame("xupdate.out", "xmlstarlet.out");
    watch.print("keyed, against BaseX", costs.get(0).seconds(), costs.get(1).seconds(), "s", 0.5);
    watch.print(
        "keyed, against xmlstarlet", costs.get(0).seconds(), costs.get(2).seconds(), "s", 0.08);
  }

  private void fleet() throws Exception {
    List<String> names = IntStream.range(0, 2_000).mapToObj(i -> i + ".xml").toList();
    for (String name : names) {
      watch.write("fleet/" + name, Documents.catalogue(32));
    }
    Function<String, List<String>> in =
        directory -> names.stream().map(name -> directory + "/" + name).toList();
    String patch = watch.write("one.xml", Documents.xupdate(Documents.update(Documents.price(7))));
    List<Cost> costs =
        watch.alternate(
            ROUNDS,
            new Job(
                "rm -rf ours; cp -r fleet ours; sync",
                Stream.concat(
                        Stream.of(Stopwatch.XGRAFT, "apply", "-i", "-p", patch),
                        in.apply("ours").stream())
                    .toList(),
                "ours.out"),
            xmlstarlet(
                "rm -rf theirs; cp -r fleet theirs; sync",
                List.of("-L", "-u", Documents.price(7), "-v", "1"),
                in.apply("theirs")));
    for (String name : names) {
      watch.requireSame("ours/" + name, "theirs/" + name);
    }
    watch.print(
        "fleet, against xmlstarlet", costs.get(0).seconds(), costs.get(1).seconds(), "s", 3);
  }

  private void small() throws Exception {
    watch.write("Empty.java", "class Empty { public static void main(String[] args) {} }");
    List<Cost> costs =
        watch.alternate(
            21,
            Stopwatch.xgraft("ours.out", "apply", "fleet/0.xml", "-p", "one.xml"),
            new Job(
                "test -f Empty.class || javac Empty.java",
                List.of("java", "-cp", ".", "Empty"),
                "empty.out"));
    watch.requireSame("ours.out", "theirs/0.xml");
    watch.print(
        "small, against an empty program",
        costs.get(0).seconds(),
        costs.get(1).seconds(),
        "s",
        3.5);
  }
}
