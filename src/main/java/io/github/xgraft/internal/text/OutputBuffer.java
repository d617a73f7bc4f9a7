package io.github.xgraft.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.xml.Limits;
import io.github.xgraft.report.Location;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects a file's new text, in UTF-8. Ranges of the original are referred to and not copied,
 * which saves memory and keeps the file's own bytes where an encoding has two for one character.
 */
public final class OutputBuffer {
  private final DecodedText original;
  private final SplicedBytes text;

  public OutputBuffer(DecodedText original) {
    this.original = original;
    this.text = new SplicedBytes(original.utf8());
  }

  public void copy(byte[] source, int from, int to) {
    if (to - from > Limits.FILE_BYTES * 3L / 2 - text.length()) {
      throw new OutOfMemoryError("the result is too large");
    }
    text.append(source, from, to);
  }

  public void write(String added) {
    byte[] bytes = added.getBytes(UTF_8);
    copy(bytes, 0, bytes.length);
  }

  /** Returns the byte that many places back, or -1. */
  public int last(int back) {
    int remaining = back;
    for (int i = text.count() - 1; i >= 0; i--) {
      if (remaining <= text.to(i) - text.from(i)) {
        return text.array(i)[text.to(i) - remaining];
      }
      remaining -= text.to(i) - text.from(i);
    }
    return -1;
  }

  /** Returns the current line if it is nothing but indentation so far, or null. */
  public @Nullable String indent() {
    String indent = "";
    for (int i = text.count() - 1; i >= 0; i--) {
      byte[] bytes = text.array(i);
      int start = text.to(i);
      while (start > text.from(i) && (bytes[start - 1] == ' ' || bytes[start - 1] == '\t')) {
        start--;
      }
      boolean endsHere = start > text.from(i);
      if (endsHere && !startsLine(bytes, start)) {
        return null;
      }
      indent = new String(bytes, start, text.to(i) - start, ISO_8859_1).concat(indent);
      if (endsHere) {
        break;
      }
    }
    return indent;
  }

  /**
   * Returns the spaces and tabs between a line's start and the offset, or null if more is there.
   */
  public static @Nullable String indentBefore(byte[] text, int offset) {
    int start = offset;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) {
      start--;
    }
    return startsLine(text, start) ? new String(text, start, offset - start, ISO_8859_1) : null;
  }

  private static boolean startsLine(byte[] text, int offset) {
    return offset == 0
        || text[offset - 1] == '\n'
        || text[offset - 1] == '\r'
        || offset == DecodedText.bomLength(text);
  }

  public String string() {
    return new String(text.toByteArray(), UTF_8);
  }

  /** Returns the text in the file's own encoding. Nothing may be written after this. */
  public SplicedBytes result() {
    Charset charset = original.charset();
    if (charset.equals(UTF_8)) {
      return text;
    }
    if (charset.canEncode()) {
      boolean oneSpelling =
          Arrays.equals(new String(original.utf8(), UTF_8).getBytes(charset), original.bytes());
      byte[] result = oneSpelling ? string().getBytes(charset) : splice(charset);
      if (text.contentEquals(DecodedText.decode(original.file(), result, charset).utf8())) {
        return SplicedBytes.of(result);
      }
    }
    throw new InvalidInputException(
        Location.of(original.file()),
        "the result cannot be written in "
            + charset.name()
            + " without changing other bytes; convert the file to UTF-8");
  }

  private byte[] splice(Charset charset) {
    int[] offsets = offsetsInFile(charset);
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    for (int i = 0; i < text.count(); i++) {
      int from = text.from(i);
      int to = text.to(i);
      if (text.isInput(i)) {
        result.write(original.bytes(), offsets[from], offsets[to] - offsets[from]);
      } else {
        result.writeBytes(new String(text.array(i), from, to - from, UTF_8).getBytes(charset));
      }
    }
    return result.toByteArray();
  }

  /** Maps the offset of each character in the UTF-8 text to its offset in the file. */
  private int[] offsetsInFile(Charset charset) {
    byte[] bytes = original.bytes();
    int[] offsets = new int[original.utf8().length + 1];
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer character = CharBuffer.allocate(4);
    int offset = 0;
    for (int end = 1; end <= bytes.length; end++) {
      int start = in.position();
      decoder.decode(in.limit(end), character.clear(), false);
      if (character.position() > 0) {
        offsets[offset] = start;
        offset += character.flip().toString().getBytes(UTF_8).length;
      }
    }
    offsets[offset] = bytes.length;
    return offsets;
  }
}
