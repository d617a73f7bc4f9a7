package io.github.xgraft.internal.history;

import io.github.xgraft.report.Message;
import io.github.xgraft.report.Report;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What one run is to do to a file and its history.
 *
 * @param hash that of the file as it is
 * @param snapshots by hash
 * @param archives the stored history is to be kept aside
 */
@SuppressWarnings("ArrayRecordComponent") // A file's bytes are too many to copy.
record PlannedChange(
    String hash,
    History from,
    History to,
    byte[] bytes,
    Map<String, byte[]> snapshots,
    boolean archives,
    Report report) {
  boolean replacesFile() {
    return report.changed();
  }

  /** Returns it without the bytes, which need not stay in memory once they are staged. */
  PlannedChange staged() {
    return new PlannedChange(hash, from, to, new byte[0], Map.of(), archives, report);
  }

  static Report withNotes(Report report, List<Message> notes) {
    return new Report(
        report.document(),
        report.changed(),
        report.operations(),
        Stream.concat(notes.stream(), report.messages().stream()).toList(),
        report.diff());
  }
}
