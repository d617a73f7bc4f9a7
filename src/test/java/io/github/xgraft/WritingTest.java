package io.github.xgraft;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.testing.Patches;
import io.github.xgraft.testing.WindowsFileSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writing files through the public API. */
class WritingTest {
  private static final String OLD = "<r>.</r>";
  private static final String NEW = "<r>.<n/></r>";
  private static final Patch APPEND = Patch.builder().append("/r", "<n/>").build();

  @TempDir Path directory;

  private Path file(String name) throws IOException {
    return Files.writeString(directory.resolve(name), OLD);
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
  void filesAreWrittenUnderWindowsRules() throws IOException {
    try (WindowsFileSystem windows = new WindowsFileSystem()) {
      Path home = windows.getPath("C:\\work");
      Path one = Files.writeString(home.resolve("a.xml"), OLD);
      Path other = Files.writeString(home.resolve("b.xml"), OLD);
      APPEND.on(List.of(one)).writeTo(home.resolve("out.xml"));
      assertThat(APPEND.on(List.of(one, other, home.resolve("A.XML"))).writeInPlace()).hasSize(2);
      assertThat(Patches.contents(home))
          .isEqualTo(Map.of("a.xml", NEW, "b.xml", NEW, "out.xml", NEW));
    }
  }
}
