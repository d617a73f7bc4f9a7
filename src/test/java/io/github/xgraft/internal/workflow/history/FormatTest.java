package io.github.xgraft.internal.workflow.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.Migrations;
import io.github.xgraft.Rollback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored format. The two histories among the resources were written by release 0.1.0. */
class FormatTest extends HistoryFixture {
  private static final String COMPLETE = "history-format-1";
  private static final String INTERRUPTED = "history-format-1-interrupted";

  private Path old;
  private Path file;
  private Path index;
  private Migrations migrations;
  private Rollback rollback;

  private void open(String resource) throws IOException {
    old = copy(Path.of("src/test/resources", resource), directory.resolve("old"));
    file = old.resolve("config.xml");
    index = old.resolve("history/history.json");
    migrations = Migrations.read(old.resolve("patches")).withHistory(index.getParent());
    rollback = Rollback.of(file).withHistory(index.getParent());
  }

  private List<String> states() {
    return migrations.status(file).versions().stream()
        .map(entry -> entry.version() + " " + entry.state())
        .toList();
  }

  @Test
  void whatWasReadIsWrittenBackByteForByte() throws IOException {
    open(COMPLETE);
    assertThat(index).hasBinaryContent(rewritten(index));
  }

  @Test
  void aCompleteHistoryOpensMigratesAndRollsBack() throws IOException {
    open(COMPLETE);
    assertThat(states()).containsExactly("1 APPLIED", "1.1 APPLIED", "2 APPLIED", "3 PENDING");
    migrations.migrate(file);
    assertThat(file).content().containsOnlyOnce("<pool max=\"20\"/>").containsOnlyOnce("<metrics");
    assertThat(index).content().contains("\"format\": 1");
    rollback.to("0").run();
    assertThat(file).hasSameBinaryContentAs(old.resolve("original.xml"));
  }

  /** It has a baseline, a kept edit, an accepted and an out-of-order patch, and a killed run. */
  @ParameterizedTest
  @CsvSource({"<metrics/>, APPLIED", "'', PENDING"})
  void anInterruptedHistoryOpensMigratesAndRollsBack(String lastChange, String state)
      throws IOException {
    open(INTERRUPTED);
    edit(file, "<metrics/>", lastChange);
    assertThat(states())
        .containsExactly("1 BASELINE", "2 APPLIED", "2.5 APPLIED", "3 APPLIED", "4 " + state);
    assertThat(migrations.status(file).edited()).isFalse();
    migrations.migrate(file);
    assertThat(file).content().containsOnlyOnce("<metrics/>");
    assertThat(index).content().contains("\"format\": 1").doesNotContain("pending");
    assertConflict(() -> rollback.to("1").run(), "edited after version 3");
    rollback.to("1").keepEdits().run();
    assertThat(Files.readString(file))
        .isEqualToIgnoringWhitespace(
            Files.readString(old.resolve("original.xml")).replace("64", "128"));
    assertConflict(() -> rollback.run(), "--baseline");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEditAfterAKilledRunNeedsTheUsersWord(boolean force) throws IOException {
    open(INTERRUPTED);
    edit(file, "128", "256");
    assertConflict(
        () -> migrations.keepEdits().migrate(file), "a run was killed", "--start-over --baseline");
    (force ? migrations.forceStartOver() : migrations.startOver()).baseline("4").migrate(file);
    assertThat(states()).containsExactly("1 BASELINE", "2 BASELINE", "2.5 BASELINE", "4 BASELINE");
    assertThat(file).content().containsOnlyOnce("<metrics/>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "\"format\": 1 | \"format\": 0 | not a number above 0",
        "\"file\" | \"flie\" | unknown key 'flie'",
        "\"1.1\" | \"1.0\" | malformed or repeated",
        "\"1.1\" | \"one\" | malformed or repeated",
        "\"time\": \"2 | \"time\": \"x | a time is malformed",
        "\"after\": \" | \"after\": \"../ | 'after' is not a SHA-256 hash",
        "\"checksum\" | \"sum\" | 'checksum' is missing"
      })
  void damageIsLocatedAndLeftAlone(String from, String to, String reason) throws IOException {
    open(COMPLETE);
    edit(index, from, to);
    assertThat(assertConflict(() -> migrations.migrate(file), "damaged", reason))
        .containsPattern("history.json:\\d+:\\d+");
  }
}
