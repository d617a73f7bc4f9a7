package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.xml.Limits;

/**
 * A refusal at an offset in the scanned text. {@link DocumentScanner} finds its line and column.
 */
final class ScanException extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int offset;
  final String reason;

  /** The offset of the markup that was never closed, or -1. */
  int opening = -1;

  boolean aboutEntity;
  private boolean allowedInFragment;

  ScanException(int offset, String reason) {
    super(reason, null, false, false);
    this.offset = offset;
    this.reason = reason;
  }

  ScanException openedAt(int start) {
    opening = start;
    return this;
  }

  ScanException aboutEntity() {
    aboutEntity = true;
    return this;
  }

  ScanException allowedInFragment() {
    allowedInFragment = true;
    return this;
  }

  /** Returns what to add to the reason if the file could be read as a fragment instead. */
  String remedy(ScanMode mode) {
    return allowedInFragment && mode == ScanMode.DOCUMENT
        ? ", or read the file as it is with " + Option.FRAGMENT
        : "";
  }

  static ScanException malformed(int offset, String cause) {
    return new ScanException(offset, "not well-formed: " + cause);
  }

  static ScanException tooMuchExpansion(int offset) {
    return new ScanException(
        offset, Limits.past("entity expansion", Limits.ENTITY_EXPANSION, "characters"));
  }

  static ScanException entitiesTooDeep(int offset) {
    return new ScanException(
        offset, Limits.past("entity expansion depth", Limits.ENTITY_DEPTH, "entities"));
  }
}
