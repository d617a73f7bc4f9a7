package io.github.xgraft.internal.workflow.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.xgraft.internal.base.text.JsonWriter;
import io.github.xgraft.internal.workflow.history.History.Change;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes {@code history.json}. */
final class HistoryWriter {
  private HistoryWriter() {}

  static byte[] write(History history, boolean ofDirectory) {
    // The oldest format that can hold it, so that older releases can read all they know.
    boolean fitsFirstFormat =
        !ofDirectory
            && history.supplied().isEmpty()
            && history.entries().stream().allMatch(entry -> entry.version() != null);
    ObjectNode json =
        JsonWriter.newObject().put("format", fitsFirstFormat ? 1 : HistoryFile.NEWEST_FORMAT);
    if (ofDirectory) {
      ArrayNode files = json.putArray("files");
      new TreeMap<>(history.hashes())
          .forEach((name, hash) -> files.addObject().put("name", name).put("hash", hash));
    } else {
      history.hashes().values().forEach(hash -> json.put("file", hash));
    }
    ArrayNode applied = json.putArray("applied");
    history.entries().forEach(entry -> putEntry(applied.addObject(), entry, ofDirectory));
    if (!history.supplied().isEmpty()) {
      ArrayNode supplied = json.putArray("supplied");
      new TreeMap<>(history.supplied())
          .forEach(
              (patch, names) ->
                  putNames(supplied.addObject().put("description", patch), "params", names));
    }
    return JsonWriter.compact(json).getBytes(UTF_8);
  }

  private static void putEntry(ObjectNode json, Entry entry, boolean ofDirectory) {
    if (entry.version() != null) {
      json.put("version", entry.version().toString());
    }
    json.put("description", entry.description())
        .put("checksum", entry.checksum())
        .put("time", entry.time().toString());
    if (entry.kind() != Kind.VERSION) {
      json.put(entry.kind().name().toLowerCase(Locale.ROOT), true);
    }
    if (ofDirectory) {
      ArrayNode files = json.putArray("files");
      new TreeMap<>(entry.changes())
          .forEach(
              (name, change) -> {
                ObjectNode file = files.addObject().put("name", name);
                putChange(file, change);
                if (change.vendor() != null) {
                  file.put("vendor", change.vendor());
                }
              });
    } else {
      entry.changes().values().forEach(change -> putChange(json, change));
    }
    if (!entry.skipped().isEmpty()) {
      putNames(json, "skipped", entry.skipped());
    }
  }

  private static void putChange(ObjectNode json, Change change) {
    json.put("before", change.before()).put("after", change.after());
  }

  private static void putNames(ObjectNode json, String key, Set<String> names) {
    new TreeSet<>(names).forEach(json.putArray(key)::add);
  }
}
