package io.github.xgraft.internal.source;

import io.github.xgraft.internal.tree.Spelling;

/** Replaced by {@link FileDocument}. */
public final class FileSpelling extends FileDocument implements Spelling {
  public FileSpelling(SourceDocument document, WhitespaceMode whitespace) {
    super(document, whitespace);
  }
}
