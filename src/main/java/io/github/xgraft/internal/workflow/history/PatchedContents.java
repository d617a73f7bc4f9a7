package io.github.xgraft.internal.workflow.history;

import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.PrivateDirectory;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The contents that some histories record as having a version, whatever their files were named. */
final class PatchedContents {
  private final Map<Path, List<History>> histories;

  /** By version, and then by hash: the words on where that content is kept without the version. */
  private final Map<String, Map<String, String>> byVersion = new ConcurrentHashMap<>();

  private PatchedContents(Map<Path, List<History>> histories) {
    this.histories = histories;
  }

  /** Takes a history, and those that it has archived. */
  static PatchedContents of(HistoryDirectory stored, History current) {
    List<History> all = new ArrayList<>(stored.archived());
    all.add(current);
    return new PatchedContents(Map.of(stored.path(), all));
  }

  /** Takes every history in a directory, since a file may have been renamed without its own. */
  static PatchedContents in(Path directory) {
    Map<Path, List<History>> histories = new TreeMap<>();
    for (Path child :
        Files.isReadable(directory) ? FilePaths.children(directory) : List.<Path>of()) {
      if (child.toString().endsWith(PrivateDirectory.SUFFIX)) {
        List<History> all = new ArrayList<>(HistoryDirectory.archivedIn(child, ""));
        HistoryDirectory.readIfIntact(child.resolve(HistoryDirectory.INDEX)).ifPresent(all::add);
        histories.put(child, all);
      }
    }
    return new PatchedContents(histories);
  }

  /** If the content has that version already, returns the words that say so. Else null. */
  @Nullable String describe(String title, Revision content) {
    Map<String, String> patched = byVersion.computeIfAbsent(title, this::find);
    if (patched.isEmpty()) {
      return null;
    }
    String without =
        patched.getOrDefault(content.hash(), patched.get(content.withOtherLineEnds().hash()));
    return without == null
        ? null
        : "has version " + title + " already, since its bytes are on record as patched" + without;
  }

  private Map<String, String> find(String title) {
    Map<String, String> found = new HashMap<>();
    Set<String> lacking = new HashSet<>();
    histories.forEach(
        (directory, all) ->
            all.forEach(history -> collect(title, directory, history, found, lacking)));
    // A later version may have undone it, or another file may have begun with these bytes.
    found.keySet().removeAll(lacking);
    return found;
  }

  private static void collect(
      String title,
      Path directory,
      History history,
      Map<String, String> found,
      Set<String> lacking) {
    Map<String, String> files = new HashMap<>();
    for (Entry entry : history.entries()) {
      boolean isVersion = entry.title().equals(title);
      if (isVersion && entry.kind() == Kind.BASELINE) {
        // A single file's baseline records no change.
        files.put(WorkingCopy.SINGLE_FILE, "");
        entry.changes().keySet().forEach(name -> files.put(name, ""));
      }
      entry
          .changes()
          .forEach(
              (name, change) -> {
                if (isVersion && !change.isEmpty()) {
                  lacking.add(change.before());
                  files.put(
                      name,
                      "; the file without it is "
                          + directory.resolve(HistoryDirectory.SNAPSHOTS).resolve(change.before()));
                }
                if (files.containsKey(name)) {
                  found.put(change.before(), files.get(name));
                  found.put(change.after(), files.get(name));
                }
              });
    }
    history
        .hashes()
        .forEach(
            (name, hash) -> {
              if (files.containsKey(name)) {
                found.put(hash, files.get(name));
              }
            });
  }
}
