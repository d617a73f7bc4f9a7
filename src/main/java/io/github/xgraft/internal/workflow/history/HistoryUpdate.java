package io.github.xgraft.internal.workflow.history;

import static io.github.xgraft.internal.workflow.history.HistoryDirectory.ARCHIVE;
import static io.github.xgraft.internal.workflow.history.HistoryDirectory.INDEX;
import static io.github.xgraft.internal.workflow.history.HistoryDirectory.LOCK;
import static io.github.xgraft.internal.workflow.history.HistoryDirectory.SNAPSHOTS;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.store.PrivateDirectory;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes a plan to its history. The index is replaced in the transaction of the files. All else is
 * named by its content and written beforehand, so it does no harm if that transaction fails.
 */
final class HistoryUpdate {
  /** It ignores itself too, so a checkout has no trace of the snapshots. */
  private static final String GITIGNORE = SNAPSHOTS + "/.gitignore";

  private final Plan plan;
  private final HistoryDirectory stored;
  private final PrivateDirectory writer;

  HistoryUpdate(Plan plan, PrivateDirectory writer) {
    this.plan = plan;
    this.stored = plan.files.stored();
    this.writer = writer;
  }

  /** Adds the new index to the transaction, and returns the warnings. */
  List<Message> stage(Transaction transaction) {
    writer.sweep(SNAPSHOTS);
    writer.sweep(ARCHIVE);
    List<Message> warnings = protect();
    boolean changes = plan.changesHistory();
    if (changes && !stored.exists()) {
      // Snapshots without a history.json would look like a damaged history.
      writer.put(Map.of(INDEX, indexOf(History.EMPTY)));
    }
    saveSnapshots();
    Plan.Archive archive = plan.archive();
    if (archive != null && stored.exists()) {
      byte[] index = stored.indexBytes();
      String name = archive.prefix + Revision.sha256(index).substring(0, 12) + ".json";
      writer.put(Map.of(ARCHIVE + "/" + name, index));
    }
    if (changes) {
      writer.stage(transaction, INDEX, indexOf(plan.history()));
    }
    return warnings;
  }

  private byte[] indexOf(History history) {
    return HistoryWriter.write(history, plan.files.isDirectory());
  }

  private void saveSnapshots() {
    Map<String, byte[]> missing = new LinkedHashMap<>();
    for (Revision content : plan.snapshots()) {
      String hash = content.hash();
      if (!stored.hasSnapshot(hash) || !content.hasSameBytes(stored.uncheckedSnapshot(hash))) {
        missing.put(SNAPSHOTS + "/" + hash, content.bytes());
      }
    }
    if (!missing.isEmpty()) {
      hideFromGit();
      writer.put(missing);
    }
  }

  private void hideFromGit() {
    if (Files.notExists(stored.path().resolve(GITIGNORE))) {
      writer.put(Map.of(GITIGNORE, "# Snapshots may hold secrets.\n*\n".getBytes(UTF_8)));
    }
  }

  /** Hides the snapshots from git and narrows the permissions. Returns a warning if it cannot. */
  private List<Message> protect() {
    try {
      if (Files.exists(stored.path().resolve(SNAPSHOTS))) {
        hideFromGit();
      }
      writer.narrow(Set.of(INDEX, LOCK, ARCHIVE, SNAPSHOTS));
      return List.of();
    } catch (PatchException e) {
      String text =
          e.error().text(Option::mark)
              + "; the history's snapshots may hold secrets, so run this once as its owner";
      return List.of(new Message(Message.Severity.WARNING, e.location(), text));
    }
  }
}
