package io.github.xgraft.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.run.PatchFile;
import io.github.xgraft.internal.run.Version;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A directory of versioned patches. Each is parsed only when it is needed. */
public final class PatchDirectory {
  /** A patch, with the checksum of its text. */
  record Item(PatchFile file, DecodedText text, String checksum) {}

  private final Path directory;
  private final SortedMap<Version, Item> items = new TreeMap<>();
  private final Map<Version, Script> scripts = new ConcurrentHashMap<>();

  public PatchDirectory(Path directory, @Nullable Charset fallback) {
    this.directory = directory;
    for (PatchFile file : PatchFile.list(directory)) {
      DecodedText text = PatchFile.text(file.path(), fallback);
      items.put(
          file.version(),
          new Item(
              file, text, History.hash(XmlChars.normalizeLineEnds(text.string()).getBytes(UTF_8))));
    }
  }

  /** Returns every patch, parsed. */
  public List<Script> scripts() {
    return items.values().stream().map(this::script).toList();
  }

  /** Returns the version, which one of the patches must have. */
  public Version existing(String text) {
    Version version = version(text);
    if (!items.containsKey(version)) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(directory.toString()),
          "no patch has the version "
              + version
              + "; there are "
              + (items.isEmpty()
                  ? "none"
                  : items.keySet().stream().map(Version::toString).collect(joining(", "))));
    }
    return version;
  }

  public static Version version(String text) {
    Version version = Version.parse(text);
    if (version == null) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of("version"),
          "'" + text + "' is not a version; write numbers with dots between them, such as 1.10");
    }
    return version;
  }

  Path directory() {
    return directory;
  }

  Collection<Item> items() {
    return items.values();
  }

  @Nullable Item item(Version version) {
    return items.get(version);
  }

  Script script(Item item) {
    return scripts.computeIfAbsent(item.file.version(), version -> PatchFile.script(item.text));
  }
}
