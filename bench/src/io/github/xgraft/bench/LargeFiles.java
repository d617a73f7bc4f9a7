package io.github.xgraft.bench;

import io.github.xgraft.bench.Stopwatch.Cost;
import io.github.xgraft.bench.Stopwatch.Job;
import java.util.List;

/** Files of about 50 MB, against pugixml and xmlstarlet. */
final class LargeFiles {
  private static final int ROUNDS = 7;

  private final Stopwatch watch;

  LargeFiles(Stopwatch watch) {
    this.watch = watch;
  }

  void catalogue() throws Exception {
    String large = watch.write("large.xml", Documents.catalogue(200_000));
    List<Cost> costs = oneEdit(large, Documents.price(7));
    watch.printTime("one edit, against pugixml", costs.get(0), costs.get(1), 0.9);
    watch.printMemory("the same, peak memory", costs.get(0), costs.get(1), 0.5);
    watch.printTime("one edit, against xmlstarlet", costs.get(0), costs.get(2), 0);
    costs =
        race(
            large,
            "<xu:remove select=\"//item[@kind='k1']\"/>" + Documents.update("//price/@currency"),
            List.of("-d", "//item[@kind='k1']", "-u", "//price/@currency", "-v", "1"));
    watch.printTime("200,000 changes, against pugixml", costs.get(0), costs.get(1), 1.5);
    watch.printTime("200,000 changes, against xmlstarlet", costs.get(0), costs.get(2), 0);
  }

  void shapes() throws Exception {
    shape("one line", Documents.catalogue(200_000).replaceAll("\n *", ""), Documents.price(7));
    shape("attributes", Documents.rows(400_000), "//row[@id='399999']/@d");
    shape("nested", Documents.nested(20_000), "//v[@k='19999']");
    List<Cost> costs = shape("prose", Documents.prose(50_000), "//p[@n='49999']/b");
    watch.printTime("prose, against xmlstarlet", costs.get(0), costs.get(2), 0.6);
    watch.printMemory("the same, peak memory", costs.get(0), costs.get(2), 1.3);
  }

  private List<Cost> shape(String name, String document, String select) throws Exception {
    List<Cost> costs = oneEdit(watch.write("shape.xml", document), select);
    watch.printTime(name + ", against pugixml", costs.get(0), costs.get(1), 0);
    watch.printMemory("the same, peak memory", costs.get(0), costs.get(1), 0);
    return costs;
  }

  private List<Cost> oneEdit(String document, String select) throws Exception {
    return race(document, Documents.update(select), List.of("-u", select, "-v", "1"));
  }

  /** Returns the costs of xgraft, pugixml and xmlstarlet. */
  private List<Cost> race(String document, String operations, List<String> edits) throws Exception {
    String patch = watch.write("patch.xml", Documents.xupdate(operations));
    List<Cost> costs =
        watch.alternate(
            ROUNDS,
            Stopwatch.xgraft("ours.out", "apply", document, "-p", patch),
            Job.of("pugixml.out", List.of("./pugixml-edit", document), edits),
            Job.of("xmlstarlet.out", List.of("xmlstarlet", "ed", "-P"), edits, List.of(document)));
    watch.requireSame("ours.out", "pugixml.out");
    watch.requireSame("ours.out", "xmlstarlet.out");
    return costs;
  }
}
