package io.github.xgraft.bench;

import io.github.xgraft.bench.Stopwatch.Cost;
import io.github.xgraft.bench.Stopwatch.Job;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * {@code diff}, {@code merge3} and {@code migrate}, each against a simpler run of xgraft itself.
 */
final class OtherCommands {
  private final Stopwatch watch;

  OtherCommands(Stopwatch watch) {
    this.watch = watch;
  }

  void diff() throws Exception {
    String old = watch.write("medium.xml", Documents.catalogue(20_000));
    String fresh = watch.write("edited.xml", edited(0));
    List<Cost> costs =
        watch.alternate(
            9,
            Stopwatch.xgraft("diff.patch", "diff", old, fresh),
            Stopwatch.xgraft(
                "ours.out",
                "apply",
                old,
                "-p",
                watch.write("one.xml", Documents.xupdate(Documents.update(Documents.price(7))))));
    watch.alternate(1, Stopwatch.xgraft("ours.out", "apply", old, "-p", "diff.patch"));
    watch.requireSame("ours.out", fresh);
    watch.printTime("1,000 differences, against one edit", costs.get(0), costs.get(1), 0);
  }

  void merge() throws Exception {
    String base = watch.write("medium.xml", Documents.catalogue(20_000));
    String ours = watch.write("edited.xml", edited(0));
    String theirs = watch.write("theirs.xml", edited(10));
    List<Cost> costs =
        watch.alternate(
            9,
            Stopwatch.xgraft("ours.out", "merge3", base, ours, theirs),
            Stopwatch.xgraft("diff.patch", "diff", base, theirs));
    watch.requireSame("ours.out", watch.write("expected.xml", edited(0, 10)));
    watch.printTime("1,000 changes a side, against diff", costs.get(0), costs.get(1), 2);
  }

  /** Returns the 5 MB catalogue with 1,000 changes of four kinds for each offset. */
  private static String edited(int... offsets) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<catalog>\n"
        + Documents.repeat(
            20_000,
            i ->
                switch (IntStream.of(offsets).anyMatch(offset -> i % 20 == offset)
                    ? i / 20 % 4
                    : -1) {
                  case 0 -> Documents.item(i).replace(".50<", ".99<");
                  case 1 -> Documents.item(i).replace("EUR", "CHF");
                  case 2 -> "";
                  case 3 -> Documents.item(i) + Documents.item(i + 100_000);
                  default -> Documents.item(i);
                })
        + "</catalog>\n";
  }

  void migrate() throws Exception {
    watch.write("config.xml", Documents.catalogue(400));
    for (int version = 1; version <= 200; version++) {
      String patch = Documents.xupdate(Documents.update(Documents.price(version)));
      watch.write("many/V" + version + "__price.xml", patch);
      if (version == 1) {
        watch.write("single/V1__price.xml", patch);
      }
    }
    Function<String, Job> migrate =
        patches ->
            new Job(
                "rm -rf ." + patches + ".xml.xgraft; cp config.xml " + patches + ".xml; sync",
                List.of(Stopwatch.XGRAFT, "migrate", patches + ".xml", "-p", patches),
                "migrate.out");
    List<Cost> costs = watch.alternate(9, migrate.apply("many"), migrate.apply("single"));
    watch.alternate(1, Stopwatch.xgraft("ours.out", "apply", "config.xml", "-p", "many"));
    watch.requireSame("ours.out", "many.xml");
    watch.print("200 patches, against one", costs.get(0).seconds(), costs.get(1).seconds(), "s", 5);
  }
}
