package io.github.xgraft.internal.workflow.run;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.dialect.detect.PatchReader;
import io.github.xgraft.report.Message;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParamsTest {
  private static final Params ENVIRONMENT =
      Params.NONE.withEnvironment(Map.of("HOST", "h", "EMPTY", ""));

  private static Script script(String patch) {
    return PatchLoader.parse(DecodedText.of("p", Patches.whole(patch)));
  }

  private static Script overlay(String xml) {
    return PatchReader.readOverlay(DecodedText.of("o", xml));
  }

  private static Params with(Params params, String name, String text) {
    return params.withFiles(
        List.of(ParamFileReader.read(name, text.translateEscapes().getBytes(UTF_8), null)));
  }

  private static Params given(String name, String value) {
    return Params.NONE.withGiven(Map.of(name, value));
  }

  /** Returns the value of a parameter {@code a} that has these attributes. */
  private static ParamValue a(String attributes, Params params) {
    Script script = script("<g:param name='a' " + attributes + "/>");
    params.checked(List.of(script));
    return params.values(script).get("a");
  }

  private static List<String> warnings(Script script, Params params) {
    return params.checked(List.of(script)).get(0).warnings().stream().map(Message::text).toList();
  }

  @Test
  void aGivenValueBeatsAFilesOwnNameThenItsEnvNameThenTheEnvironment() {
    assertThat(a("env='HOST'", ENVIRONMENT).text()).isEqualTo("h");
    Params params = with(ENVIRONMENT, ".env", "HOST=env name");
    assertThat(a("env='HOST'", params).text()).isEqualTo("env name");
    params = with(with(params, ".env", "a=own name"), ".env", "HOST=later");
    assertThat(a("env='HOST'", params).text()).isEqualTo("own name");
    assertThat(a("env='HOST'", params.plus(given("a", "given"))).text()).isEqualTo("given");
  }

  @Test
  void namesWhatIsMissingUndeclaredOrUnusable() {
    List<Script> scripts =
        List.of(script("<g:param name='user' env='DB_USER'/><g:param name='host'/>"));
    Params host = given("host", "\uFFFD");
    assertThatThrownBy(() -> Params.NONE.checked(scripts))
        .hasMessageContaining("parameters 'user' (environment variable DB_USER), 'host'; give each")
        .hasMessageContaining("only withEnvironment() lets");
    assertThatThrownBy(() -> host.withGiven(Map.of("user", "\0")).checked(scripts))
        .hasMessageContaining("the value of 'user' that was given holds");
    assertThatThrownBy(() -> host.withEnvironment(Map.of("DB_USER", "\uFFFD")).checked(scripts))
        .hasMessageContaining("'user' from the environment variable DB_USER is not valid text");
    assertThatThrownBy(() -> given("usr", "").requireDeclared(scripts))
        .hasMessageContaining("did you mean 'user'?");
    assertThatThrownBy(() -> host.requireDeclared(List.of()))
        .hasMessageContaining("declare it as a parameter of the patch");
    assertThatThrownBy(() -> a("type='text' env='EMPTY'", ENVIRONMENT))
        .hasMessageContaining("an empty value counts as none");
    assertThat(host.withSecret("a", "secret").toString()).isEqualTo("Params[host]");
  }

  @Test
  void reportsEveryUnfitValueAtOnce() {
    Script script =
        script(
            "<g:param name='a' type='integer'/><g:param name='b' type='boolean'/><g:param name='c'/>");
    Params params = Params.NONE.withGiven(Map.of("a", "x", "b", "y"));
    assertThat(Patches.failure(() -> params.checked(List.of(script))).getSuppressed())
        .extracting(Throwable::getMessage)
        .satisfiesExactly(
            b -> assertThat(b).contains("'b' that was given is not a boolean"),
            c -> assertThat(c).contains("no value for the parameter 'c'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      ^^                              | ^^          | ^^    | true
      default='d'                     | ^^          | ^^    | true
      type='text' default='d'         | ^^          | d     | false
      type='text' default=''          | ^^          | ^^    | false
      type='text' default='d' secret='true' | ^^    | d     | true
      type='integer' env='HOST' default='1' secret='true' | 007 | 007 | true
      type='integer'                  | ^ -5 ^      | -5    | false
      type='boolean'                  | YES         | true  | false
      type='boolean'                  | Off         | false | false
      type='list' pattern='[a-z]'     | ^ a, ,b,^   | a,b   | true
      type='list' default='c'         | ^ , ^       | c     | false
      type='list' default=''          | ^^          | ^^    | false
      optional='true'                 | ^^          |       | false
      optional='true' default=''      | ^^          |       | false
      optional='true' type='integer'  | ^ ^         |       | false
      pattern='a+' secret='false'     | aa          | aa    | false
      """)
  void readsAValueByItsType(String attributes, String value, String text, boolean secret) {
    assertThat(a(attributes, given("a", value)))
        .extracting(ParamValue::text, ParamValue::secret)
        .containsExactly(text, secret);
  }

  @Test
  void givesXPathAValueOfTheType() {
    assertThat(a("type='boolean'", given("a", "0")).inXPath()).isEqualTo(false);
    assertThat(a("type='integer'", given("a", "010")).inXPath()).isEqualTo(10.0);
    assertThat(a("type='integer' optional='true'", Params.NONE).inXPath()).isEqualTo("");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      type='integer'               | 1.5          | from .env:2 is not an integer: '1.5'
      type='integer' secret='true' | 1.5          | from .env:2 is not an integer
      type='integer'               | db://u:pw@h  | is not an integer: 'db://u:***@h'
      type='boolean'               | 2            | 1 or 0): '2'
      pattern='[a-z]'              | ab           | does not match the pattern [a-z]
      type='list' pattern='[a-z]'  | a,2          | number 2, that does not match the pattern [a-z]
      """)
  void showsAnUnfitValueOnlyIfItIsNoSecret(String attributes, String value, String ending) {
    assertThatThrownBy(() -> a(attributes, with(Params.NONE, ".env", "\\na=" + value)))
        .hasMessageEndingWith(ending);
  }

  @Test
  void takesAListFromAnArrayAndNullAsUnset() {
    Params list = with(Params.NONE, "p.yaml", "a: [x, 'y, z', 010]");
    assertThat(a("type='list'", list).items()).containsExactly("x", "y, z", "010");
    assertThatThrownBy(() -> a("", list)).hasMessageContaining("from p.yaml:1 is a list");
    assertThat(a("type='list' default='d'", with(Params.NONE, "p.json", "{\"a\": []}")).items())
        .isEmpty();
    assertThat(a("optional='true'", with(Params.NONE, "p.yaml", "a:")).text()).isNull();
    assertThat(a("default='d'", with(Params.NONE, "p.yaml", "# none")).text()).isEqualTo("d");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      p.yaml         | a: 1.10                          | 1.10
      P.YML          | {a: NO}                          | NO
      p.yaml         | \uFEFF# c\\r\\na: '0644'\\r\\n   | 0644
      p.yaml         | b: [~, {c: 1, c: 2}]\\nd: !vault x\\ne:\\ne: 1\\na: v | v
      standard input | # c\\n\\na: b=c                  | b=c
      standard input | ---\\na: b                       | b
      standard input | a=b: c                           | b: c
      p.txt          | {"a": true, "b": null}           | true
      p.properties   | a : b\\\\\\n c                   | bc
      p.properties   | /x=C:\\\\users\\n#\\\\\\na=b\\\\\\\\\\nc=d | b\\\\
      .env           | # c\\r\\nexport a = b#c # d\\r\\n | b#c
      .env           | a='b\\\\n\\nc' # d               | b\\\\n\\nc
      .env           | a= "\\\\"\\\\t\\\\x$b"           | "\\t\\\\x$b
      .env           | a='Let\\\\'s $HOST'              | Let's $HOST
      .env           | a='C:\\\\d\\\\'\\nb='x'          | C:\\\\d\\\\
      .env           | HOME\\nexport B # c\\na: b=c     | b=c
      .env           | a:b                              | b
      .env           | a=x\\na                          | x
      .env           | HOST=file\\nb=1\\na=$HOST:${b}   | h:1
      .env           | a="\\\\$HOST $$HOST $ ${x.y} ${NONE}" | $HOST $HOST $ ${x.y} ${NONE}
      .env           | a=${EMPTY:-${HOST}}/${EMPTY-x}/${NONE-y} | h//y
      .env           | a=${HOST:+x}${NONE+y}${HOST?z}${NONE:- | xh${NONE:-
      .env           | b=${NONE:?x}\\na=v               | v
      """)
  void readsAParameterFile(String name, String text, String value) {
    assertThat(a("", with(ENVIRONMENT, name, text)).text()).isEqualTo(value.translateEscapes());
  }

  @Test
  void aDotEnvFileSeesTheEnvironmentWheneverThatIsGiven() {
    Params params = with(Params.NONE, ".env", "a").withEnvironment(Map.of("a", "inherited"));
    assertThat(a("", params).text()).isEqualTo("inherited");
  }

  @Test
  void boundsWhatADotEnvFileExpandsTo() {
    Params params = with(Params.NONE, ".env", "a=0123456789\\n" + "a=$a$a\\n".repeat(20));
    assertThatThrownBy(() -> a("", params)).hasMessageContaining("past the expansion limit");
  }

  @Test
  void readsUtf16WithAByteOrderMark() {
    assertThat(
            a(
                    "",
                    Params.NONE.withFiles(
                        List.of(ParamFileReader.read("p.yaml", "a: é".getBytes(UTF_16), null))))
                .text())
        .isEqualTo("é");
  }

  @Test
  void readsAFileOfADirectoryWithoutItsLastLineEnd(@TempDir Path directory) throws IOException {
    Path data = Files.createDirectory(directory.resolve("..data"));
    Files.createSymbolicLink(
        directory.resolve("A"), Files.writeString(data.resolve("A"), " x\n\r\n"));
    Files.write(directory.resolve("keystore"), new byte[] {(byte) 0xC3, 1, 2});
    Params params = Params.NONE.withFiles(List.of(ParamFileReader.read(directory, null)));
    assertThat(a("env='A'", params).text()).isEqualTo(" x\n");
    assertThatThrownBy(() -> a("env='keystore'", params))
        .hasMessageContaining("keystore is not text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      p.yaml       | a: 1\\nb: "secret              | p.yaml:2:4: not valid YAML: this quote is never closed
      p.yaml       | a: !secret                     | from p.yaml:1 cannot be used: YAML tags
      p.yaml       | a: *secret                     | p.yaml:1:
      p.yaml       | a:\\n  secret: b               | from p.yaml:1 cannot be used: it must be a string
      p.yaml       | a: #secret                     | from p.yaml:1 is null
      p.yaml       | a: secret\\na: 2               | from p.yaml:2 cannot be used: duplicate key
      p.yaml       | secret                         | must be an object
      p.json       | {"a": secret}                  | not valid JSON
      p.json       | ```\\n{"a": "secret"}          | not valid JSON
      p.properties | a=\\\\usecret                  | four hexadecimal digits
      .env         | a=1\\nthe secret               | .env:2:1: expected NAME=VALUE
      .env         | a="secret                      | .env:1:3: the quote is never closed
      .env         | a='b'secret                    | from .env:1 has more after its closing quote
      .env         | b='x\\na='secret'               | .env:2:3: more follows the closing quote
      .env         | b="\\n"\\na=${B:?secret}       | from .env:3 needs the variable B
      .env         | a=1\\0secret                   | NUL bytes
      """)
  void aMistakeInAParameterFileIsLocatedButNotQuoted(String name, String text, String message) {
    assertThatThrownBy(() -> a("", with(Params.NONE, name, text)))
        .hasMessageContaining(message)
        .hasMessageNotContaining("secret");
  }

  @Test
  void ignoresStrayQuotesInAKeyThatNothingDeclares() {
    assertThat(a("", with(Params.NONE, ".env", "OPTS='-Dx' -Dy\na=1")).text()).isEqualTo("1");
  }

  @Test
  void warnsOfATestOfTextThatSaysFalse() {
    Script test = script("<g:param name='a'/><xu:if test='not( $a )'/>");
    assertThat(warnings(test, given("a", "False")))
        .singleElement()
        .asString()
        .contains("'boolean'");
    assertThat(warnings(test, given("a", "true"))).isEmpty();
    assertThat(
            warnings(
                script("<g:param name='a' type='boolean'/><xu:if test='$a'/>"),
                given("a", "false")))
        .isEmpty();
  }

  @Test
  void warnsOfAPlaceholderThatIsWrittenAsItStands() {
    Params file = with(Params.NONE, ".env", "mode=qa\\npassword=x");
    assertThat(
            warnings(
                script(
                    "<g:param name='password'/><g:set select='a'>{{password}} {{pasword}} {{ password }} {{mode}} {{other}} {{ other }} {{.x}}</g:set>"),
                file))
        .satisfiesExactly(
            near -> assertThat(near).startsWith("{{pasword}}").endsWith("mean {{password}}?"),
            spaced -> assertThat(spaced).contains("spaces inside its braces"),
            given -> assertThat(given).contains("'mode' has been given a value"));
    assertThat(warnings(overlay("<r a='{{ mode }}'/>"), file)).hasSize(1);
    assertThat(warnings(overlay("<r a='{{ mode }}'/>"), Params.NONE)).isEmpty();
  }

  @Test
  void anOverlayNeedsItsValuesOnceThereIsAnyParameter() {
    List<Script> scripts = List.of(overlay("<r a='{{user}}' b='{{pasword}}'/>"));
    assertThat(Params.NONE.values(Params.NONE.checked(scripts).get(0))).isEmpty();
    Params params = Params.NONE.withGiven(Map.of("user", "u", "password", "p"));
    params.requireDeclared(scripts);
    assertThatThrownBy(() -> params.checked(scripts))
        .hasMessageContaining(
            "o:1:1: no value for the parameter 'pasword' (there is one for 'password')");
    List<Script> declaring =
        List.of(overlay("<r a='{{a}}{{b}}'><g:param name='a' default=''/></r>"));
    assertThatThrownBy(() -> Params.NONE.checked(declaring)).hasMessageContaining("parameter 'b'");
    assertThatThrownBy(() -> params.requireDeclared(declaring))
        .hasMessageContaining("no patch declares");
  }
}
