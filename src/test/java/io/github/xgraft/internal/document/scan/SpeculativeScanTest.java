package io.github.xgraft.internal.document.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.internal.document.scan.SpeculativeScan.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a second thread starts, the index or the error is that of one thread. */
class SpeculativeScanTest {
  private static Object outcome(String text, int split) {
    try {
      ElementIndex index =
          DocumentScanner.scan(DecodedText.of("f", text), ScanMode.DOCUMENT, split).index;
      List<Object> elements = new ArrayList<>();
      for (int i = 0; i < index.count(); i++) {
        int element = i;
        elements.add(
            List.of(
                index.start(i),
                index.end(i),
                index.next(i),
                index.declaresNamespaces(i),
                IntStream.range(0, 32)
                    .map(n -> index.mayHold(element, 1 << n) ? 1 << n : 0)
                    .sum()));
      }
      return elements;
    } catch (InvalidInputException e) {
      return e.location() + e.getMessage();
    }
  }

  private static void assertSame(String text, int split) {
    assertThat(outcome(text, split))
        .as("%d: %s", split, text)
        .isEqualTo(outcome(text, Integer.MAX_VALUE));
  }

  @Test
  void generatedDocuments() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 300); seed++) {
      MarkupGenerator generator = new MarkupGenerator(seed);
      for (String text : List.of(generator.document(), new String(generator.damaged(), UTF_8))) {
        assertSame(text, new Random(seed).nextInt(text.length() + 1));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<r xmlns:p='u'><a><p:b/>x</a><a xmlns:q='v'><q:b/></a>&lt;<c/></r><!-- <d/> -->",
        "<r><!-- <a/><b/> --><![CDATA[<a/><b/>]]><a b='>'/><?p <a/><b/>?><c/></r>",
        "<r><a><b/></c><d/></r>",
        "<r><a/></r><b/><c/>",
        "<r><a xmlns:p='u'><b/></a><p:c/></r>",
        "<r xmlns:p='u' xmlns:q='v'><a xmlns:q='u'><b/><c p:x='' q:x=''/></a></r>",
        "<?xml version='1.1'?><r xmlns:p='u'><a xmlns:p=''><b/><p:c/></a></r>",
        "<!DOCTYPE r [<!ENTITY e '<x>'>]><r><a/><b/>&e;</r>",
        "<!DOCTYPE r [<!ATTLIST b p:x CDATA 'y'>]><r><a/><b/></r>",
        "<r><a/><b/>]]></r>",
        "<r><a/><b/>"
      })
  void everySplit(String text) {
    for (int split = 0; split < text.length(); split++) {
      assertSame(text, split);
    }
  }

  @Test
  void manyPagesOfElementsAreTakenOver() {
    String text =
        "<r><x>"
            + "<a xmlns='u'><b/></a>".repeat(9_000)
            + "</x>"
            + "<c/>".repeat(5_000)
            + "&lt;<d xmlns:p='u'><p:e/></d></r>";
    Object expected = outcome(text, Integer.MAX_VALUE);
    for (int split : new int[] {20, 60_000}) {
      assertThat(outcome(text, split)).isEqualTo(expected);
    }
  }

  @Test
  void theDepthLimitCountsBothThreadsElements() {
    String tooDeep = "<a>".repeat(Limits.DEPTH + 1) + "</a>".repeat(Limits.DEPTH + 1);
    for (int outer : new int[] {10, Limits.DEPTH / 2 - 1, Limits.DEPTH / 2, Limits.DEPTH - 10}) {
      assertThat(outcome(tooDeep, 3 * outer).toString()).contains("depth limit");
    }
  }

  @Test
  void endTagsPartTheStretches() {
    String text = "<r><a><b/><c/></a><d><e/></d></r>";
    Lexer lexer = new Lexer(text.getBytes(UTF_8), Rules.XML_1_0);
    List<Stretch> found = SpeculativeScan.scan(lexer, ScanMode.DOCUMENT, 0, 5);
    assertThat(found.stream().map(stretch -> text.substring(stretch.start(), stretch.end())))
        .containsExactly("<c/>", "<d><e/></d>");
  }
}
