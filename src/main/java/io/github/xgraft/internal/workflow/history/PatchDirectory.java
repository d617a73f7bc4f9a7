package io.github.xgraft.internal.workflow.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.workflow.run.PatchFile;
import io.github.xgraft.internal.workflow.run.PatchLoader;
import io.github.xgraft.internal.workflow.run.Version;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Status;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A directory of versioned and repeatable patches. Each is parsed only when it is needed. */
public final class PatchDirectory {
  private final Path path;
  private final NavigableMap<Version, Item> versions = new TreeMap<>();
  private final List<Item> repeatables = new ArrayList<>();

  /** One patch. */
  static final class Item {
    private final PatchFile file;
    private final DecodedText text;
    private final @Nullable Charset fallback;
    private final List<Path> included;
    private final String checksum;
    private final boolean mayHaveParams;
    private volatile @Nullable Script script;
    private @Nullable PatchException invalid;

    private Item(PatchFile file, @Nullable Charset fallback) {
      this.file = file;
      this.fallback = fallback;
      this.text = read(file.path(), fallback);
      String own = text.string();
      PatchLoader loader = new PatchLoader(fallback);
      // Most patches need not be parsed yet. One that includes others is, while their jar is open.
      if (own.contains("file") && own.contains("patch")) {
        try {
          script = parse(loader);
        } catch (PatchException e) {
          invalid = e;
        }
      }
      this.included = loader.filesRead();
      StringBuilder whole = new StringBuilder(own);
      included.forEach(path -> whole.append('\0').append(read(path, fallback).string()));
      this.checksum = Revision.sha256(XmlChars.normalizeLineEnds(whole.toString()).getBytes(UTF_8));
      // An overlay need not declare its parameters.
      this.mayHaveParams =
          !included.isEmpty() || own.contains("param") || text.file().contains(".overlay.");
    }

    private static DecodedText read(Path path, @Nullable Charset fallback) {
      return new PatchLoader(fallback)
          .decode(path.toString(), FileBytes.read(path, Code.INVALID_PATCH));
    }

    PatchFile file() {
      return file;
    }

    /** Names a version in a list, as in "1.2 (add pool)". */
    String title() {
      return file.version() + " (" + file.description() + ")";
    }

    Status.Entry row(Status.State state, @Nullable Instant time) {
      return new Status.Entry(
          Objects.toString(file.version(), "repeatable"), file.description(), state, time);
    }

    /** Lists its file, and those that it includes. */
    List<Path> paths() {
      return Stream.concat(Stream.of(file.path()), included.stream()).distinct().toList();
    }

    /** Returns the hash of its text and of the patches that it includes, with LF line ends. */
    String checksum() {
      return checksum;
    }

    Script script() {
      if (invalid != null) {
        throw invalid;
      }
      Script parsed = script;
      if (parsed == null) {
        parsed = parse(new PatchLoader(fallback));
        script = parsed;
      }
      return parsed;
    }

    private Script parse(PatchLoader loader) {
      return loader
          .loadIncluded(PatchLoader.parse(text), file.path())
          .withRepeatable(file.version() == null);
    }

    /** Returns its parameters, or none if it is invalid, which matters only if it has to run. */
    List<Script.Param> params() {
      try {
        return mayHaveParams ? script().params() : List.of();
      } catch (PatchException e) {
        return List.of();
      }
    }
  }

  /** {@code fallback} is tried if a patch cannot be decoded in its own encoding. */
  public PatchDirectory(Path path, @Nullable Charset fallback) {
    this.path = path;
    for (PatchFile file : PatchFile.list(path)) {
      if (file.version() == null) {
        repeatables.add(new Item(file, fallback));
      } else {
        versions.put(file.version(), new Item(file, fallback));
      }
    }
  }

  /** Returns every patch, parsed. */
  public List<Script> scripts() {
    return all().stream().map(Item::script).toList();
  }

  /** Lists the directory, its patches and the patches that they include. */
  public List<Path> paths() {
    List<Path> paths = new ArrayList<>(List.of(path));
    all().forEach(patch -> paths.addAll(patch.paths()));
    return paths;
  }

  /** Parses a version that one of the patches must have. */
  public Version existing(String text) {
    Version version = parseVersion(text);
    if (!versions.containsKey(version)) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(path.toString()),
          "no patch has the version "
              + version
              + "; there are "
              + (versions.isEmpty()
                  ? "none"
                  : versions.keySet().stream().map(Version::toString).collect(joining(", "))));
    }
    return version;
  }

  public static Version parseVersion(String text) {
    Version version = Version.parse(text);
    if (version == null) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of("version"),
          "'" + text + "' is not a version; write numbers with dots between them, such as 1.10");
    }
    return version;
  }

  public Path path() {
    return path;
  }

  NavigableMap<Version, Item> versions() {
    return versions;
  }

  /** Returns the versions that a run may apply if it stops at {@code last}, or else all. */
  SortedMap<Version, Item> upTo(@Nullable Version last) {
    return last == null ? versions : versions.headMap(last, true);
  }

  Collection<Item> after(Version version) {
    return versions.tailMap(version, false).values();
  }

  /** A run that stops at a version runs no repeatable patch. */
  List<Item> repeatablesAfter(@Nullable Version last) {
    return last == null ? repeatables : List.of();
  }

  List<Item> repeatables() {
    return repeatables;
  }

  /** Returns the patches in the order in which they run. */
  List<Item> all() {
    return Stream.concat(versions.values().stream(), repeatables.stream()).toList();
  }
}
