package io.github.xgraft.internal.workflow.history;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.workflow.diff.OverlapDetector;
import io.github.xgraft.internal.workflow.diff.PatchGenerator;
import io.github.xgraft.internal.workflow.history.History.Change;
import io.github.xgraft.internal.workflow.history.History.Entry;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.List;

/** Takes one entry's change out of a file in the working copy. */
final class EntryUndoer {
  private final WorkingCopy files;
  private final HistoryDirectory stored;
  private final Settings settings;
  private boolean inverted;

  /** Takes from the settings only how files are read. */
  EntryUndoer(WorkingCopy files, Settings run) {
    this.files = files;
    this.stored = files.stored();
    Settings plain =
        run.readOptions().fragment() ? Settings.DEFAULT.asFragment() : Settings.DEFAULT;
    this.settings = run.encoding() == null ? plain : plain.withEncoding(run.encoding());
  }

  /** Restores the earlier bytes. If the file was edited since, applies the change's inverse. */
  void undo(Entry entry, String name) {
    Change change = requireNonNull(entry.changes().get(name));
    Revision current = files.get(name);
    if (change.isEmpty()) {
      return;
    }
    if (current.hash().equals(change.after())) {
      files.put(name, stored.snapshot(change.before()));
    } else if (current.matches(change.after())) {
      files.put(name, stored.snapshot(change.before()).withOtherLineEnds());
    } else if (!current.matches(change.before())) {
      files.put(
          name, InvalidInputException.as(Code.INVALID_DOCUMENT, () -> invert(entry, name, change)));
    }
  }

  /** Tells whether a file has kept something that its earlier bytes lack. */
  boolean hasInverted() {
    return inverted;
  }

  private Revision invert(Entry entry, String name, Change change) {
    inverted = true;
    String document = files.pathOf(name).toString();
    byte[] bytes = files.get(name).bytes();
    SourceDocument after = parseSnapshot(change.after());
    Script inverse =
        PatchGenerator.between(after.unedited(), parseSnapshot(change.before()), settings.types())
            .script();
    if (OverlapDetector.overwritesEdit(
        inverse, after, SourceDocument.read(document, bytes, settings.readOptions()))) {
      throw overlap(entry, name, "changed");
    }
    try {
      return Revision.of(new FilePatcher(List.of(inverse), settings).run(document, bytes));
    } catch (PatchException e) {
      // The inverse's selectors are not shown, since they may hold the values of parameters.
      throw e.selector() == null ? e : overlap(entry, name, "changed or removed");
    }
  }

  private SourceDocument parseSnapshot(String hash) {
    return SourceDocument.read(
        stored.snapshotPath(hash).toString(),
        stored.snapshot(hash).bytes(),
        settings.readOptions());
  }

  private PatchException overlap(Entry entry, String name, String verb) {
    return new PatchException(
        Code.HISTORY_CONFLICT,
        Location.of(files.pathOf(name).toString()),
        entry.subject()
            + " cannot be undone, because a later edit "
            + verb
            + " something that it wrote; undo that edit, or go back by hand with "
            + stored.snapshotPath(requireNonNull(entry.changes().get(name)).before()));
  }
}
