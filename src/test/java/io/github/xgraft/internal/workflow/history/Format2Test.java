package io.github.xgraft.internal.workflow.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.Migrations;
import io.github.xgraft.Rollback;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the histories among the resources that release 0.2.0 wrote. */
class Format2Test extends HistoryFixture {
  private Path old;
  private Path subject;
  private Path index;
  private Migrations migrations;
  private Rollback rollback;

  private void open(String kind) throws IOException {
    old = copy(Path.of("src/test/resources/history-format-2-" + kind), directory.resolve("old"));
    subject = old.resolve(Files.exists(old.resolve("site")) ? "site" : "config.xml");
    index = old.resolve("history/history.json");
    migrations = Migrations.read(old.resolve("patches")).withHistory(index.getParent());
    rollback = Rollback.of(subject).withHistory(index.getParent());
  }

  private List<String> states() {
    assertThat(migrations.status(subject).edited()).isFalse();
    return migrations.status(subject).versions().stream()
        .map(entry -> entry.version() + " " + entry.state())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"directory", "repeatable", "upgrade"})
  void whatWasReadIsWrittenBackByteForByte(String kind) throws IOException {
    open(kind);
    assertThat(index).hasBinaryContent(rewritten(index));
  }

  @Test
  void aDirectorysHistoryKnowsEachFile() throws IOException {
    open("directory");
    assertThat(states()).containsExactly("1 APPLIED", "2 APPLIED");
    assertThat(migrations.status(subject).messages()).isEmpty();
    assertThat(migrations.migrate(subject).changed()).isFalse();
    rollback.to("0").run();
    assertThat(Patches.contents(subject)).isEqualTo(Patches.contents(old.resolve("original")));
  }

  @Test
  void aRepeatablePatchKeepsItsRunsAndItsSuppliedParameters() throws IOException {
    open("repeatable");
    assertThat(migrations.status(subject).versions().get(1).time()).isNotNull();
    assertRefused(Code.INVALID_PARAMETER, () -> migrations.migrate(subject), "an earlier run");
    assertThat(migrations.withParams(Map.of("password", "second")).migrate(subject).changed())
        .isFalse();
    rollback.run();
    assertThat(subject).content().contains("password=\"first\"");
    rollback.to("0").run();
    assertThat(subject).hasSameBinaryContentAs(old.resolve("original.xml"));
  }

  @Test
  void anUpgradeIsTheBaseOfTheNext() throws IOException {
    open("upgrade");
    assertThat(states()).containsExactly("1 APPLIED", "upgrade APPLIED");
    assertThat(migrations.upgrade(old.resolve("vendor-2.xml")).migrate(subject).changed())
        .isFalse();
    migrations.upgrade(old.resolve("vendor-3.xml")).migrate(subject);
    assertThat(subject).content().contains("256").containsOnlyOnce("<pool/>");
    assertThat(index).content().contains("\"format\": 2");
    rollback.to("0").run();
    assertThat(subject).hasSameBinaryContentAs(old.resolve("original.xml"));
  }

  /** The run was killed with one of three files replaced. */
  @Test
  void anInterruptedRunIsUndoneAndRunAgain() throws IOException {
    open("interrupted");
    assertThat(index).content().contains("pending");
    assertThat(states()).containsExactly("1 APPLIED", "2 PENDING");
    migrations.migrate(subject);
    assertThat(Patches.contents(subject))
        .isEqualTo(Patches.contents(Path.of("src/test/resources/history-format-2-directory/site")));
    assertThat(index).content().doesNotContain("pending");
    rollback.to("0").run();
    assertThat(Patches.contents(subject)).isEqualTo(Patches.contents(old.resolve("original")));
  }
}
