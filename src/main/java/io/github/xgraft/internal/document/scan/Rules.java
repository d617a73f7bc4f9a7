package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.xml.XmlChars;

/** The rules for a text's literal characters. */
enum Rules {
  XML_1_0,
  /** U+0085 and U+2028 are line ends, and other control characters need a reference. */
  XML_1_1,
  /** An entity's replacement text, which was checked and normalised in its declaration. */
  ENTITY;

  String normalizeLineEnds(String raw) {
    if (this == ENTITY) {
      return raw;
    }
    return this == XML_1_0
        ? XmlChars.normalizeLineEnds(raw)
        : XmlChars.normalizeLineEnds(raw.replace("\r\u0085", "\r\n"))
            .replace('\u0085', '\n')
            .replace('\u2028', '\n');
  }
}
