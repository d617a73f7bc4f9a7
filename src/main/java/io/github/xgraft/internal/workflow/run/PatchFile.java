package io.github.xgraft.internal.workflow.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A patch in a directory of patches, with what its file name says.
 *
 * @param version null for a repeatable patch
 */
public record PatchFile(Path path, @Nullable Version version, String description) {
  private static final Pattern NAME = Pattern.compile("(?:R|V(\\d[\\d._]*?))__(.+)\\.[A-Za-z0-9]+");

  /** Lists a directory's versions in order, and then its repeatable patches by description. */
  public static List<PatchFile> list(Path directory) {
    SortedMap<Version, PatchFile> versions = new TreeMap<>();
    SortedMap<String, PatchFile> repeatables = new TreeMap<>();
    List<Path> others = new ArrayList<>();
    for (Path path : entries(directory)) {
      PatchFile patch = named(path);
      if (patch == null) {
        others.add(path);
      } else if (patch.version == null) {
        patch.refuseTwin(
            repeatables.put(patch.description, patch),
            "repeatable patch '" + patch.description + "'",
            "rename");
      } else {
        patch.refuseTwin(
            versions.put(patch.version, patch), "version " + patch.version, "renumber");
      }
    }
    List<PatchFile> patches = new ArrayList<>(versions.values());
    patches.addAll(repeatables.values());
    if (!others.isEmpty()) {
      requireIncluded(others, patches);
    }
    return List.copyOf(patches);
  }

  /** Lists the files that a patch's blocks name as {@code patch}, as far as it can be read. */
  private static List<Path> includedBy(Path patch) {
    PatchLoader loader = new PatchLoader(ISO_8859_1);
    try {
      loader.load(patch);
    } catch (PatchException expected) {
      // An invalid patch is reported if it has to run.
    }
    List<Path> read = loader.filesRead();
    return read.subList(1, read.size());
  }

  private static List<Path> entries(Path directory) {
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new PatchException(
          Code.IO,
          Location.of(directory.toString()),
          "cannot read: not a directory; name the directory that holds the patches");
    }
    return FilePaths.children(directory).stream().filter(PatchFile::counts).toList();
  }

  private static boolean counts(Path path) {
    String name = String.valueOf(path.getFileName());
    return !name.startsWith(".") && !name.toUpperCase(Locale.ROOT).startsWith("README");
  }

  /** Returns null if the name is not that of a patch. */
  private static @Nullable PatchFile named(Path path) {
    Matcher parts = NAME.matcher(String.valueOf(path.getFileName()));
    if (!parts.matches()) {
      return null;
    }
    String description = parts.group(2).replace('_', ' ').replaceFirst("(?<=.)\\.overlay$", "");
    if (parts.group(1) == null) {
      return new PatchFile(path, null, description);
    }
    Version version = Version.parse(parts.group(1));
    return version == null || version.isZero() ? null : new PatchFile(path, version, description);
  }

  private void refuseTwin(@Nullable PatchFile twin, String what, String verb) {
    if (twin != null) {
      throw new PatchException(
          Code.INVALID_PATCH,
          Location.of(path.toString()),
          "duplicate "
              + what
              + ", which "
              + twin.path.getFileName()
              + " has too; "
              + verb
              + " one of them");
    }
  }

  /** Any other file is probably a misnamed patch, which must not be skipped in silence. */
  private static void requireIncluded(List<Path> others, List<PatchFile> patches) {
    List<Path> included = new ArrayList<>();
    for (PatchFile patch : patches) {
      includedBy(patch.path).forEach(path -> included.add(path.normalize()));
    }
    for (Path other : others) {
      if (included.stream().noneMatch(path -> path.startsWith(other.normalize()))) {
        requireValidIfTheyMention(other, patches);
        throw new PatchException(
            Code.INVALID_PATCH,
            Location.of(other.toString()),
            "a patch in a directory is named V<version>__<description>.<ext>, with two underscores and a version above 0, as in V1.2__add_pool.xml, or R__<description>.<ext> if it is repeatable; rename this, or move it out");
      }
    }
  }

  /** If an invalid patch mentions the file, reports that patch rather than the file's name. */
  private static void requireValidIfTheyMention(Path file, List<PatchFile> patches) {
    PatchLoader loader = new PatchLoader(ISO_8859_1);
    for (PatchFile patch : patches) {
      DecodedText text =
          loader.decode(patch.path.toString(), FileBytes.read(patch.path, Code.INVALID_PATCH));
      if (text.string().contains(String.valueOf(file.getFileName()))) {
        loader.load(patch.path);
      }
    }
  }
}
