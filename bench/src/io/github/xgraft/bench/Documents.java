package io.github.xgraft.bench;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.testing.Patches;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The generated documents and patches. */
final class Documents {
  private Documents() {}

  /** About 265 bytes an item. */
  static String catalogue(int items) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<catalog>\n"
        + repeat(items, Documents::item)
        + "</catalog>\n";
  }

  static String item(int i) {
    return "  <item id=\"i"
        + i
        + "\" kind=\"k"
        + i % 2
        + "\" region=\"r"
        + i % 17
        + "\">\n    <!-- entry "
        + i
        + " -->\n    <name>Article number "
        + i
        + "</name>\n    <price currency=\"EUR\">"
        + i % 997
        + ".50</price>\n    <stock>"
        + i % 89
        + "</stock>\n    <note>Ships within three days, packed &amp; sealed</note>\n  </item>\n";
  }

  static String repeat(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(joining());
  }

  static String xupdate(String operations) {
    return Patches.whole("<xu:modifications XUPDATE>" + operations + "</xu:modifications>");
  }

  static String update(String select) {
    return "<xu:update select=\"" + select + "\">1</xu:update>\n";
  }

  static String price(int item) {
    return "/catalog/item[@id='i" + item + "']/price";
  }
}
