package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import java.util.regex.Pattern;

/**
 * Recognises lines that hold only an entity reference or a template's placeholder. Such a line
 * stands for markup, so it is laid out like an element and does not make its parent running text.
 */
final class PlaceholderLines {
  private static final class Syntax {
    static final Pattern PLACEHOLDER =
        Pattern.compile(
            "&(?!(?:amp|lt|gt|quot|apos);)[^#;]+;|[$#]\\{[^\\s]*}|\\$\\{[^{}]*}|\\{\\{(?:(?!}}).)*+}}+|\\{%(?:(?!%}).)*+%}|@[\\w.-]+@");
  }

  private PlaceholderLines() {}

  /** Tells whether character data holds nothing but such lines and whitespace. */
  static boolean fill(byte[] text, int from, int to) {
    int previous = from;
    for (int start = MarkupSearch.skipSpace(text, from);
        start < to;
        start = MarkupSearch.skipSpace(text, previous)) {
      if ("&$#{@".indexOf(text[start]) < 0 || lineEnd(text, previous, start) == start) {
        return false;
      }
      previous = lineEnd(text, start, to);
      if (previous == to
          || !Syntax.PLACEHOLDER
              .matcher(XmlChars.trim(MarkupSearch.string(text, start, previous)))
              .matches()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells whether a text that is not blank holds only such lines, or is what {@link #split} left.
   */
  static boolean fill(SourceLeaf text) {
    if (text.isNew() || text.placed || text.isCData()) {
      return false;
    }
    byte[] source = text.text();
    return fill(
        source,
        MarkupSearch.skipSpaceBack(source, text.start),
        MarkupSearch.skipSpace(source, text.end));
  }

  /**
   * Makes the whitespace around a parent's placeholders nodes of their own, so that it can be laid
   * out. Adjacent texts are one to a selector, so the tree means the same.
   */
  static void split(SourceParent parent) {
    for (SourceNode child : parent.children()) {
      if (child instanceof SourceLeaf text && text.isText()) {
        int start = MarkupSearch.skipSpace(text.text(), text.start);
        int end = MarkupSearch.skipSpaceBack(text.text(), text.end);
        insertPart(parent, text, text.start, start);
        insertPart(parent, text, start, end);
        insertPart(parent, text, end, text.end);
        parent.unlink(text);
      }
    }
  }

  private static void insertPart(SourceParent parent, SourceLeaf text, int from, int to) {
    if (from < to) {
      parent.link(new SourceLeaf(NodeKind.TEXT, false, text.source, from, to, null), text);
    }
  }

  private static int lineEnd(byte[] text, int from, int limit) {
    int i = from;
    while (i < limit && text[i] != '\n' && text[i] != '\r') {
      i++;
    }
    return i;
  }
}
