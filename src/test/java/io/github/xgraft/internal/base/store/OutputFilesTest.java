package io.github.xgraft.internal.base.store;

import static io.github.xgraft.internal.base.store.Disk.NEW;
import static io.github.xgraft.internal.base.store.Disk.OLD;
import static io.github.xgraft.testing.Patches.contents;
import static io.github.xgraft.testing.Patches.failure;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.testing.Crash;
import io.github.xgraft.testing.Processes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Writing to paths that are not the input, and reading and writing paths of every kind. */
class OutputFilesTest {
  private static final FileContent CONTENT = FileContent.of(NEW.getBytes(UTF_8));

  @TempDir Path directory;

  /** Writes to each path that it is given, and prints each failure. */
  public static void main(String[] paths) {
    for (String path : paths) {
      try {
        OutputFiles.write(Path.of(path), FileContent.of((path + "\n").getBytes(UTF_8)), null, null);
      } catch (PatchException e) {
        System.out.println(e.error());
      }
    }
  }

  @Test
  void noNameOfAnOpenStreamTruncatesIt() throws IOException {
    assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")));
    Files.createSymbolicLink(directory.resolve("link"), Path.of("/dev/fd/7"));
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                "echo first | tee err seven > in; { echo first; \"$@\"; echo last; } < in > out 2>> err 7>> seven",
                "sh"));
    String paths =
        "/dev/stdout /dev/../dev/fd/1 out /dev/stderr err /dev/fd/7 link /dev/stdin /dev/null";
    command.addAll(Processes.java(getClass().getName(), paths.split(" ", -1)).command());
    Processes.run(new ProcessBuilder(command).directory(directory.toFile()));
    Files.delete(directory.resolve("link"));
    assertThat(directory.resolve("out"))
        .hasContent(
            "first\n/dev/stdout\n/dev/../dev/fd/1\nout\n/dev/stdin: error: cannot write: that file"
                + " descriptor is not open for writing\nlast\n");
    assertThat(directory.resolve("err")).hasContent("first\n/dev/stderr\nerr\n");
    assertThat(directory.resolve("seven")).hasContent("first\n/dev/fd/7\nlink\n");
    assertThat(directory.resolve("in")).hasContent("first\n");
  }

  @ParameterizedTest
  @EnumSource
  void anOutputIsCreatedReplacedOrLeftAlone(Disk disk) throws IOException {
    Path home = disk.directory();
    Path output = home.resolve("out.xml");
    OutputFiles.write(output, FileContent.of(OLD.getBytes(UTF_8)), null, ".bak");
    assertThat(contents(home)).isEqualTo(Map.of("out.xml", OLD));
    OutputFiles.write(output, CONTENT, null, ".bak");
    Files.setLastModifiedTime(output, FileTime.fromMillis(0));
    OutputFiles.write(output, CONTENT, null, ".bak");
    assertThat(contents(home)).isEqualTo(Map.of("out.xml", NEW, "out.xml.bak", OLD));
    assertThat(Files.getLastModifiedTime(output).toMillis()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "missing/out.xml, no such file or directory",
    "., it is a directory",
    "/, it is a directory",
    "a.xml/out.xml, Not a directory"
  })
  void anImpossibleOutputLeavesNothing(String name, String reason) throws IOException {
    Disk.files(directory, "a.xml");
    assertThat(failure(() -> OutputFiles.write(directory.resolve(name), CONTENT, null, null)))
        .hasMessageEndingWith("cannot write: " + reason);
    assertThat(contents(directory)).containsOnlyKeys("a.xml");
  }

  @ParameterizedTest
  @EnumSource
  void newFilesInNewDirectoriesAppearTogetherOrNotAtAll(Disk disk) throws IOException {
    Path home = disk.directory();
    Path out = home.resolve("out");
    for (int step = 0; step < 100 && Files.notExists(out); step++) {
      try (Transaction transaction = new Transaction(List.of(), new Crash(step, false))) {
        for (String name : List.of("a.xml", "sub/b.xml")) {
          transaction.createDirectories(out.resolve(name).getParent(), home);
          transaction.add(List.of(out.resolve(name)), List.of());
          transaction.stageOutput(out.resolve(name), CONTENT, null, null);
        }
        transaction.commit();
      } catch (PatchException e) {
        assertThat(home).as(e.getMessage()).isEmptyDirectory();
      }
    }
    Disk.nextRun(out.resolve("a.xml"));
    assertThat(contents(out).values()).containsExactly(NEW, NEW);
    try (Transaction transaction = new Transaction(List.of(), FaultInjector.NONE)) {
      assertThat(failure(() -> transaction.createDirectories(out.resolve("a.xml/x"), home)))
          .hasMessageEndingWith("a.xml: cannot write: not a directory");
    }
  }

  @Test
  void contentOfAnySizeArrivesWholeInPiecesOfAnySize() throws IOException {
    Random random = new Random(1);
    byte[] bytes = new byte[1_500_000];
    random.nextBytes(bytes);
    FileContent pieces =
        out -> {
          out.write(bytes[0]);
          for (int at = 1, count; at < bytes.length; at += count) {
            count = Math.min(bytes.length - at, random.nextInt(1 << random.nextInt(20)));
            out.write(bytes, at, count);
          }
        };
    OutputFiles.write(directory.resolve("out"), pieces, null, null);
    assertThat(Transaction.readWhole(directory.resolve("out"))).isEqualTo(bytes);
  }

  @Test
  void aFileThatCannotBeReadIsNamedWithTheReason() throws IOException {
    Path huge = directory.resolve("huge");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength((1L << 30) + 1);
    }
    assertThat(failure(() -> Transaction.readWhole(huge)))
        .hasMessageEndingWith("huge: past the file size limit of 1 GiB");
    assertThat(failure(() -> Transaction.readWhole(directory.resolve("none"))))
        .hasMessageEndingWith("none: cannot read: no such file or directory");
    assertThat(failure(() -> Crash.apply(List.of(Path.of("/dev/null")), null, FaultInjector.NONE)))
        .hasMessage("/dev/null: cannot read: it is not a regular file");
    assertThat(Transaction.readWhole(Path.of("/dev/null"))).isEmpty();
  }

  @Test
  void filesInAZipFileSystemAreReplacedWithNothingLeftBehind() throws IOException {
    Path zip = directory.resolve("a.war");
    try (FileSystem system = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
      Disk.files(system.getPath("/"), "a.xml", "sub/b.xml");
    }
    try (FileSystem system = FileSystems.newFileSystem(zip)) {
      Crash.apply(List.of(system.getPath("a.xml")), null, FaultInjector.NONE);
      Crash.apply(
          List.of(system.getPath("a.xml"), system.getPath("sub/b.xml")),
          ".bak",
          FaultInjector.NONE);
    }
    try (FileSystem system = FileSystems.newFileSystem(zip)) {
      assertThat(contents(system.getPath("/")))
          .isEqualTo(
              Map.of(
                  "a.xml",
                  "<r>.<n/><n/></r>",
                  "a.xml.bak",
                  NEW,
                  "sub/b.xml",
                  NEW,
                  "sub/b.xml.bak",
                  OLD));
    }
    assertThat(contents(directory)).containsOnlyKeys("a.war");
  }

  @Test
  void aFileSystemWithoutLocksIsRefusedWithNothingLeftBehind() throws IOException {
    try (FileSystem system =
        Jimfs.newFileSystem(Configuration.unix().toBuilder().setSupportedFeatures().build())) {
      Path home = system.getPath("/work");
      List<Path> files = Disk.files(home, "a.xml");
      assertThat(Transaction.readWhole(files.get(0))).asString(UTF_8).isEqualTo(OLD);
      assertThat(failure(() -> Crash.apply(files, null, FaultInjector.NONE)))
          .hasMessageContaining("its file system cannot lock files");
      assertThat(failure(() -> OutputFiles.write(home.resolve("out"), CONTENT, null, null)))
          .hasMessageContaining("its file system cannot lock files");
      assertThat(contents(home)).isEqualTo(Map.of("a.xml", OLD));
    }
  }

  @Test
  void aFileNamedByItsDescriptorIsAppendedToOnlyIfOpenForWriting() throws IOException {
    assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")));
    Path log = Disk.files(directory, "log").get(0).toRealPath();
    try (FileChannel unused = FileChannel.open(log, StandardOpenOption.APPEND)) {
      Path link = Files.createSymbolicLink(directory.resolve("link"), descriptorOf(log));
      OutputFiles.write(link, CONTENT, null, null);
      Files.delete(link);
    }
    try (FileChannel unused = FileChannel.open(log)) {
      Path descriptor = descriptorOf(log);
      assertThat(failure(() -> OutputFiles.write(descriptor, CONTENT, null, null)))
          .hasMessageEndingWith("that file descriptor is not open for writing");
    }
    assertThat(log).hasContent(OLD + NEW);
  }

  private static Path descriptorOf(Path file) throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/dev/fd"))) {
      return open.filter(each -> FilePaths.realPath(each).equals(file)).findFirst().orElseThrow();
    }
  }

  @Test
  void aPipeIsWrittenToAndAnOrdinaryDirectoryNamedFdIsNotSpecial() throws IOException {
    Path pipe = directory.resolve("pipe");
    Processes.run(new ProcessBuilder("mkfifo", pipe.toString()));
    try (RandomAccessFile reader = new RandomAccessFile(pipe.toFile(), "rw")) {
      OutputFiles.write(pipe, FileContent.of("text\n".getBytes(UTF_8)), null, null);
      assertThat(Files.isRegularFile(pipe)).isFalse();
      assertThat(reader.readLine()).isEqualTo("text");
    }
    Path file = Disk.files(directory, "fd/1").get(0);
    OutputFiles.write(file, CONTENT, pipe, null);
    assertThat(file).hasContent(NEW);
  }

  @Test
  void aLinkToAMissingFileIsFollowedAndALoopIsRefused() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("link"), Path.of("out.xml"));
    OutputFiles.write(link, CONTENT, Path.of("/dev/null"), null);
    assertThat(directory.resolve("out.xml")).hasContent(NEW);
    Path loop = Files.createSymbolicLink(directory.resolve("loop"), Path.of("loop"));
    assertThat(failure(() -> OutputFiles.write(loop, CONTENT, null, null)))
        .hasMessageContaining("loop: cannot write: Too many levels of symbolic links");
    Files.delete(loop);
  }

  @Test
  void streamsAreReadAndWrittenWhole() throws IOException {
    byte[] bytes = new byte[600_000];
    new Random(2).nextBytes(bytes);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    FileBytes.write(out, bytes);
    assertThat(FileBytes.read("in", new ByteArrayInputStream(out.toByteArray()), Code.IO))
        .isEqualTo(bytes);
    InputStream closed = InputStream.nullInputStream();
    closed.close();
    assertThat(failure(() -> FileBytes.read("in", closed, Code.IO)))
        .hasMessage("in: cannot read: Stream closed");
  }
}
