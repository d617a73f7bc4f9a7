package io.github.xgraft.internal.workflow.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.workflow.history.History.Change;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import io.github.xgraft.internal.workflow.history.PatchDirectory.Item;
import io.github.xgraft.internal.workflow.run.PatchFile;
import io.github.xgraft.report.Report;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What one run is to do to a history. A planner fills it in while it changes the working copy. */
public final class Plan {
  final WorkingCopy files;
  final PlanReporter report;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Set<String>> supplied = new TreeMap<>();
  private final Map<String, String> hashes = new TreeMap<>();
  private final Set<String> adopted = new TreeSet<>();
  private final Map<String, Revision> snapshots = new LinkedHashMap<>();
  private History from = History.EMPTY;
  private @Nullable Archive archive;

  /** Why a history is archived, which its name in the archive shows. */
  enum Archive {
    /** The files are new ones. */
    REPLACED("history-"),
    /** Its patches were taken out of the files, which may keep edits that it knew of. */
    UNDONE("undone-");

    final String prefix;

    Archive(String prefix) {
      this.prefix = prefix;
    }
  }

  Plan(WorkingCopy files, PlanRunner.Mode mode) {
    this.files = files;
    this.report = new PlanReporter(files, mode);
  }

  /** Takes the history that the run builds on. */
  void startFrom(History history) {
    from = history;
    entries.addAll(history.entries());
    supplied.putAll(history.supplied());
    hashes.putAll(history.hashes());
  }

  History from() {
    return from;
  }

  /** The entries of the new history, for the planner to edit. */
  List<Entry> entries() {
    return entries;
  }

  /** The supplied parameters of the new history, for the planner to edit. */
  Map<String, Set<String>> supplied() {
    return supplied;
  }

  /** The files that the history is to record as the plan leaves them, for the planner to add to. */
  Set<String> adopted() {
    return adopted;
  }

  /** Adds an entry for a patch, and gives the files their content after it. */
  Entry record(Kind kind, Item patch, PatchStep step) {
    PatchFile file = patch.file();
    Map<String, Change> changes = change(step.selected(), Map.of());
    return add(
        new Entry(
            kind,
            file.version(),
            file.description(),
            patch.checksum(),
            now(),
            changes,
            step.skipped()));
  }

  /** Adds an entry for the merge of files with the vendor's new ones. */
  Entry recordUpgrade(
      String description, SortedMap<String, Revision> vendor, Map<String, Revision> merged) {
    String all = vendor.values().stream().map(Revision::hash).collect(joining());
    String checksum = files.isDirectory() ? Revision.sha256(all.getBytes(UTF_8)) : all;
    return add(
        new Entry(
            Kind.UPGRADE, null, description, checksum, now(), change(merged, vendor), Set.of()));
  }

  /** Keeps the stored history, since the new one drops some of its entries. */
  void archive(Archive reason) {
    archive = reason;
  }

  /** Returns null unless the stored history is to be archived. */
  @Nullable Archive archive() {
    return archive;
  }

  /** Records the final content of the files, and returns their reports. */
  List<Report> finish(PlanReporter.DiffPrinter diffs) {
    Set<String> changed = Set.copyOf(files.changed());
    changed.stream().map(files::onDisk).filter(Objects::nonNull).forEach(this::snapshot);
    adopted.addAll(changed);
    for (String name : adopted) {
      Revision content = files.find(name);
      if (content == null) {
        hashes.remove(name);
      } else if (changed.contains(name) || !content.matches(hashes.get(name))) {
        hashes.put(name, snapshot(content));
      }
    }
    return report.build(diffs);
  }

  History history() {
    return new History(hashes, entries, supplied);
  }

  boolean changesHistory() {
    return archive != null || !files.stored().read().holds(history());
  }

  Collection<Revision> snapshots() {
    return snapshots.values();
  }

  private Entry add(Entry entry) {
    entries.add(entry);
    return entry;
  }

  private Map<String, Change> change(Map<String, Revision> next, Map<String, Revision> vendor) {
    Map<String, Change> changes = new TreeMap<>();
    next.forEach(
        (name, after) -> {
          Revision theirs = vendor.get(name);
          changes.put(
              name,
              new Change(
                  snapshot(files.get(name)),
                  snapshot(after),
                  theirs == null ? null : snapshot(theirs)));
          files.put(name, after);
        });
    adopted.addAll(next.keySet());
    return changes;
  }

  /** Keeps the content, and returns its hash. */
  private String snapshot(Revision content) {
    snapshots.put(content.hash(), content);
    return content.hash();
  }

  private static Instant now() {
    return Instant.ofEpochSecond(System.currentTimeMillis() / 1000);
  }
}
