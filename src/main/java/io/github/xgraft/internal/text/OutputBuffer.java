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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * New text for a file, in UTF-8. It remembers which stretches came from the file, because some
 * encodings can spell one character in two ways and the file's way must stay.
 */
public final class OutputBuffer {
  private final DecodedText original;
  private final List<Stretch> kept = new ArrayList<>();
  private byte[] buffer;
  private int length;

  private record Stretch(int at, int from, int to) {}

  public OutputBuffer(DecodedText original, int capacity) {
    this.original = original;
    this.buffer = new byte[capacity];
  }

  public void copy(byte[] source, int from, int to) {
    int count = to - from;
    if (count > buffer.length - length) {
      if (count > Limits.FILE_BYTES * 3L / 2 - length) {
        throw new OutOfMemoryError("the result is too large");
      }
      buffer =
          Arrays.copyOf(buffer, (int) Math.min(Integer.MAX_VALUE - 8, (length + count) * 3L / 2));
    }
    if (source == original.utf8() && source != original.bytes()) {
      kept.add(new Stretch(length, from, to));
    }
    System.arraycopy(source, from, buffer, length, count);
    length += count;
  }

  public void write(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    copy(bytes, 0, bytes.length);
  }

  /** Returns the byte that many places back, or -1. */
  public int last(int back) {
    return back <= length ? buffer[length - back] : -1;
  }

  /** Returns the current line if it is nothing but indentation so far, or null. */
  public @Nullable String indent() {
    return indentBefore(buffer, length);
  }

  /**
   * Returns the spaces and tabs between a line's start and the offset, or null if more is there.
   */
  public static @Nullable String indentBefore(byte[] text, int offset) {
    int start = offset;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) {
      start--;
    }
    boolean startsLine =
        start == 0
            || start == DecodedText.bomLength(text)
            || text[start - 1] == '\n'
            || text[start - 1] == '\r';
    return startsLine ? new String(text, start, offset - start, ISO_8859_1) : null;
  }

  public String string() {
    return new String(buffer, 0, length, UTF_8);
  }

  /** Returns the text in the file's own encoding. */
  public byte[] encode() {
    Charset charset = original.charset();
    if (charset.equals(UTF_8)) {
      return Arrays.copyOf(buffer, length);
    }
    if (charset.canEncode()) {
      boolean oneSpelling =
          Arrays.equals(new String(original.utf8(), UTF_8).getBytes(charset), original.bytes());
      byte[] result = oneSpelling ? string().getBytes(charset) : splice(charset);
      byte[] reread = DecodedText.decode(original.file(), result, charset).utf8();
      if (Arrays.equals(reread, 0, reread.length, buffer, 0, length)) {
        return result;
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
    int done = 0;
    for (Stretch stretch : kept) {
      result.writeBytes(new String(buffer, done, stretch.at - done, UTF_8).getBytes(charset));
      result.write(
          original.bytes(), offsets[stretch.from], offsets[stretch.to] - offsets[stretch.from]);
      done = stretch.at + stretch.to - stretch.from;
    }
    result.writeBytes(new String(buffer, done, length - done, UTF_8).getBytes(charset));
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
