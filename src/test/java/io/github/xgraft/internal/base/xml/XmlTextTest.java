package io.github.xgraft.internal.base.xml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class XmlTextTest {
  private static final Escaper ASCII_CRLF = new Escaper(c -> c < 0x7F, () -> "\r\n");
  private static final String UNREAD = UnreadEntity.OPEN + "e" + UnreadEntity.CLOSE;

  @Test
  void onlyWhatMustBeEscapedIs() {
    String value = "<&>]]>\"'\n\t\ré" + UNREAD;
    assertThat(ASCII_CRLF.text(value)).isEqualTo("&lt;&amp;>]]&gt;\"'\r\n\t&#13;&#xE9;&e;");
    assertThat(Escaper.UNICODE.attribute(value, '"'))
        .isEqualTo("&lt;&amp;>]]&gt;&quot;'&#10;&#9;&#13;é&e;");
    assertThat(Escaper.UNICODE.attribute("\"'", '\'')).isEqualTo("\"&apos;");
  }

  @Test
  void cdataIsSplitAroundWhatItCannotHold() {
    assertThat(ASCII_CRLF.cdata("a]]>\n\té" + UNREAD + "\r<"))
        .isEqualTo("<![CDATA[a]]]]><![CDATA[>\r\n\t]]>&#xE9;&e;&#13;<![CDATA[<]]>");
  }

  @Test
  void aReferenceToAnUnreadEntityCanBeListedAndSpelt() {
    assertThat(UnreadEntity.namesIn("a" + UNREAD + UnreadEntity.OPEN)).containsExactly("e");
    assertThat(UnreadEntity.spell("a" + UNREAD)).isEqualTo("a&e;");
  }

  @Test
  void badNamesAreExplained() {
    assertThat(XmlChars.nameProblem("p:ț\u203F", true)).isNull();
    assertThat(XmlChars.nameProblem("xmlns", false)).isNull();
    assertThat(XmlChars.nameProblem("1:a", false)).isEqualTo("is not a valid XML name");
    assertThat(XmlChars.nameProblem("xmlns", true)).contains("use g:namespace");
    assertThat(XmlChars.nameProblem("xmlns:a", false)).contains("use g:namespace");
    assertThat(XmlChars.targetProblem("XmL")).contains("not a valid name");
    assertThat(XmlChars.targetProblem("a:b")).contains("not a valid name");
    assertThat(XmlChars.bindingProblem("1", "u")).isEqualTo("that is not a valid prefix");
    assertThat(XmlChars.freePrefix("", Set.of("ns", "ns1")::contains)).isEqualTo("ns2");
  }

  @Test
  void controlCharactersDependOnTheVersion() {
    assertThat(XmlChars.forbidden("a\u0001", false)).isEqualTo("U+0001");
    assertThat(XmlChars.forbidden("a\u0001😀", true)).isNull();
    assertThat(XmlChars.forbidden("\0", true)).isEqualTo("U+0000");
    assertThat(XmlChars.normalizeSpace("\t a \n b ")).isEqualTo("a b");
  }

  @Test
  void aTypingMistakeIsMatchedAndAnotherWordIsNot() {
    List<String> names = List.of("id", "select", "selector", "delete");
    assertThat(NearestMatch.suggest("selcet", names, "")).isEqualTo("; did you mean 'select'?");
    assertThat(NearestMatch.suggest("ID", names, "")).isEqualTo("; did you mean 'id'?");
    assertThat(NearestMatch.suggest("is", names, "; no")).isEqualTo("; no");
    assertThat(NearestMatch.suggest("select", names, "; no")).isEqualTo("; no");
    assertThat(NearestMatch.closest("selecto", names, 2)).containsExactly("select", "selector");
  }
}
