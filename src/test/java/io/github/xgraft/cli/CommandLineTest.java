package io.github.xgraft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.testing.Generator;
import io.github.xgraft.testing.Patches;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private record Outcome(int status, String out, String err) {}

  @TempDir Path directory;

  @BeforeEach
  void create() throws IOException {
    Files.writeString(directory.resolve("a.xml"), "<r>\n  <a k='1'/>\n</r>\n");
    Files.writeString(
        directory.resolve("p.json"),
        "{\"params\": {\"v\": {\"env\": \"V\"}}, \"operations\": [{\"op\": \"set\", \"select\": \"//a/@k\", \"value\": \"{{v}}\"}]}");
  }

  /** Splits at spaces, and takes {@code ~} for the directory. */
  private Outcome run(String line, String terminals) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            Stream.of(line.split(" ", -1))
                .map(word -> word.replace("~", directory + "/"))
                .toArray(String[]::new),
            new Console(
                new ByteArrayInputStream("<r><a/></r>".getBytes(UTF_8)),
                out,
                err,
                Map.of("V", "2"),
                terminals));
    return new Outcome(
        status,
        out.toString(UTF_8).replace(directory + "/", ""),
        err.toString(UTF_8).replace(directory + "/", ""));
  }

  private Outcome run(String line) {
    return run(line, "");
  }

  @Test
  void oneOffsRunAfterThePatchesInTheOrderGiven() {
    assertThat(run("apply --remove //a/@k --set //a/@j -1 -p ~p.json --layout exact"))
        .isEqualTo(new Outcome(0, "<r><a j=\"-1\"/></r>", ""));
  }

  @Test
  void previewsWriteNothing() throws IOException {
    Map<String, String> before = Patches.contents(directory);
    assertThat(run("apply ~a.xml -i -p ~p.json --dry-run").out())
        .isEqualTo(
            "--- a.xml\n+++ a.xml\n@@ -1,3 +1,3 @@\n <r>\n-  <a k='1'/>\n+  <a k='2'/>\n </r>\n");
    assertThat(run("apply ~a.xml -p ~p.json --dry-run", "out").out())
        .contains("\033[32m+  <a k='2'/>\033[0m");
    assertThat(run("apply ~a.xml -p ~p.json --check"))
        .isEqualTo(new Outcome(3, "", "a.xml: would change\n"));
    assertThat(run("apply ~a.xml -p ~p.json --check -D v=1")).isEqualTo(new Outcome(0, "", ""));
    assertThat(Patches.contents(directory)).isEqualTo(before);
  }

  @Test
  void theReportIsWrittenOnFailureTooAndNothingElseIs() throws IOException {
    assertThat(
            run("apply ~a.xml -p ~p.json --set //none/@k 1 -o ~out.xml --report ~report.json")
                .status())
        .isEqualTo(1);
    assertThat(Patches.contents(directory)).containsOnlyKeys("a.xml", "p.json", "report.json");
    assertThat(Files.readString(directory.resolve("report.json")))
        .contains(
            "\"code\": \"no-match\"", "\"matches\": 1", "\"matches\": 0", "\"changed\": false");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0 | apply ~a.xml --set //b/@k 1 --lenient        | warning: set matches nothing
      1 | apply ~a.xml --remove //b --strict           | fails a strict run
      1 | apply ~p.json -p ~p.json                     | looks like JSON
      1 | select ~a.xml /r/A                           | did you mean 'a'?
      2 | apply ~p.json -p ~a.xml                      | seem swapped
      2 | apply ~a.xml                                 | nothing to apply
      2 | apply -p  ~a.xml                             | name of a patch is empty
      2 | apply ~a.xml ~p.json --remove //a            | several files need -i
      2 | apply -i --remove //a                        | name a FILE
      2 | apply ~a.xml -p ~p.json -D w=1               | no patch declares the parameter 'w'
      2 | apply ~a.xml -p ~p.json -D secret            | -D needs a name
      2 | apply ~a.xml -p ~p.json --report -           | both go to standard output
      2 | apply ~a.xml -p ~p.json --report ~a.xml      | would replace a file
      2 | apply ~a.xml -p ~p.json --dryrun             | did you mean '--dry-run'?
      2 | validate ~p.json ~a.xml                      | this is not a patch
      2 | diff ~a.xml ~a.xml --key a=b[1]              | is not a key
      4 | apply ~none.xml -p ~p.json                   | none.xml: error: cannot read: no such file
      4 | apply ~a.xml -p ~p.json -o ~none/out.xml     | cannot write
      4 | apply -i ~a.xml -p ~p.json --report ~none/r  | cannot write the report
      """)
  void saysWhatIsWrong(int status, String line, String words) {
    Outcome outcome = run(line);
    assertThat(outcome.err()).contains(words).doesNotContain("Exception", "secret");
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(directory.resolve("a.xml")).content().contains("k='1'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "apply",
        "select",
        "validate",
        "convert",
        "diff",
        "migrate",
        "status",
        "rollback",
        "completion"
      })
  void everyCommandHasHelpWithAnExampleAndCompletion(String command) {
    assertThat(run(command + " --help").out()).contains("Usage: xgraft " + command, "Example");
    assertThat(run("completion").out()).contains("xgraft_" + command);
  }

  @Test
  void plainArgumentsAreReadAsPicocliReadsThem() {
    Generator generator = new Generator(1);
    int plain = 0;
    for (int round = 0; round < 1_000; round++) {
      List<String> words =
          Stream.concat(
                  Stream.of(generator.pick("apply", "apply", "diff")),
                  Stream.generate(
                          () ->
                              generator.pick(
                                  "a",
                                  "b=c",
                                  "@d",
                                  "apply",
                                  "",
                                  "x y",
                                  "a",
                                  "b=c",
                                  "-p",
                                  "-o",
                                  "-i",
                                  "-D",
                                  "--set",
                                  "--remove",
                                  "--check",
                                  "--params",
                                  "--patch",
                                  "--output",
                                  "--in-place",
                                  "-",
                                  "--",
                                  "-h"))
                      .limit(generator.below(7)))
              .toList();
      Subcommand quickly = FastArgumentParser.read(words);
      if (quickly != null) {
        plain++;
        assertThat(quickly)
            .as("%s", words)
            .usingRecursiveComparison()
            .isEqualTo(RootCommand.parse(words.toArray(new String[0])).get(1).getCommand());
      }
    }
    assertThat(plain).isGreaterThan(200);
  }
}
