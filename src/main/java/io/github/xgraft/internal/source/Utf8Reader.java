package io.github.xgraft.internal.source;

import java.io.Reader;

/**
 * Decodes valid UTF-8 in one pass. The JDK's decoder takes two, and is quick only once fully
 * compiled.
 */
final class Utf8Reader extends Reader {
  private final byte[] text;
  private int at;
  private char lowSurrogate;

  Utf8Reader(byte[] text, int from) {
    this.text = text;
    this.at = from;
  }

  @Override
  public int read(char[] buffer, int offset, int length) {
    byte[] bytes = text;
    int from = at;
    int to = offset;
    int end = offset + length;
    while (to < end && (from < bytes.length || lowSurrogate != 0)) {
      if (lowSurrogate != 0) {
        buffer[to++] = lowSurrogate;
        lowSurrogate = 0;
      } else if (bytes[from] >= 0) {
        for (int stop = Math.min(bytes.length, from + end - to);
            from < stop && bytes[from] >= 0; ) {
          buffer[to++] = (char) bytes[from++];
        }
      } else {
        int more = bytes[from] >= (byte) 0xF0 ? 3 : bytes[from] >= (byte) 0xE0 ? 2 : 1;
        int codePoint = bytes[from++] & (0x3F >> more);
        for (int i = 0; i < more; i++) {
          codePoint = (codePoint << 6) | (bytes[from++] & 0x3F);
        }
        buffer[to++] = more < 3 ? (char) codePoint : Character.highSurrogate(codePoint);
        lowSurrogate = more < 3 ? 0 : Character.lowSurrogate(codePoint);
      }
    }
    at = from;
    return to == offset && length > 0 ? -1 : to - offset;
  }

  @Override
  public void close() {}
}
