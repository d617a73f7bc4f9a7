package io.github.xgraft.bench;

import io.github.xgraft.bench.Stopwatch.Cost;
import io.github.xgraft.bench.Stopwatch.Job;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Files of 8 KB: one, where start-up is all that counts, and 2,000. */
final class SmallFiles {
  private static final int ROUNDS = 7;
  private static final List<String> NAMES =
      IntStream.range(0, 2_000).mapToObj(i -> i + ".xml").toList();
  private static final String EDIT = Documents.update(Documents.price(7));

  private final Stopwatch watch;

  SmallFiles(Stopwatch watch) {
    this.watch = watch;
  }

  void againstPeers() throws Exception {
    writeFiles();
    Job xmlstarlet =
        Job.of(
            "xmlstarlet.out",
            List.of("xmlstarlet", "ed", "-P", "-L", "-u", Documents.price(7), "-v", "1"),
            namesIn("theirs"));
    List<Cost> costs = watch.alternate(ROUNDS, byName(), xmlstarlet.after(copyTo("theirs")));
    requireSameFiles();
    watch.printTime("2,000 files, against xmlstarlet", costs.get(0), costs.get(1), 1.5);

    watch.write("Empty.java", "class Empty { public static void main(String[] args) {} }");
    costs =
        watch.alternate(
            31,
            Stopwatch.xgraft("ours.out", "apply", "small/0.xml", "-p", "one.xml"),
            Stopwatch.xgraft("select.out", "select", "small/0.xml", Documents.price(7)),
            Job.of("empty.out", List.of("java", "-cp", ".", "Empty"))
                .after("test -f Empty.class || javac Empty.java"));
    watch.requireSame("ours.out", "theirs/0.xml");
    watch.printTime("apply, against an empty Java program", costs.get(0), costs.get(2), 2.2);
    watch.printTime("select, against an empty Java program", costs.get(1), costs.get(2), 2.2);
  }

  void asDirectory() throws Exception {
    writeFiles();
    String patch =
        watch.write("all.xml", Documents.xupdate("<g:file name='*.xml'>" + EDIT + "</g:file>"));
    List<Cost> costs =
        watch.alternate(
            ROUNDS,
            Stopwatch.xgraft("ours.out", "apply", "theirs", "-i", "-p", patch)
                .after(copyTo("theirs")),
            byName());
    requireSameFiles();
    watch.printTime("2,000 files, against naming them", costs.get(0), costs.get(1), 1.2);
  }

  private void writeFiles() throws IOException {
    watch.write("one.xml", Documents.xupdate(EDIT));
    for (String name : NAMES) {
      watch.write("small/" + name, Documents.catalogue(32));
    }
  }

  private void requireSameFiles() throws Exception {
    for (String name : NAMES) {
      watch.requireSame("ours/" + name, "theirs/" + name);
    }
  }

  private static Job byName() {
    return Job.of(
            "ours.out", List.of(Stopwatch.XGRAFT, "apply", "-i", "-p", "one.xml"), namesIn("ours"))
        .after(copyTo("ours"));
  }

  private static String copyTo(String directory) {
    return "rm -rf " + directory + "; cp -r small " + directory + "; sync";
  }

  private static List<String> namesIn(String directory) {
    return NAMES.stream().map(name -> directory + "/" + name).toList();
  }
}
