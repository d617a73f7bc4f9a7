package io.github.xgraft.internal.history;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.diff.OverlapDetector;
import io.github.xgraft.internal.diff.PatchGenerator;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.run.FilePatcher;
import io.github.xgraft.internal.run.Settings;
import io.github.xgraft.internal.run.Version;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plans a rollback: to the exact earlier bytes, or through each patch's inverse. */
public final class RollbackPlanner extends Planner {
  private final @Nullable Version to;
  private final boolean keepEdits;
  private final @Nullable Charset encoding;

  /** Without {@code to} it undoes the last patch. */
  public RollbackPlanner(@Nullable Version to, boolean keepEdits, @Nullable Charset encoding) {
    this.to = to;
    this.keepEdits = keepEdits;
    this.encoding = encoding;
  }

  @Override
  PlannedChange plan(String name, byte[] bytes, HistoryDirectory ledger, boolean preview) {
    String hash = History.hash(bytes);
    History history = ledger.settled(hash);
    List<History.Entry> entries = history.entries();
    int kept = kept(entries, ledger);
    List<Message> notes = new ArrayList<>();
    byte[] current = bytes;
    String currentHash = hash;
    for (int i = entries.size() - 1; i >= kept; i--) {
      History.Entry entry = entries.get(i);
      if (entry.isBaseline()) {
        throw ledger.conflict(
            "version "
                + entry.version()
                + " was adopted with --baseline, so there are no earlier bytes to go back to; the earliest is --to "
                + entry.version());
      }
      boolean edited = !currentHash.equals(entry.after());
      if (edited && !keepEdits) {
        throw ledger.conflict(
            "the file was edited after version "
                + entry.version()
                + " was applied, and a rollback would lose that edit; pass --keep-edits to undo only what the patches did");
      }
      current =
          edited ? inverted(name, current, entry, ledger) : ledger.readSnapshot(entry.before());
      currentHash = History.hash(current);
      notes.add(
          new Message(
              Severity.NOTE,
              Location.of(name),
              (preview ? "would undo " : "undid ")
                  + entry.version()
                  + " ("
                  + entry.description()
                  + ")"));
    }
    boolean changed = !currentHash.equals(hash);
    Report report =
        new Report(
            name, changed, List.of(), notes, changed && preview ? diff(name, bytes, current) : "");
    History outcome =
        notes.isEmpty() ? history : new History(currentHash, entries.subList(0, kept));
    return new PlannedChange(
        hash,
        history,
        outcome,
        current,
        changed ? Map.of(hash, bytes, currentHash, current) : Map.of(),
        false,
        report);
  }

  private String diff(String name, byte[] before, byte[] after) {
    return InvalidInputException.as(
        Code.INVALID_DOCUMENT, () -> FilePatcher.diff(name, before, after, encoding));
  }

  /**
   * Returns how many entries stay. Patches are undone in the reverse of the order in which they
   * ran.
   */
  private int kept(List<History.Entry> entries, HistoryDirectory ledger) {
    if (entries.isEmpty() && (to == null || !to.isZero())) {
      throw ledger.conflict(
          "no patch has been applied, so there is nothing to roll back; if the history was moved, name it with --history");
    }
    if (to == null || to.isZero()) {
      return to == null ? entries.size() - 1 : 0;
    }
    List<Version> versions = entries.stream().map(History.Entry::version).toList();
    if (!versions.contains(to)) {
      throw ledger.conflict(
          "version "
              + to
              + " has not been applied; roll back to 0 or one of "
              + versions.stream().map(Version::toString).collect(joining(", ")));
    }
    int kept = 0;
    while (kept < versions.size() && versions.get(kept).compareTo(to) <= 0) {
      kept++;
    }
    for (Version later : versions.subList(kept, versions.size())) {
      if (later.compareTo(to) <= 0) {
        throw ledger.conflict(
            "version "
                + later
                + " was applied out of order, after "
                + versions.get(kept)
                + "; roll back to "
                + (kept == 0 ? "0" : versions.get(kept - 1))
                + ", then migrate with --to "
                + to);
      }
    }
    return kept;
  }

  private byte[] inverted(String name, byte[] bytes, History.Entry entry, HistoryDirectory ledger) {
    DecodedText after = snapshot(entry.after(), ledger);
    DecodedText before = snapshot(entry.before(), ledger);
    Script inverse = PatchGenerator.between(after, before, Map.of()).script();
    Settings settings =
        encoding == null ? Settings.DEFAULT : Settings.DEFAULT.withEncoding(encoding);
    String advice = "; undo that edit, or go back by hand with " + ledger.snapshot(entry.before());
    try {
      if (OverlapDetector.overwritesEdit(
          inverse, after, DecodedText.decode(name, bytes, encoding))) {
        throw ledger.conflict(
            "version "
                + entry.version()
                + " cannot be undone, because a later edit changed something that it wrote"
                + advice);
      }
      return new FilePatcher(List.of(inverse), settings).patch(name, bytes, false).bytes();
    } catch (InvalidInputException e) {
      throw new PatchException(Code.INVALID_DOCUMENT, e.location(), e.reason());
    } catch (PatchException e) {
      // The inverse's selectors are not shown, since they may hold the values of parameters.
      throw e.selector() == null
          ? e
          : ledger.conflict(
              "version "
                  + entry.version()
                  + " cannot be undone, because a later edit changed or removed something that it wrote"
                  + advice);
    }
  }

  private DecodedText snapshot(String hash, HistoryDirectory ledger) {
    return InvalidInputException.as(
        Code.INVALID_DOCUMENT,
        () ->
            DecodedText.decode(
                ledger.snapshot(hash).toString(), ledger.readSnapshot(hash), encoding));
  }
}
