package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.xml.Limits;
import java.util.ArrayList;
import java.util.List;

/**
 * Scans the end of a large document on another thread. It guesses where content starts, and assumes
 * that only the root's prefixes are in scope and that there is no DTD. The main scanner takes a
 * result over only if that proves true, and scans whatever is left, so it alone reports errors.
 */
final class SpeculativeScan {
  /** The most elements that may be open around a {@link Stretch}. */
  static final int OUTER_DEPTH = Limits.DEPTH / 2;

  /** Well-formed content, in which every element that starts also ends. */
  record Stretch(int start, int end, ElementIndex index, int names) {}

  private SpeculativeScan() {}

  /** Lists the stretches after an offset. An end tag lies between each two of them. */
  static List<Stretch> scan(Lexer lexer, ScanMode mode, int root, int from) {
    ScanContext context = new ScanContext(new Dtd(), lexer.rules == Rules.XML_1_1, mode);
    List<Stretch> stretches = new ArrayList<>();
    try {
      StartTagScanner tag = new StartTagScanner(lexer, new ReferenceScanner(lexer, context));
      tag.scan(root);
      context.namespaces.check(tag);
      context.depth = OUTER_DEPTH;
      int i = afterNextTag(lexer.text, from);
      while (i < lexer.text.length && stretches.size() < OUTER_DEPTH) {
        Stretch stretch = new ContentScanner(lexer, context).stretch(i);
        stretches.add(stretch);
        i = afterNextTag(lexer.text, stretch.end());
      }
      return stretches;
    } catch (ScanException e) {
      return stretches;
    }
  }

  private static int afterNextTag(byte[] text, int from) {
    int i = from;
    while (i < text.length && text[i] != '<') {
      i++;
    }
    while (i < text.length && text[i] != '>') {
      i++;
    }
    return i + 1;
  }
}
