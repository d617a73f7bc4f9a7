package io.github.xgraft.internal.base.archive;

import static io.github.xgraft.testing.Patches.failure;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xgraft.internal.base.store.FaultInjector;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.workflow.deploy.PatchTargets;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.testing.WindowsFileSystem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
  private static final byte[] SCRIPT = "#!/bin/sh\nexec java -jar \"$0\"\n".getBytes(UTF_8);
  private static final String LONGER = "<r>" + "a longer text ".repeat(40) + "</r>";

  @TempDir Path directory;

  private enum Style {
    PLAIN,
    ZIP64,
    SCRIPT_COUNTED_IN_OFFSETS,
    SCRIPT_PUT_IN_FRONT
  }

  private static Map<String, String> entries(String... namesAndTexts) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      entries.put(namesAndTexts[i], namesAndTexts[i + 1]);
    }
    return entries;
  }

  private static Map<String, String> sample() {
    return entries(
        "z.xml", "<z/>", "dir/", "", "dir/stored.xml", LONGER, "größe.txt", "x", "a.xml", "<a/>");
  }

  /** Writes an archive whose entries have times, modes and comments of their own. */
  private Path zip(Style style, Map<String, String> entries, Consumer<ZipArchiveEntry> adjust)
      throws IOException {
    Path file = directory.resolve("app.war");
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(file)) {
      out.setComment("a comment");
      out.setUseZip64(style == Style.ZIP64 ? Zip64Mode.Always : Zip64Mode.Never);
      if (style == Style.SCRIPT_COUNTED_IN_OFFSETS) {
        out.writePreamble(SCRIPT);
      }
      for (Map.Entry<String, String> each : entries.entrySet()) {
        ZipArchiveEntry entry = new ZipArchiveEntry(each.getKey());
        entry.setMethod(each.getKey().contains("stored") ? ZipEntry.STORED : ZipEntry.DEFLATED);
        entry.setTime(1_000_000_000_000L + each.getKey().length() * 60_000L);
        entry.setUnixMode(0100750);
        entry.setComment("about " + each.getKey());
        adjust.accept(entry);
        out.putArchiveEntry(entry);
        out.write(each.getValue().getBytes(UTF_8));
        out.closeArchiveEntry();
      }
    }
    if (style == Style.SCRIPT_PUT_IN_FRONT) {
      Files.writeString(
          file, new String(SCRIPT, ISO_8859_1) + Files.readString(file, ISO_8859_1), ISO_8859_1);
    }
    return file;
  }

  private Path zip(String... namesAndTexts) throws IOException {
    return zip(Style.PLAIN, entries(namesAndTexts), entry -> {});
  }

  private static byte[] replace(Path file, Map<String, String> texts) throws IOException {
    Map<String, byte[]> replacements = new LinkedHashMap<>();
    texts.forEach((name, text) -> replacements.put(name, text.getBytes(UTF_8)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Archive archive = Archive.open(file)) {
      archive.with(replacements).writeTo(out);
    }
    return out.toByteArray();
  }

  private static String read(Path file, String name) {
    try (Archive archive = Archive.open(file)) {
      return new String(archive.read(name), UTF_8);
    }
  }

  /** Writes a 32-bit value into the first central header. */
  private static Path corrupt(Path file, int field, int value) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int header = new String(bytes, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(header + field, value);
    return Files.write(file, bytes);
  }

  private static Path rename(Path file, String from, String to) throws IOException {
    return Files.writeString(
        file, Files.readString(file, ISO_8859_1).replace(from, to), ISO_8859_1);
  }

  @ParameterizedTest
  @EnumSource
  void theResultIsWhatTheSameToolWouldHaveMadeOfTheNewContent(Style style) throws IOException {
    Map<String, String> changes =
        Map.of("z.xml", LONGER, "dir/stored.xml", "<s/>", "a.xml", "<b/>");
    Path file = zip(style, sample(), entry -> {});
    assertThat(replace(file, Map.of())).isEqualTo(Files.readAllBytes(file));
    byte[] result = replace(file, changes);
    Map<String, String> expected = sample();
    expected.putAll(changes);
    assertThat(result).isEqualTo(Files.readAllBytes(zip(style, expected, entry -> {})));
  }

  @Test
  void anArchiveWithDataDescriptorsStaysReadableAsAFileAndAsAStream() throws IOException {
    Path file = directory.resolve("app.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> entry : sample().entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue().getBytes(UTF_8));
      }
    }
    Map<String, String> changes = Map.of("z.xml", LONGER, "a.xml", "");
    Map<String, String> expected = sample();
    expected.putAll(changes);
    byte[] result = replace(file, changes);
    Map<String, String> streamed = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(result))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        streamed.put(entry.getName(), new String(in.readAllBytes(), UTF_8));
      }
    }
    assertThat(streamed).containsExactlyEntriesOf(expected);
    try (ZipFile zip = new ZipFile(Files.write(file, result).toFile())) {
      assertThat(Collections.list(zip.entries()))
          .map(entry -> new String(zip.getInputStream(entry).readAllBytes(), UTF_8))
          .containsExactlyElementsOf(expected.values());
    }
  }

  @Test
  void listsFilesInOrderUnderTheNamesThatAPatchUses() throws IOException {
    Path file =
        zip("/", "", "z.xml", "<z/>", "dir/", "", "dir_a.xml", "<a/>", "./b.xml", "", "_.xml", "");
    rename(rename(file, "dir_a", "dir\\a"), "_.xml", "\u0081.xml");
    try (Archive archive = Archive.open(file)) {
      assertThat(archive.names()).containsExactly("z.xml", "dir/a.xml", "b.xml", "ü.xml");
      assertThat(archive.size("dir/a.xml")).isEqualTo(4);
      assertThat(failure(() -> archive.read("x")))
          .hasMessage(file + "!/x: the archive has no such entry");
    }
  }

  @Test
  void isReplacedInPlaceUnderWindowsRules() throws IOException {
    byte[] original = Files.readAllBytes(zip("a.xml", "<a/>"));
    try (WindowsFileSystem windows = new WindowsFileSystem()) {
      Path war = Files.write(windows.getPath("app.war"), original);
      try (Transaction transaction = new Transaction(List.of(war), FaultInjector.NONE)) {
        transaction.track(war);
        try (Archive archive = Archive.open(war)) {
          transaction.stage(war, archive.with(Map.of("a.xml", LONGER.getBytes(UTF_8))), ".bak");
        }
        transaction.commit();
      }
      assertThat(read(war, "a.xml")).isEqualTo(LONGER);
      assertThat(Files.readAllBytes(windows.getPath("app.war.bak"))).isEqualTo(original);
    }
  }

  @Test
  void onlyASignedEntryCannotChange() throws IOException {
    String signature =
        "Signature-Version: 1.0\r\n\r\nName: a.x\r\n ml\r\nSHA-256-Digest: AA==\r\n\r\n";
    Path file =
        zip(
            "META-INF/key.sf",
            signature,
            "META-INF/sub/X.SF",
            "?",
            "META-INF/x",
            "",
            "a.xml",
            "<a/>",
            "b.xml",
            "<b/>");
    assertThat(failure(() -> replaceQuietly(file, "a.xml")))
        .hasMessageContaining("app.war!/a.xml: this entry is signed (by META-INF/key.sf)");
    assertThat(read(Files.write(file, replace(file, Map.of("b.xml", LONGER))), "b.xml"))
        .isEqualTo(LONGER);
    Path unreadable = zip("META-INF/KEY.SF", "?\n", "a.xml", "<a/>");
    assertThat(failure(() -> replaceQuietly(unreadable, "a.xml")))
        .hasMessageContaining("app.war!/META-INF/KEY.SF: not a valid zip archive");
  }

  private static void replaceQuietly(Path file, String name) {
    try {
      replace(file, Map.of(name, LONGER));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"../x.xml", "a/../../x.xml", "/etc/x.xml", "C:/x.xml", "../"})
  void aNameThatLeadsOutIsRefused(String name) throws IOException {
    Path file = zip("a.xml", "<a/>", name, "");
    assertThat(failure(() -> Archive.open(file)))
        .hasMessageStartingWith(
            file + "!/" + name + ": this entry's name leads out of the archive");
  }

  @Test
  void aDuplicateNameFailsWhereItMatters() throws IOException {
    Path file = rename(zip("a.xml", "<a/>", "b.xml", "<b/>", "c.xml", "<c/>"), "b.xml", "a.xml");
    assertThat(read(file, "c.xml")).isEqualTo("<c/>");
    assertThat(failure(() -> read(file, "a.xml")))
        .hasMessageContaining("app.war!/a.xml: the archive has several entries of this name");
  }

  @ParameterizedTest
  @CsvSource({
    "24, 1073741825, unpacks past the file size limit of 1 GiB",
    "24, 3, does not unpack to its stated size",
    "24, 5, does not unpack to its stated size",
    "16, 0, checksum is wrong",
    "8, 0x80001, is encrypted",
    "8, 0x620000, packed by an unknown method",
    "8, 0x5d0000, packed by an unknown method",
    "38, 0xa1ff0000, is a symbolic link",
  })
  void anEntryThatCannotBeUnpackedIsNamed(int field, long value, String reason) throws IOException {
    Path file = corrupt(zip("a.xml", "<a/>"), field, (int) value);
    PatchException failure = failure(() -> read(file, "a.xml"));
    assertThat(failure).hasMessageStartingWith(file + "!/a.xml: ").hasMessageContaining(reason);
    assertThat(failure.code()).isEqualTo(PatchException.Code.INVALID_DOCUMENT);
  }

  @Test
  void aFileThatIsNoArchiveIsNamed() throws IOException {
    Path file = zip("a.xml", "<a/>");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 60));
    assertThat(failure(() -> Archive.open(file)))
        .hasMessageStartingWith(file + ": not a valid zip archive");
    assertThat(failure(() -> Archive.open(directory.resolve("none.war"))))
        .hasMessageEndingWith("none.war: cannot read: no such file or directory");
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 60})
  void overlappingEntriesAreNotWritten(int excess) throws IOException {
    Path file = corrupt(zip("stored.xml", "<a/>", "b.xml", "<b/>"), 20, 4 + excess);
    assertThat(failure(() -> replaceQuietly(file, "stored.xml")))
        .hasMessageContaining("its entries overlap");
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "ZIP64"})
  void anyDamagedByteGivesAnErrorOrAResultThatHoldsTheChange(Style style) throws IOException {
    byte[] original =
        Files.readAllBytes(zip(style, entries("a.xml", "<a/>", "b.xml", "<b/>"), entry -> {}));
    Random random = new Random(1);
    int refused = 0;
    try (WindowsFileSystem memory = new WindowsFileSystem()) {
      for (int position = 0; position < original.length; position++) {
        byte[] bytes = original.clone();
        bytes[position] ^= (byte) (1 + random.nextInt(255));
        Path file = Files.write(memory.getPath("app.war"), bytes);
        try {
          read(file, "a.xml");
          Files.write(file, replace(file, Map.of("a.xml", LONGER)));
        } catch (PatchException e) {
          assertThat(e.getMessage()).startsWith("app.war").doesNotContain("Exception");
          refused++;
          continue;
        }
        assertThat(read(file, "a.xml")).as("byte %d", position).isEqualTo(LONGER);
      }
    }
    assertThat(refused).isGreaterThan(30);
  }

  @Test
  void anArchiveIsAFileWithAnArchivesExtension() throws IOException {
    assertThat(PatchTargets.hasArchiveName(Files.createFile(directory.resolve("A.WAR")))).isTrue();
    assertThat(PatchTargets.hasArchiveName(Files.createFile(directory.resolve("a.xml")))).isFalse();
    assertThat(PatchTargets.hasArchiveName(Files.createDirectory(directory.resolve("b.war"))))
        .isFalse();
  }

  @Test
  void aSizeThatNeedsAMissingZip64FieldIsRefused() throws IOException {
    Path file = zip("a.xml", "<a/>");
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes).putInt(22, -1);
    Files.write(file, bytes);
    assertThat(failure(() -> replaceQuietly(file, "a.xml")))
        .hasMessageContaining("an entry lacks its Zip64 field");
  }
}
