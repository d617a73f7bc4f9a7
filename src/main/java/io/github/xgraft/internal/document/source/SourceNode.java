package io.github.xgraft.internal.document.source;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.OutputBuffer;
import io.github.xgraft.internal.document.scan.Source;
import io.github.xgraft.internal.document.tree.NodeKind;
import org.jspecify.annotations.Nullable;

/**
 * A node of a file's tree: a range of its {@link Source}, or without one if a patch made it. A
 * large file has millions, so each field here costs time.
 */
public abstract sealed class SourceNode permits SourceParent, SourceLeaf, SourceAttribute {
  final @Nullable Source source;
  final int start;
  final int end;

  /** As in XPath, an instruction's name is its target, and other leaves have an empty one. */
  NamespaceScope.Name name = NamespaceScope.Name.NONE;

  @Nullable SourceParent parent;

  /** The links among the siblings that have been read so far. */
  @Nullable SourceNode previous;

  @Nullable SourceNode next;

  /** A patch inserted or moved the node. */
  boolean placed;

  /** The node comes from an entity's text. The reference is written instead of it. */
  boolean fromEntity;

  SourceNode(@Nullable Source source, int start, int end) {
    this.source = source;
    this.start = start;
    this.end = end;
  }

  public abstract NodeKind kind();

  /** Returns a detached copy that refers to the same source text. */
  abstract SourceNode copy();

  public final String qname() {
    return name.qname();
  }

  public final String prefix() {
    return name.prefix();
  }

  public final String localName() {
    return name.localName();
  }

  public final String uri() {
    return name.uri();
  }

  final boolean isNew() {
    return source == null;
  }

  /** Tells whether this is text of literal whitespace only. */
  public boolean isBlank() {
    return false;
  }

  /** Tells whether this is written as text, and is more than whitespace. */
  final boolean isText() {
    return kind() == NodeKind.TEXT && !fromEntity && !isBlank();
  }

  public final boolean isFromEntity() {
    return fromEntity;
  }

  /** Returns the whole text of the source. */
  public final byte[] text() {
    return requireNonNull(source).text;
  }

  public final int start() {
    return start;
  }

  public final int end() {
    return end;
  }

  public final @Nullable SourceParent parent() {
    return parent;
  }

  public final @Nullable SourceNode next() {
    readSiblings();
    return next;
  }

  final @Nullable SourceNode previous() {
    readSiblings();
    return previous;
  }

  private void readSiblings() {
    if (parent != null && !parent.expanded) {
      parent.first();
    }
  }

  /** Returns the node's indentation in its source, or null if it does not start a line there. */
  public final @Nullable String indent() {
    return source == null || source.isEntity()
        ? null
        : OutputBuffer.indentBefore(source.text, start);
  }
}
