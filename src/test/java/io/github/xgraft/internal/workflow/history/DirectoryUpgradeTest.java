package io.github.xgraft.internal.workflow.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.Migrations;
import io.github.xgraft.Rollback;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.testing.Patches;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A directory takes its vendor's next release. */
class DirectoryUpgradeTest extends HistoryFixture {
  private Path site;

  private Path release(String name, String tls, String limit) throws IOException {
    write(name + "/a.xml", "<r port='80' tls='" + tls + "'/>");
    write(name + "/conf/b.xml", "<r port='80' limit='" + limit + "'/>");
    write(name + "/lib.jar", name);
    return directory.resolve(name);
  }

  @BeforeEach
  void migrate() throws IOException {
    site = copy(release("v1", "1", "1"), directory.resolve("site"));
    patch("V1__port.xml", block("**/*.xml", "<g:set select='/r/@port'>443</g:set>"));
    migrations().migrate(site);
  }

  private Map<String, String> files() throws IOException {
    Map<String, String> files = new TreeMap<>(Patches.contents(site));
    files.keySet().removeIf(name -> name.startsWith(".xgraft/"));
    return files;
  }

  private void assertHas(String tls, String limit) {
    assertThat(site.resolve("a.xml")).content().startsWith("<r port='443' tls='" + tls + "'");
    assertThat(site.resolve("conf/b.xml")).hasContent("<r port='443' limit='" + limit + "'/>");
  }

  @Test
  void patchesAndEditsStayTheRestIsNamedAndOneRollbackUndoesIt() throws IOException {
    edit(site.resolve("a.xml"), "/>", " mine='1'/>");
    write("site/logs/today", "");
    write("v2/bin/start", "");
    Map<String, String> before = files();
    Migrations upgrade = migrations().strict().upgrade(release("v2", "2", "2"));
    assertThat(upgrade.preview(List.of(site))).filteredOn(Report::changed).hasSize(2);
    assertThat(String.join("\n", texts(upgrade.migrate(site).messages())))
        .contains("merged the upgrade to v2", "logs/ is not in", "bin/ is only in", "v2: lib.jar")
        .doesNotContain(".xgraft");
    assertHas("2", "2");
    assertThat(site.resolve("a.xml")).content().contains("mine");
    assertThat(files()).containsOnlyKeys(before.keySet()).containsEntry("lib.jar", "v1");
    assertThat(texts(upgrade.migrate(site).messages())).first().asString().contains("already");
    Rollback.of(site).run();
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void eachUpgradeIsTheBaseOfTheNextAndAnOlderReleaseIsPassedOver() throws IOException {
    migrations().upgrade(release("v2", "2", "2")).migrate(site);
    migrations().upgrade(release("v3", "3", "2")).migrate(site);
    for (String older : List.of("v1", "v2")) {
      Report report = migrations().upgrade(directory.resolve(older)).migrate(site);
      assertThat(texts(report.warnings()))
          .singleElement()
          .asString()
          .contains("from before the upgrade to v3");
      assertHas("3", "2");
    }
    migrations().upgrade(release("v4", "2", "4")).migrate(site);
    assertHas("2", "4");
    migrations().upgrade(directory.resolve("v3")).withBase(directory.resolve("v4")).migrate(site);
    assertHas("3", "2");
  }

  @Test
  void aReleaseThatIsUnpackedInsideTheDirectoryIsNotPatched() throws IOException {
    Path inside = release("site/v2", "2", "2");
    patch("R__mark.xml", block("**/*.xml", "<g:set select='/r/@port'>443</g:set>"));
    assertThat(texts(migrations().upgrade(inside).migrate(site).messages()))
        .noneMatch(text -> text.contains("v2/"));
    assertHas("2", "2");
    assertThat(inside.resolve("a.xml")).content().contains("'80'");
  }

  @Test
  void aStartOverForOneFileLeavesTheOthersUpgraded() throws IOException {
    Path next = release("v2", "2", "2");
    migrations().upgrade(next).migrate(site);
    write("site/a.xml", Files.readString(next.resolve("a.xml")));
    migrations().strict().startOver().migrate(site);
    assertHas("2", "2");
    migrations().upgrade(release("v3", "3", "3")).withBase(next).migrate(site);
    assertHas("3", "3");
  }

  @Test
  void aFileFromBeforeAnUpgradeIsSaidToNeedItAgain() throws IOException {
    String backup = Files.readString(site.resolve("a.xml"));
    Migrations upgrade = migrations().upgrade(release("v2", "2", "2"));
    upgrade.migrate(site);
    write("site/a.xml", backup);
    assertConflict(() -> migrations().migrate(site), "but for the upgrade");
    assertThat(texts(migrations().startOver().migrate(site).warnings()))
        .singleElement()
        .asString()
        .contains("a.xml", "run --upgrade again");
    upgrade.migrate(site);
    assertHas("2", "2");
  }

  @Test
  void anEditThatARollbackKeptIsNotTakenForTheVendors() throws IOException {
    edit(site.resolve("a.xml"), "/>", " mine='1'/>");
    Rollback.of(site).keepEdits().run();
    migrations().migrate(site);
    Migrations upgrade = migrations().upgrade(release("v2", "2", "2"));
    assertMisuse(upgrade, "a.xml may have kept edits");
    upgrade.withBase(directory.resolve("v1")).migrate(site);
    assertThat(site.resolve("a.xml")).hasContent("<r port='443' tls='2' mine='1'/>");
  }

  @Test
  void aFileThatAPendingVersionSelectsIsMergedInTheSameRun() throws IOException {
    Path file = write("site/c.cfg", "<r v='1'>.</r>");
    write("v2/c.cfg", "<r v='2'>.</r>");
    patch("V2__c.xml", block("c.cfg", append("mine")));
    Migrations upgrade = migrations().strict().upgrade(release("v2", "2", "2"));
    upgrade.migrate(site);
    assertThat(file).hasContent("<r v='2'>.<mine/></r>");
    assertThat(upgrade.migrate(site).changed()).isFalse();
  }

  @Test
  void anUpgradeWithNothingToMergeDoesNotHideAnEdit() throws IOException {
    Migrations upgrade = migrations().strict().upgrade(release("v2", "2", "2"));
    upgrade.migrate(site);
    edit(site.resolve("a.xml"), "/>", " mine='1'/>");
    assertRefused(
        Code.STRICT_WARNING, () -> upgrade.migrate(site), "a.xml was changed", "--keep-edits");
    upgrade.keepEdits().migrate(site);
    assertThat(assertConflict(() -> Rollback.of(site).to("0").run(), "a later run kept that edit"))
        .doesNotContain("--edits");
  }

  @Test
  void everyConflictIsReportedAndNothingChanges() throws IOException {
    Path next = release("v2", "2", "2");
    edit(next.resolve("a.xml"), "80", "81");
    edit(next.resolve("conf/b.xml"), "80", "81");
    Migrations upgrade = migrations().upgrade(next);
    assertRefused(
        Code.MERGE_CONFLICT,
        () -> upgrade.migrate(site),
        "2 conflicts",
        "site/a.xml:1",
        "site/conf/b.xml:1");
    upgrade.preferOurs("//@port").migrate(site);
    assertHas("2", "2");
  }

  @Test
  void aWatchedFileThatOneSideLacksIsNamedAndLeft() throws IOException {
    Path next = release("v2", "2", "2");
    delete(next.resolve("conf"));
    assertThat(texts(migrations().upgrade(next).migrate(site).messages()))
        .anyMatch(text -> text.startsWith("conf/b.xml is not in"));
    assertHas("2", "1");
    Path third = release("v3", "3", "3");
    assertThat(texts(migrations().upgrade(third).withBase(next).migrate(site).messages()))
        .anyMatch(text -> text.contains("conf/b.xml is not in") && text.contains("no base"));
    assertHas("3", "1");
    migrations().upgrade(third).migrate(site);
    assertHas("3", "3");
  }

  @Test
  void aWrongReleaseOrAnUnknownBaseIsRefused() throws IOException {
    Path next = release("v2", "2", "2");
    Migrations upgrade = migrations().upgrade(next);
    assertMisuse(migrations().upgrade(next.resolve("a.xml")), "this is a directory");
    assertMisuse(migrations().upgrade(next.resolve("conf")), "holds none of the files");
    assertMisuse(upgrade.withBase(next.resolve("conf")), "holds none of the files");
    assertMisuse(migrations().upgrade(site), "is the same as");
    assertMisuse(upgrade.withBase(site), "is a patched state");
    assertMisuse(upgrade.withHistory(directory.resolve("none")), "migrate first");
    String patched = Files.readString(site.resolve("a.xml"));
    write("site/a.xml", Files.readString(next.resolve("a.xml")));
    assertMisuse(upgrade, "a.xml is the same as");
    write("site/a.xml", patched);
    migrations().forceStartOver().baseline("1").migrate(site);
    assertMisuse(upgrade, "a.xml was adopted");
    upgrade.withBase(directory.resolve("v1")).migrate(site);
    assertHas("2", "2");
  }

  @Test
  void aBaseThatRelease020DroppedIsAskedFor() throws IOException {
    migrations().upgrade(release("v2", "2", "2")).migrate(site);
    Path index = site.resolve(".xgraft/history.json");
    assertThat(index).content().contains("\"format\": 2");
    Files.writeString(index, Files.readString(index).replaceAll(", \"vendor\": \"\\w+\"", ""));
    assertMisuse(migrations().upgrade(release("v3", "3", "3")), "--base OLD");
  }

  @Test
  void aTypeOfYourOwnServesThePatchesAndTheUpgrade() throws IOException {
    Path type = write("type.yaml", "name: mine\nelements:\n  r/rule: {key: '@match'}");
    Path file = write("typed.xml", "<r><rule match='a' to='1'/></r>");
    write("typed/V1__b.yaml", "- {op: merge, select: /r, xml: \"<rule match='b' to='2'/>\"}");
    Migrations typed = Migrations.read(directory.resolve("typed")).withType(type).reportTypes();
    assertThat(typed.migrate(file).type()).isEqualTo("mine");
    assertThat(file).hasContent("<r><rule match='a' to='1'/><rule match='b' to='2'/></r>");
    Path next = write("next.xml", "<r><rule match='a' to='1'/><rule match='b' to='3'/></r>");
    assertRefused(Code.MERGE_CONFLICT, () -> typed.upgrade(next).migrate(file), "1 conflict");
  }

  private void assertMisuse(Migrations migrations, String words) throws IOException {
    assertRefused(Code.INVALID_ARGUMENT, () -> migrations.migrate(site), words);
  }

  @Test
  void aReleaseInsideTheDirectoryIsNotSaidToGetLaterVersions() throws IOException {
    Path inside = release("site/v2", "2", "2");
    assertThat(texts(migrations().upgrade(inside).migrate(site).messages()))
        .noneMatch(text -> text.contains("appeared after"));
    assertHas("2", "2");
  }
}
