package io.github.xgraft.internal.document.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.document.scan.ElementIndex;
import io.github.xgraft.internal.document.scan.Source;
import org.jspecify.annotations.Nullable;

/**
 * Tests elements for a local name and an attribute's value in the index and the text, without
 * making nodes or strings. It may let an element of another name pass.
 */
final class ElementMatcher {
  private final byte[] name;
  private final int nameBits;
  private final @Nullable String attribute;
  private final byte[] attributeBytes;
  private final String value;
  private final byte[] valueBytes;

  /** A null name or attribute matches any element. */
  ElementMatcher(@Nullable String localName, @Nullable String attribute, String value) {
    this.name = localName == null ? new byte[0] : localName.getBytes(UTF_8);
    this.nameBits = localName == null ? ElementIndex.ANY_NAME : ElementIndex.bitsOf(localName);
    this.attribute = attribute;
    this.attributeBytes = attribute == null ? new byte[0] : attribute.getBytes(UTF_8);
    this.value = value;
    this.valueBytes = value.getBytes(UTF_8);
  }

  /** Returns the first element in a range of the index that matches, or the end of the range. */
  int first(Source source, int from, int to) {
    ElementIndex index = source.index;
    int element = from;
    while (element < to) {
      if (!index.mayHold(element, nameBits)) {
        element = index.next(element);
      } else if (matches(source, element)) {
        return element;
      } else {
        element++;
      }
    }
    return to;
  }

  /** Tests an element whose text is out of date, or in another source. */
  boolean matches(SourceElement element) {
    return attribute == null || value.equals(element.attribute(attribute));
  }

  boolean matches(Source source, int element) {
    int tagStart = source.index.start(element);
    int nameEnd = MarkupSearch.nameEnd(source.text, tagStart + 1);
    return (name.length == 0 || hasName(source.text, tagStart, nameEnd))
        && (attribute == null || hasValue(source, nameEnd));
  }

  private boolean hasName(byte[] text, int tagStart, int nameEnd) {
    byte[] wanted = name;
    int start = nameEnd - wanted.length;
    if (start <= tagStart || (start > tagStart + 1 && text[start - 1] != ':')) {
      return false;
    }
    for (int i = 0; i < wanted.length; i++) {
      if (text[start + i] != wanted[i]) {
        return false;
      }
    }
    return true;
  }

  private boolean hasValue(Source source, int nameEnd) {
    byte[] text = source.text;
    int quote = TagReader.findValue(text, nameEnd, attributeBytes);
    if (quote < 0) {
      return false;
    }
    byte[] wanted = valueBytes;
    for (int i = 0; ; i++) {
      byte b = text[quote + 1 + i];
      if (b == text[quote]) {
        return i == wanted.length;
      }
      // References, line ends and characters that XML 1.1 takes for those have to be decoded.
      if (b == '&' || b < ' ') {
        return source.attributeValue(quote + 1, TagReader.closingQuote(text, quote)).equals(value);
      }
      if (i == wanted.length || b != wanted[i]) {
        return false;
      }
    }
  }
}
