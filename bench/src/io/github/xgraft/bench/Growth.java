package io.github.xgraft.bench;

import io.github.xgraft.bench.Stopwatch.Cost;
import io.github.xgraft.testing.ObjectModel;
import io.github.xgraft.testing.Patches;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** Ten times the work must take at most twelve times as long, whatever the work is. */
final class Growth {
  private static final int SMALL = 10_000;
  private static final int LARGE = 100_000;
  private static final double TARGET = 12;

  private final Stopwatch watch;

  Growth(Stopwatch watch) {
    this.watch = watch;
  }

  /** Patches by name, each for a catalogue of a given size. */
  private static Map<String, IntFunction<String>> patches() {
    Map<String, IntFunction<String>> patches = new LinkedHashMap<>();
    BiConsumer<String, String> fixed =
        (name, operations) -> patches.put(name, size -> Documents.xupdate(operations));
    fixed.accept("one edit", Documents.update(Documents.price(7)));
    fixed.accept("union", Documents.update("//price | //item/@kind | //comment()"));
    fixed.accept("// under //", Documents.update("//*//*//text()[normalize-space()]"));
    fixed.accept(
        "positions",
        Documents.update("/catalog/item[position() mod 2 = 0]/*[last()]")
            + Documents.update("//price[1]"));
    fixed.accept(
        "sibling axes",
        Documents.update("//item/following-sibling::item[1]/@kind")
            + Documents.update("//item[following-sibling::item]/preceding-sibling::item/@region"));
    fixed.accept(
        "following and preceding",
        Documents.update("//name/following::stock")
            + Documents.update("//name/preceding::note[1]"));
    fixed.accept(
        "bulk insert", "<xu:insert-after select='//item'><new><a/></new></xu:insert-after>");
    fixed.accept("bulk remove", "<xu:remove select='//item'/>");
    fixed.accept("bulk rename", "<xu:rename select='//item'>entry</xu:rename>");
    fixed.accept(
        "bulk move", "<g:move select=\"//item[@kind='k1']\" to='/catalog' position='prepend'/>");
    fixed.accept(
        "bulk comment-out",
        "<g:comment-out select='//price'/><g:uncomment select=\"//comment()[contains(., 'price')]\"/>");
    fixed.accept(
        "bulk set", "<g:set select='//item/@seen'><xu:value-of select='current()/name'/></g:set>");
    fixed.accept("sort", "<g:sort select='/catalog/item' key='@region, name'/>");
    patches.put(
        "insert by position",
        size ->
            Documents.xupdate(
                Documents.repeat(
                    size / 10,
                    i ->
                        "<xu:insert-after select='/catalog/item["
                            + (i * 10 + 1)
                            + "]'><item/></xu:insert-after>")));
    patches.put(
        "set creating new names",
        size ->
            Documents.xupdate(
                Documents.repeat(
                    size / 10,
                    i -> "<g:set select='/catalog/" + Documents.word(i) + "'>1</g:set>")));
    patches.put(
        "merge entries, sorted",
        size ->
            Documents.xupdate(
                "<g:merge select='/catalog' key='@id' position='sorted'>"
                    + Documents.repeat(
                        size / 10, i -> "<item id='i" + i * 10 + "a'><stock>1</stock></item>")
                    + "</g:merge>"));
    patches.put(
        "keyed operations",
        size ->
            Documents.xupdate(
                Documents.repeat(size / 10, i -> Documents.update(Documents.price(i * 10)))));
    patches.put(
        "keyed by child, from //",
        size ->
            Documents.xupdate(
                Documents.repeat(
                    size / 10,
                    i -> Documents.update("//item[name='Article number " + i * 10 + "']/stock"))));
    patches.put(
        "RFC 5261 by position",
        size ->
            "<diff>"
                + Documents.repeat(
                    size / 10,
                    i ->
                        "<replace sel='/catalog/item["
                            + (i * 10 + 1)
                            + "]/stock/text()'>1</replace>")
                + "</diff>");
    patches.put(
        "set creating",
        size ->
            Documents.xupdate(
                Documents.repeat(
                    size / 10,
                    i -> "<g:set select=\"/catalog/item[@id='n" + i + "']/price\">1</g:set>")));
    patches.put(
        "merge entries",
        size ->
            Documents.xupdate(
                "<g:merge select='/catalog' key='@id'>"
                    + Documents.repeat(
                        size / 10, i -> "<item id='i" + i * 20 + "'><stock>1</stock></item>")
                    + "</g:merge>"));
    patches.put(
        "XDT entries",
        size ->
            Patches.whole(
                "<catalog XDT>"
                    + Documents.repeat(
                        size / 10,
                        i ->
                            "<item id='i"
                                + i * 20
                                + "' xdt:Locator='Match(id)' xdt:Transform='InsertIfMissing'/>")
                    + "</catalog>"));
    return patches;
  }

  void files() throws Exception {
    String small = watch.write("small.xml", Documents.catalogue(SMALL));
    String large = watch.write("large.xml", Documents.catalogue(LARGE));
    for (Map.Entry<String, IntFunction<String>> patch : patches().entrySet()) {
      compare(patch.getKey(), patch.getValue(), small, large);
    }
    compare(
        "bulk insert on one line",
        patches().get("bulk insert"),
        watch.write("small.xml", Documents.catalogue(SMALL).replace("\n", "")),
        watch.write("large.xml", Documents.catalogue(LARGE).replace("\n", "")));
    compare(
        "XDT, nested to 1,990 levels",
        size ->
            Patches.whole(
                "<r XDT>" + nested(size, " k='1' xdt:Transform='SetAttributes'") + "</r>"),
        watch.write("small.xml", "<r>" + nested(SMALL, "") + "</r>"),
        watch.write("large.xml", "<r>" + nested(LARGE, "") + "</r>"));
  }

  private static String nested(int size, String attributes) {
    int depth = 1_990 * size / LARGE;
    return ("<a" + attributes + ">").repeat(depth) + "</a>".repeat(depth);
  }

  private void compare(String name, IntFunction<String> patch, String small, String large)
      throws Exception {
    List<Cost> costs =
        watch.alternate(
            3,
            Stopwatch.xgraft(
                "ours.out", "apply", large, "-p", watch.write("large.patch", patch.apply(LARGE))),
            Stopwatch.xgraft(
                "ours.out", "apply", small, "-p", watch.write("small.patch", patch.apply(SMALL))));
    watch.print(name, costs.get(0).seconds(), costs.get(1).seconds(), "s", TARGET);
  }

  /** Times a process that parses a tree, patches it and rolls it back. */
  void trees() throws Exception {
    String small = watch.write("small.xml", Documents.catalogue(SMALL));
    String large = watch.write("large.xml", Documents.catalogue(LARGE));
    for (ObjectModel model :
        List.of(ObjectModel.DOM, ObjectModel.JDOM2, ObjectModel.DOM4J, ObjectModel.XOM)) {
      List<Cost> costs =
          watch.alternate(3, TreeRollback.job(model, large), TreeRollback.job(model, small));
      watch.printTime("rollback on " + model, costs.get(0), costs.get(1), TARGET);
    }
  }
}
