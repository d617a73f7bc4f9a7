package io.github.xgraft.bench;

import io.github.xgraft.bench.Stopwatch.Cost;
import io.github.xgraft.bench.Stopwatch.Job;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/** 2,000 operations that each find an element by its key, in every dialect and in xmlstarlet. */
final class KeyedOperations {
  private static final int KEYED = 2_000;
  private static final int ROUNDS = 7;

  private final Stopwatch watch;

  KeyedOperations(Stopwatch watch) {
    this.watch = watch;
  }

  void run() throws Exception {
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
      watch.printTime(dialects.get(i) + ", against xupdate", costs.get(i), costs.get(0), 0);
    }
    List<String> edits =
        List.of(keyedEdits(path -> "-u " + path + " -v 1 ").strip().split(" ", -1));
    Job xmlstarlet =
        Job.of("xmlstarlet.out", List.of("xmlstarlet", "ed", "-P"), edits, List.of(medium));
    Cost theirs = watch.alternate(1, xmlstarlet).get(0);
    watch.requireSame("xupdate.out", "xmlstarlet.out");
    watch.printTime("xupdate, against xmlstarlet", costs.get(0), theirs, 0.02);
  }

  private Job keyedIn(String dialect, String document, String patch) throws IOException {
    return Stopwatch.xgraft(
        dialect + ".out", "apply", document, "-p", watch.write(dialect + ".patch", patch));
  }

  private static String keyedEdits(UnaryOperator<String> edit) {
    return Documents.repeat(KEYED, i -> edit.apply(Documents.price(i * 10)));
  }
}
