package io.github.xgraft.internal.history;

import io.github.xgraft.internal.run.Version;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;

/**
 * What has been done to a file.
 *
 * @param left the hash of the file as the last run left it
 * @param entries in the order in which they were applied
 */
record History(String left, List<Entry> entries) {
  static final History EMPTY = new History("", List.of());

  /** The checksum of a patch whose absence has been accepted. */
  static final String NO_PATCH = "0".repeat(64);

  /** One patch. A baseline, which the file was said to have already, has empty hashes. */
  record Entry(
      Version version,
      String description,
      String checksum,
      Instant time,
      String before,
      String after) {
    boolean isBaseline() {
      return before.isEmpty();
    }
  }

  boolean isEdited(String hash) {
    return !entries.isEmpty() && !left.equals(hash);
  }

  static String hash(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
