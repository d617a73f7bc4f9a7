package io.github.xgraft.internal.workflow.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xgraft.internal.workflow.run.PatchedFile;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** One state of a file: its bytes, and their SHA-256 hash. */
final class Revision {
  /** Stands for a deleted file in a diff. */
  static final Revision EMPTY = new Revision(new byte[0]);

  private final byte[] bytes;
  private volatile @Nullable String hash;
  private volatile @Nullable Revision converted;

  Revision(byte[] bytes) {
    this.bytes = bytes;
  }

  static Revision of(PatchedFile file) {
    return new Revision(file.result().toByteArray());
  }

  byte[] bytes() {
    return bytes;
  }

  String hash() {
    String known = hash;
    if (known == null) {
      known = sha256(bytes);
      hash = known;
    }
    return known;
  }

  boolean hasSameBytes(@Nullable Revision other) {
    return other != null && Arrays.equals(bytes, other.bytes);
  }

  /** Tells whether this is the recorded content, whether or not git has converted its line ends. */
  boolean matches(@Nullable String recordedHash) {
    return recordedHash != null
        && (hash().equals(recordedHash) || withOtherLineEnds().hash().equals(recordedHash));
  }

  /** Converts CRLF to LF, or LF to CRLF. Like git, it leaves mixed line ends and UTF-16 alone. */
  Revision withOtherLineEnds() {
    Revision known = converted;
    if (known == null) {
      String text = new String(bytes, ISO_8859_1);
      String lf = text.replace("\r\n", "\n");
      String crlf = lf.replace("\n", "\r\n");
      boolean convertible = text.indexOf('\0') < 0 && (text.equals(lf) || text.equals(crlf));
      known = convertible ? new Revision((text.equals(lf) ? crlf : lf).getBytes(ISO_8859_1)) : this;
      converted = known;
    }
    return known;
  }

  /** Converts the line ends if only one of the two has CRLF, so that a diff shows real edits. */
  Revision withLineEndsOf(Revision other) {
    return hasCrLf() == other.hasCrLf() ? this : withOtherLineEnds();
  }

  private boolean hasCrLf() {
    return new String(bytes, ISO_8859_1).contains("\r\n");
  }

  static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
