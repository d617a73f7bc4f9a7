package io.github.xgraft.internal.run;

import io.github.xgraft.internal.dialect.PatchReader;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.store.FileBytes;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A patch in a directory of versions. */
public record PatchFile(Path path, Version version, String description) {
  private static final Pattern NAME = Pattern.compile("V(\\d[\\d._]*?)__(.+)\\.[A-Za-z0-9]+");

  /** Lists a directory's patches in version order. */
  public static List<PatchFile> list(Path directory) {
    List<Path> paths = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      entries.forEach(paths::add);
    } catch (IOException e) {
      throw FileBytes.failure("read", directory.toString(), e);
    }
    Collections.sort(paths);
    SortedMap<Version, PatchFile> patches = new TreeMap<>();
    for (Path path : paths) {
      String name = String.valueOf(path.getFileName());
      if (name.startsWith(".") || name.toUpperCase(Locale.ROOT).startsWith("README")) {
        continue;
      }
      Matcher parts = NAME.matcher(name);
      Version version = parts.matches() ? Version.parse(parts.group(1)) : null;
      if (version == null || version.isZero()) {
        throw new PatchException(
            Code.INVALID_PATCH,
            Location.of(path.toString()),
            "a patch in a directory is named V<version>__<description>.<ext>, with two underscores and a version above 0, as in V1.2__add_pool.xml; rename this, or move it out");
      }
      PatchFile twin =
          patches.put(version, new PatchFile(path, version, parts.group(2).replace('_', ' ')));
      if (twin != null) {
        throw new PatchException(
            Code.INVALID_PATCH,
            Location.of(path.toString()),
            "duplicate version "
                + version
                + ", which "
                + twin.path.getFileName()
                + " has too; renumber one of them");
      }
    }
    return List.copyOf(patches.values());
  }

  /** Reads a patch's text, as the file shows it or else in the fallback encoding. */
  public static DecodedText text(Path path, @Nullable Charset fallback) {
    byte[] bytes = FileBytes.read(path, Code.INVALID_PATCH);
    return InvalidInputException.as(
        Code.INVALID_PATCH, () -> DecodedText.decodeOr(path.toString(), bytes, fallback));
  }

  public static Script script(DecodedText text) {
    return InvalidInputException.as(Code.INVALID_PATCH, () -> PatchReader.read(text));
  }
}
