package io.github.xgraft.internal.document.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.Arrays;

/** Scans the smallest parts of XML in UTF-8: characters, whitespace and names. */
final class Lexer {
  /** For {@link #skipCharacters}: stops at {@code <}, {@code &} and {@code ]}. */
  static final int TEXT = 1;

  /** Stops at {@code <}, {@code &} and both quotes. */
  static final int VALUE = 2;

  /** Stops at {@code -}. */
  static final int COMMENT = 4;

  /** Stops at {@code ?} and {@code ]}. */
  static final int SECTION = 8;

  /** Marks a byte that is forbidden, or part of a character that needs a closer look. */
  private static final int UNUSUAL = 16;

  static final int NAME_START = 32;
  static final int NAME_PART = 64;
  static final byte[] CLASSES = classes();

  final byte[] text;
  final Rules rules;

  /** Where the local part of the name that {@link #qname} last scanned starts. */
  int localStart;

  Lexer(byte[] text, Rules rules) {
    this.text = text;
    this.rules = rules;
  }

  private static byte[] classes() {
    byte[] classes = new byte[256];
    Arrays.fill(classes, (byte) (TEXT | VALUE | COMMENT | SECTION | UNUSUAL));
    Arrays.fill(classes, ' ', 0x7F, (byte) 0);
    classes['\t'] = 0;
    classes['\n'] = 0;
    classes['\r'] = 0;
    Arrays.fill(classes, 'a', 'z' + 1, (byte) (NAME_START | NAME_PART));
    Arrays.fill(classes, 'A', 'Z' + 1, (byte) (NAME_START | NAME_PART));
    Arrays.fill(classes, '0', '9' + 1, (byte) NAME_PART);
    classes['_'] = NAME_START | NAME_PART;
    classes['.'] = NAME_PART;
    classes['-'] = NAME_PART | COMMENT;
    classes['<'] = TEXT | VALUE;
    classes['&'] = TEXT | VALUE;
    classes[']'] = TEXT | SECTION;
    classes['?'] = SECTION;
    classes['"'] = VALUE;
    classes['\''] = VALUE;
    return classes;
  }

  /** Returns the byte at the offset, or 0 past the end. */
  int peek(int offset) {
    return offset < text.length ? text[offset] : 0;
  }

  boolean at(int offset, String ascii) {
    return mismatch(offset, ascii) == offset + ascii.length();
  }

  /** Returns the first offset at which the text is neither of two spellings. */
  int mismatch(int offset, String first, String second) {
    return Math.max(mismatch(offset, first), mismatch(offset, second));
  }

  private int mismatch(int offset, String ascii) {
    int i = 0;
    while (i < ascii.length() && peek(offset + i) == ascii.charAt(i)) {
      i++;
    }
    return offset + i;
  }

  String string(int from, int to) {
    return new String(text, from, to - from, UTF_8);
  }

  /** Checks characters up to the end of the text, or the first at which {@code stops} stops. */
  int skipCharacters(int from, int stops) {
    byte[] text = this.text;
    int i = from;
    while (i < text.length) {
      int kind = CLASSES[text[i] & 0xFF];
      if ((kind & stops) == 0) {
        i++;
      } else if ((kind & UNUSUAL) == 0) {
        break;
      } else {
        i = skipUnusual(i);
      }
    }
    return i;
  }

  private int skipUnusual(int from) {
    int end = ProseAutomaton.skip(text, from);
    return end > from ? end : character(from);
  }

  /** Checks one character. */
  int character(int offset) {
    int c = Utf8.codePoint(text, offset);
    if (!XmlChars.isAllowed(c, rules == Rules.ENTITY)) {
      throw ScanException.malformed(
          offset, "XML forbids " + XmlChars.describe(c) + "; remove that character");
    }
    if (c >= 0x7F && c <= 0x9F && c != 0x85 && rules == Rules.XML_1_1) {
      throw ScanException.malformed(
          offset, "XML 1.1 allows " + XmlChars.describe(c) + " only as the reference &#" + c + ";");
    }
    return offset + Utf8.length(c);
  }

  int skipSpace(int from) {
    byte[] text = this.text;
    int i = from;
    while (i < text.length) {
      int b = text[i];
      if (b > ' ') {
        break;
      }
      if (b == ' ' || b == '\n' || b == '\t' || b == '\r') {
        i++;
      } else if (rules == Rules.XML_1_1 && Utf8.lineEndLength(text, i) > 0) {
        i += Utf8.lineEndLength(text, i);
      } else {
        break;
      }
    }
    return i;
  }

  int requireSpace(int from, String context) {
    int end = skipSpace(from);
    if (end == from) {
      throw unexpected(from, context + "; expected a space");
    }
    return end;
  }

  int require(int offset, char wanted, String context) {
    if (peek(offset) != wanted) {
      throw unexpected(offset, context + "; expected '" + wanted + "'");
    }
    return offset + 1;
  }

  /** Scans a name without a colon. The context completes the message if none starts here. */
  int name(int from, String context) {
    byte[] text = this.text;
    int i = from;
    if (i < text.length && (CLASSES[text[i] & 0xFF] & NAME_START) != 0) {
      for (i++; i < text.length; i++) {
        int kind = CLASSES[text[i] & 0xFF];
        if ((kind & NAME_PART) == 0) {
          if ((kind & UNUSUAL) == 0) {
            return i;
          }
          break;
        }
      }
    }
    return restOfName(from, i, context);
  }

  private int restOfName(int start, int from, String context) {
    int i = from;
    while (i < text.length) {
      int c = Utf8.codePoint(text, i);
      if (i == start ? !XmlChars.isNameStart(c) : !XmlChars.isNamePart(c)) {
        break;
      }
      i += Utf8.length(c);
    }
    if (i == start) {
      throw unexpected(i, context);
    }
    return i;
  }

  /** Scans a name that may have a prefix, and sets {@link #localStart}. */
  int qname(int from, String context) {
    int end = name(from, context);
    if (peek(end) != ':') {
      localStart = from;
      return end;
    }
    localStart = end + 1;
    return name(end + 1, "after a prefix; expected a name");
  }

  ScanException unexpected(int offset, String context) {
    if (offset >= text.length) {
      String what = rules == Rules.ENTITY ? "entity" : "file";
      return ScanException.malformed(text.length, "Unexpected end of " + what + " " + context);
    }
    int c = Utf8.codePoint(text, offset);
    String shown =
        (c >= ' ' && c < 0x7F) || Character.isLetterOrDigit(c)
            ? "'" + Character.toString(c) + "'"
            : XmlChars.describe(c);
    return ScanException.malformed(offset, "Unexpected character " + shown + " " + context);
  }
}
