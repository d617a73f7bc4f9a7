package io.github.xgraft.internal.base.store;

import static io.github.xgraft.internal.base.store.Disk.NEW;
import static io.github.xgraft.internal.base.store.Disk.OLD;
import static io.github.xgraft.testing.Patches.contents;
import static io.github.xgraft.testing.Patches.failure;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xgraft.testing.Crash;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a replacement keeps besides the bytes, and who can read what it writes. */
class FileMetadataTest {
  @TempDir Path directory;

  private static void assumeRoot() {
    assumeTrue(System.getProperty("user.name").equals("root"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0640, 0644, 06755})
  void keepsModeAndOwner(int mode) throws IOException {
    List<Path> files = Disk.files(directory, "a.xml");
    if (System.getProperty("user.name").equals("root")) {
      Files.setAttribute(files.get(0), "unix:uid", 4321);
      Files.setAttribute(files.get(0), "unix:gid", 8765);
    }
    Files.setAttribute(files.get(0), "unix:mode", mode);
    Files.setLastModifiedTime(files.get(0), FileTime.fromMillis(0));
    FilePermissions before = FilePermissions.of(files.get(0));
    Crash.apply(files, ".bak", FaultInjector.NONE);
    assertThat(FilePermissions.of(files.get(0))).isEqualTo(before);
    assertThat(FilePermissions.of(directory.resolve("a.xml.bak"))).isEqualTo(before);
    assertThat(Files.getLastModifiedTime(files.get(0)).toMillis()).isPositive();
  }

  @Test
  void keepsSymbolicAndHardLinks() throws IOException {
    List<Path> files = Disk.files(directory, "a.xml", "n".repeat(240));
    Path symbolic = Files.createSymbolicLink(directory.resolve("symbolic"), Path.of("a.xml"));
    Path hard = Files.createLink(directory.resolve("hard"), files.get(1));
    List<Path> distinct = FilePaths.distinct(List.of(symbolic, files.get(0), files.get(1), hard));
    assertThat(distinct).containsExactly(symbolic, files.get(1));
    Crash.apply(distinct, null, FaultInjector.NONE);
    assertThat(symbolic).isSymbolicLink();
    assertThat(contents(directory).values()).containsExactly(NEW, NEW, NEW, NEW);
  }

  @Test
  void aBackupReplacesALinkOfItsNameAndRefusesADirectory() throws IOException {
    List<Path> files = Disk.files(directory, "a.xml");
    Path victim = Files.writeString(directory.resolve("victim"), "kept");
    Files.createSymbolicLink(directory.resolve("a.xml.bak"), victim);
    Crash.apply(files, ".bak", FaultInjector.NONE);
    assertThat(contents(directory))
        .isEqualTo(Map.of("a.xml", NEW, "a.xml.bak", OLD, "victim", "kept"));
    Files.createDirectory(directory.resolve("a.xml.d"));
    assertThat(failure(() -> Crash.apply(files, ".d", FaultInjector.NONE)))
        .hasMessageEndingWith("a.xml.d: cannot write: it is a directory");
  }

  @Test
  void keepsExtendedAttributes() throws IOException {
    assumeTrue(
        Files.getFileStore(directory)
            .supportsFileAttributeView(UserDefinedFileAttributeView.class));
    List<Path> files = Disk.files(directory, "a.xml");
    Files.setAttribute(files.get(0), "user:origin", "vendor".getBytes(UTF_8));
    Crash.apply(files, null, FaultInjector.NONE);
    assertThat(Files.getAttribute(files.get(0), "user:origin")).isEqualTo("vendor".getBytes(UTF_8));
  }

  @Test
  void onWindowsTheAclIsKeptAndPassedToBackupsOutputsAndHistory() throws IOException {
    Path home = Disk.WINDOWS.directory();
    Path file = Disk.files(home, "a.xml").get(0);
    List<AclEntry> acl =
        List.of(
            AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(Files.getOwner(file))
                .setPermissions(AclEntryPermission.READ_DATA, AclEntryPermission.WRITE_DATA)
                .build());
    Files.setAttribute(file, "acl:acl", acl);
    Files.setAttribute(file, "dos:hidden", true);
    Object identity = FilePaths.identity(file);
    Crash.apply(List.of(file), ".bak", FaultInjector.NONE);
    OutputFiles.write(home.resolve("out.xml"), FileContent.of(new byte[1]), file, null);
    new PrivateDirectory(home.resolve("history"), file, "snapshot", FaultInjector.NONE)
        .put(Map.of("snapshot", new byte[1]));
    assertThat(FilePaths.identity(file)).as("replaced by a rename").isNotEqualTo(identity);
    assertThat(Files.getAttribute(file, "dos:hidden")).isEqualTo(true);
    assertThat(contents(home).keySet())
        .hasSize(4)
        .map(name -> Files.getAttribute(home.resolve(name), "acl:acl"))
        .containsOnly(acl);
  }

  @Test
  void onWindowsAFileThatIsInUseIsOverwrittenAndStaysReadable() throws IOException {
    Path home = Disk.WINDOWS.directory();
    List<Path> files = Disk.files(home, "a.xml");
    try (InputStream server = Files.newInputStream(files.get(0))) {
      Crash.apply(files, null, step -> assertThat(Files.readString(files.get(0))).isIn(OLD, NEW));
      assertThat(server).hasContent(NEW);
    }
    assertThat(contents(home)).isEqualTo(Map.of("a.xml", NEW));
  }

  @Test
  void aReadOnlyFileIsReadButNotReplaced() throws IOException {
    Path file = Disk.files(Disk.WINDOWS.directory(), "a.xml").get(0);
    Files.setAttribute(file, "dos:readonly", true);
    assertThat(failure(() -> Crash.apply(List.of(file), null, FaultInjector.NONE)))
        .hasMessageEndingWith("a.xml: cannot write: permission denied");
    assertThat(contents(file.getParent())).isEqualTo(Map.of("a.xml", OLD));
  }

  @Test
  void noTemporaryFileWithContentIsMoreReadableThanItsTarget() throws IOException {
    List<Path> files = Disk.files(directory, "a.xml", "linked.xml");
    Files.createLink(directory.resolve("link"), Disk.chmod(files.get(1), "rw-------"));
    Disk.chmod(files.get(0), "rw-------");
    Set<String> modes = new HashSet<>();
    Crash.apply(
        files,
        ".bak",
        step -> {
          for (Map.Entry<String, String> file : contents(directory).entrySet()) {
            if (!file.getValue().isEmpty()) {
              modes.add(Disk.mode(directory.resolve(file.getKey())));
            }
          }
        });
    assertThat(modes).containsExactly("rw-------");
  }

  @ParameterizedTest
  @CsvSource({"rw-------, rw-------", "r--------, rw-------", "rwx------, rwx------"})
  void aNewOutputIsNoMoreReadableThanItsInput(String input, String output) throws IOException {
    Path file = Disk.chmod(Disk.files(directory, "a.xml").get(0), input);
    OutputFiles.write(directory.resolve("out"), FileContent.of(new byte[1]), file, null);
    assertThat(Disk.mode(directory.resolve("out"))).isEqualTo(output);
  }

  @Test
  void aNewOutputInAnotherGroupGivesThatGroupNothing() throws IOException {
    assumeRoot();
    Path file = Disk.chmod(Disk.files(directory, "a.xml").get(0), "rw-r-----");
    Files.setAttribute(file, "unix:gid", 8765);
    OutputFiles.write(directory.resolve("out"), FileContent.of(new byte[1]), file, null);
    assertThat(Disk.mode(directory.resolve("out"))).isEqualTo("rw-------");
  }

  @Test
  void dataAboutAFileIsAsReadableAsItAndDataAboutADirectoryIsPrivate() throws IOException {
    Path file = Disk.chmod(Disk.files(directory, "a.xml").get(0), "r--r-----");
    Disk.files(directory, "d/.xgraft-tmp-8000000000000001-0-1");
    new PrivateDirectory(directory.resolve("f"), file, "x", FaultInjector.NONE)
        .put(Map.of("sub/x", new byte[1]));
    PrivateDirectory data =
        new PrivateDirectory(directory.resolve("d"), directory, "x", FaultInjector.NONE);
    data.sweep("");
    data.put(Map.of("sub/x", new byte[1]));
    data.put(Map.of("y", new byte[1]));
    assertThat(List.of("f/sub", "f/sub/x", "d/sub", "d/sub/x"))
        .map(name -> Disk.mode(directory.resolve(name)))
        .containsExactly("rwxr-x---", "rw-r-----", "rwx------", "rw-------");
    assertThat(contents(directory)).containsOnlyKeys("a.xml", "f/sub/x", "d/sub/x", "d/y");
    assertThat(
            failure(
                () ->
                    new PrivateDirectory(file, file, "x", FaultInjector.NONE)
                        .put(Map.of("x", new byte[1]))))
        .hasMessageEndingWith("cannot write: not a directory");
  }

  @Test
  void aFileInAReadOnlyDirectoryIsOverwrittenFromAnotherAndNoNewOneIsMade() throws IOException {
    Path home = Disk.UNIX.directory();
    Path file = Disk.files(home, "conf/a.xml").get(0);
    Path elsewhere = Files.createDirectory(home.resolve("tmp"));
    FaultInjector onlyTheFile = step -> assertThat(contents(file.getParent())).hasSize(1);
    try (TempFiles temps = new TempFiles(onlyTheFile)) {
      List<FileReplacement> files = new ArrayList<>();
      for (Path each : List.of(file, Disk.files(home, "other/b.xml").get(0))) {
        FileReplacement replacement = new FileReplacement(each, each, elsewhere, temps);
        replacement.track();
        replacement.stage(FileContent.of(NEW.getBytes(UTF_8)));
        files.add(replacement);
      }
      Commit commit = new Commit(files, 0, "", temps, new ArrayList<>());
      commit.prepare();
      commit.run();
      Path missing = file.resolveSibling("new.xml");
      FileReplacement output = new FileReplacement(missing, missing, elsewhere, temps);
      assertThatThrownBy(
              () -> output.stageNew(FileContent.of(new byte[1]), FilePermissions.DEFAULT))
          .isInstanceOf(AccessDeniedException.class);
    }
    assertThat(contents(home)).isEqualTo(Map.of("conf/a.xml", NEW, "other/b.xml", NEW));
  }

  @ParameterizedTest
  @EnumSource
  void equalBytesAreNotWritten(Disk disk) throws IOException {
    Path file = Disk.files(disk.directory(), "a.xml").get(0);
    List<String> steps = new ArrayList<>();
    try (Transaction transaction = new Transaction(List.of(file), steps::add)) {
      transaction.stage(file, transaction.with(file, bytes -> bytes), OLD.getBytes(UTF_8), ".bak");
      transaction.commit();
    }
    assertThat(steps).isEmpty();
  }
}
