package io.github.xgraft.internal.workflow.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.text.Json;
import io.github.xgraft.internal.base.text.JsonReader;
import io.github.xgraft.internal.workflow.history.History.Change;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import io.github.xgraft.internal.workflow.run.Version;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.nio.file.FileSystem;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads and checks {@code history.json}. */
final class HistoryReader {
  private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

  private final FileSystem fileSystem;
  private final boolean ofDirectory;

  private HistoryReader(FileSystem fileSystem, boolean ofDirectory) {
    this.fileSystem = fileSystem;
    this.ofDirectory = ofDirectory;
  }

  static HistoryFile read(Path path, byte[] bytes) {
    try {
      Json root = JsonReader.read(DecodedText.decode(path.toString(), bytes, null));
      requireKnownFormat(path, root);
      return new HistoryReader(path.getFileSystem(), root.members("a history").containsKey("files"))
          .root(root);
    } catch (InvalidInputException e) {
      boolean inConflict = new String(bytes, UTF_8).contains("\n<<<<<<<");
      throw HistoryFile.damaged(
          e.location(),
          inConflict
              ? "it has git's conflict markers, since two branches migrated the file; take the file and its history from one of them, and migrate again"
              : e.reason());
    }
  }

  private static void requireKnownFormat(Path path, Json root) {
    String format = text(root, "format");
    if (!format.matches("[1-9]\\d{0,8}")) {
      throw new InvalidInputException(root.location(), "the format is not a number above 0");
    }
    if (Integer.parseInt(format) > HistoryFile.NEWEST_FORMAT) {
      throw new PatchException(
          Code.HISTORY_CONFLICT,
          Location.of(path.toString()),
          "the history has format "
              + format
              + ", which is newer than this xgraft's "
              + HistoryFile.NEWEST_FORMAT
              + "; upgrade xgraft");
    }
  }

  private HistoryFile root(Json root) {
    String hashesKey = ofDirectory ? "files" : "file";
    List<String> keys = List.of("format", hashesKey, "applied", "supplied", "pending");
    root.members("a history")
        .forEach(
            (key, value) -> {
              if (!keys.contains(key)) {
                throw new InvalidInputException(value.location(), "unknown key '" + key + "'");
              }
            });
    List<Entry> entries = entries(root);
    History applied =
        new History(
            entries.isEmpty() ? Map.of() : hashes(root, hashesKey), entries, supplied(root));
    Json pending = root.members("a history").get("pending");
    return new HistoryFile(
        ofDirectory,
        applied,
        pending == null
            ? null
            : new HistoryFile.Pending(
                hashes(pending, "before"),
                new History(hashes(pending, "after"), entries(pending), supplied(pending))));
  }

  private Map<String, String> hashes(Json object, String key) {
    return ofDirectory
        ? byFile(member(object, key), file -> hash(file, "hash"))
        : Map.of(WorkingCopy.SINGLE_FILE, hash(object, key));
  }

  private List<Entry> entries(Json object) {
    List<Entry> entries = new ArrayList<>();
    Set<Version> seen = new HashSet<>();
    for (Json entry : member(object, "applied").items("'applied'")) {
      Kind kind = kind(entry);
      Version version = null;
      if (kind == Kind.VERSION || kind == Kind.BASELINE) {
        version = Version.parse(text(entry, "version"));
        if (version == null || !seen.add(version)) {
          throw new InvalidInputException(entry.location(), "a version is malformed or repeated");
        }
      }
      entries.add(
          new Entry(
              kind,
              version,
              text(entry, "description"),
              hash(entry, "checksum"),
              time(entry),
              changes(entry, kind),
              names(entry, "skipped")));
    }
    return entries;
  }

  private static Kind kind(Json entry) {
    Set<String> keys = entry.members("an entry").keySet();
    return Stream.of(Kind.BASELINE, Kind.REPEATABLE, Kind.UPGRADE)
        .filter(kind -> keys.contains(kind.name().toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElse(Kind.VERSION);
  }

  private Map<String, Change> changes(Json entry, Kind kind) {
    if (ofDirectory) {
      return byFile(member(entry, "files"), file -> change(file, "vendor"));
    }
    if (kind == Kind.BASELINE) {
      return Map.of();
    }
    return Map.of(
        WorkingCopy.SINGLE_FILE, change(entry, kind == Kind.UPGRADE ? "checksum" : "vendor"));
  }

  private static Change change(Json object, String vendorKey) {
    boolean upgraded = object.members("an entry").containsKey(vendorKey);
    return new Change(
        hash(object, "before"), hash(object, "after"), upgraded ? hash(object, vendorKey) : null);
  }

  private <T> Map<String, T> byFile(Json files, Function<Json, T> value) {
    Map<String, T> byName = new TreeMap<>();
    for (Json file : files.items("a list of files")) {
      String name = text(file, "name");
      if (!isInside(name)) {
        throw new InvalidInputException(
            file.location(), "a file's name is not a path inside the directory");
      }
      byName.put(name, value.apply(file));
    }
    return byName;
  }

  /** Asks the file system, since a colon or a backslash is an ordinary character in some. */
  private boolean isInside(String name) {
    try {
      Path path = fileSystem.getPath(name);
      return path.getRoot() == null
          && !name.isEmpty()
          && !path.normalize().startsWith("..")
          && path.normalize().toString().replace(fileSystem.getSeparator(), "/").equals(name);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static Map<String, Set<String>> supplied(Json object) {
    Map<String, Set<String>> supplied = new TreeMap<>();
    for (Json patch : optionalItems(object, "supplied")) {
      supplied.put(text(patch, "description"), names(patch, "params"));
    }
    return supplied;
  }

  private static Set<String> names(Json object, String key) {
    return optionalItems(object, key).stream().map(name -> name.text("a name")).collect(toSet());
  }

  private static List<Json> optionalItems(Json object, String key) {
    Json list = object.members("an entry").get(key);
    return list == null ? List.of() : list.items("'" + key + "'");
  }

  private static Instant time(Json entry) {
    try {
      return Instant.parse(text(entry, "time"));
    } catch (DateTimeException e) {
      throw new InvalidInputException(member(entry, "time").location(), "a time is malformed");
    }
  }

  private static String hash(Json object, String key) {
    String hash = text(object, key);
    if (!HASH.matcher(hash).matches()) {
      throw new InvalidInputException(
          member(object, key).location(), "'" + key + "' is not a SHA-256 hash");
    }
    return hash;
  }

  private static String text(Json object, String key) {
    return member(object, key).text("'" + key + "'");
  }

  private static Json member(Json object, String key) {
    Json member = object.members("an entry").get(key);
    if (member == null) {
      throw new InvalidInputException(object.location(), "'" + key + "' is missing");
    }
    return member;
  }
}
