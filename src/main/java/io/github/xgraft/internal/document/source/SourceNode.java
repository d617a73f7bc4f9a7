package io.github.xgraft.internal.document.source;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.OutputBuffer;
import io.github.xgraft.internal.document.scan.Source;
import io.github.xgraft.internal.document.tree.NodeKind;
import org.jspecify.annotations.Nullable;

/** A node of a file's tree: a range of its {@link Source}, or without one if a patch made it. */
public abstract sealed class SourceNode permits SourceParent, SourceLeaf, SourceAttribute {
  final @Nullable Source source;
  final int start;
  final int end;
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

  final boolean isNew() {
    return source == null;
  }

  final boolean isPlaced() {
    return placed;
  }

  /** Tells whether this is written as text, and is more than whitespace. */
  final boolean isText() {
    return this instanceof SourceLeaf leaf
        && leaf.kind() == NodeKind.TEXT
        && !fromEntity
        && !leaf.isBlank();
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
