package io.github.xgraft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.xgraft.internal.store.FilePermissions;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.testing.Crash;
import io.github.xgraft.testing.Patches;
import io.github.xgraft.testing.Processes;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritingTest {
  private static final String OLD = "<r>.</r>";
  private static final String NEW = "<r>.<n/></r>";
  private static final Patch APPEND = Patch.builder().append("/r", "<n/>").build();

  @TempDir Path directory;

  private Path file(String name) throws IOException {
    return Files.writeString(directory.resolve(name), OLD);
  }

  /** One to rename over, and one that has a second link and so is overwritten. */
  private List<Path> bothKinds() throws IOException {
    Path linked = file("linked.xml");
    if (Files.notExists(directory.resolve("link"))) {
      Files.createLink(directory.resolve("link"), linked);
    }
    return List.of(file("plain.xml"), linked);
  }

  @Test
  void keepsModeOwnerAndLinks() throws IOException {
    List<Path> files = bothKinds();
    Files.setPosixFilePermissions(files.get(0), PosixFilePermissions.fromString("rw-r-----"));
    if (System.getProperty("user.name").equals("root")) {
      Files.setAttribute(files.get(0), "unix:uid", 4321);
    }
    FilePermissions before = FilePermissions.of(files.get(0));
    Path symlink = Files.createSymbolicLink(directory.resolve("symlink"), Path.of("plain.xml"));
    assertThat(
            APPEND
                .on(List.of(symlink, files.get(0), files.get(1), directory.resolve("link")))
                .writeInPlace())
        .hasSize(2);
    assertThat(symlink).isSymbolicLink();
    assertThat(FilePermissions.of(files.get(0))).isEqualTo(before);
    assertThat(Patches.contents(directory))
        .isEqualTo(Map.of("plain.xml", NEW, "symlink", NEW, "linked.xml", NEW, "link", NEW));
  }

  @Test
  void noTemporaryFileIsMoreReadableThanItsTarget() throws IOException {
    List<Path> files = bothKinds();
    for (Path file : files) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
    Set<String> modes = ConcurrentHashMap.newKeySet();
    for (Path file : files) {
      Crash.apply(
          List.of(file),
          ".bak",
          step -> {
            for (String name : Patches.contents(directory).keySet()) {
              modes.add(
                  PosixFilePermissions.toString(
                      Files.getPosixFilePermissions(directory.resolve(name))));
            }
          });
    }
    assertThat(modes).containsExactly("rw-------");
    assertThat(directory.resolve("plain.xml.bak")).hasContent(OLD);
  }

  @Test
  void anUnchangedFileIsNotRewritten() throws IOException {
    Path file = Files.setLastModifiedTime(file("a.xml"), FileTime.fromMillis(0));
    assertThat(
            Patch.builder()
                .set("/r", ".")
                .build()
                .on(List.of(file))
                .backup(".bak")
                .writeInPlace()
                .get(0)
                .changed())
        .isFalse();
    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();
    assertThat(Patches.contents(directory)).containsOnlyKeys("a.xml");
  }

  @Test
  void everyFailingFileIsReportedAndNoneIsWritten() throws IOException {
    List<Path> files =
        List.of(
            file("a.xml"),
            Files.writeString(directory.resolve("b.xml"), "<s/>"),
            directory.resolve("missing.xml"));
    Map<String, String> before = Patches.contents(directory);
    assertThat(Patches.failure(() -> APPEND.on(files).writeInPlace()).reports())
        .extracting(report -> report.messages().size())
        .containsExactly(0, 1, 1);
    assertThat(Patches.contents(directory)).isEqualTo(before);
  }

  @Test
  void aFailureAtAnyStepLeavesEverythingAsItWas() throws IOException {
    List<Path> files = bothKinds();
    Files.writeString(directory.resolve("plain.xml.bak"), "older");
    Map<String, String> before = Patches.contents(directory);
    for (int step = 0; ; step++) {
      Crash crash = new Crash(step, false);
      Throwable thrown = catchThrowable(() -> Crash.apply(files, ".bak", crash));
      if (!crash.happened()) {
        assertThat(step).isGreaterThan(25);
        break;
      }
      assertThat(thrown).isInstanceOf(PatchException.class).hasMessageContaining("planned");
      assertThat(Patches.contents(directory)).as(thrown.getMessage()).isEqualTo(before);
    }
    assertThat(files).allMatch(file -> file.toFile().length() == NEW.length());
  }

  @Test
  void moreFilesThanLocksAreOneTransactionToo() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int i = 0; i < 120; i++) {
      files.add(file(i + ".xml"));
    }
    AtomicInteger renames = new AtomicInteger();
    Patches.failure(
        () ->
            Crash.apply(
                files,
                null,
                step -> {
                  if (step.equals("rename") && renames.incrementAndGet() == 100) {
                    throw new IOException("planned");
                  }
                }));
    assertThat(Patches.contents(directory).values()).hasSize(120).containsOnly(OLD);
    APPEND.on(files).writeInPlace();
    assertThat(Patches.contents(directory).values()).hasSize(120).containsOnly(NEW);
  }

  @Test
  void afterAKillAtAnyStepEachFileIsWholeAndTheNextRunTidiesUp() throws IOException {
    for (int step = 0; Crash.killedAt(step, "apply", bothKinds()); step++) {
      Patch.parse("[]")
          .on(List.of(directory.resolve("plain.xml"), directory.resolve("linked.xml")))
          .writeInPlace();
      assertThat(Patches.contents(directory))
          .containsOnlyKeys("plain.xml", "linked.xml", "link")
          .allSatisfy((name, text) -> assertThat(text).isIn(OLD, NEW));
    }
  }

  @Test
  void aTornFileIsRestoredButALaterEditIsNotLost() throws IOException {
    Path file = Files.writeString(directory.resolve("a.xml"), "<r>.<n/>");
    for (String content : List.of("<r>.<n/>", "<edited/>")) {
      Files.writeString(file, content);
      Files.writeString(directory.resolve(".a.xml.xgraft-before"), OLD);
      Files.writeString(directory.resolve(".a.xml.xgraft-after"), NEW);
      Throwable thrown = catchThrowable(() -> APPEND.apply(file));
      assertThat(file).hasContent(thrown == null ? NEW : "<edited/>");
      assertThat(thrown == null).isEqualTo(content.startsWith("<r>"));
    }
  }

  @Test
  void aFileThatCannotBeRenamedOverIsOverwritten() throws IOException {
    Path file = file("mounted.xml");
    Object inode = Files.getAttribute(file, "fileKey");
    AtomicBoolean refused = new AtomicBoolean();
    Crash.apply(
        List.of(file),
        null,
        step -> {
          if (step.equals("rename") && !refused.getAndSet(true)) {
            throw new FileSystemException(file.toString(), null, "Device or resource busy");
          }
        });
    assertThat(Patches.contents(directory)).isEqualTo(Map.of("mounted.xml", NEW));
    assertThat(Files.getAttribute(file, "fileKey")).isEqualTo(inode);
  }

  @Test
  void aChangeBySomeoneElseIsNotOverwritten() throws IOException {
    Path file = file("a.xml");
    assertThat(
            Patches.failure(
                    () ->
                        Crash.apply(
                            List.of(file), null, step -> Files.writeString(file, "<r>!</r>")))
                .getMessage())
        .contains("someone else changed it");
    assertThat(file).hasContent("<r>!</r>");
  }

  @Test
  void threadsAndProcessesLoseNoUpdate() throws IOException {
    Path one = file("a.xml");
    Path other = file("b.xml");
    CompletableFuture<Void> threads =
        CompletableFuture.runAsync(
            () -> IntStream.range(0, 40).parallel().forEach(i -> APPEND.apply(one)));
    List<Processes.Result> results =
        Processes.together(
            IntStream.range(0, 6)
                .mapToObj(
                    i ->
                        Processes.java(
                            Crash.class.getName(),
                            "-1",
                            "apply",
                            (i % 2 == 0 ? one : other).toString(),
                            (i % 2 == 0 ? other : one).toString()))
                .toList());
    threads.join();
    assertThat(results).containsOnly(new Processes.Result(0, ""));
    assertThat(Patches.contents(directory))
        .isEqualTo(
            Map.of(
                "a.xml",
                "<r>." + "<n/>".repeat(46) + "</r>",
                "b.xml",
                "<r>." + "<n/>".repeat(6) + "</r>"));
  }

  @Test
  void aSignalLeavesAllFilesOldOrAllNewAndNothingElse() throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("-1", "apply"));
    for (int i = 0; i < 400; i++) {
      arguments.add(file(i + ".xml").toString());
    }
    Process process =
        Processes.java(Crash.class.getName(), arguments.toArray(new String[0])).start();
    while (process.isAlive() && directory.toFile().list().length < 420) {
      Thread.onSpinWait();
    }
    process.destroy();
    process.waitFor();
    assertThat(Patches.contents(directory)).hasSize(400);
    assertThat(Set.copyOf(Patches.contents(directory).values())).isIn(Set.of(OLD), Set.of(NEW));
  }
}
