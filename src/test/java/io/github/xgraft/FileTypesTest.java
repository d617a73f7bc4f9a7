package io.github.xgraft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A user's own types: their syntax, their mistakes, and how they combine with the built-in ones.
 */
class FileTypesTest {
  private static final String POM =
      "<project><modelVersion>4.0.0</modelVersion><modules><module>a</module></modules></project>";

  @TempDir Path directory;

  private static Schema schema() throws IOException {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(Files.readString(Path.of("schema/xgraft-type.schema.json")), InputFormat.JSON);
  }

  private Path type(String yaml) throws IOException {
    return Files.writeString(Files.createTempFile(directory, "type", ".yaml"), yaml);
  }

  @Test
  void everyBuiltInTypeSatisfiesTheSchema() throws IOException {
    Schema schema = schema();
    assertThat(FileTypes.builtIn()).hasSize(22);
    for (String name : FileTypes.builtIn().keySet()) {
      String text =
          Files.readString(Path.of("src/main/resources/io/github/xgraft/types", name + ".json"));
      assertThat(schema.validate(text, InputFormat.JSON)).as(name).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          i: {key: "@k"}                                  ; <i k='1'/>      ; <i k='2'/>      ; <i k='1'/><i k='2'/>
          /r/l/i: {key: "@k", ignoreCase: true}           ; <i k='a'/>      ; <i k='A' v='1'/>; <i k='a' v='1'/>
          r//i: {key: "@k|@j"}                            ; <i k='1'/>      ; <i j='1' v='1'/>; <i k='1' v='1'/>
          "l/i|j": {key: "@k, @t=x"}                      ; <i k='1'/>      ; <i k='1' t='x'/>; <i k='1'/>
          "l/*": {key: "@k, @t", partial: "@t"}           ; <i k='1' t='x'/>; <i k='1' v='1'/>; <i k='1' t='x' v='1'/>
          "i[@t=a*b*c]": {single: true}, i: {content: true}; <i t='a-b-c' v='1'/>; <i t='A-b-c' v='2'/>; <i t='A-b-c' v='2'/>
          "i[@t=a*b*c]": {single: true}, i: {content: true}; <i t='acb' v='1'/>; <i t='acb' v='2'/>; <i t='acb' v='1'/><i t='acb' v='2'/>
          "i[!@t][@v='2']": {single: true}                ; <i v='1'/>      ; <i v='2'/>      ; <i v='2'/>
          i: {key: "@k", anonymous: true}                 ; <i k='1'/>      ; <i v='2'/>      ; <i k='1'/><i v='2'/>
          i: {usualKey: "@k", kinds: ["[@t]"]}            ; <i k='1'/>      ; <i k='2' t='1'/>; <i k='1'/><i k='2' t='1'/>
          "i|j": {single: true, keySpace: s}              ; <i v='1'/>      ; <j v='2'/>      ; <j v='2'/>
          l: {opaque: true}, i: {content: true}           ; <i v='1'/>      ; <i v='2'/>      ; <i v='2'/>
          l: {opaque: true}, l//i: {content: true}        ; <i v='1'/>      ; <i v='2'/>      ; <i v='1'/><i v='2'/>
          i: {content: true}, l/i: {unknown: true}        ; <i v='1'/>      ; <i v='2'/>      ; <i v='2'/>
          l: {order: [a, "*", z]}                         ; <z v='1'/>      ; <m/><a/>        ; <a/><m/><z v='1'/>
          """)
  void aRuleDecidesTheResult(String rules, String before, String content, String after)
      throws IOException {
    String yaml = "name: t\nelements: {" + rules + "}\n";
    assertThat(schema().validate(yaml, InputFormat.YAML)).isEmpty();
    assertThat(
            Patch.overlay("<r><l>" + content + "</l></r>")
                .withType(type(yaml))
                .transform("<r><l>" + before + "</l></r>"))
        .isEqualTo("<r><l>" + after + "</l></r>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          elemnts: {}                                  ; did you mean 'elements'?
          elements: {a: {kye: "@k"}}                   ; a rule has no 'kye'
          elements: {a: {key: "@k", single: true}}     ; only one of single, key
          elements: {a: {key: "@k[1]"}}                ; '@k[1]' is not a path
          elements: {a: {key: ["@k"]}}                 ; a key must be a string
          elements: {a: {single: maybe}}               ; must be true or false
          elements: {a: {ignoreCase: true}}            ; give the key in the same rule
          elements: {a: {key: "@k", partial: "@j"}}    ; '@j' is no part of the key
          elements: {a: {effect: drops}}               ; clears, removes, depends
          elements: {a: {order: [b, "c d"]}}           ; 'c d' is not a name
          elements: {a: {exclusive: ["@"]}}            ; '' is not a name
          elements: {"a/": {single: true}}             ; must end in a name
          elements: {"a[@k": {single: true}}           ; a condition is written
          elements: {"a/@k": {single: true}}           ; a rule is for an element
          secrets: ["a b"]                             ; is not a pattern
          recognise: {rot: a}                          ; did you mean 'root'?
          """)
  void aMistakeIsNamedWithItsLine(String line, String words) throws IOException {
    Path type = type("name: t\n" + line + "\n");
    PatchException failure = Patches.failure(() -> Patch.overlay("<r/>").withType(type));
    assertThat(failure.code()).isEqualTo(PatchException.Code.INVALID_ARGUMENT);
    assertThat(failure.location().line()).isEqualTo(2);
    assertThat(failure.getMessage()).contains(words);
  }

  @Test
  void aTypeNeedsANameAndABuiltInOneMustExist() throws IOException {
    Path nameless = type("elements: {}\n");
    assertThatThrownBy(() -> Patch.overlay("<r/>").withType(nameless))
        .hasMessageContaining("needs a 'name'");
    assertThatThrownBy(() -> Patch.overlay("<r/>").withType("maven-pm"))
        .hasMessageContaining("did you mean 'maven-pom'?");
  }

  @Test
  void aUsersRuleWinsOverTheBuiltInOneAndALaterOverAnEarlier() throws IOException {
    Patch overlay = Patch.overlay("<project><modules><module>b</module></modules></project>");
    Path single = type("name: one\nelements: {module: {single: true}}\n");
    Path keyed = type("name: two\nelements: {module: {key: .}}\n");
    assertThat(overlay.transform(POM)).contains("<module>a</module><module>b</module>");
    assertThat(overlay.withType(single).transform(POM)).doesNotContain("<module>a");
    assertThat(overlay.withType(single).withType(keyed).transform(POM)).contains("<module>a");
  }

  @Test
  void aNameForcesATypeOrTurnsThemOff() {
    Patch overlay = Patch.overlay("<project><properties/></project>");
    String bare = "<project><name/><build/></project>";
    assertThat(overlay.transform(bare))
        .isEqualTo("<project><name/><build/><properties/></project>");
    assertThat(overlay.withType("maven-pom").transform(bare))
        .isEqualTo("<project><name/><properties/><build/></project>");
    assertThat(overlay.withType("none").transform(bare.replace("name", "modelVersion")))
        .endsWith("<build/><properties/></project>");
  }

  @Test
  void aTypeThatSaysHowToRecogniseAFileServesOnlySuchFiles() throws IOException {
    FileTypes types =
        FileTypes.recognising()
            .withType(
                type("name: broker\nrecognise: {root: broker, has: [rules/rule, \"@version\"]}\n"));
    Path file = directory.resolve("a.xml");
    assertThat(types.typeOf(Files.writeString(file, "<broker><rules><rule/></rules></broker>")))
        .hasValue("broker");
    assertThat(types.typeOf(Files.writeString(file, "<broker version='1'/>"))).hasValue("broker");
    assertThat(types.typeOf(Files.writeString(file, "<broker><rules/></broker>"))).isEmpty();
    assertThat(types.typeOf(Files.writeString(file, POM))).hasValue("maven-pom");
  }

  @Test
  void setAndMergeFollowAUsersOrder() throws IOException {
    Path type = type("name: t\nelements: {r: {order: [a, b, c, d]}}\n");
    Patch patch =
        Patches.parse("<g:merge select='/r'><b/><a/></g:merge><g:set select='/r/c'>1</g:set>");
    assertThat(patch.withType(type).transform("<r><d/></r>"))
        .isEqualTo("<r><a/><b/><c>1</c><d/></r>");
  }

  @Test
  void aTieIsNoType() throws IOException {
    Path both =
        Files.writeString(
            directory.resolve("a.xml"), "<configuration><appSettings/><appender/></configuration>");
    assertThat(FileTypes.recognising().typeOf(both)).isEmpty();
  }

  @Test
  void aSecretOfTheTypeIsNotQuoted() throws IOException {
    Patch merge = Patches.parse("<g:merge select='/r'><rule pin='4711'/></g:merge>").strict();
    String document = "<r><rule pin='1234'/><x><r><rule/><rule/></r></x></r>";
    Patch typed = merge.withType(type("name: t\nsecrets: [\"rule/@pin\"]\n"));
    assertThatThrownBy(() -> merge.transform(document)).hasMessageContaining("1234");
    assertThatThrownBy(() -> typed.transform(document))
        .hasMessageContaining("@pin")
        .hasMessageNotContainingAny("1234", "4711");
  }
}
