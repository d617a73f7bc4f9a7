package io.github.xgraft.internal.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.report.Location;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** A file's bytes together with their text in UTF-8. A byte-order mark is part of both. */
public final class DecodedText {
  private final String file;
  private final byte[] bytes;
  private final Charset charset;
  private final byte[] utf8;

  private DecodedText(String file, byte[] bytes, Charset charset) {
    this.file = file;
    this.bytes = bytes;
    this.charset = charset;
    this.utf8 = charset.equals(UTF_8) ? bytes : transcode();
  }

  /** Decodes by the byte-order mark, else as {@code chosen}, else as declared, else as UTF-8. */
  public static DecodedText decode(String file, byte[] bytes, @Nullable Charset chosen) {
    DecodedText text = decodeUnchecked(file, bytes, chosen);
    text.checkUtf8();
    return text;
  }

  /** Does the same but takes UTF-8 on trust, for the XML scanner, which checks it as it reads. */
  public static DecodedText decodeUnchecked(String file, byte[] bytes, @Nullable Charset chosen) {
    return new DecodedText(file, bytes, charsetOf(file, bytes, chosen));
  }

  /** Throws if the file was taken for UTF-8 and is not. */
  public void checkUtf8() {
    int end = charset.equals(UTF_8) ? decodeInto(null) : bytes.length;
    if (end < bytes.length) {
      throw invalidByte(end, new LineIndex(file, bytes).at(end));
    }
  }

  private static Charset charsetOf(String file, byte[] bytes, @Nullable Charset chosen) {
    if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4) {
      throw new InvalidInputException(
          Location.of(file),
          "this is a zip archive, not XML; unpack it, or give it alone to apply with a patch that names its entries");
    }
    Charset charset = EncodingDetector.fromFirstBytes(bytes);
    if (charset == null) {
      charset = chosen != null ? chosen : EncodingDetector.declared(file, bytes);
    }
    return requireNonNullElse(charset, UTF_8);
  }

  /** Tries {@code fallback} only if the declared or detected encoding fails. */
  public static DecodedText decodeOr(String file, byte[] bytes, @Nullable Charset fallback) {
    try {
      return decode(file, bytes, null);
    } catch (InvalidInputException e) {
      if (fallback == null) {
        throw e;
      }
      return decode(file, bytes, fallback);
    }
  }

  public static DecodedText of(String file, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    if (!new String(utf8, UTF_8).equals(text)) {
      throw new InvalidInputException(
          Location.of(file), "the text holds half of a surrogate pair, which XML forbids");
    }
    return new DecodedText(file, utf8, UTF_8);
  }

  public static int bomLength(byte[] utf8) {
    return utf8.length >= 3
            && utf8[0] == (byte) 0xEF
            && utf8[1] == (byte) 0xBB
            && utf8[2] == (byte) 0xBF
        ? 3
        : 0;
  }

  public String file() {
    return file;
  }

  public byte[] bytes() {
    return bytes;
  }

  public Charset charset() {
    return charset;
  }

  public byte[] utf8() {
    return utf8;
  }

  /** Returns the text without its byte-order mark. */
  public String string() {
    return new String(utf8, bomLength(utf8), utf8.length - bomLength(utf8), UTF_8);
  }

  /** Tells whether the encoding can write this character and read it back. */
  public boolean canHold(int codePoint) {
    if (charset.equals(UTF_8)) {
      return true;
    }
    String character = Character.toString(codePoint);
    return charset.canEncode()
        && new String(character.getBytes(charset), charset).equals(character);
  }

  private byte[] transcode() {
    ByteArrayOutputStream text = new ByteArrayOutputStream(bytes.length + bytes.length / 16);
    if (charset.name().startsWith("UTF-32")
        && bytes.length >= 4
        && new String(bytes, 0, 4, charset).isEmpty()) {
      // Unlike the others, the UTF-32 decoders drop the byte-order mark.
      text.writeBytes("\uFEFF".getBytes(UTF_8));
    }
    int end = decodeInto(text);
    byte[] decoded = text.toByteArray();
    if (end < bytes.length) {
      throw invalidByte(end, new LineIndex(file, decoded).at(decoded.length));
    }
    return decoded;
  }

  /** Decodes up to the end or the first invalid byte, and returns that offset. */
  private int decodeInto(@Nullable ByteArrayOutputStream text) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer chunk = CharBuffer.allocate(Math.min(8192, bytes.length + 2));
    CoderResult result;
    do {
      result = decoder.decode(in, chunk.clear(), true);
      if (text != null) {
        text.writeBytes(chunk.flip().toString().getBytes(UTF_8));
      }
    } while (result.isOverflow());
    return in.position();
  }

  private InvalidInputException invalidByte(int offset, Location location) {
    return new InvalidInputException(
        location,
        String.format(
            "byte 0x%02X is not valid %s; name the file's encoding with "
                + Option.ENCODING
                + "%s, or save it as UTF-8",
            bytes[offset],
            charset.name(),
            charset.equals(UTF_8) ? " (windows-1252, for one)" : ""));
  }
}
