package io.github.xgraft.internal.base.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.report.Location;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Turns a result in UTF-8 back into its file's encoding. What came from the file keeps the file's
 * bytes, even where the encoding has two ways to write a character.
 */
final class ResultEncoder {
  private final DecodedText original;
  private final Charset charset;
  private final SplicedBytes text;

  ResultEncoder(DecodedText original, SplicedBytes text) {
    this.original = original;
    this.charset = original.charset();
    this.text = text;
  }

  SplicedBytes encode() {
    if (!charset.canEncode()) {
      throw unwritable();
    }
    if (charset.equals(UTF_16LE) || charset.equals(UTF_16BE)) {
      return splice(fixedWidthOffsets(2));
    }
    if (charset.newEncoder().maxBytesPerChar() == 1) {
      return splice(fixedWidthOffsets(1));
    }
    boolean oneSpelling =
        Arrays.equals(new String(original.utf8(), UTF_8).getBytes(charset), original.bytes());
    byte[] result =
        oneSpelling
            ? new String(text.toByteArray(), UTF_8).getBytes(charset)
            : splice(decodedOffsets()).toByteArray();
    if (!text.contentEquals(DecodedText.decode(original.file(), result, charset).utf8())) {
      throw unwritable();
    }
    return SplicedBytes.of(result);
  }

  /**
   * Where each {@code char} takes the same number of bytes, offsets are counted without decoding.
   */
  private IntUnaryOperator fixedWidthOffsets(int width) {
    int[] cuts = new int[2 * text.count()];
    for (int i = 0; i < text.count(); i++) {
      if (text.isInput(i)) {
        cuts[2 * i] = text.from(i);
        cuts[2 * i + 1] = text.to(i);
      }
    }
    Arrays.sort(cuts);
    int[] charsBefore = new int[cuts.length];
    for (int i = 0, chars = 0; i < cuts.length; i++) {
      chars += charCount(original.utf8(), i == 0 ? 0 : cuts[i - 1], cuts[i]);
      charsBefore[i] = chars;
    }
    return offset -> width * charsBefore[Arrays.binarySearch(cuts, offset)];
  }

  /** Copies the ranges that came from the file, and encodes the new text between them. */
  private SplicedBytes splice(IntUnaryOperator offsetInFile) {
    SplicedBytes result = new SplicedBytes(original.bytes());
    for (int i = 0; i < text.count(); i++) {
      if (text.isInput(i)) {
        result.append(
            original.bytes(),
            offsetInFile.applyAsInt(text.from(i)),
            offsetInFile.applyAsInt(text.to(i)));
      } else {
        String added = new String(text.array(i), text.from(i), text.to(i) - text.from(i), UTF_8);
        byte[] bytes = added.getBytes(charset);
        if (!new String(bytes, charset).equals(added)) {
          throw unwritable();
        }
        result.append(bytes, 0, bytes.length);
      }
    }
    return result;
  }

  private static int charCount(byte[] utf8, int from, int to) {
    int count = to - from;
    for (int i = from; i < to; i++) {
      if (utf8[i] < 0) {
        // A continuation byte adds no char, and a four-byte sequence makes two.
        count += (utf8[i] & 0xC0) == 0x80 ? -1 : (utf8[i] & 0xF8) == 0xF0 ? 1 : 0;
      }
    }
    return count;
  }

  private InvalidInputException unwritable() {
    return new InvalidInputException(
        Location.of(original.file()),
        "the result cannot be written in "
            + charset.name()
            + " without changing other bytes; convert the file to UTF-8");
  }

  /** Maps the offset of each character in the UTF-8 text to its offset in the file. */
  private IntUnaryOperator decodedOffsets() {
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
    return at -> offsets[at];
  }
}
