package io.github.xgraft.internal.document.source;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.scan.Source;
import io.github.xgraft.internal.document.tree.NodeKind;
import org.jspecify.annotations.Nullable;

/**
 * A node without children: text, a comment, a processing instruction, or something that XPath does
 * not see (a byte-order mark, a declaration, or a reference to an entity with markup).
 */
public sealed class SourceLeaf extends SourceNode permits SourceInstruction {
  private final NodeKind kind;
  private final boolean cdata;
  private final boolean blank;
  private final @Nullable String value;

  /** For a new comment, the element whose line it is to end. */
  @Nullable SourceElement beside;

  SourceLeaf(
      NodeKind kind,
      boolean cdata,
      @Nullable Source source,
      int start,
      int end,
      @Nullable String value) {
    super(source, start, end);
    this.kind = kind;
    this.cdata = cdata;
    this.value = value;
    this.blank =
        kind == NodeKind.TEXT
            && !cdata
            && (source == null
                ? XmlChars.isBlank(requireNonNull(value))
                : MarkupSearch.skipSpace(source.text, start) >= end);
  }

  @Override
  public final NodeKind kind() {
    return kind;
  }

  public final boolean isCData() {
    return cdata;
  }

  @Override
  public final boolean isBlank() {
    return blank;
  }

  public final String raw() {
    return MarkupSearch.string(text(), start, end);
  }

  public final String value() {
    if (value != null) {
      return value;
    }
    Source from = requireNonNull(source);
    if (kind == NodeKind.COMMENT) {
      return from.verbatim(start + "<!--".length(), end - "-->".length());
    }
    return cdata
        ? from.verbatim(start + "<![CDATA[".length(), end - "]]>".length())
        : from.textValue(start, end);
  }

  @Override
  SourceLeaf copy() {
    return new SourceLeaf(kind, cdata, source, start, end, value);
  }
}
