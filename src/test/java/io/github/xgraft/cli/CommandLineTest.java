package io.github.xgraft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.cli.Shell.Outcome;
import io.github.xgraft.testing.Patches;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.OptionSpec;

/** What all commands share: help, usage errors, exit statuses and the standard streams. */
class CommandLineTest {
  @TempDir Path directory;
  private Shell shell;

  @BeforeEach
  void create() {
    shell = new Shell(directory);
    shell.environment.put("V", "2");
    shell.write("a.xml", "<r>\n  <a k='1'/>\n</r>\n");
    shell.write(
        "p.json",
        """
        {"params": {"v": {"env": "V"}},
         "operations": [{"op": "set", "select": "//a/@k", "value": "{{v}}"}]}""");
    shell.write("v/V1__none.json", "[]");
  }

  static List<String> commands() {
    return RootCommand.NAMES;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0 | apply ~a.xml --set //b/@k 1 --lenient         | warning: set matches nothing
      1 | apply ~a.xml --remove //b --strict            | fails a strict run
      1 | apply ~p.json -p ~p.json                      | looks like JSON
      1 | apply ~a.xml -i --update /r/b 1               | update matches nothing
      1 | select ~a.xml /r/A                            | did you mean 'a'?
      2 | ""                                            | the commands are apply, select
      2 | aply                                          | did you mean 'apply'?
      2 | get ~a.xml /r                                 | use 'xgraft select FILE XPATH'
      2 | patch ~a.xml                                  | use 'xgraft apply FILE -p PATCH'
      2 | apply ~p.json -p ~a.xml                       | seem swapped
      2 | apply ~a.xml -p ~a.xml                        | this is not a patch: its root is <r>
      2 | apply ~a.xml                                  | nothing to apply
      2 | apply -p "" ~a.xml                            | but the name is empty
      2 | apply ~a.xml ~p.json --remove //a             | several files need -i
      2 | apply -i --remove //a                         | name a FILE
      2 | apply ~a.xml - --check --remove //a           | or with other files
      2 | apply ~a.xml -i -o ~o --remove //a            | -i and -o both
      2 | apply ~a.xml --remove //a --backup .b         | --backup needs -i or -o
      2 | apply ~a.xml -p ~p.json --strict --lenient    | contradict each other
      2 | apply ~a.xml -p ~p.json --mask                | add --dry-run
      2 | apply ~a.xml -p ~p.json -N a=b                | a patch declares its own prefixes
      2 | apply ~a.xml -p ~p.json -D w=1                | no patch declares the parameter 'w'
      2 | apply ~a.xml -p ~p.json -D w                  | -D needs a name
      2 | apply ~a.xml -p ~p.json -i w=1                | put -D before each parameter
      2 | apply ~a.xml -p ~p.json --report -            | both go to standard output
      2 | apply ~a.xml -p ~p.json --report - --dry-run  | both write to standard output
      2 | apply ~a.xml -p ~p.json --dryrun              | did you mean '--dry-run'?
      2 | apply ~a.xml -p ~p.json -iXyz                 | unknown option '-X'
      2 | apply ~a.xml -p ~p.json --layout wide         | --layout takes one of match, exact
      2 | apply ~a.xml -p ~p.json --encoding none       | such as UTF-8
      2 | apply ~a.xml -p ~p.json --check=maybe         | --check takes no value
      2 | apply ~a.xml -p ~p.json -o ~x -o ~y           | --output is given twice
      2 | apply ~a.xml -p ~p.json -o -i                 | write --output=-i
      2 | apply ~a.xml -p ~p.json -o --                 | followed by the option --;
      2 | apply ~a.xml -ip --check                      | --patch needs PATCH, but
      2 | apply ~a.xml -p                               | --patch needs PATCH;
      2 | apply ~a.xml -i --set //a/@k --dry-run        | in a variable for --set-env
      2 | apply ~a.xml -i --set=//a/@k --backup=.b      | followed by the option --backup;
      2 | apply ~a.xml --set //a/@k=1                   | write --set XPATH VALUE
      2 | apply ~a.xml --set-env=//a/@k=V -i            | write --set-env XPATH NAME
      2 | apply ~a.xml --set //a/@k \uFFFD              | under a UTF-8 locale
      2 | apply -p -                                    | cannot hold both the document
      2 | apply ~a.xml -p - --params -                  | only once
      2 | migrate ~a.xml -p ~v --params - --params -    | only once
      2 | apply ~a.xml -p -                             | standard input, which is empty
      2 | apply ~a.xml -p ~p.json --params -            | standard input, which is empty
      2 | select //a ~a.xml                             | xgraft select FILE... XPATH
      2 | select //a -                                  | the selector comes last
      2 | select ~a.xml ~a.xml                          | the selector comes last
      2 | select ~a.xml                                 | and then a selector
      2 | select - - //a                                | only once
      2 | validate ~p.json ~a.xml                       | this is not a patch
      2 | validate ~p.json --fragment                   | unknown option '--fragment'
      2 | convert ~p.json                               | missing --to json
      2 | convert --to json                             | missing PATCH
      2 | convert ~p.json ~a.xml --to json              | besides options, convert takes PATCH
      2 | convert ~p.json --to json -o ~p.json          | -o would replace the patch
      2 | apply ~a.xml -p ~p.json -o ~p.json            | p.json: error:
      2 | apply ~v -p ~p.json -o ~. --report ~V1__none.json | --report would replace
      2 | completion bash                               | completion takes none
      2 | diff ~a.xml ~a.xml --key a=b[1]               | is not a key
      4 | apply ~none.xml -p ~p.json                    | none.xml: error: cannot read: no such file
      4 | apply ~a.xml -p ~p.json -o ~none/out.xml      | cannot write
      """)
  void saysWhatIsWrongAndChangesNothing(int status, String line, String words) throws IOException {
    Map<String, String> before = Patches.contents(directory);
    Outcome outcome = shell.run(line);
    assertThat(outcome.err()).contains(words).doesNotContain("Exception", "java.", "picocli");
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(Patches.contents(directory)).isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void noOptionTakesAnotherAsItsValue(String command) {
    for (OptionSpec option : Help.of(command).getCommandSpec().options()) {
      for (int given = 0; given < option.arity().min(); given++) {
        for (String name : option.names()) {
          Outcome outcome = shell.run(command + " " + name + " x".repeat(given) + " --encoding");
          assertThat(outcome.err()).contains("followed by the option --encoding", "If that is");
          assertThat(outcome.status()).isEqualTo(2);
        }
      }
    }
  }

  @Test
  void aValueThatOnlyLooksLikeAnOptionIsTaken() {
    assertThat(shell.run("apply ~a.xml --set //a/@k --verbose --set //a/@j -i").out())
        .contains("<a k='--verbose' j='-i'/>");
    assertThat(shell.run("apply ~a.xml -ip ~p.json --backup=--check").status()).isZero();
    assertThat(directory.resolve("a.xml--check")).content().contains("k='1'");
    assertThat(shell.run("select -r -- ~a.xml -//@k").out()).isEqualTo("-2\n");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExample(String command) {
    assertThat(shell.run(command + " --help").out())
        .contains("Usage: xgraft " + command, "Example");
  }

  @Test
  void theTopLevelHasHelpAVersionAndCompletion() {
    assertThat(shell.run("--help").out()).contains(commands());
    assertThat(shell.run("").err()).contains("Usage: xgraft");
    assertThat(shell.run("").status()).isEqualTo(2);
    assertThat(shell.run("--version").out()).matches("xgraft .+\n");
    assertThat(shell.run("completion").out())
        .contains(commands().stream().map(command -> "xgraft_" + command).toList());
  }

  @Test
  void theWarmUpSucceedsSinceTheLauncherWouldSilentlyStartSlower(@TempDir Path empty)
      throws IOException {
    ClassArchiveWarmup.main(new String[] {empty.toString()});
    assertThat(empty.resolve("patch.xml")).content().contains("xu:modifications");
  }

  @Test
  void patchesAndParametersMayBePiped() {
    shell.input = "- {op: set, select: //a/@k, value: 010}\n" + "# padding\n".repeat(1000);
    assertThat(shell.run("apply ~a.xml -p -").out()).contains("k='010'");
    assertThat(shell.run("validate - --encoding UTF-8"))
        .isEqualTo(new Outcome(0, "-: valid\n", ""));
    assertThat(shell.run("convert - --to json").out()).contains("\"value\": \"010\"");
    shell.input = "V=piped\n";
    assertThat(shell.run("apply ~a.xml -p ~p.json --params - --encoding UTF-8").out())
        .contains("k='piped'");
  }

  @Test
  void convertsToAFileThatHasTheSameEffect() {
    assertThat(shell.run("convert ~p.json --to yaml -o ~p.yaml")).isEqualTo(new Outcome(0, "", ""));
    assertThat(shell.run("convert ~p.json --to yaml -o -").out()).contains("op: set");
    assertThat(shell.run("apply ~a.xml -p ~p.yaml -p ~v").out()).contains("k='2'");
  }

  @Test
  void appliesAPatchThatNamesItsFilesToADirectory() {
    shell.write("site/one.xml", "<r k='1'/>");
    shell.write("site/conf/two.xml", "<r k='2'/>");
    shell.write(
        "site.yaml",
        "- {op: file, name: '**/*.xml', operations: [{op: set, select: //@k, value: 2}]}");
    String apply = "apply ~site -p ~site.yaml ";
    assertThat(shell.run(apply).err()).contains("-i", "-o", "--dry-run");
    assertThat(shell.run(apply + "--check"))
        .isEqualTo(new Outcome(3, "", "site/one.xml: would change\n"));
    assertThat(shell.run(apply + "-o ~out --report -").out())
        .contains("site/one.xml", "site/conf/two.xml");
    assertThat(directory.resolve("out/conf/two.xml")).hasContent("<r k='2'/>");
    assertThat(shell.run(apply + "-i --backup .bak --report ~site/report.json").status()).isZero();
    assertThat(directory.resolve("site/one.xml")).hasContent("<r k='2'/>");
    assertThat(directory.resolve("site/one.xml.bak")).hasContent("<r k='1'/>");
  }

  @Test
  void previewsWriteNothing() throws IOException {
    Map<String, String> before = Patches.contents(directory);
    assertThat(shell.run("apply ~a.xml -i -p ~p.json --dry-run").out())
        .isEqualTo(
            "--- a.xml\n+++ a.xml\n@@ -1,3 +1,3 @@\n <r>\n-  <a k='1'/>\n+  <a k='2'/>\n </r>\n");
    assertThat(shell.run("apply ~a.xml -p ~p.json --dry-run --mask").out())
        .isEqualTo("--- a.xml\n+++ a.xml\n@@ -2,1 +2,1 @@\n-  <a k='***'/>\n+  <a k='{{v}}'/>\n");
    assertThat(shell.run("apply ~a.xml -p ~p.json --check"))
        .isEqualTo(new Outcome(3, "", "a.xml: would change\n"));
    assertThat(shell.run("apply ~a.xml -p ~p.json --check -D v=1"))
        .isEqualTo(new Outcome(0, "", ""));
    assertThat(Patches.contents(directory)).isEqualTo(before);
  }

  @Test
  void aTerminalGetsColourUnlessItIsTurnedOffAndIsNotReadAsADocument() {
    shell.terminals = "in,out,err";
    String preview = "apply ~a.xml ~./a.xml -p ~p.json --dry-run";
    assertThat(shell.run(preview).out()).contains("\033[32m+  <a k='2'/>\033[0m");
    shell.environment.put("TERM", "dumb");
    assertThat(shell.run(preview).out()).doesNotContain("\033");
    shell.environment.putAll(Map.of("TERM", "xterm", "NO_COLOR", "1"));
    assertThat(shell.run(preview).out()).doesNotContain("\033");
    assertThat(shell.run("apply -p ~p.json").err()).contains("no document; name a FILE");
  }

  @ParameterizedTest
  @CsvSource({
    "apply ~a.xml -p ~p.json",
    "apply ~a.xml -p ~p.json --dry-run",
    "select ~a.xml //a",
    "validate ~p.json"
  })
  void aClosedPipeIsSilentAndAFullDiskIsNot(String line) {
    assertThat(withBrokenOutput(line, "Broken pipe")).isEqualTo(new Outcome(4, "", ""));
    assertThat(withBrokenOutput(line, "No space left").err()).contains("write: No space left");
  }

  private Outcome withBrokenOutput(String line, String reason) {
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), broken, err, shell.environment, "");
    return new Outcome(Main.run(shell.words(line), console), "", err.toString(UTF_8));
  }
}
