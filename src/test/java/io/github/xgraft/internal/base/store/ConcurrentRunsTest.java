package io.github.xgraft.internal.base.store;

import static io.github.xgraft.internal.base.store.Disk.NEW;
import static io.github.xgraft.internal.base.store.Disk.OLD;
import static io.github.xgraft.testing.Patches.contents;
import static io.github.xgraft.testing.Patches.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.xgraft.internal.base.concurrent.Parallel;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.testing.Crash;
import io.github.xgraft.testing.Processes;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Other runs, signals and interrupts. */
class ConcurrentRunsTest {
  @TempDir Path directory;

  private static String appended(int times) {
    return "<r>." + "<n/>".repeat(times) + "</r>";
  }

  private static CompletableFuture<Void> onThread(Runnable work) {
    return CompletableFuture.runAsync(work, task -> new Thread(task).start());
  }

  private static List<CompletableFuture<Void>> appendInBothOrders(List<Path> files) {
    List<Path> reversed = List.of(files.get(1), files.get(0));
    return Stream.of(files, reversed, files.subList(0, 1))
        .map(
            order ->
                onThread(
                    () -> {
                      for (int i = 0; i < 8; i++) {
                        Crash.apply(order, null, FaultInjector.NONE);
                      }
                    }))
        .toList();
  }

  @Test
  void threadsAndProcessesLoseNoUpdate() throws IOException {
    List<Path> files = Disk.files(directory, "a.xml", "b.xml");
    List<CompletableFuture<Void>> threads = appendInBothOrders(files);
    assertThat(
            Processes.together(
                List.of(
                    Crash.process(-1, files),
                    Crash.process(-1, List.of(files.get(1), files.get(0))))))
        .containsOnly(new Processes.Result(0, ""));
    threads.forEach(CompletableFuture::join);
    assertThat(contents(directory)).isEqualTo(Map.of("a.xml", appended(26), "b.xml", appended(18)));
  }

  @Test
  void noUpdateIsLostOnWindowsWhereAFileIsClosedToReplaceIt() throws IOException {
    Path windows = Disk.WINDOWS.directory();
    appendInBothOrders(Disk.files(windows, "a.xml", "b.xml")).forEach(CompletableFuture::join);
    assertThat(contents(windows)).isEqualTo(Map.of("a.xml", appended(24), "b.xml", appended(16)));
  }

  @Test
  void anotherProcessDoesNotSweepALiveRunsFiles() throws IOException {
    List<Path> files = Disk.files(directory, "a.xml", "sub/b.xml");
    List<Path> others = Disk.files(directory, "other.xml", "sub/other.xml");
    IoAction otherRun =
        () -> assertThat(Processes.run(Crash.process(-1, others)).status()).isZero();
    Crash.apply(files, null, Disk.at("keep", 2, otherRun));
    assertThat(contents(directory).values()).containsExactly(NEW, NEW, NEW, NEW);
  }

  @ParameterizedTest
  @EnumSource
  void temporaryFilesAreSweptOnceNobodyHoldsTheirLock(Disk disk) throws IOException {
    Path home = disk.directory();
    String lock = ".xgraft-tmp-8000000000000001";
    String ofLiveOldVersion = ".xgraft-tmp-" + ProcessHandle.current().pid() + "-1";
    Disk.files(home, lock, lock + "-0-1.new", lock + "-0-2.new.shelter/copy", ofLiveOldVersion);
    Disk.files(home, ".xgraft-tmp-999999999-1", ".xgraft-tmp-notes");
    Path file = Disk.files(home, "a.xml").get(0);
    if (disk == Disk.WINDOWS) {
      try (FileChannel channel = FileChannel.open(home.resolve(lock), StandardOpenOption.WRITE)) {
        assertThat(LockedFile.tryLock(channel)).isTrue();
        Disk.nextRun(file);
        assertThat(home.resolve(lock + "-0-1.new")).exists();
      }
    }
    Disk.nextRun(file);
    assertThat(contents(home)).containsOnlyKeys("a.xml", ofLiveOldVersion, ".xgraft-tmp-notes");
  }

  @Test
  void largeRunsOnTheSameFilesTakeTurns() throws IOException {
    Path home = Disk.UNIX.directory();
    List<Path> files = Disk.manyFiles(home, 51);
    List<Path> reversed = new ArrayList<>(files);
    Collections.reverse(reversed);
    Stream.of(files, reversed, files)
        .map(order -> onThread(() -> Crash.apply(order, null, FaultInjector.NONE)))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(contents(home).values()).hasSize(51).containsOnly(appended(3));
  }

  @Test
  void aLargeRunGivesWayToOneThatBeganToCommitMeanwhile() throws IOException {
    Path home = Disk.UNIX.directory();
    List<Path> files = Disk.manyFiles(home, 51);
    try (Transaction large = new Transaction(files, FaultInjector.NONE)) {
      large.track(files.get(50));
      IoAction commitLarge =
          () -> {
            large.stage(files.get(50), FileContent.of(new byte[1]), null);
            assertThat(failure(large::commit))
                .hasMessageContaining("1.xml: cannot write: another run began to replace it");
          };
      Crash.apply(files.subList(1, 3), null, Disk.at("mark", 1, commitLarge));
    }
    assertThat(contents(home)).hasSize(51).containsEntry("1.xml", NEW).containsEntry("50.xml", OLD);
  }

  @Test
  void aSignalLeavesAllFilesOldOrAllNewAndNothingElse() throws IOException, InterruptedException {
    Process process = Crash.process(-1, Disk.manyFiles(directory, 200)).start();
    while (process.isAlive() && directory.toFile().list().length < 220) {
      Thread.sleep(1);
    }
    process.destroy();
    process.waitFor();
    assertThat(contents(directory)).hasSize(200);
    assertThat(Set.copyOf(contents(directory).values())).isIn(Set.of(OLD), Set.of(NEW));
  }

  @Test
  void anInterruptAtAnyStepLeavesAllFilesOldOrAllNew() throws IOException {
    List<String> steps = new ArrayList<>();
    List<Path> files = Disk.files(directory, "a.xml", "b.xml");
    Crash.apply(files, null, steps::add);
    Thread caller = Thread.currentThread();
    Set<String> outcomes = new HashSet<>();
    for (int step = 0; step < steps.size(); step++) {
      Disk.files(directory, "a.xml", "b.xml");
      AtomicInteger left = new AtomicInteger(step);
      FaultInjector interrupt =
          name -> {
            if (left.getAndDecrement() == 0) {
              caller.interrupt();
            }
          };
      Throwable thrown = catchThrowable(() -> Crash.apply(files, null, interrupt));
      assertThat(Thread.interrupted()).isTrue();
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(PatchException.class).hasMessageContaining("interrupted");
      }
      String expected = thrown == null ? NEW : OLD;
      assertThat(contents(directory)).isEqualTo(Map.of("a.xml", expected, "b.xml", expected));
      outcomes.add(expected);
    }
    assertThat(outcomes).hasSize(2);
  }

  @Test
  void anInterruptEndsTheWaitForALock() throws IOException {
    List<Path> files = Disk.files(directory, "a.xml");
    try (Transaction unused = new Transaction(files, FaultInjector.NONE)) {
      Thread.currentThread().interrupt();
      assertThat(failure(() -> new Transaction(files, FaultInjector.NONE)))
          .hasMessageEndingWith("a.xml: cannot lock: interrupted while waiting for its lock");
      assertThat(failure(() -> Transaction.readWhole(files.get(0))))
          .hasMessageEndingWith("cannot read: interrupted while waiting for its lock");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aWaitEndsAfterThirtySeconds() {
    assertThatThrownBy(() -> InProcessLocks.pauseBeforeRetry(System.nanoTime() - 31_000_000_000L))
        .hasMessage("another run has held its lock for 30 seconds; try again when that has ended");
  }

  @Test
  void interruptedWorkersStartNoFurtherFile() {
    AtomicInteger started = new AtomicInteger();
    assertThat(
            failure(
                () ->
                    Parallel.forEachDocument(
                        10_000,
                        index -> 1,
                        index -> {
                          started.incrementAndGet();
                          Thread.currentThread().interrupt();
                        })))
        .hasMessageContaining("interrupted");
    assertThat(started).hasValueLessThan(10_000);
  }

  @Test
  void anInterruptEndsAWaitForALockDuringTheCommitAndPutsTheFilesBack() throws IOException {
    List<Path> files = Disk.files(directory, "a.xml", "b.xml");
    Thread caller = Thread.currentThread();
    try (Transaction transaction =
        new Transaction(Disk.manyFiles(directory, 50), Disk.at("rename", 2, caller::interrupt))) {
      transaction.add(files, List.of());
      for (Path file : files) {
        transaction.track(file);
        transaction.stage(file, FileContent.of(new byte[1]), null);
      }
      try (LockedFile unused = LockedFile.open(files.get(1).toRealPath())) {
        assertThat(failure(transaction::commit))
            .hasMessageEndingWith("b.xml: cannot write: interrupted while waiting for its lock");
      }
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(contents(directory).values()).hasSize(52).containsOnly(OLD);
  }

  @Test
  void aFileIsLockedUnderEachOfItsNames() throws IOException {
    Path file = Disk.files(directory, "a.xml").get(0);
    Path link = Files.createLink(directory.resolve("link"), file);
    try (LockedFile unused = LockedFile.open(file)) {
      assertThat(LockedFile.tryOpen(link)).isNull();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLiveRunIsNoReasonForAReaderToWarn(Disk disk) throws IOException {
    List<Path> files = Disk.files(disk.directory(), "a.xml", "b.xml");
    Crash.apply(files, null, step -> assertThat(Transaction.warningsFor(files)).isEmpty());
    assertThat(files).map(Files::readString).containsOnly(NEW);
  }

  @Test
  void twoRunsThatFindTheSameRecordRecoverOnce() throws IOException {
    Path live = Disk.UNIX.directory().resolve("live");
    Path killed = live.resolveSibling("killed");
    Crash.apply(
        Disk.files(live, "a.xml", "b.xml"),
        null,
        Disk.at("mark", 1, () -> Disk.copy(live, killed)));
    Path file = killed.resolve("a.xml");
    OtherRun found =
        OtherRun.in(killed, new TempFiles(FaultInjector.NONE)).values().iterator().next();
    Crash.apply(List.of(file), null, FaultInjector.NONE);
    try (TempFiles temps = new TempFiles(FaultInjector.NONE)) {
      assertThat(new Recovery(found, file, temps).run()).isNull();
    }
    assertThat(contents(killed)).isEqualTo(Map.of("a.xml", NEW, "b.xml", OLD));
  }

  @Test
  void aLockFileThatIsSweptBeforeItIsLockedIsMadeAgain() throws IOException {
    Path home = Disk.UNIX.directory();
    List<Path> files = Disk.files(home, "a.xml");
    IoAction sweep =
        () -> {
          throw new NoSuchFileException("the lock file");
        };
    Crash.apply(files, null, Disk.at("create", 1, sweep));
    assertThat(contents(home)).isEqualTo(Map.of("a.xml", NEW));
  }

  @Test
  void aLiveRunsFilesInAPrivateDirectoryAreNotSwept() throws IOException {
    Path home = Disk.UNIX.directory();
    List<Path> files = Disk.files(home, "a.xml", "b.xml");
    PrivateDirectory data = new PrivateDirectory(home, home, "x", FaultInjector.NONE);
    Crash.apply(files, null, step -> data.put(Map.of("data", new byte[0])));
    assertThat(contents(home)).isEqualTo(Map.of("a.xml", NEW, "b.xml", NEW, "data", ""));
  }
}
