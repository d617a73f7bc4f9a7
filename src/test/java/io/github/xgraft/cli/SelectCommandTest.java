package io.github.xgraft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.cli.Shell.Outcome;
import io.github.xgraft.testing.Crash;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectCommandTest {
  @TempDir Path directory;
  private Shell shell;

  @BeforeEach
  void create() {
    shell = new Shell(directory);
    shell.write(
        "a.xml",
        """
        <r xmlns:p="urn:p">
          <a id='1' v='t&#9;l&#10;r&#13;b\\'>x &amp; <![CDATA[y]]></a>
          <a id="it's"><p:b>false</p:b>
          </a>
        </r>
        """);
    shell.write("b.xml", "<r><a id='3'/></r>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0 | //@v                                | a.xml:2:13: t\\tl\\\\nr\\\\rb\\\\\\n
      0 | //a                                 | a.xml:2:3: x & y\\na.xml:3:3: <a id="it's">false\\n
      0 | 1=2                                 | a.xml: false\\n
      0 | //@v -r                             | t\\tl\\nr\\rb\\\\\\n
      0 | //@id -0                            | 1\\0it's\\0
      0 | count(//a) --raw                    | 2\\n
      0 | 1=1 -r                              | true\\n
      1 | 1=2 -r                              | false\\n
      1 | 1=2 -0                              | false\\0
      0 | string(//p:b) -r                    | false\\n
      0 | //q:b -N q=urn:p --xml              | <p:b>false</p:b>\\n
      0 | //a[1]/text() --xml -0              | x &amp; <![CDATA[y]]>\\0
      0 | //@id --xml                         | id='1'\\nid="it's"\\n
      0 | /r/namespace::p --xml               | xmlns:p="urn:p"\\n
      0 | $v -D v=<a>& --xml                  | &lt;a>&amp;\\n
      0 | //a[@id=$id]/* -D id=it's -r        | false\\n
      0 | //a --field @v --field @id          | t\\\\tl\\\\nr\\\\rb\\\\\\\\\\t1\\n\\tit's\\n
      0 | //a --field count(*) --field $v -Dv= | 0\\t\\n1\\t\\n
      1 | //c --json                          | []\\n
      1 | //c -r                              | ``
      """)
  void prints(int status, String arguments, String out) {
    Outcome outcome = shell.run("select ~a.xml " + arguments);
    assertThat(outcome.out()).isEqualTo(out.translateEscapes());
    assertThat(outcome.status()).isEqualTo(status);
  }

  @Test
  void printsOneJsonArrayForAllFiles() {
    shell.input = "<r><a id='4'>\"</a></r>";
    assertThat(shell.run("select ~b.xml - //a --json --field @id").out())
        .isEqualTo(
            """
            [
              {
                "file": "b.xml",
                "line": 1,
                "column": 4,
                "value": "",
                "fields": [
                  "3"
                ]
              },
              {
                "file": "standard input",
                "line": 1,
                "column": 4,
                "value": "\\"",
                "fields": [
                  "4"
                ]
              }
            ]
            """);
    assertThat(shell.run("select ~b.xml //a --json").out()).doesNotContain("fields");
  }

  @Test
  void aMissInSomeFilesIsANoteAndABrokenFileIsAFailure() {
    assertThat(shell.run("select ~a.xml ~b.xml //a[@id=3]/@id -r"))
        .isEqualTo(new Outcome(0, "3\n", "a.xml: note: nothing matches here\n"));
    assertThat(shell.run("select ~a.xml ~a.xml ~b.xml //a[@id=3]").err())
        .contains("nor in 1 more of the files");
    assertThat(shell.run("select ~a.xml ~b.xml //c").err())
        .contains("a.xml: error: nothing matches", "b.xml: error: nothing matches");
    Outcome partly = shell.run("select ~none.xml ~b.xml //@id -r");
    assertThat(partly.out()).isEqualTo("3\n");
    assertThat(partly.status()).isEqualTo(4);
    assertThat(shell.run("select ~none.xml //@id --json").out()).isEmpty();
  }

  @Test
  void warnsOfFilesThatAKilledRunLeftHalfPatched() {
    List<String> steps = new ArrayList<>();
    Crash.apply(
        List.of(shell.write("c.xml", "<r></r>"), shell.write("d.xml", "<r></r>")),
        null,
        steps::add);
    Crash.kill(
        steps.lastIndexOf("rename"),
        List.of(directory.resolve("a.xml"), directory.resolve("b.xml")));
    Outcome outcome = shell.run("select ~b.xml //@id -r");
    assertThat(outcome.err()).contains("b.xml: warning: an earlier run did not finish");
    assertThat(outcome.out()).isEqualTo("3\n");
  }

  @Test
  void readsFragmentsAndWhatADtdSupplies() {
    shell.input = "<x:a>1</x:a>\n<x:a>2</x:a>";
    assertThat(shell.run("select - /* -r").err()).contains("--fragment");
    assertThat(shell.run("select - /x:a -r --fragment --encoding UTF-8").out()).isEqualTo("1\n2\n");
    shell.input = "<!DOCTYPE r [<!ATTLIST r d CDATA 'a\"b'>]><r/>";
    assertThat(shell.run("select - //@d --xml").out()).isEqualTo("d=\"a&quot;b\"\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      2 | //a -r --xml            | give one of
      2 | //a -r --json           | give one of
      2 | //a -r --field .        | give one of
      2 | //a --xml --json        | give one of
      2 | //a --xml --field .     | give one of
      2 | //a --json -0           | give one of
      2 | //a[@id=$idd] -D id=1   | unknown variable $idd; did you mean 'id'?
      2 | //a --field $x          | give it a value with -D
      2 | //a --field [           | bad XPath
      2 | count(//a) --field .    | fields are read from nodes
      2 | //a -N xml=urn:x        | cannot declare xmlns:xml
      2 | $v -D v=a\uFFFEb        | the value of 'v' holds
      1 | //z:a                   | the prefix 'z'
      """)
  void refuses(int status, String arguments, String words) {
    Outcome outcome = shell.run("select ~a.xml " + arguments);
    assertThat(outcome.err()).contains(words);
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.out()).isEmpty();
  }
}
