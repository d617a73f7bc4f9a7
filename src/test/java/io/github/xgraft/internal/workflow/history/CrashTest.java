package io.github.xgraft.internal.workflow.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.xgraft.Rollback;
import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.store.FaultInjector;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.workflow.run.DocumentTarget;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.PatchLoader;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.internal.workflow.run.Version;
import io.github.xgraft.internal.workflow.run.WriteOptions;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import io.github.xgraft.testing.Patches;
import io.github.xgraft.testing.WindowsFileSystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fails and kills a run at every step that changes the disk, on a file and on a directory. */
class CrashTest extends HistoryFixture {
  private static final String START = "<r>.</r>";
  private static final String DONE = "<r>.<v1/></r>";

  private String command;
  private String subject;
  private List<String> files;

  /** In memory, since thousands of syncs would be slow. Windows' rules are the stricter ones. */
  @BeforeEach
  void useMemory() {
    directory = new WindowsFileSystem().getPath("C:/test");
  }

  /** Returns a directory with the state in which the command starts. */
  private Path prepare(String command, String subject) throws IOException {
    this.command = command;
    this.subject = subject;
    this.files =
        subject.equals("site") ? List.of("site/a.xml", "site/conf/b.xml") : List.of(subject);
    for (String file : files) {
      write("start/" + file, START);
    }
    patch("V1__one.xml", subject.equals("site") ? block("**/*.xml", append("v1")) : append("v1"));
    Path start = directory.resolve("start");
    if (!command.equals("migrate") && !command.equals("version-at")) {
      migrations().migrate(start.resolve(subject));
    }
    return start;
  }

  private List<Report> run(Path root, FaultInjector faults) {
    if (command.equals("apply")) {
      Script script = PatchLoader.parse(DecodedText.of("patch", Patches.whole(append("other"))));
      return new DocumentTarget(
              new FilePatcher(List.of(script), Settings.DEFAULT),
              files.stream().map(root::resolve).toList())
          .writeInPlace(new WriteOptions(null, done -> {}, faults));
    }
    String backup = command.equals("version-at") ? ".bak" : null;
    return new PlanRunner(
            List.of(root.resolve(subject)),
            planner(),
            MigrationOptions.NONE,
            new WriteOptions(backup, done -> {}, faults))
        .run(PlanRunner.Mode.WRITE);
  }

  private Planner planner() {
    PatchDirectory patches = new PatchDirectory(directory.resolve("patches"), null);
    MigrationOptions none = MigrationOptions.NONE;
    Path release = directory.resolve("new/" + subject);
    return switch (command) {
      case "rollback" -> new RollbackPlanner(directory, none, Settings.DEFAULT);
      case "rollback all" ->
          new RollbackPlanner(directory, none.withTo(Version.parse("0")), Settings.DEFAULT);
      case "edits" -> new RollbackPlanner(directory, none.with(Option.EDITS), Settings.DEFAULT);
      case "version-at" ->
          new DocumentPlanner(
              patches, Settings.DEFAULT, none.withVersionAt(new VersionPath("/r/@v")), subject);
      case "force" ->
          new MigrationPlanner(
              patches, Settings.DEFAULT, none.with(Option.START_OVER).with(Option.FORCE));
      case "upgrade" ->
          new MigrationPlanner(
              patches, Settings.DEFAULT, none.withUpgrade(upgrade -> upgrade.withRelease(release)));
      default -> new MigrationPlanner(patches, Settings.DEFAULT, none);
    };
  }

  private List<String> contents(Path root) throws IOException {
    List<String> contents = new ArrayList<>();
    for (String file : files) {
      contents.add(Files.readString(root.resolve(file)));
    }
    return contents;
  }

  private void assertRecovers(Path root) throws IOException {
    assertThat(migrations().status(root.resolve(subject)).edited()).as("%s", root).isFalse();
    migrations().migrate(root.resolve(subject));
    assertThat(contents(root)).as("%s", root).containsOnly(DONE);
    Rollback.of(root.resolve(subject)).run();
    assertThat(contents(root)).as("%s", root).containsOnly(START);
  }

  @ParameterizedTest
  @CsvSource({"migrate, a.xml", "rollback, a.xml", "migrate, site", "rollback, site"})
  void aFailureAtAnyStepLeavesAllFilesOldOrAllNew(String command, String subject)
      throws IOException {
    Path start = prepare(command, subject);
    String old = contents(start).get(0);
    AtomicInteger left = new AtomicInteger(-1);
    int step = 0;
    for (; left.get() < 0; step++) {
      Path root = copy(start, directory.resolve("failed-" + step));
      left.set(step);
      Throwable thrown =
          catchThrowable(
              () ->
                  run(
                      root,
                      name -> {
                        if (left.getAndDecrement() == 0) {
                          throw new IOException("planned at " + name);
                        }
                      }));
      if (thrown == null) {
        assertThat(contents(root)).as("%s", root).doesNotContain(old);
      } else {
        assertThat(thrown).isInstanceOf(PatchException.class).hasMessageContaining("planned at");
        assertThat(contents(root)).as("%s", root).containsOnly(old);
      }
      assertRecovers(root);
    }
    assertThat(step).isGreaterThan(15);
  }

  @ParameterizedTest
  @CsvSource({"migrate, a.xml", "rollback, a.xml", "migrate, site", "rollback, site"})
  void afterAKillAtAnyStepTheNextRunAppliesEachPatchOnce(String command, String subject)
      throws IOException {
    List<Path> killed = statesAfterEachKill(prepare(command, subject));
    assertThat(killed).hasSizeGreaterThan(5);
    for (Path root : killed) {
      assertRecovers(root);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "migrate, a.xml",
    "migrate, site",
    "rollback, a.xml",
    "rollback, site",
    "rollback all, site",
    "edits, site",
    "upgrade, a.xml",
    "upgrade, site",
    "force, a.xml",
    "version-at, a.xml"
  })
  void afterAKillAtAnyStepTheSameCommandGivesTheResultOfOneRunAndNoStrayFile(
      String command, String subject) throws IOException {
    Path start = prepare(command, subject);
    if (command.startsWith("rollback")) {
      patch("V2__two.xml", subject.equals("site") ? block("**/*.xml", append("v2")) : append("v2"));
      migrations().migrate(start.resolve(subject));
    }
    for (String file : files) {
      write("new/" + file, "<r new='1'>.</r>");
      if (command.equals("edits")) {
        edit(start.resolve(file), ".", "edited");
      }
    }
    List<String> before = contents(start);
    List<Path> killed = statesAfterEachKill(start);
    assertThat(contents(start)).doesNotContainAnyElementsOf(before);
    assertThat(Patches.contents(start).keySet()).noneMatch(name -> name.contains(".xgraft-"));
    assertThat(killed).hasSizeGreaterThan(5);
    for (Path root : killed) {
      run(root, FaultInjector.NONE);
      assertThat(withoutTimes(root)).as("%s", root).isEqualTo(withoutTimes(start));
    }
  }

  private static Map<String, String> withoutTimes(Path root) throws IOException {
    Map<String, String> all = new TreeMap<>(Patches.contents(root));
    all.replaceAll((name, text) -> text.replaceAll("\"time\": \"[^\"]*", ""));
    return all;
  }

  @Test
  void aKilledMigrateDoesNotPassForTheRollbackThatFollowsIt() throws IOException {
    List<Path> killed = statesAfterEachKill(prepare("migrate", "a.xml"));
    Path finished = killed.get(killed.size() - 1);
    assertThat(contents(finished)).containsOnly(DONE);
    Rollback.of(finished.resolve("a.xml")).run();
    assertThat(contents(finished)).containsOnly(START);
  }

  /** As when a container is made anew, and only the file and the history are on volumes. */
  @Test
  void aHistoryIsNotPutBackWithoutAFileThatHasLostItsRecord() throws IOException {
    Path root = null;
    for (Path state : statesAfterEachKill(prepare("migrate", "a.xml"))) {
      root = root == null && contents(state).contains(DONE) ? state : root;
    }
    for (Path path : tree(root)) {
      if (root.equals(path.getParent()) && path.getFileName().toString().startsWith(".xgraft-")) {
        Files.delete(path);
      }
    }
    Path file = root.resolve("a.xml");
    assertThat(Patches.failure(() -> migrations().migrate(file)))
        .hasMessageContaining("the saved old version is missing");
    for (Path path : tree(root)) {
      if (path.getFileName().toString().startsWith(".xgraft-commit")) {
        Files.delete(path);
      }
    }
    assertRecovers(root);
  }

  @Test
  void halfReplacedFilesAreReportedAndNeverPatchedTwiceEvenWithoutTheCommitRecord()
      throws IOException {
    Path half = null;
    for (Path root : statesAfterEachKill(prepare("migrate", "site"))) {
      half = contents(root).containsAll(List.of(START, DONE)) ? root : half;
    }
    Path site = half.resolve("site");
    Status status = migrations().status(site);
    assertThat(status.versions().get(0).state()).isEqualTo(Status.State.PENDING);
    assertThat(texts(status.messages())).singleElement().asString().contains("did not finish");
    assertThat(texts(migrations().preview(List.of(site)).get(0).warnings()))
        .singleElement()
        .asString()
        .contains("did not finish");

    Path discarded = copy(half, directory.resolve("discarded"));
    assertThat(texts(migrations().migrate(site).warnings()))
        .singleElement()
        .asString()
        .contains("recovered");
    assertThat(contents(half)).containsOnly(DONE);
    for (Path path : tree(discarded)) {
      if (path.getFileName().toString().startsWith(".xgraft-")) {
        Files.delete(path);
      }
    }
    assertConflict(() -> migrations().migrate(discarded.resolve("site")), "an earlier state");
    migrations().startOver().migrate(discarded.resolve("site"));
    assertRecovers(discarded);
  }

  @Test
  void aDirectoryThatIsDeletedAfterAKillLeavesNoDoubtAboutTheRest() throws IOException {
    for (Path root : statesAfterEachKill(prepare("migrate", "site"))) {
      delete(root.resolve("site/conf"));
      migrations().keepEdits().migrate(root.resolve("site"));
      assertThat(root.resolve("site/a.xml")).hasContent(DONE);
    }
  }

  @Test
  void aKilledApplyIsUndoneRatherThanTakenForAnEdit() throws IOException {
    int mixtures = 0;
    for (Path root : statesAfterEachKill(prepare("apply", "site"))) {
      if (contents(root).stream().distinct().count() > 1) {
        mixtures++;
        assertThat(texts(migrations().migrate(root.resolve("site")).warnings()))
            .singleElement()
            .asString()
            .contains("it was undone");
        assertThat(contents(root)).containsOnly(DONE);
      }
    }
    assertThat(mixtures).isPositive();
  }

  /** A kill leaves the disk as it is at that step, so a copy made there stands in for one. */
  private List<Path> statesAfterEachKill(Path root) {
    List<Path> copies = new ArrayList<>();
    List<Map<String, String>> seen = new ArrayList<>();
    run(
        root,
        name -> {
          synchronized (copies) {
            Map<String, String> state = stateOf(root);
            if (!seen.contains(state)) {
              seen.add(state);
              Path copy = directory.resolve("killed-" + copies.size());
              for (Map.Entry<String, String> file : state.entrySet()) {
                Files.createDirectories(copy.resolve(file.getKey()).getParent());
                Files.writeString(copy.resolve(file.getKey()), file.getValue(), ISO_8859_1);
              }
              copies.add(copy);
            }
          }
        });
    return copies;
  }

  /** Snapshots are written by several threads, so a temporary file may go while it is read. */
  private static Map<String, String> stateOf(Path root) throws IOException {
    while (true) {
      try {
        return Patches.contents(root);
      } catch (NoSuchFileException | UncheckedIOException renamed) {
        Thread.onSpinWait();
      }
    }
  }
}
