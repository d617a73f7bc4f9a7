package io.github.xgraft.internal.document.source;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.document.scan.Source;
import io.github.xgraft.internal.document.tree.NodeKind;
import org.jspecify.annotations.Nullable;

/** Makes the nodes for one parent's children, skipping over the inside of each child element. */
final class ChildReader {
  private final SourceParent parent;
  private final Source source;
  private final boolean inEntity;

  /** The next of the elements that an {@link ElementSearch} has read already. */
  private @Nullable SourceNode known;

  private ChildReader(SourceParent parent, Source source, boolean inEntity) {
    this.parent = parent;
    this.source = source;
    this.inEntity = inEntity;
  }

  static void read(SourceParent parent) {
    ChildReader reader = new ChildReader(parent, requireNonNull(parent.source), parent.fromEntity);
    reader.known = parent.first;
    int start = parent.contentStart();
    if (parent instanceof SourceDocument && DecodedText.bomLength(parent.text()) > 0) {
      start = reader.addLeaf(NodeKind.HIDDEN, false, 0, DecodedText.bomLength(parent.text()));
    }
    reader.read(start, parent.contentEnd(), parent.index + 1);
  }

  /** Tells whether an element's source holds CDATA or running text. Makes no nodes. */
  static boolean hasText(Source source, int parent) {
    byte[] text = source.text;
    int element = parent + 1;
    int i = MarkupSearch.tagEnd(text, source.index.start(parent));
    while (i < source.index.end(parent)) {
      int markup = MarkupSearch.skipSpace(text, i);
      if (text[markup] != '<') {
        markup = MarkupSearch.find(text, markup, text.length, '<');
        if (!PlaceholderLines.fill(text, i, markup)) {
          return true;
        }
      }
      int second = text[markup + 1];
      if (second == '/' || (second == '!' && text[markup + 2] == '[')) {
        return second == '!';
      }
      if (second == '!' || second == '?') {
        i = MarkupSearch.specialEnd(text, markup);
      } else {
        i = source.index.end(element);
        element = source.index.next(element);
      }
    }
    return false;
  }

  private void read(int from, int to, int firstElement) {
    byte[] text = source.text;
    int element = firstElement;
    int i = from;
    while (i < to) {
      if (text[i] != '<') {
        i = addText(i, MarkupSearch.find(text, i, to, '<'));
      } else if (text[i + 1] == '?') {
        i = addInstruction(i, MarkupSearch.specialEnd(text, i));
      } else if (text[i + 1] == '!') {
        boolean cdata = text[i + 2] == '[';
        i =
            addLeaf(
                cdata ? NodeKind.TEXT : text[i + 2] == '-' ? NodeKind.COMMENT : NodeKind.HIDDEN,
                cdata,
                i,
                MarkupSearch.specialEnd(text, i));
      } else {
        if (known != null && known.start == i) {
          i = known.end;
          known = known.next;
        } else {
          i = add(TagReader.element(source, element, parent.scope));
        }
        element = source.index.next(element);
      }
    }
  }

  private int addText(int from, int to) {
    int start = from;
    if (source.dtd.declaresEntities()) {
      for (int i = MarkupSearch.find(source.text, from, to, '&');
          i < to;
          i = MarkupSearch.find(source.text, i + 1, to, '&')) {
        int end = MarkupSearch.find(source.text, i, to, ';') + 1;
        Source replacement = source.dtd.withMarkup(source.name(i + 1, end - 1));
        if (replacement != null) {
          if (i > start) {
            addLeaf(NodeKind.TEXT, false, start, i);
          }
          start = addLeaf(NodeKind.HIDDEN, false, i, end);
          new ChildReader(parent, replacement, true).read(0, replacement.text.length, 0);
        }
      }
    }
    return start < to ? addLeaf(NodeKind.TEXT, false, start, to) : to;
  }

  private int addInstruction(int from, int to) {
    int targetEnd = MarkupSearch.nameEnd(source.text, from + 2);
    String target = source.name(from + 2, targetEnd);
    if (target.equals("xml")) {
      return addLeaf(NodeKind.HIDDEN, false, from, to);
    }
    int data =
        source.isXml11()
            ? MarkupSearch.skipTagSpace(source.text, targetEnd)
            : MarkupSearch.skipSpace(source.text, targetEnd);
    return add(
        new SourceInstruction(
            source,
            from,
            to,
            target,
            MarkupSearch.string(source.text, targetEnd, data),
            source.verbatim(data, to - 2)));
  }

  private int addLeaf(NodeKind kind, boolean cdata, int from, int to) {
    return add(new SourceLeaf(kind, cdata, source, from, to, null));
  }

  private int add(SourceNode child) {
    child.fromEntity = inEntity;
    parent.link(child, known);
    return child.end;
  }
}
