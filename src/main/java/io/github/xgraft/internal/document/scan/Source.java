package io.github.xgraft.internal.document.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Well-formed UTF-8 text with its index: a file, or the text of an entity. */
public final class Source {
  public final byte[] text;
  public final ElementIndex index;
  public final Dtd dtd;
  private final Rules rules;
  private final StringCache names = new StringCache();

  Source(Lexer scanned, ElementIndex index, Dtd dtd) {
    this.text = scanned.text;
    this.rules = scanned.rules;
    this.index = index;
    this.dtd = dtd;
  }

  public boolean isEntity() {
    return rules == Rules.ENTITY;
  }

  /** Tells whether this is a file of XML 1.1. */
  public boolean isXml11() {
    return rules == Rules.XML_1_1;
  }

  /** Tells whether the text shows every element and attribute, so that it can be searched. */
  public boolean isAllWritten() {
    return !dtd.declaresEntities() && !dtd.declaresAttributes();
  }

  /** Returns a name, usually without making another string of it. */
  public String name(int from, int to) {
    return names.get(text, from, to);
  }

  /** Returns a range with its line ends normalised and its references left as they are. */
  public String verbatim(int from, int to) {
    return rules.normalizeLineEnds(new String(text, from, to - from, UTF_8));
  }

  /** Returns character data with its references resolved. */
  public String textValue(int from, int to) {
    return isPlain(from, to) ? ascii(from, to) : dtd.textValue(verbatim(from, to));
  }

  /** Returns an attribute value with its references resolved and its whitespace as spaces. */
  public String attributeValue(int from, int to) {
    return isPlain(from, to) ? ascii(from, to) : dtd.attributeValue(verbatim(from, to));
  }

  private boolean isPlain(int from, int to) {
    for (int i = from; i < to; i++) {
      if (text[i] < ' ' || text[i] == '&') {
        return false;
      }
    }
    return true;
  }

  private String ascii(int from, int to) {
    return new String(text, from, to - from, ISO_8859_1);
  }
}
