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

  /** Empty elements with seven attributes each. */
  static String rows(int count) {
    return "<t>\n"
        + repeat(
            count,
            i ->
                "<row id='"
                    + i
                    + "' a='alpha' b='"
                    + i * 7
                    + "' c='gamma delta' d='1' e='epsilon' f='zeta eta theta'/>\n")
        + "</t>";
  }

  /** Sections nested 40 deep. */
  static String nested(int count) {
    return "<t>"
        + repeat(
            count, i -> "<s><p>words</p>".repeat(40) + "<v k='" + i + "'>0</v>" + "</s>".repeat(40))
        + "</t>";
  }

  /** Text that is not ASCII, with hardly any markup. */
  static String prose(int paragraphs) {
    String text = "Größe und Maß, 寸法と重量 &amp; more words. ".repeat(18);
    return "<t>" + repeat(paragraphs, i -> "<p n='" + i + "'>" + text + "<b>x</b></p>\n") + "</t>";
  }

  /** Returns a name that does not resemble those of other numbers. */
  static String word(int number) {
    return "n" + Long.toUnsignedString(number * 0x9E3779B97F4A7C15L, Character.MAX_RADIX);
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
