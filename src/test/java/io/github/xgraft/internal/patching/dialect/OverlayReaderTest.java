package io.github.xgraft.internal.patching.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.github.xgraft.Parameter;
import io.github.xgraft.Patch;
import io.github.xgraft.Patch.Format;
import io.github.xgraft.internal.workflow.run.PatchFile;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading a plain XML file as an overlay, and writing it as a patch. */
class OverlayReaderTest {
  private static final String FILE = "<r xmlns=\"urn:d\">\n  <a k=\"1\" old=\"x\"/>\n</r>\n";

  @TempDir Path directory;

  private Path write(String name, String text) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static List<Integer> linesOfMistakes(Runnable reading) {
    PatchException first = Patches.failure(reading);
    assertThat(first.code()).isEqualTo(Code.INVALID_PATCH);
    return Stream.concat(Stream.of(first), Stream.of(first.getSuppressed()))
        .map(mistake -> ((PatchException) mistake).location().line())
        .toList();
  }

  @Test
  void knowsAnOverlayByItsNameWhereverAPatchGoes() throws IOException {
    String overlay = "<r><b/></r>";
    String result = FILE.replace("</r>", "  <b/>\n</r>");
    assertThat(Patch.read(write("p.Overlay.xml", overlay)).transform(FILE)).isEqualTo(result);
    Path file = write("target/r.xml", FILE);
    Patch.read(
            write(
                "all.json",
                "[{\"op\": \"file\", \"name\": \"r.xml\", \"patch\": \"p.Overlay.xml\"}]"))
        .apply(file.getParent());
    assertThat(file).hasContent(result);
    assertThat(PatchFile.list(write("v/V1__a_b.overlay.xml", overlay).getParent()))
        .extracting(PatchFile::description)
        .containsExactly("a b");
    assertThat(PatchFile.list(write("r/R__a_b.overlay.xml", overlay).getParent()))
        .extracting(PatchFile::description)
        .containsExactly("a b");
    Path plain = write("x.overlay.d/p.xml", overlay);
    assertThatThrownBy(() -> Patch.read(plain))
        .hasMessageContaining("give it with Patch.overlay()");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<xu:remove select='/r/a/@old'/>",
        "- {op: remove, select: /r/a/@old}",
        "<diff xmlns='urn:d'><remove sel='/r/a/@old'/></diff>",
        "<r xmlns='urn:d' XDT><a xdt:Transform='RemoveAttributes(old)'/></r>"
      })
  void anotherDialectRunsUnderAnOverlaysNameButNotAsAnOverlay(String patch) throws IOException {
    Path named =
        write(patch.startsWith("-") ? "p.overlay.yaml" : "p.overlay.xml", Patches.whole(patch));
    assertThat(Patch.read(named).transform(FILE)).isEqualTo(FILE.replace(" old=\"x\"", ""));
    assertThat(Patches.failure(() -> Patch.overlay(named).transform(FILE)).getMessage())
        .containsAnyOf("not an overlay", "not XML", "the overlay's root is <diff>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " xmlns:g='urn:xgraft:1'"})
  void markersNeedNoDeclarationAndNeverReachTheFile(String declaration) {
    assertThat(
            Patch.overlay("<r><b" + declaration + " g:before='a'><xu:text>t</xu:text></b></r>")
                .transform(FILE))
        .isEqualTo(FILE.replace("  <a", "  <b>t</b>\n  <a"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\n<q:b/>",
        "\n<b g:before='q:c'/>",
        "<b>\n<c><xu:value-of select='q:d'/></c></b>",
        "<a k='1'\n q:x='1'/>",
        "<b>\n<c q:x='1'/></b>",
        "\n<xu:element name='q:b'/>",
        "<a k='1'\n g:remove-attributes='q:x'/>"
      })
  void reportsAnUndeclaredPrefixAtItsOwnLine(String content) {
    PatchException failure =
        Patches.failure(() -> Patch.overlay("<r>\n" + content + "</r>").transform(FILE));
    assertThat(failure).hasMessageContainingAll("prefix", "'q");
    assertThat(failure.location().line()).isEqualTo(3);
  }

  @Test
  void aDeclarationOfXdtAloneMakesNoTransform() {
    assertThat(Patch.overlay(Patches.whole("<r XDT><a k='1' old='y'/></r>")).transform(FILE))
        .contains("old=\"y\"");
  }

  @Test
  void anOverlayWithUndeclaredMarkersIsRefusedAsAPatchByName() {
    assertThatThrownBy(() -> Patch.parse("<r><a g:action='add'/></r>"))
        .hasMessageContaining("Patch.overlay()");
  }

  @Test
  void keepsAnEntityThatTheFileDoesNotReadEither() {
    String doctype = "<!DOCTYPE r SYSTEM 'r.dtd'>";
    Patch patch = Patch.overlay(doctype + "<r><a>&nbsp;</a><b c='&nbsp;'>x&copy;</b></r>");
    assertThat(patch.transform(doctype + "<r><a>&nbsp;</a><b c=''>&copy;</b></r>"))
        .isEqualTo(doctype + "<r><a>&nbsp;</a><b c='&nbsp;'>x&copy;</b></r>");
    assertThatThrownBy(() -> patch.transform("<r/>")).isInstanceOf(PatchException.class);
    assertThatThrownBy(() -> patch.write(Format.JSON)).hasMessageContaining("the entity &nbsp;");
  }

  @Test
  void takesTheNamesThatItUsesAsParameters() {
    Patch patch =
        Patch.overlay(
            "<r a='{{p}}{{list}}{{q}}'><g:param name='p' default='1' type='integer'/><xu:if test='$q'/><g:for-each name='i' select='$list'>{{i}}{{z}}</g:for-each></r>");
    assertThat(patch.parameters())
        .extracting(Parameter::name, Parameter::type, Parameter::required, Parameter::secret)
        .containsExactly(
            tuple("p", Parameter.Type.INTEGER, false, false),
            tuple("list", Parameter.Type.LIST, true, true),
            tuple("q", Parameter.Type.TEXT, true, true),
            tuple("z", Parameter.Type.TEXT, true, true));
    assertThat(Patch.overlay("<r a='{{p}}'/>").transform("<r a=''/>")).isEqualTo("<r a='{{p}}'/>");
  }

  @Test
  void leavesOutTheCommentsOfADeclaration() {
    String overlay =
        """
        <r>
          <!-- What b holds. -->
          <g:param name='p' default='1'/> <!-- Rarely changed. -->
          <b>{{p}}</b>
        </r>""";
    assertThat(Patch.overlay(overlay).transform(FILE))
        .isEqualTo(FILE.replace("</r>", "  <b>1</b>\n</r>"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"typed&#xA;", "&e;"})
  void aConvertedOverlayHasTheSameEffect(String text) {
    Patch patch =
        Patch.overlay(
                """
                DOCTYPE
                <!-- Not copied. -->
                <r>
                  <g:param name="list" type="list" default="x, y" secret="false"/>
                  <a g:match="@k = 1" k="2" g:remove-attributes="old"/>
                  <!-- A section. -->

                  <!-- Its own. -->
                  <b one="{{p}}"
                     two="TEXT" g:action="keep" g:after="a">
                    <c/>

                    <d/>
                  </b> <!-- Beside. -->
                  <g:for-each name="i" select="$list">
                    <e g:key="@i" i="{{i}}" g:before="b"/>
                  </g:for-each>
                </r>
                """
                    .replace(
                        "DOCTYPE", text.equals("&e;") ? "<!DOCTYPE r [<!ENTITY e 'entity'>]>" : "")
                    .replace("TEXT", text))
            .withParams(Map.of("p", "v"));
    String result = patch.transform(FILE);
    assertThat(result)
        .contains("\n\n  <!-- Its own. -->\n  <b one=\"v\"", "<e i=\"y\"/>")
        .doesNotContain("section");
    for (Format format : Format.values()) {
      Patch converted = Patch.parse(patch.write(format)).withParams(Map.of("p", "v"));
      assertThat(converted.transform(FILE)).as(patch.write(format)).isEqualTo(result);
      assertThat(
              Patch.parse(converted.write(Format.XUPDATE))
                  .withParams(Map.of("p", "v"))
                  .transform(FILE))
          .isEqualTo(result);
    }
  }

  @Test
  void readsAndConvertsADirectoryOfOverlays() throws IOException {
    write("prod/.gitkeep", "");
    assertThatThrownBy(() -> Patch.overlay(directory.resolve("prod")))
        .hasMessageContaining("holds no overlay");
    write("prod/.mvn/a.xml", "<r v='{{v}}'/>");
    Patch patch = Patch.overlay(directory.resolve("prod"));
    for (Patch each : List.of(patch, Patch.parse(patch.write(Format.YAML)))) {
      Path file = write("target/.mvn/a.xml", "<r v='0'/>");
      each.withParams(Map.of("v", "1")).apply(directory.resolve("target"));
      assertThat(file).hasContent("<r v='1'/>");
    }
    write("prod/b.xml", Patches.whole("<g:file name='c'/>"));
    assertThatThrownBy(() -> Patch.overlay(directory.resolve("prod")))
        .hasMessageContaining("not an overlay");
  }

  @Test
  void reportsAllMistakesAtOnceInEveryDialect() {
    assertThat(
            linesOfMistakes(
                () -> Patch.overlay("<r>\n<a g:acton=''>\n<b g:action='x'/></a>\n<g:param/></r>")))
        .containsExactly(2, 3, 4);
    assertThat(
            linesOfMistakes(
                () ->
                    Patch.parse(
                        """
                        params: {p: {typ: list}}
                        operations:
                          - {op: remove, select: $p}
                          - {op: remove, select: $q}
                          - {op: if, test: a, operations: [{op: remove, select: "a["}]}
                          - {op: delete}""")))
        .containsExactly(1, 4, 5, 6);
    assertThat(linesOfMistakes(() -> Patches.parse("<diff>\n<add sel='a['/>\n<remove/></diff>")))
        .containsExactly(2, 3);
    assertThat(
            linesOfMistakes(
                () -> Patches.parse("<r XDT>\n<a xdt:Transform='x'/>\n<b xdt:Transform='y'/></r>")))
        .containsExactly(2, 3);
  }

  @Test
  void warnsOfAnRfcAttributeValueOnALineOfItsOwn() {
    assertThat(
            Patch.parse(
                    "<diff><replace sel='a/@b'>\n1\n</replace><add sel='a' type='@c'>\n1\n</add><add sel='a' type='@d' trim='true'>\n1\n</add><replace sel='a/text()'>\n1\n</replace></diff>")
                .warnings())
        .extracting(warning -> warning.location().line())
        .containsExactly(1, 3);
  }
}
