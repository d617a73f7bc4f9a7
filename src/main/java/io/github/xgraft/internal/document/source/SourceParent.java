package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.document.scan.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A document or an element. Its children are read from the source when they are first asked for.
 */
public abstract sealed class SourceParent extends SourceNode permits SourceDocument, SourceElement {
  /** The position in the source's element index; -1 for a document. */
  final int index;

  final NamespaceScope scope;
  @Nullable SourceNode first;
  @Nullable SourceNode last;

  /** All children have been read. Until then the list has only the elements that a search found. */
  boolean expanded;

  /** How many searches have passed over many children. */
  byte wideSearches;

  /** The node or something below it differs from the source. */
  boolean edited;

  SourceParent(@Nullable Source source, int start, int end, int index, NamespaceScope scope) {
    super(source, start, end);
    this.index = index;
    this.scope = scope;
    this.expanded = source == null;
    this.edited = source == null;
  }

  public abstract int contentStart();

  public abstract int contentEnd();

  public final NamespaceScope scope() {
    return scope;
  }

  public final @Nullable SourceNode first() {
    if (!expanded) {
      expanded = true;
      ChildReader.read(this);
    }
    return first;
  }

  /** Tells whether a child is text that is not blank. */
  final boolean holdsText() {
    for (SourceNode child = first(); child != null; child = child.next) {
      if (child.isText()) {
        return true;
      }
    }
    return false;
  }

  /** Returns a snapshot of the children. */
  public final List<SourceNode> children() {
    List<SourceNode> children = new ArrayList<>();
    for (SourceNode child = first(); child != null; child = child.next) {
      children.add(child);
    }
    return children;
  }

  final void link(SourceNode child, @Nullable SourceNode before) {
    SourceNode after = before == null ? last : before.previous;
    child.parent = this;
    child.previous = after;
    child.next = before;
    if (after == null) {
      first = child;
    } else {
      after.next = child;
    }
    if (before == null) {
      last = child;
    } else {
      before.previous = child;
    }
  }

  final void unlink(SourceNode child) {
    if (child.previous == null) {
      first = child.next;
    } else {
      child.previous.next = child.next;
    }
    if (child.next == null) {
      last = child.previous;
    } else {
      child.next.previous = child.previous;
    }
    child.parent = null;
    child.previous = null;
    child.next = null;
  }

  final void markEdited() {
    for (SourceParent up = this; up != null && !up.edited; up = up.parent) {
      up.edited = true;
    }
  }
}
