package io.github.xgraft.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.report.Location;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file's bytes together with their text in UTF-8. A byte-order mark is part of both. */
public final class DecodedText {
  private static final int LARGE = 1 << 20;

  private final String file;
  private final byte[] bytes;
  private final Charset charset;
  private final byte[] utf8;
  private final int asciiLength;

  /** Throws if the bytes have turned out not to be UTF-8. */
  private final Supplier<byte[]> checked;

  private DecodedText(String file, byte[] bytes, Charset charset) {
    this(file, bytes, charset, false);
  }

  private DecodedText(String file, byte[] bytes, Charset charset, boolean mayDefer) {
    this.file = file;
    this.bytes = bytes;
    this.charset = charset;
    this.asciiLength = charset.equals(UTF_8) ? asciiLength(bytes) : 0;
    boolean defers = mayDefer && charset.equals(UTF_8) && bytes.length - asciiLength > LARGE;
    this.utf8 = defers ? bytes : transcode();
    this.checked = defers ? LargeStack.startAsync(this::transcode) : this::utf8;
  }

  /** Decodes by the byte-order mark, else as {@code chosen}, else as declared, else as UTF-8. */
  public static DecodedText decode(String file, byte[] bytes, @Nullable Charset chosen) {
    return new DecodedText(file, bytes, charsetOf(file, bytes, chosen));
  }

  /**
   * Does the same, but checks large UTF-8 on another thread. Trust nothing read from it before
   * {@link #awaitCheck}.
   */
  public static DecodedText decodeAsync(String file, byte[] bytes, @Nullable Charset chosen) {
    return new DecodedText(file, bytes, charsetOf(file, bytes, chosen), true);
  }

  public void awaitCheck() {
    requireNonNull(checked.get());
  }

  private static Charset charsetOf(String file, byte[] bytes, @Nullable Charset chosen) {
    Charset charset = EncodingDetector.evident(bytes);
    if (charset == null) {
      charset = chosen != null ? chosen : EncodingDetector.declared(file, bytes);
    }
    return requireNonNullElse(charset, UTF_8);
  }

  /** Decodes as the file shows, and tries the fallback only if that fails. */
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

  /** Tells whether the character comes back as itself from this encoding. */
  public boolean canHold(int codePoint) {
    if (charset.equals(UTF_8)) {
      return true;
    }
    String character = Character.toString(codePoint);
    return charset.canEncode()
        && new String(character.getBytes(charset), charset).equals(character);
  }

  private byte[] transcode() {
    boolean alreadyUtf8 = charset.equals(UTF_8);
    ByteArrayOutputStream text = new ByteArrayOutputStream(alreadyUtf8 ? 0 : bytes.length);
    if (charset.name().startsWith("UTF-32")
        && bytes.length >= 4
        && new String(bytes, 0, 4, charset).isEmpty()) {
      // Unlike the others, these decoders swallow the mark.
      text.writeBytes("\uFEFF".getBytes(UTF_8));
    }
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes).position(asciiLength);
    CharBuffer chunk = CharBuffer.allocate(Math.min(8192, in.remaining() + 2));
    CoderResult result;
    do {
      result = decoder.decode(in, chunk.clear(), true);
      if (!alreadyUtf8) {
        text.writeBytes(chunk.flip().toString().getBytes(UTF_8));
      }
    } while (result.isOverflow());
    byte[] decoded = alreadyUtf8 ? bytes : text.toByteArray();
    if (result.isError()) {
      throw new InvalidInputException(
          new LineIndex(file, decoded).at(alreadyUtf8 ? in.position() : decoded.length),
          String.format(
              "byte 0x%02X is not valid %s; name the file's encoding with --encoding (windows-1252, for one), or save it as UTF-8",
              bytes[in.position()], charset.name()));
    }
    return decoded;
  }

  /** Returns how much of the start is known to be ASCII, which needs no further look. */
  public int asciiLength() {
    return asciiLength;
  }

  private static int asciiLength(byte[] bytes) {
    int i = 0;
    while (i < bytes.length - 3 && (bytes[i] | bytes[i + 1] | bytes[i + 2] | bytes[i + 3]) >= 0) {
      i += 4;
    }
    return i;
  }
}
