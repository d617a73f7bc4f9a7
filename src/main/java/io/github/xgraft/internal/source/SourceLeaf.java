package io.github.xgraft.internal.source;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.tree.Kind;
import io.github.xgraft.internal.xml.XmlChars;
import org.jspecify.annotations.Nullable;

/** Text, a comment, an instruction, or a hidden node: a declaration or a reference to markup. */
public sealed class SourceLeaf extends SourceNode permits SourceInstruction {
  private final Kind kind;
  private final boolean cdata;
  private final @Nullable String value;

  SourceLeaf(
      Kind kind,
      boolean cdata,
      @Nullable Source source,
      int start,
      int end,
      @Nullable String value) {
    super(source, start, end);
    this.kind = kind;
    this.cdata = cdata;
    this.value = value;
  }

  @Override
  public final Kind kind() {
    return kind;
  }

  public final boolean isCData() {
    return cdata;
  }

  /** Tells whether this is text that is spelt with whitespace alone. */
  public final boolean isBlank() {
    return kind == Kind.TEXT
        && !cdata
        && (source == null ? XmlChars.isBlank(value()) : Scan.skipSpace(source.text, start) >= end);
  }

  public final String raw() {
    return Scan.string(text(), start, end);
  }

  public final String value() {
    if (value != null) {
      return value;
    }
    Source from = requireNonNull(source);
    if (kind == Kind.COMMENT) {
      return from.verbatim(start + "<!--".length(), end - "-->".length());
    }
    return cdata
        ? from.verbatim(start + "<![CDATA[".length(), end - "]]>".length())
        : from.value(start, end, false);
  }

  @Override
  SourceLeaf copy() {
    return new SourceLeaf(kind, cdata, source, start, end, value);
  }
}
