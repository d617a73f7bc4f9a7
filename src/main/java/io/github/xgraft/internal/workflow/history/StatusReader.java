package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.store.SettledFiles;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.history.History.Kind;
import io.github.xgraft.internal.workflow.history.PatchDirectory.Item;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.internal.workflow.run.Version;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Report;
import io.github.xgraft.report.Status;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares a history with the patches and the files. It writes nothing. */
public final class StatusReader {
  private final WorkingCopy files;
  private final History history;

  public StatusReader(Path subject, @Nullable Path chosenHistory) {
    HistoryLocation.refuseArchive(subject);
    this.files =
        WorkingCopy.read(subject, HistoryLocation.of(subject, chosenHistory), new SettledFiles());
    this.history = HistoryLocation.ownHistory(files);
  }

  public Status status(PatchDirectory patches, Settings settings) {
    List<String> edited = history.edited(files);
    List<Message> messages = new ArrayList<>(files.unfinishedRuns());
    if (files.isDirectory()) {
      for (String name : edited) {
        String how = files.find(name) == null ? "deleted" : "edited";
        messages.add(files.note(name, how + " since the last run"));
      }
    }
    messages.addAll(
        LateFiles.notes(
            patches, files, settings.inputs(), history.entries(), history.tracked().keySet()));
    return new Status(files.root().toString(), !edited.isEmpty(), rows(patches), messages);
  }

  /** Reports each file that was edited since the last run, with the edit as a diff. */
  public List<Report> edits(Settings settings) {
    PlanReporter.DiffPrinter diffs = PlanReporter.diffsOfUnknownValues(settings);
    List<Report> reports = new ArrayList<>();
    for (String name : history.edited(files)) {
      String document = files.pathOf(name).toString();
      Revision now = requireNonNullElse(files.find(name), Revision.EMPTY);
      Revision last = files.stored().snapshot(requireNonNull(history.hashes().get(name)));
      String diff = diffs.print(document, last.withLineEndsOf(now).bytes(), now.bytes());
      reports.add(new Report(document, true, List.of(), List.of(), diff));
    }
    return reports;
  }

  private List<Status.Entry> rows(PatchDirectory patches) {
    SortedMap<Version, Status.Entry> versions = new TreeMap<>();
    patches
        .versions()
        .forEach((version, patch) -> versions.put(version, patch.row(Status.State.PENDING, null)));
    List<Status.Entry> others = new ArrayList<>();
    Map<String, Instant> lastRuns = new HashMap<>();
    for (Entry entry : history.entries()) {
      Version version = entry.version();
      if (version != null) {
        versions.put(
            version,
            new Status.Entry(
                version.toString(),
                entry.description(),
                state(entry, patches.versions().get(version)),
                entry.time()));
      } else if (entry.kind() == Kind.UPGRADE) {
        others.add(
            new Status.Entry("upgrade", entry.description(), Status.State.APPLIED, entry.time()));
      } else {
        lastRuns.put(entry.description(), entry.time());
      }
    }
    for (Item patch : patches.repeatables()) {
      others.add(patch.row(Status.State.REPEATABLE, lastRuns.get(patch.file().description())));
    }
    return Stream.concat(versions.values().stream(), others.stream()).toList();
  }

  private static Status.State state(Entry entry, @Nullable Item patch) {
    if (!entry.checksum().equals(patch == null ? History.NO_PATCH : patch.checksum())) {
      return patch == null ? Status.State.MISSING : Status.State.CHANGED;
    }
    return entry.kind() == Kind.BASELINE ? Status.State.BASELINE : Status.State.APPLIED;
  }
}
