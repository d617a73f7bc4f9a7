package io.github.xgraft.internal.document.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xgraft.Patch;
import io.github.xgraft.testing.Patches;
import org.junit.jupiter.api.Test;

class SourceDocumentTest {
  private static SourceDocument fragment(String text) {
    return SourceDocument.read("f", text.getBytes(UTF_8), ReadOptions.DEFAULT.asFragment());
  }

  @Test
  void inAFragmentOnlyAnUndeclaredPrefixIsPartOfTheName() {
    SourceElement root = fragment("<p:a xmlns='d' xmlns:q='u' p:b='' q:b='' b=''/><c/>").root();
    assertThat(root.localName()).isEqualTo("p:a");
    assertThat(root.uri()).isEmpty();
    assertThat(root.attributes())
        .map(attribute -> attribute.localName() + "{" + attribute.uri() + "}")
        .containsExactly("p:b{}", "b{u}", "b{}");
  }

  @Test
  void aFragmentIsRereadAsOne() {
    SourceDocument again = fragment("<a/>").reread("<a/>\n<!--c--><b/>".getBytes(UTF_8));
    assertThat(again.isFragment()).isTrue();
    assertThat(again.children()).filteredOn(SourceElement.class::isInstance).hasSize(2);
  }

  @Test
  void aFragmentMustOtherwiseBeWellFormed() {
    assertThatThrownBy(() -> fragment("<a/>t<b/>")).hasMessageContaining("text belongs inside");
    assertThatThrownBy(() -> fragment("<a p:b='' p:b=''/>"))
        .hasMessageContaining("Duplicate attribute 'p:b'");
  }

  @Test
  void anAttributeIsComparedByItsValueHoweverItIsWritten() {
    SourceElement root = fragment("<r a = 'xy' é='&#120;\té'/>").root();
    assertThat(hasValue(root, "a", "xy")).isTrue();
    assertThat(hasValue(root, "a", "x")).isFalse();
    assertThat(hasValue(root, "é", "x é")).isTrue();
    assertThat(hasValue(root, "b", "")).isFalse();
    String doctype = "<!DOCTYPE r [<!ATTLIST r a CDATA 'x'>]>";
    assertThat(fragment(doctype + "<r/>").root().attribute("a")).isEqualTo("x");
  }

  @Test
  void xml11HoldsItsLineEndsAndControlsOnlyAsReferences() {
    SourceDocument xml11 = fragment("<?xml version='1.1'?><a/>");
    for (int c : new int[] {0x7F, 0x85, 0x2028}) {
      assertThat(xml11.canHold(c)).isFalse();
      assertThat(fragment("<a/>").canHold(c)).isTrue();
    }
    assertThat(xml11.canHold('é')).isTrue();
    assertThat(xml11.canHold(1)).isFalse();
  }

  @Test
  void theLineEndsOfXml11StayInAnEditedTag() {
    String text = "<?xml version='1.1'?><r\u0085a\u2028=\u0085'1' \u2028\u0085></r\u0085>";
    Patch patch = Patch.builder().update("/r/@a", "2").rename("/r", "é").build();
    assertThat(Patches.apply(patch, text))
        .isEqualTo(text.replace("'1'", "'2'").replace("<r", "<é").replace("</r", "</é"));
  }

  @Test
  void aNewElementsAttributeIsAnIdIfTheDtdSaysSo() {
    String doctype = "<!DOCTYPE r [<!ATTLIST a id ID #IMPLIED>]>";
    Patch patch =
        Patches.parse(
            "<xu:append select='/r'><a id='j'/></xu:append><xu:update select='id(\"j\")'>x</xu:update>");
    assertThat(Patches.apply(patch, doctype + "<r></r>"))
        .isEqualTo(doctype + "<r><a id=\"j\">x</a></r>");
  }

  @Test
  void anInternalSubsetLeavesTheSystemIdentifiersAlone() {
    String text = "<!DOCTYPE r SYSTEM 'r[1].dtd' [<!ENTITY e SYSTEM 'a b:[%'>]><r a='1'>&e;</r>";
    assertThat(Patches.apply(Patch.builder().update("/r/@a", "2").build(), text))
        .isEqualTo(text.replace("'1'", "'2'"));
  }

  private static boolean hasValue(SourceElement element, String name, String value) {
    return new ElementMatcher(null, name, value).matches(element.source, element.index);
  }
}
