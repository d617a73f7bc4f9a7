package io.github.xgraft.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xgraft.internal.xml.XmlChars;
import org.jspecify.annotations.Nullable;

/** Well-formed UTF-8 text that nodes point into: a file, an entity or the inside of a comment. */
public final class Source {
  private static final int NAME_SLOTS = 256;

  final byte[] text;
  final ElementIndex index;
  final Dtd dtd;
  final boolean xml11;

  /** An entity's text had its line ends normalised when it was declared. */
  final boolean entity;

  private final @Nullable String[] names = new String[NAME_SLOTS];

  Source(byte[] text, ElementIndex index, Dtd dtd, boolean xml11, boolean entity) {
    this.text = text;
    this.index = index;
    this.dtd = dtd;
    this.xml11 = xml11;
    this.entity = entity;
  }

  public byte[] text() {
    return text;
  }

  public int elementCount() {
    return index.count();
  }

  public int elementStart(int element) {
    return index.start(element);
  }

  public int elementEnd(int element) {
    return index.end(element);
  }

  public int startTagEnd(int element) {
    return MarkupSearch.tagEnd(text, index.start(element));
  }

  /** Returns a name, usually without making another string of it. */
  String name(int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + text[i];
    }
    int slot = hash & (NAME_SLOTS - 1);
    String known = names[slot];
    if (known == null || known.length() != to - from || !MarkupSearch.at(text, from, known)) {
      known = MarkupSearch.string(text, from, to);
      names[slot] = known;
    }
    return known;
  }

  /** Returns characters in which references mean nothing. */
  String verbatim(int from, int to) {
    String raw = MarkupSearch.string(text, from, to);
    if (entity) {
      return raw;
    }
    return XmlChars.normalizeLineEnds(
        xml11
            ? raw.replace("\r\u0085", "\n")
                .replace("\r\n", "\n")
                .replace('\u0085', '\n')
                .replace('\u2028', '\n')
            : raw);
  }

  /** Returns character data or an attribute value with its references resolved. */
  String value(int from, int to, boolean attribute) {
    for (int i = from; i < to; i++) {
      if (text[i] < ' ' || text[i] == '&') {
        return dtd.expand(verbatim(from, to), attribute);
      }
    }
    return new String(text, from, to - from, ISO_8859_1);
  }
}
