package io.github.xgraft.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.run.Version;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.text.Json;
import io.github.xgraft.internal.text.JsonReader;
import io.github.xgraft.internal.text.JsonWriter;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a history. docs/versions.md states the format.
 *
 * @param pending what holds once the file has been replaced, or null
 */
record HistoryFile(History applied, @Nullable Pending pending) {
  private static final int FORMAT = 1;
  private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

  /** A change that may or may not have happened, from a file with the hash {@code before}. */
  record Pending(String before, History outcome) {}

  byte[] write() {
    Map<String, Object> json =
        JsonWriter.object(
            "format",
            FORMAT,
            "file",
            applied.left().isEmpty() ? null : applied.left(),
            "applied",
            entries(applied),
            "pending",
            pending == null
                ? null
                : JsonWriter.object(
                    "before",
                    pending.before,
                    "after",
                    pending.outcome.left(),
                    "applied",
                    entries(pending.outcome)));
    return JsonWriter.write(json).getBytes(UTF_8);
  }

  static HistoryFile read(String name, byte[] bytes) {
    try {
      Json root = JsonReader.read(DecodedText.decode(name, bytes, null));
      String format = member(root, "format").text("format");
      if (!format.equals(String.valueOf(FORMAT))) {
        if (!format.matches("[1-9]\\d*")) {
          throw new InvalidInputException(root.location(), "the format is not a number above 0");
        }
        throw new PatchException(
            Code.HISTORY_CONFLICT,
            Location.of(name),
            "the history has format "
                + format
                + ", which is newer than this xgraft's "
                + FORMAT
                + "; upgrade xgraft");
      }
      requireOnly(root, "format", "file", "applied", "pending");
      List<History.Entry> applied = entries(root);
      Json pending = root.members("a history").get("pending");
      return new HistoryFile(
          new History(applied.isEmpty() ? "" : hash(root, "file"), applied),
          pending == null
              ? null
              : new Pending(
                  hash(pending, "before"), new History(hash(pending, "after"), entries(pending))));
    } catch (InvalidInputException e) {
      throw damaged(e.location(), e.reason());
    }
  }

  static PatchException damaged(Location location, String reason) {
    return new PatchException(
        Code.HISTORY_CONFLICT,
        location,
        "the history is damaged ("
            + reason
            + "); restore it from a backup, or move its directory away and adopt the file with --baseline VERSION");
  }

  private static List<Map<String, Object>> entries(History history) {
    return history.entries().stream()
        .map(
            entry ->
                JsonWriter.object(
                    "version",
                    entry.version(),
                    "description",
                    entry.description(),
                    "checksum",
                    entry.checksum(),
                    "time",
                    entry.time(),
                    "baseline",
                    entry.isBaseline() ? true : null,
                    "before",
                    entry.isBaseline() ? null : entry.before(),
                    "after",
                    entry.isBaseline() ? null : entry.after()))
        .toList();
  }

  private static List<History.Entry> entries(Json holder) {
    List<History.Entry> entries = new ArrayList<>();
    Set<Version> seen = new HashSet<>();
    for (Json entry : member(holder, "applied").items("'applied'")) {
      Version version = Version.parse(member(entry, "version").text("a version"));
      if (version == null || !seen.add(version)) {
        throw new InvalidInputException(entry.location(), "a version is malformed or repeated");
      }
      boolean baseline = entry.members("an entry").containsKey("baseline");
      entries.add(
          new History.Entry(
              version,
              member(entry, "description").text("a description"),
              hash(entry, "checksum"),
              time(member(entry, "time")),
              baseline ? "" : hash(entry, "before"),
              baseline ? "" : hash(entry, "after")));
    }
    return entries;
  }

  private static void requireOnly(Json object, String... keys) {
    object
        .members("a history")
        .forEach(
            (key, value) -> {
              if (!List.of(keys).contains(key)) {
                throw new InvalidInputException(value.location(), "unknown key '" + key + "'");
              }
            });
  }

  private static Instant time(Json time) {
    try {
      return Instant.parse(time.text("a time"));
    } catch (java.time.DateTimeException e) {
      throw new InvalidInputException(time.location(), "a time is malformed");
    }
  }

  private static String hash(Json object, String key) {
    Json hash = member(object, key);
    if (!HASH.matcher(hash.text("a hash")).matches()) {
      throw new InvalidInputException(hash.location(), "'" + key + "' is not a SHA-256 hash");
    }
    return hash.text("a hash");
  }

  private static Json member(Json object, String key) {
    Json member = object.members("an entry").get(key);
    if (member == null) {
      throw new InvalidInputException(object.location(), "'" + key + "' is missing");
    }
    return member;
  }
}
