package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;

/** Tells how a node stood among its neighbours in its source, wherever it stands now. */
final class SourceLines {
  private SourceLines() {}

  /** Tells whether the second node came right after the first, with nothing between them. */
  static boolean touch(SourceNode first, SourceNode second) {
    return endsLineOf(first, second)
        || (!first.isNew() && first.source == second.source && first.end() == second.start());
  }

  /**
   * Tells whether the second node is a comment that stood beside an element, in the patch or the
   * file.
   */
  static boolean endsLineOf(SourceNode first, SourceNode second) {
    return second instanceof SourceLeaf comment
        && comment.kind() == NodeKind.COMMENT
        && first instanceof SourceElement
        && (comment.beside == first || (shareLine(first, second) && first.end() < second.start()));
  }

  /**
   * Tells whether the second node came after the first on one line, with at most spaces between.
   */
  static boolean shareLine(SourceNode first, SourceNode second) {
    return !first.isNew()
        && first.source == second.source
        && skipSpaces(first.text(), first.end()) == second.start();
  }

  /** Tells whether an element shared its line with more than comments. */
  static boolean isInline(SourceElement element) {
    if (element.isNew()) {
      return false;
    }
    byte[] text = element.text();
    int next = skipSpaces(text, element.end());
    boolean endsLine =
        next == text.length || XmlChars.isSpace(text[next]) || MarkupSearch.at(text, next, "<!--");
    return element.indent() == null || !endsLine;
  }

  /** Tells whether an element had text next to it, and so came from mixed content. */
  static boolean bordersText(SourceElement element) {
    if (element.isNew()) {
      return false;
    }
    byte[] text = element.text();
    int before = MarkupSearch.skipSpaceBack(text, element.start());
    int after = MarkupSearch.skipSpace(text, element.end());
    return (before > DecodedText.bomLength(text) && text[before - 1] != '>')
        || (after < text.length && text[after] != '<');
  }

  private static int skipSpaces(byte[] text, int from) {
    int i = from;
    while (i < text.length && (text[i] == ' ' || text[i] == '\t')) {
      i++;
    }
    return i;
  }
}
