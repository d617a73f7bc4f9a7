package io.github.xgraft.internal.document.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.text.DecodedText;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * In the tables, ⏎ is a line feed, ␤ is U+0085, ¶ is U+2028, and ⑪ is the declaration of XML 1.1.
 */
class DocumentScannerTest {
  private static Reading read(String text) {
    return Reading.byScanner(spell(text).getBytes(UTF_8));
  }

  private static String spell(String text) {
    return text.replace('⏎', '\n')
        .replace('␤', '\u0085')
        .replace('¶', '\u2028')
        .replace("⑪", "<?xml version='1.1'?>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          <preț 𐀀·='1'/> => <preț{𐀀·=1}></>
          <?xml version='1.5'?><a/> => <a{}></>
          <?xmlț a?><a/> => <?xmlț a?><a{}></>
          <!DOCTYPE a SYSTEM 'r[1] "\\.dtd' [ <!-- ' ] --> ]><a>&unknown;</a> => <a{}></>
          <a xmlns:xml='http://www.w3.org/XML/1998/namespace' aba='' aca=''/> => <a{aba=, aca=}></>
          <a xmlns:longerthan8='u' longerthan8:b='' b=''/> => <a{b=, longerthan8:b{u}=}></>
          <a>␤¶\u007F</a> => <a{}>␤¶\u007F</>
          ⑪␤<a␤b¶=␤'¶'␤>␤&#1;</a¶> => <a{b= }>⏎\u0001</>
          ⑪<a><?p¶d?></a> => <a{}><?p d?></>
          ⑪<a xmlns:p='u'><b xmlns:p=''/><p:c/></a> => <a{}><b{}></><p:c{u}{}></></>
          ⑪<!DOCTYPE␤a [<!ENTITY¶e '&#1;&#x85;␤'>]><a>&e;</a> => <a{}>\u0001␤⏎</>
          <!DOCTYPE ț [<!ENTITY 𐀀 '😀␤Ā'><!ATTLIST ț ș\u0300 CDATA '&𐀀;\t.'>]><ț>&𐀀;</ț> => <ț{ș\u0300=😀␤Ā .}>😀␤Ā</>
          <!DOCTYPE a [<!ENTITY % p '<!ENTITY &#x21B; "&#128512;">'>%p;]><a>&ț;</a> => <a{}>😀</>
          <!DOCTYPE a [<!ENTITY e '&#38;#x100;'><!ATTLIST a b CDATA '&e;ab&e;'>]><a/> => <a{b=ĀabĀ}></>
          <!DOCTYPE a [<!ENTITY % p ''>%p;]><a>&unknown;</a> => <a{}></>
          <!DOCTYPE a [<!ENTITY lt '&#38;#60;'><!ENTITY e '1'><!ENTITY e '2'>]><a>&lt;&e;</a> => <a{}><1</>
          <!DOCTYPE a [<!ENTITY e '<p:b/>'>]><a xmlns:p='u'>&e;<c xmlns:p='v'>&e;</c></a> => <a{}><p:b{u}{}></><c{}><p:b{v}{}></></></>
          <!DOCTYPE a [<!ATTLIST a xmlns:p NMTOKEN #IMPLIED>]><a xmlns:p=' u '><p:b/></a> => <a{}><p:b{u}{}></></>
          <!DOCTYPE a [<!ENTITY e '<b'>]><a/> => <a{}></>
          """)
  void reads(String text, String content) {
    assertThat(read(text)).isEqualTo(new Reading(spell(content), ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          <a>⏎<b></c></a> => 2:6 => Unexpected close tag </c>; expected </b>
          <a>⏎<b>⏎</a> => 3:3 => expected </b> (opened on line 2)
          <a>⏎<b/> => 2:4 => close tag of element <a> (opened on line 1)
          <a>⏎<!-- a⏎</a> => 3:4 => expected '-->' (opened on line 2)
          <a>⏎<![CDATA[⏎</a> => 3:4 => expected ']]>' (opened on line 2)
          <a></aé> => 1:7 => Unexpected close tag </aé>; expected </a>
          <a></a b> => 1:8 => 'b' in a close tag; expected '>'
          <a>⏎<b> => 2:3 => end of file before the close tag of element <b>
          <a>< b</a> => 1:5 => a literal < is written &lt;
          <a b=1/> => 1:6 => '1' in a start tag; expected a quote
          <a b/> => 1:5 => expected '='
          <a b='1'c='2'/> => 1:9 => expected a space, '>' or '/>'
          <a b='1 => 1:7 => end of file in an attribute value
          <a b='<'/> => 1:7 => close the quote, or write &lt;
          <a b='1' b='2'⏎/> => 2:2 => Duplicate attribute 'b'
          <a>x & y</a> => 1:7 => a literal & is written &amp;
          <a>x &y z</a> => 1:8 => entity reference; expected a semi-colon
          <a>&nbsp;</a> => 1:9 => Undeclared general entity "nbsp"; declare it
          <a>&#1;</a> => 1:7 => Invalid character reference: XML forbids U+0001
          <a>&#99999999999;</a> => 1:17 => Unicode ends at U+10FFFF
          <a>&#xZ;</a> => 1:7 => expected a hex digit
          <a>&#1é;</a> => 1:7 => expected a digit or ';'
          <a>é\u0001</a> => 1:5 => XML forbids U+0001
          <a>é\uFFFF</a> => 1:5 => XML forbids U+FFFF
          ⑪<a>é\u0080</a> => 1:26 => XML 1.1 allows U+0080 only as the reference &#128;
          <a␤/> => 1:3 => character U+0085 in a start tag
          <a>]]></a> => 1:6 => write ]]&gt;
          <a><!-- a -- b --></a> => 1:11 => '--' not allowed in a comment
          <a><!-- a => 1:9 => end of file in a comment
          <a><![CDATA[ a => 1:14 => end of file in a CDATA section
          <a><![CDAx></a> => 1:10 => expected '<!--' or '<![CDATA['
          <?a:b c?><a/> => 1:4 => cannot hold a colon
          <a/>⏎<b/> => 2:2 => multiple roots, where XML allows one top-level element; read such a file with
          <a/>x => 1:5 => after the root element; text belongs inside an element
          <a/></a> => 1:6 => Unexpected close tag after the root element
          <a/><!DOCTYPE a> => 1:13 => a DOCTYPE may come only once
          <!doctype a><a/> => 1:3 => expected '<!--' or '<!DOCTYPE'
          <!--c--> => 1:8 => end of file before the root element
          x<a/> => 1:1 => the file starts with text that is not XML
          [] => 1:1 => this looks like JSON
          ⏎<?xml version='1.0'?><a/> => 2:5 => must be the very first thing in the file
          <?XML version='1.0'?><a/> => 1:5 => in lower case
          <?xml?><a/> => 1:6 => expected 'version'
          <?xml version='2.0'?><a/> => 1:19 => Invalid version '2.0'
          <?xml version=1.0?><a/> => 1:15 => expected a quote
          <?xml version='1.0' encoding='8'?><a/> => 1:32 => Invalid encoding '8'
          <?xml version='1.0' standalone='x'?><a/> => 1:34 => expected "yes" or "no"
          <?xml version='1.0' standalone='no' encoding='a'?><a/> => 1:37 => in that order
          <p:a/> => 1:6 => Undeclared namespace prefix "p"; declare it with an xmlns attribute, or read the file as it is with
          <a><p:b xmlns:p='u'/><p:b/></a> => 1:27 => Undeclared namespace prefix "p"
          ⑪<p:a xmlns:p='u'><p:b xmlns:p=''/></p:a> => 1:55 => Undeclared namespace prefix "p"
          <a:b:c/> => 1:5 => ':' in a start tag
          <xmlns:a/> => 1:10 => cannot have the prefix "xmlns"
          <a xmlns:p=''/> => 1:13 => xmlns:p: a prefix needs a namespace URI
          ⑪<a xmlns:xml=''/> => 1:36 => Illegal declaration xmlns:xml
          <a xmlns='http://www.w3.org/2000/xmlns/'/> => 1:40 => XML reserves
          <a xmlns:p='u' xmlns:q='&#117;' p:x='' q:x=''/> => 1:47 => Duplicate attribute '{u}x'
          <!DOCTYPE a PUBLIC '{' 'b'><a/> => 1:21 => '{' in a public identifier
          <!DOCTYPE a PUBLIC 'a'><a/> => 1:23 => after the public identifier; expected a space
          <!DOCTYPE a [⏎<!ELEMENT ț>]><a/> => 2:12 => in the DOCTYPE: White space is required after the element type "ț"
          <!DOCTYPE a [<!ELEMENT a ANY => 1:28 => expected the '>' that ends a declaration
          <!DOCTYPE a [<!ATTLIST a b CDATA #IMPLIEDc CDATA ''>]><a/> => 1:42 => expected a space
          <!DOCTYPE a [⏎<!ENTITY % p '<!x>'>⏎%p;]><a/> => 2:21 => in the DOCTYPE:
          <!DOCTYPE a [<!ENTITY e '&#1;'>]><a/> => 1:30 => in the DOCTYPE: Character reference
          <!DOCTYPE a [<!ENTITY a:b ''>]><a/> => 1:30 => Illegal name "a:b"
          <!DOCTYPE a [<!ELEMENT a (b:)>]><a/> => 1:31 => Illegal name "b:"
          <!DOCTYPE a [<!ATTLIST a p:b CDATA ''>]><a/> => 1:44 => Undeclared namespace prefix "p"
          <!DOCTYPE a [<!ENTITY e '<b>'>]><a>⏎&e;</b></a> => 2:3 => end of entity before the close tag of element <b> (in &e;)
          <!DOCTYPE a [<!ENTITY e '</a>'>]><a>&e; => 1:39 => an entity must open each element that it closes
          <!DOCTYPE a [<!ENTITY e '&f;'><!ENTITY f '&e;'>]><a>&e;</a> => 1:55 => entity "e" expands itself recursively
          <!DOCTYPE a [<!ENTITY e '&#60;'>]><a b='&e;'/> => 1:43 => '<' in an attribute value
          <!DOCTYPE a [<!ENTITY e SYSTEM 'e'>]><a b='&e;'/> => 1:46 => cannot refer to the external entity "e"
          <!DOCTYPE a [<!ENTITY e SYSTEM 'e' NDATA n>]><a>&e;</a> => 1:51 => is unparsed (NDATA)
          <?xml version='1.0' standalone='yes'?><!DOCTYPE a SYSTEM 'a'>⏎<a>&e;</a> => 2:6 => Undeclared general entity "e"
          <?xml version='1.0' standalone='yes'?><!DOCTYPE a [<!ENTITY % p '<!ENTITY e "">'>%p;]>⏎<a>&e;</a> => 2:6 => Undeclared general entity "e"
          """)
  void refuses(String text, String place, String cause) {
    assertThat(read(text).refusal())
        .startsWith("f:" + place + ": not well-formed: ")
        .contains(cause);
  }

  @Test
  void xml11HasMoreLineEnds() {
    assertThat(Rules.XML_1_1.normalizeLineEnds("\r\u0085|\r\u2028|\u0085")).isEqualTo("\n|\n\n|\n");
  }

  @Test
  void anEmptyFileIsNamedAsSuch() {
    assertThat(read("\uFEFF \n").refusal()).isEqualTo("f: the file is empty");
  }

  @Test
  void onlyAUsersDocumentIsToldOfFragments() {
    for (String text :
        new String[] {"<a/><b/>", "<p:a/>", "<a><!-- -- --></a>", "<a>&oslash;</a>"}) {
      DecodedText file = DecodedText.of("f", text);
      assertThat(DocumentScanner.scan(file, ScanMode.FRAGMENT).index.start(0)).isZero();
      assertThatThrownBy(() -> DocumentScanner.scan(file, ScanMode.STRICT))
          .hasMessageContaining("not well-formed")
          .hasMessageNotContaining(Option.FRAGMENT.toString());
      assertThatThrownBy(() -> DocumentScanner.scan(file, ScanMode.DOCUMENT))
          .hasMessageContaining(Option.FRAGMENT.toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          {{- $size := .Values.size }}⏎<a/> => this is a template with {{
          <a>⏎<% if on %><b/><% end %></a> => this is a template with <%
          <a b="<%= port %>"/> => this is a template with <%
          <a b="{{ x | default "y" }}"/> => this is a template with {{
          <a {% if on %}b="1"{% endif %}/> => this is a template with {%
          <a>⏎<%⏎x⏎%></a> => this is a template with <%
          <a>{{- if x }}⏎<b>{{- else }}⏎<c>{{- end }}⏎</b></a> => If the file is a template, render it
          <a b="{{x}}" b="{{y}}"/> => Duplicate attribute
          {"a": {"b": 1}} => looks like JSON
          """)
  void aTemplateIsRefusedAsOne(String text, String cause) {
    assertThat(read(text).refusal()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          <!DOCTYPE a [<!ENTITY % e SYSTEM 'e'>%e; => <a{}></>
          <!DOCTYPE a [%undeclared; => <a{}></>
          <!DOCTYPE a [<!ENTITY % e SYSTEM 'e'> => <a{v=late}>text</>
          <!DOCTYPE a [<!ENTITY % e ''>%e; => <a{v=late}>text</>
          <?xml version='1.0' standalone='yes'?><!DOCTYPE a [<!ENTITY % e SYSTEM 'e'>%e; => <a{v=late}>text</>
          """)
  void declarationsAfterAnUnreadEntityDoNotCount(String start, String content) {
    String late = "<!ATTLIST a v CDATA 'late'><!ENTITY t 'text'>]><a>&t;</a>";
    assertThat(read(start + late).content()).isEqualTo(content);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<a password='x&MARK'/>",
        "<a password='x&MARK;'/>",
        "<a>⏎<password>x<MARK>y</password></a>",
        "<a url='db://me:x&MARK@host'/>"
      })
  void anErrorInsideASecretQuotesNothing(String text) {
    assertThat(read(text).refusal()).contains("may be a secret").doesNotContain("MARK");
  }

  @Test
  void aDuplicateIsFoundAmongManyAttributes() {
    String many = IntStream.range(0, 100).mapToObj(i -> " a" + i + "=''").collect(joining());
    assertThat(read("<r" + many + "/>").isAccepted()).isTrue();
    assertThat(read("<r" + many + " a7=''/>").refusal()).contains("Duplicate attribute 'a7'");
  }

  @Test
  void theIndexHoldsEveryElementAcrossItsPages() {
    String text = "<r>" + "<a><b/></a>".repeat(10_000) + "</r>";
    ElementIndex index = DocumentScanner.scan(DecodedText.of("f", text), ScanMode.STRICT).index;
    assertThat(index.count()).isEqualTo(20_001);
    for (int a = 1, start = 3; a < index.count(); a += 2, start += 11) {
      assertThat(new int[] {index.start(a), index.end(a), index.next(a)})
          .isEqualTo(new int[] {start, start + 11, a + 2});
    }
    assertThat(index.mayHold(0, ElementIndex.bitsOf("b"))).isTrue();
    assertThat(index.mayHold(20_000, ElementIndex.bitsOf("c"))).isFalse();
  }

  @Test
  void entitiesNestUpToTheLimit() {
    assertThat(read(chain("<!ENTITY e%d '&e%d;'>", 499) + "]><r>&e499;</r>").content())
        .isEqualTo("<r{}>x</>");
    assertThat(read(chain("<!ENTITY e%d '&e%d;'>", 500) + "]><r>&e500;</r>").refusal())
        .contains("entity expansion depth limit of 500");
    assertThat(read(chain("<!ENTITY %% e%d '&#37;e%d;'>", 501) + "%e501;]><r/>").refusal())
        .contains("entity expansion depth limit of 500");
  }

  @Test
  void expansionInsideTheDoctypeIsLimited() {
    String bomb = chain("<!ENTITY e%d '&e%2$d;&e%2$d;'>", 40);
    assertThat(read(bomb + "<!ATTLIST r a CDATA '&e40;'>]><r/>").refusal())
        .contains("entity expansion limit of 10,000 references in a DOCTYPE");
    String large = "<!DOCTYPE r [<!ENTITY e '" + "x".repeat(100_000) + "'>";
    assertThat(read(large + "<!ATTLIST r a CDATA '" + "&e;".repeat(101) + "'>]><r/>").refusal())
        .contains("entity expansion limit of 10,000,000 characters");
  }

  private static String chain(String declaration, int length) {
    return IntStream.range(0, length)
        .mapToObj(i -> declaration.formatted(i + 1, i))
        .collect(joining("", "<!DOCTYPE r [<!ENTITY e0 'x'>", ""));
  }

  /** Tries the bytes at the edges of every range of UTF-8, after a character that is not ASCII. */
  @Test
  void takesExactlyTheUtf8ThatTheJdkDecodesToCharactersOfXml() {
    int[] edges = {'a', 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBD, 0xBE, 0xBF, 0xC3};
    CharsetDecoder decoder = UTF_8.newDecoder();
    for (int lead = 0x80; lead <= 0xFF; lead++) {
      for (int i = 0; i < edges.length * edges.length * 2; i++) {
        int[] tail = {edges[i % 10], edges[i / 10 % 10], i < 100 ? 'a' : 0x80};
        byte[] bytes = {
          (byte) 0xC3, (byte) 0xA9, (byte) lead, (byte) tail[0], (byte) tail[1], (byte) tail[2]
        };
        CharBuffer chars = CharBuffer.allocate(8);
        boolean valid =
            !decoder.reset().decode(ByteBuffer.wrap(bytes), chars, true).isError()
                && chars.flip().chars().allMatch(c -> c < 0xFFFE);
        assertThat(isText(bytes)).as(() -> Arrays.toString(bytes)).isEqualTo(valid);
      }
    }
  }

  private static boolean isText(byte[] bytes) {
    try {
      return new Lexer(bytes, Rules.XML_1_0).skipCharacters(0, Lexer.TEXT) == bytes.length;
    } catch (ScanException e) {
      return false;
    }
  }
}
