package io.github.xgraft.internal.history;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.history.MigrationOptions.Way;
import io.github.xgraft.internal.run.FilePatcher;
import io.github.xgraft.internal.run.PatchFile;
import io.github.xgraft.internal.run.Settings;
import io.github.xgraft.internal.run.Version;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Plans a migration: checks the history against the file and the patches, and applies what is
 * pending.
 */
public final class MigrationPlanner extends Planner {
  private final PatchDirectory catalogue;
  private final Settings settings;
  private final MigrationOptions choices;

  public MigrationPlanner(PatchDirectory catalogue, Settings settings, MigrationOptions choices) {
    this.catalogue = catalogue;
    this.settings = settings;
    this.choices = choices;
  }

  @Override
  PlannedChange plan(String name, byte[] bytes, HistoryDirectory ledger, boolean preview) {
    String hash = History.hash(bytes);
    History known = ledger.settledOrNull(hash);
    List<Message> notes = new ArrayList<>();
    // A file that the last run left has its patches, so a repeated --start-over must not add them
    // again.
    boolean startsOver =
        choices.ways().contains(Way.START_OVER) && (known == null || known.isEdited(hash));
    History from = startsOver ? requireNonNullElse(known, History.EMPTY) : ledger.settled(hash);
    if (choices.ways().contains(Way.START_OVER) && !from.entries().isEmpty()) {
      notes.add(
          note(
              name,
              startsOver
                  ? "starts over, and archives the history"
                  : "is what the last run left, so there is no need to start over"));
    }
    List<String> conflicts = new ArrayList<>();
    List<History.Entry> entries = startsOver ? new ArrayList<>() : reconciled(from, conflicts);
    adoptBaseline(entries, conflicts);
    List<PatchDirectory.Item> pending = pending(entries, conflicts);
    if (!startsOver && from.isEdited(hash) && !choices.ways().contains(Way.KEEP_EDITS)) {
      conflicts.add(
          "the file is not what the last run left. If it was edited by hand, --keep-edits applies only what is pending; if it is a vendor's new file, --start-over applies everything");
    }
    if (!conflicts.isEmpty()) {
      throw ledger.conflict(String.join("\n  ", conflicts));
    }
    List<byte[]> states = new ArrayList<>(List.of(bytes));
    FilePatcher.Result result =
        new FilePatcher(pending.stream().map(catalogue::script).toList(), settings)
            .patch(name, bytes, preview, states::add);
    Map<String, byte[]> snapshots = new LinkedHashMap<>();
    List<String> hashes = states.parallelStream().skip(1).map(History::hash).toList();
    String current = hash;
    for (int i = 0; i < pending.size(); i++) {
      PatchFile patch = pending.get(i).file();
      String after = hashes.get(i);
      snapshots.put(current, states.get(i));
      snapshots.put(after, states.get(i + 1));
      entries.add(
          new History.Entry(
              patch.version(),
              patch.description(),
              pending.get(i).checksum(),
              now(),
              current,
              after));
      notes.add(
          note(
              name,
              (preview ? "would apply " : "applied ")
                  + patch.version()
                  + " ("
                  + patch.description()
                  + ")"));
      current = after;
    }
    return new PlannedChange(
        hash,
        from,
        entries.isEmpty() ? History.EMPTY : new History(current, entries),
        result.bytes(),
        snapshots,
        startsOver,
        PlannedChange.withNotes(result.report(), notes));
  }

  /** Returns the applied entries, with what the user accepts brought up to date. */
  private List<History.Entry> reconciled(History history, List<String> conflicts) {
    List<History.Entry> entries = new ArrayList<>();
    for (History.Entry entry : history.entries()) {
      PatchDirectory.Item item = catalogue.item(entry.version());
      String checksum = item == null ? History.NO_PATCH : item.checksum();
      if (!checksum.equals(entry.checksum()) && !choices.accepted().contains(entry.version())) {
        conflicts.add(
            "the applied patch "
                + entry.version()
                + " ("
                + entry.description()
                + ") "
                + (item == null
                    ? "is missing from " + catalogue.directory()
                    : "has been changed in " + item.file().path())
                + "; restore it, or pass --accept "
                + entry.version()
                + ", which does not apply it again");
      }
      entries.add(
          new History.Entry(
              entry.version(),
              entry.description(),
              checksum,
              entry.time(),
              entry.before(),
              entry.after()));
    }
    return entries;
  }

  private void adoptBaseline(List<History.Entry> entries, List<String> conflicts) {
    Version baseline = choices.baseline();
    if (baseline == null || entries.stream().anyMatch(entry -> entry.version().equals(baseline))) {
      return;
    }
    if (!entries.isEmpty()) {
      conflicts.add(
          "the file has a history, and --baseline is for one without; drop it, or add --start-over if the file was replaced");
    }
    for (PatchDirectory.Item item :
        entries.isEmpty() ? catalogue.items() : List.<PatchDirectory.Item>of()) {
      if (item.file().version().compareTo(baseline) <= 0) {
        entries.add(
            new History.Entry(
                item.file().version(), item.file().description(), item.checksum(), now(), "", ""));
      }
    }
  }

  private List<PatchDirectory.Item> pending(List<History.Entry> entries, List<String> conflicts) {
    TreeSet<Version> applied =
        entries.stream().map(History.Entry::version).collect(Collectors.toCollection(TreeSet::new));
    Version to = choices.to();
    List<PatchDirectory.Item> pending =
        catalogue.items().stream()
            .filter(
                item ->
                    !applied.contains(item.file().version())
                        && (to == null || item.file().version().compareTo(to) <= 0))
            .toList();
    for (PatchDirectory.Item item : pending) {
      if (applied.higher(item.file().version()) != null
          && !choices.ways().contains(Way.OUT_OF_ORDER)) {
        conflicts.add(
            "the pending patch "
                + item.file().path()
                + " is older than the applied "
                + applied.last()
                + "; renumber it, or pass --out-of-order to apply it now");
      }
    }
    return pending;
  }

  private static Instant now() {
    return Instant.ofEpochSecond(System.currentTimeMillis() / 1000);
  }

  private static Message note(String name, String text) {
    return new Message(Severity.NOTE, Location.of(name), text);
  }
}
