package io.github.xgraft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.cli.Shell.Outcome;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Runs every command into its failures with marked secrets, in a parameter and in the document, and
 * looks for the marks in all that it prints or records. It fails too if a failure code has no
 * scenario here.
 */
class SecretsTest {
  private static final String[] MARKS = {"qzj", "xkv"};
  private static final String PLAIN = "qzj0xkv";
  private static final String DOCUMENT =
      """
      <r>
      <a k='1'>t</a>
      <a k='2'/>
      <b id='1' n='1'><c/></b>
      <!--c-->
      <db port='1' password='qzj1xkv' url='pg://web:qzj2xkv@db/shop'><token>qzj3xkv</token></db>
      </r>
      """;

  /** Each follows an operation that has written the secret to {@code /r/a[1]/@k}. */
  private static final String OPERATIONS =
      """
      {op: update, select: '//a[@k=$pw]/none', value: 1}
      {op: update, select: '//a[@k="other"]', value: 1}
      {op: update, select: '//a[@k=concat($pw, "-")]', value: 1}
      {op: update, select: '//a/@k', value: '{{pw}}', expect: 5}
      {op: update, select: '//a[matches(@k, concat("(", $pw))]', value: 1}
      {op: update, select: '$pw', value: 1}
      {op: remove, select: '//a[@k=substring($pw, 2)]'}
      {op: assert, test: 'false()', message: 'wrong: {{pw}}'}
      {op: rename, select: //b, name: '1{{pw}}'}
      {op: rename, select: //b, name: 'p{{pw}}:x'}
      {op: rename, select: //b, name: 'n{{pw}}'}, {op: update, select: /r/b, value: 1}
      {op: rename, select: //b, xml: '1<xu:value-of select="translate($pw, ''qx'', ''QX'')"/>'}
      {op: variable, name: v, select: 'substring(//a/@k, 1, 5)'}, {op: rename, select: //b, xml: '1<xu:value-of select="$v"/>'}
      {op: update, select: //b/@n, xml: '<xu:value-of select="substring($pw, 4)"/>'}, {op: update, select: '//b[@n=0]', value: 1}
      {op: update, select: //comment(), value: '{{pw}}--'}
      {op: update, select: //comment(), value: '<{{pw}}'}, {op: uncomment, select: //comment()}
      {op: update, select: //comment(), value: '<x>&{{pw}};</x>'}, {op: uncomment, select: //comment()}
      {op: comment-out, select: '//a[1]'}, {op: update, select: '//comment()[.="x"]', value: 1}
      {op: set, select: '//a[@k=concat($pw, "x")]/@j', value: '{{pw}}'}
      {op: set, select: '/r/a[@k=concat($pw, "x")]/@j', value: '{{pw}}&amp;'}
      {op: set, select: '/r/b[c=$pw]/d', value: '<{{pw}}/>'}
      {op: set, select: /r/b, value: '{{pw}}'}
      {op: merge, select: /r, xml: '<b id="{{pw}}"/>'}
      {op: merge, select: /r, xml: '<b n="{{pw}}"/>'}, {op: merge, select: /r, xml: '<b n="3"/>'}
      {op: merge, select: /r, xml: '<e ref="{{pw}}"/>'}, {op: merge, select: /r, xml: '<e ref="x{{pw}}"/>'}
      {op: update, select: //a/@k, value: '{{pw}}'}, {op: merge, select: /r, key: '@k', xml: '<a k="{{pw}}"/>'}
      {op: merge, select: /r, key: '@k', xml: '<a k="{{pw}}"/><a k="{{pw}}"/>'}
      {op: update, select: '//db[@password="x"]', value: 1}
      {op: update, select: '//db[@url="x"]', value: 1}
      {op: update, select: '//db[normalize-space(@password)="x"]', value: 1}
      {op: update, select: '//db[substring-after(@url, "web:")="x"]', value: 1}
      {op: update, select: '/r[.="x"]', value: 1}
      {op: update, select: '//db[matches(., concat("(", @password))]', value: 1}
      {op: set, select: //db/@port, value: 2}

      {op: set, select: '/r/db[token=" x "]/@port', value: 2}
      {op: merge, select: /r, xml: '<db password="new" url="x"><token>new</token></db>'}
      {op: overlay, xml: '<r><a k="{{pw}}" j="1"/><a k="3"/><db url="y"/></r>'}
      {op: rename, select: //db/@password, name: other}
      {op: comment-out, select: //db}
      {op: rename, select: //b, xml: '1<xu:value-of select="//db/@password"/>'}
      {op: for-each, name: v, select: //db/@*, operations: [{op: set, select: '/r/e[@k=$v]/@j', value: '{{v}}'}]}
      {op: for-each, name: v, select: $pw, operations: [{op: merge, select: /r, xml: '<b id="{{v}}"/>'}]}
      {op: append, select: /, xml: '{{pw}}'}
      {op: append, select: //b, child: '$pw', xml: '<x/>'}
      """;

  private static final String SCHEMA =
      """
      <schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r"><complexType>
        <sequence><element name="a"><complexType mixed="true">
          <attribute name="k" type="int"/>
        </complexType></element></sequence>
      </complexType></element></schema>""";

  @TempDir Path directory;
  private final Set<Code> codes = EnumSet.noneOf(Code.class);
  private Shell shell;

  @Test
  void noUsageErrorShowsASecret() {
    shell = new Shell(directory);
    String secret = " -D pw=" + PLAIN + " ";
    for (String command : RootCommand.NAMES) {
      List<String> mistakes =
          new ArrayList<>(
              List.of(
                  "--pass=" + PLAIN,
                  "-X" + PLAIN,
                  "-D pw " + PLAIN,
                  "-D" + PLAIN,
                  "a b c " + PLAIN + " -X",
                  "--set /r/@a=" + PLAIN,
                  "--encoding " + PLAIN));
      for (OptionSpec option : Help.of(command).getCommandSpec().options()) {
        String name = option.longestName();
        boolean flag = option.arity().min() == 0;
        mistakes.add(flag ? name + "=" + PLAIN : name + " -Dpw=" + PLAIN + " " + name);
      }
      for (String mistake : mistakes) {
        Outcome outcome = shell.run(command + secret + mistake);
        assertThat(outcome.status()).as(mistake).isEqualTo(2);
        assertClean(command + " " + mistake, outcome.out() + outcome.err());
      }
    }
    assertClean("no command", shell.run("pw=" + PLAIN).err() + shell.run("-Dpw=" + PLAIN).err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {PLAIN, "qzj &<'é\n\t]]>xkv and then enough text for a message to cut it xkv"})
  void noRunShowsASecret(String secret) throws IOException {
    shell = new Shell(directory);
    shell.environment.put("PW", secret);
    String given = " -D \"pw=" + secret + "\"";
    shell.write("s.xsd", SCHEMA);
    for (String operations : OPERATIONS.lines().toList()) {
      writePatch("p/V1__secret.yaml", operations);
      shell.write("a.xml", DOCUMENT);
      run("apply ~a.xml -p ~p --dry-run --mask" + given);
      run("apply ~a.xml -p ~p --check --strict");
    }
    runMisplacedSecrets(given);
    runOneLineEdits(given);
    runOnTheDocumentsOwnSecrets();
    runOnADirectory();
    runVersions(given);
    // Only the Java API has limits.
    assertThat(codes).isEqualTo(EnumSet.complementOf(EnumSet.of(Code.LIMIT_EXCEEDED)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{op: rename, select: //a, xml: '1<xu:value-of select=\"/r/a\"/>'}",
        "{op: rename, select: //a, xml: '<xu:value-of select=\"/r/a\"/>'}, {op: update, select: /r/a, value: 1}",
        "{op: update, select: '//a[@k=1]', value: 1}",
        "{op: update, select: '//a[string(@k)=1]', value: 1}",
        "{op: merge, select: /r, xml: '<a id=\"other\" k=\"2\"/>'}",
        "{op: for-each, name: v, select: //a/@k, operations: [{op: set, select: '/r/a[@k=concat($v, 1)]/@j', value: '&{{v}};'}]}",
        "{op: uncomment, select: //comment()}"
      })
  void noMessageOfAMaskedRunShowsAnyValue(String operations) throws IOException {
    shell = new Shell(directory);
    shell.write("a.xml", "<r><a id='qzj' k='qzj0'>qzj1</a><!--<qzj></xkv>--></r>");
    shell.write("p.yaml", "[" + operations + "]");
    String messages = shell.run("apply ~a.xml -p ~p.yaml --dry-run --mask").err();
    assertThat(messages).contains("a.xml");
    assertClean(operations, messages);
  }

  private void runMisplacedSecrets(String given) throws IOException {
    writePatch("p/V1__secret.yaml", "");
    String apply = "apply ~a.xml -p ~p -o ~out.xml ";
    for (String text : List.of("pw='%s", "%s", "{\"pw\": %s}", "pw: [%s", "pw: *%s", "pw=%s\1")) {
      shell.input = text.formatted(PLAIN);
      shell.write("values.yaml", shell.input);
      run(apply + "--params -");
      run(apply + "--params ~values.yaml");
    }
    run(apply + "--params pw=" + PLAIN);
    run(apply + "-p pw=" + PLAIN);
    run("apply ~a.xml -p ~p -i pw=" + PLAIN);
    run(apply + "-D other=" + PLAIN);
    run(apply + "--schema ~s.xsd" + given);
    run(apply + "-p ~s.xsd" + given);
    run("apply ~values.yaml -p ~p -o ~none/out.xml" + given);
    run("apply ~a.xml -p ~p -o ~none/out.xml" + given);
  }

  private void runOneLineEdits(String given) throws IOException {
    String apply = "apply ~a.xml -o ~out.xml --set-env //a/@k PW ";
    run(apply);
    run(apply + "--update //a[@k=0] 1");
    run(apply + "--schema ~s.xsd");
    run(apply + "--merge /r \"<a k='0'/>\"");
    run(apply + "--set-env //a \"" + shell.environment.get("PW") + "\"");
    for (String selector :
        List.of("//a[@k=0]", "//a[@k=$pw]/none", "//a[matches(@k,concat('(',substring($pw,2)))]")) {
      Outcome outcome = shell.run("select ~out.xml " + selector + given);
      assertThat(outcome.status()).isNotZero();
      assertClean(selector, outcome.err());
    }
  }

  private void runOnTheDocumentsOwnSecrets() throws IOException {
    for (String broken :
        List.of(
            "<r password='a&qzj;'/>",
            "<r url='pg://web:a&qzj@db'/>",
            "<r><password>a<qzj</password></r>",
            "<r><password>a<qzj></password></r>")) {
      shell.write("broken.xml", broken);
      run("apply ~broken.xml --set /r/@a 1 -o ~out.xml");
      assertClean(broken, shell.run("select ~broken.xml /r").err());
    }
    shell.write("db.xml", DOCUMENT.substring(DOCUMENT.indexOf("<db"), DOCUMENT.indexOf("</r>")));
    shell.write(
        "db.xsd",
        """
        <schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="db"><complexType>
          <sequence><element name="token" type="int"/></sequence>
          <attribute name="port"/><attribute name="password" type="IDREF"/><attribute name="url" type="int"/>
        </complexType></element></schema>""");
    run("apply ~db.xml --set /db/@port 2 --schema ~db.xsd -o ~out.xml");
    shell.write("base.xml", DOCUMENT);
    shell.write("ours.xml", DOCUMENT.replace("xkv", "xkv-ours"));
    for (String theirs :
        List.of(DOCUMENT.replace("xkv", "xkv-theirs"), DOCUMENT.replaceAll("<db.*", ""))) {
      shell.write("theirs.xml", theirs);
      Outcome outcome = shell.run("merge3 ~base.xml ~ours.xml ~theirs.xml -o ~out.xml");
      assertThat(outcome.status()).isEqualTo(1);
      assertClean("merge3", outcome.err());
    }
  }

  private void runOnADirectory() throws IOException {
    shell.write("site/a.xml", DOCUMENT);
    shell.write("site/b.xml", DOCUMENT);
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(directory.resolve("site.zip")))) {
      zip.putNextEntry(new ZipEntry("a.xml"));
      zip.write(DOCUMENT.getBytes(UTF_8));
    }
    for (String last : List.of("//b/@n", "//b[@n=$v]", "//a[@k=0]")) {
      shell.write(
          "site.yaml",
          """
          params: {pw: {env: PW}}
          operations:
          - {op: file, name: a.xml, operations: [{op: variable, name: v, select: 'substring($pw, 2)'}]}
          - op: file
            name: '*.xml'
            operations:
            - {op: update, select: //a/@k, xml: '<xu:value-of select="$v"/>'}
            - {op: update, select: '%s', value: '{{pw}}'}
          """
              .formatted(last));
      run("apply ~site -p ~site.yaml --dry-run --mask");
      run("apply ~site -p ~site.yaml -o ~copy");
      run("apply ~site.zip -p ~site.yaml --dry-run --mask");
      shell.write("versions/V1__site.yaml", Files.readString(directory.resolve("site.yaml")));
      run("migrate ~site -p ~versions --dry-run --mask");
    }
  }

  private void runVersions(String given) throws IOException {
    String migrate = "migrate ~a.xml -p ~p";
    run(migrate + " --dry-run --mask" + given);
    run(migrate + given);
    run(migrate + given);
    writePatch("p/R__again.yaml", "{op: append, select: //b, xml: '<x>{{pw}}</x>'}");
    run(migrate + given);
    Files.delete(directory.resolve("p/R__again.yaml"));
    Path file = directory.resolve("a.xml");
    String migrated = Files.readString(file);
    assertClean("rollback", shell.run("rollback ~a.xml --dry-run --mask").toString());
    shell.write("vendor.xml", DOCUMENT.replace("k='1'", "k='vendor'"));
    run(migrate + " --upgrade ~vendor.xml");
    run(migrate + " --upgrade ~vendor.xml --theirs //a --dry-run --mask");
    Files.writeString(file, migrated.replace("qzj", "qzj-edited"));
    run(migrate + given);
    run("status ~a.xml -p ~p");
    for (String line :
        List.of(
            "status ~a.xml -p ~p --diff --mask",
            "rollback ~a.xml",
            "rollback ~a.xml --keep-edits --dry-run --mask")) {
      assertClean(line, shell.run(line).toString());
    }
    Patches.contents(directory)
        .forEach(
            (name, text) -> {
              if (name.endsWith("history.json")) {
                assertClean(name, text);
              }
            });
  }

  private void writePatch(String name, String operations) {
    shell.write(
        name,
        "params: {pw: {env: PW}}\n"
            + "operations: [{op: update, select: '/r/a[1]/@k', value: '{{pw}}'}, "
            + operations
            + "]");
  }

  private void run(String line) throws IOException {
    Path report = directory.resolve("report.json");
    Files.deleteIfExists(report);
    Outcome outcome = shell.run(line + " --report ~report.json");
    assertThat(report).as("%s: %s", line, outcome).exists();
    String json = Files.readString(report);
    assertClean(line, outcome.toString());
    assertClean(line, json);
    assertThat(outcome.err()).doesNotContain("unknown key", "a fault in xgraft");
    for (Code code : Code.values()) {
      if (json.contains("\"code\": \"" + ReportFile.word(code) + "\"")) {
        codes.add(code);
      }
    }
  }

  private static void assertClean(String what, String text) {
    assertThat(text).as(what).doesNotContainIgnoringCase(MARKS);
  }
}
