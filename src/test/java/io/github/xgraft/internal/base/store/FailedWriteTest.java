package io.github.xgraft.internal.base.store;

import static io.github.xgraft.internal.base.store.Disk.NEW;
import static io.github.xgraft.internal.base.store.Disk.OLD;
import static io.github.xgraft.testing.Patches.contents;
import static io.github.xgraft.testing.Patches.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Feature;
import com.google.common.jimfs.Jimfs;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.testing.Crash;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A failure of any step, or of any two, leaves every file old or every file new. */
class FailedWriteTest {
  /** Fails two steps, by number. A rename is refused the way that leads to an overwrite. */
  private static final class TwoFailures implements FaultInjector {
    private final int first;
    private final int second;
    private final boolean refusesRenames;
    private final List<String> failed = new ArrayList<>();
    private int count;

    TwoFailures(int first, int second, boolean refusesRenames) {
      this.first = first;
      this.second = second;
      this.refusesRenames = refusesRenames;
    }

    @Override
    public void before(String step) throws IOException {
      if (++count == first || count == second) {
        failed.add(count + " " + step);
        throw refusesRenames && step.equals("rename")
            ? new FileSystemException("", null, "planned")
            : new IOException("planned");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UNIX, a.xml, true",
    "UNIX, linked.xml, false",
    "UNIX, a.xml sub/linked.xml, true",
    "UNIX, a.xml b.xml, false",
    "WINDOWS, a.xml, true",
    "WINDOWS, a.xml sub/b.xml, true"
  })
  void everyPairOfSteps(Disk disk, String names, boolean refusesRenames) throws IOException {
    Path root = disk.directory();
    int failures = 2;
    int pairs = 0;
    for (int first = 1; failures > 0; first++) {
      failures = 2;
      for (int second = first + 1; failures == 2; second++) {
        TwoFailures faults = new TwoFailures(first, second, refusesRenames);
        check(root.resolve(first + "-" + second), names.split(" ", -1), faults);
        failures = faults.failed.size();
        pairs++;
      }
    }
    assertThat(pairs).isGreaterThan(20);
  }

  private static void check(Path directory, String[] names, TwoFailures faults) throws IOException {
    List<Path> files = Disk.files(directory, names);
    Path last = files.get(files.size() - 1);
    if (last.endsWith("linked.xml")) {
      Files.createLink(directory.resolve("link"), last);
    }
    Map<String, String> before = contents(directory);
    Map<String, String> after = new TreeMap<>(before);
    after.replaceAll((name, text) -> NEW);

    Throwable thrown = catchThrowable(() -> Crash.apply(files, null, faults));
    String message = thrown == null ? "" : thrown.getMessage();
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(PatchException.class).hasMessageContaining("planned");
    }
    if (message.contains("\n")) {
      // Only a second failure can hinder the put-back, and then the message says so.
      assertThat(faults.failed).hasSize(2);
      assertThat(message).containsAnyOf("finishes undoing this one", "may hold the new content");
    } else if (thrown != null) {
      assertThat(contents(directory)).as("%s", faults.failed).isEqualTo(before);
      return;
    }
    Disk.nextRun(files, FaultInjector.NONE);
    assertThat(contents(directory))
        .as("%s", faults.failed)
        .isIn(
            message.contains("may hold")
                ? List.of(before, after)
                : List.of(thrown == null ? after : before));
  }

  @ParameterizedTest
  @EnumSource
  void aFailureAtAnyStepKeepsAnOlderBackupAndAddsNone(Disk disk) throws IOException {
    Path directory = disk.directory();
    List<Path> files = Disk.files(directory, "a.xml", "b.xml");
    Files.writeString(directory.resolve("a.xml.bak"), "older");
    Map<String, String> before = contents(directory);
    int step = 0;
    for (; step < 100; step++) {
      Crash crash = new Crash(step, false);
      if (catchThrowable(() -> Crash.apply(files, ".bak", crash)) == null) {
        break;
      }
      assertThat(contents(directory)).isEqualTo(before);
    }
    assertThat(step).isGreaterThan(25);
    assertThat(Disk.nextRun(files.get(0)).get(0).text()).contains("it had written all its files");
    assertThat(contents(directory))
        .isEqualTo(Map.of("a.xml", NEW, "b.xml", NEW, "a.xml.bak", OLD, "b.xml.bak", OLD));
  }

  @Test
  void aRecordThatCannotBeDeletedOnlyWarns() throws IOException {
    List<Path> files = Disk.files(Disk.UNIX.directory(), "a.xml", "b.xml");
    assertThat(Crash.apply(files, null, Disk.at("delete", 1, FailedWriteTest::fail)))
        .singleElement()
        .asString()
        .endsWith(
            "a.xml: warning: every file was written, but the commit record could not be removed"
                + " (planned); the next run that writes to these files removes it");
  }

  @ParameterizedTest
  @EnumSource
  void moreFilesThanLocksAreOneTransactionToo(Disk disk) throws IOException {
    Path directory = disk.directory();
    List<Path> files = Disk.manyFiles(directory, 60);
    failure(() -> Crash.apply(files, null, Disk.at("rename", 50, FailedWriteTest::fail)));
    assertThat(contents(directory).values()).hasSize(60).containsOnly(OLD);
    Crash.apply(files, null, FaultInjector.NONE);
    assertThat(contents(directory).values()).hasSize(60).containsOnly(NEW);
  }

  @Test
  void anErrorPutsTheFilesBackToo() throws IOException {
    Path directory = Disk.UNIX.directory();
    List<Path> files = Disk.files(directory, "a.xml", "b.xml");
    FaultInjector faults =
        Disk.at(
            "rename",
            3,
            () -> {
              throw new OutOfMemoryError();
            });
    assertThatThrownBy(() -> Crash.apply(files, null, faults)).isInstanceOf(OutOfMemoryError.class);
    assertThat(contents(directory)).isEqualTo(Map.of("a.xml", OLD, "b.xml", OLD));
  }

  @ParameterizedTest
  @EnumSource
  void aChangeBySomeoneElseIsNeverOverwritten(Disk disk) throws IOException {
    Path directory = disk.directory();
    List<Path> files = Disk.files(directory, "a.xml", "b.xml");
    FileTime time = Files.getLastModifiedTime(files.get(1));
    FaultInjector sameSizeAndTime =
        Disk.at(
            "rename",
            2,
            () -> Files.setLastModifiedTime(Files.writeString(files.get(1), "<r>!</r>"), time));
    assertThat(failure(() -> Crash.apply(files, null, sameSizeAndTime)))
        .hasMessageContaining("b.xml: cannot write: someone else changed it after it was read");
    assertThat(contents(directory)).isEqualTo(Map.of("a.xml", OLD, "b.xml", "<r>!</r>"));

    FaultInjector afterReplacement =
        Disk.at(
            "mark",
            1,
            () -> {
              Files.writeString(files.get(0), "<edited/>");
              fail();
            });
    assertThat(failure(() -> Crash.apply(files, null, afterReplacement)))
        .hasMessageContaining("a.xml could not be put back: someone else has changed it since");
    assertThat(contents(directory))
        .containsEntry("a.xml", "<edited/>")
        .containsEntry("b.xml", "<r>!</r>");
  }

  private static void fail() throws IOException {
    throw new IOException("planned");
  }

  @Test
  void aLinkThatABackupReplacedIsPutBackEvenWithoutHardLinks() throws IOException {
    Configuration noHardLinks =
        Configuration.unix().toBuilder()
            .setAttributeViews("unix")
            .setSupportedFeatures(Feature.FILE_CHANNEL, Feature.SYMBOLIC_LINKS)
            .build();
    Path directory = Jimfs.newFileSystem(noHardLinks).getPath("/work");
    List<Path> files = Disk.files(directory, "a.xml", "sub/b.xml");
    Path link = Files.createSymbolicLink(directory.resolve("a.xml.bak"), files.get(1));
    failure(() -> Crash.apply(files, ".bak", Disk.at("mark", 1, FailedWriteTest::fail)));
    assertThat(link).isSymbolicLink();
    assertThat(contents(directory))
        .isEqualTo(Map.of("a.xml", OLD, "a.xml.bak", OLD, "sub/b.xml", OLD));
  }

  @ParameterizedTest
  @EnumSource
  void aFileThatWasSwappedOrDeletedMeanwhileStaysSo(Disk disk) throws IOException {
    Path directory = disk.directory();
    List<Path> files = Disk.files(directory, "a.xml", "b.xml");
    try (Transaction transaction =
        new Transaction(Disk.manyFiles(directory, 50), FaultInjector.NONE)) {
      Path file = files.get(0);
      transaction.add(List.of(file), List.of());
      transaction.stage(file, transaction.with(file, bytes -> bytes), new byte[1], null);
      Files.move(files.get(1), files.get(0), StandardCopyOption.REPLACE_EXISTING);
      assertThat(failure(transaction::commit)).hasMessageContaining("someone else changed it");
    }
    FaultInjector deleteAfterReplacement =
        Disk.at(
            "sync directory",
            1,
            () -> {
              Files.delete(files.get(0));
              fail();
            });
    assertThat(failure(() -> Crash.apply(files.subList(0, 1), null, deleteAfterReplacement)))
        .hasMessageContaining("a.xml could not be put back: someone else has changed it since");
    assertThat(contents(directory).values()).hasSize(50).containsOnly(OLD);
  }

  @Test
  void onWindowsAFileThatIsOpenedAfterItsReplacementIsStillPutBack() throws IOException {
    Path directory = Disk.WINDOWS.directory();
    List<Path> files = Disk.files(directory, "a.xml", "b.xml");
    List<InputStream> readers = new ArrayList<>();
    IoAction openAndFail =
        () -> {
          readers.add(Files.newInputStream(files.get(0)));
          fail();
        };
    failure(() -> Crash.apply(files, null, Disk.at("mark", 1, openAndFail)));
    assertThat(readers.get(0)).hasContent(OLD);
    assertThat(contents(directory)).isEqualTo(Map.of("a.xml", OLD, "b.xml", OLD));
  }

  @Test
  void aTemporaryFileThatSomeoneDeletesFailsTheRun() throws IOException {
    Path directory = Disk.UNIX.directory();
    List<Path> files = Disk.files(directory, "a.xml");
    IoAction cleanUp =
        () -> {
          for (String name : contents(directory).keySet()) {
            if (name.endsWith(".new")) {
              Files.delete(directory.resolve(name));
            }
          }
        };
    assertThat(failure(() -> Crash.apply(files, null, Disk.at("rename", 1, cleanUp))))
        .hasMessageEndingWith("a.xml: cannot write: no such file or directory");
    assertThat(contents(directory)).isEqualTo(Map.of("a.xml", OLD));
  }

  @Test
  void aClosedTransactionTakesNoMoreWork() throws IOException {
    Path directory = Disk.UNIX.directory();
    Path file = Disk.files(directory, "a.xml").get(0);
    Transaction transaction = new Transaction(List.of(file), FaultInjector.NONE);
    transaction.track(file);
    transaction.close();
    transaction.close();
    assertThat(failure(() -> transaction.stage(file, FileContent.of(new byte[1]), null)))
        .hasMessageEndingWith("cannot write: the program is being stopped");
    assertThat(contents(directory)).isEqualTo(Map.of("a.xml", OLD));
  }

  @Test
  void anEditWhileTheFileIsPatchedLeavesTheOlderBackup() throws IOException {
    Path directory = Disk.UNIX.directory();
    List<Path> files = Disk.files(directory, "a.xml");
    Files.writeString(directory.resolve("a.xml.bak"), "older");
    FaultInjector edit = Disk.at("copy", 1, () -> Files.writeString(files.get(0), "<edited/>"));
    assertThat(failure(() -> Crash.apply(files, ".bak", edit)))
        .hasMessageEndingWith("run again to patch what it holds now");
    assertThat(contents(directory)).isEqualTo(Map.of("a.xml", "<edited/>", "a.xml.bak", "older"));
  }
}
