package io.github.xgraft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.document.source.ReadOptions;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A document that {@link Diff} or {@link Merge3} reads: a file, or bytes in memory. */
final class Input {
  private static final Pattern DECLARED =
      Pattern.compile("\uFEFF?(<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*))");

  final String name;
  final @Nullable Path file;

  /** Whether it came from a string, whose declared encoding is kept and not obeyed. */
  private final boolean text;

  private final Supplier<byte[]> bytes;

  private Input(String name, @Nullable Path file, boolean text, Supplier<byte[]> bytes) {
    this.name = name;
    this.file = file;
    this.text = text;
    this.bytes = bytes;
  }

  static Input of(Path file) {
    return new Input(file.toString(), file, false, () -> Transaction.readWhole(file));
  }

  static Input of(String name, byte[] xml) {
    byte[] copy = xml.clone();
    return new Input(name, null, false, copy::clone);
  }

  static Input of(String name, String xml) {
    requireNonNull(xml);
    return new Input(
        name,
        null,
        true,
        () -> {
          if (xml.indexOf('<') < 0 && !xml.isBlank()) {
            throw new PatchException(
                Code.INVALID_DOCUMENT,
                Location.of(name),
                "this string is not XML; to read a file, give Path.of(name)");
          }
          return InvalidInputException.as(
              Code.INVALID_DOCUMENT, () -> DecodedText.of(name, xml).bytes());
        });
  }

  /** Lists those that are files. */
  static List<Path> files(Input... inputs) {
    return Stream.of(inputs).flatMap(input -> Stream.ofNullable(input.file)).toList();
  }

  byte[] read() {
    return bytes.get();
  }

  /** Returns a result that was made from this as a file holds it: in the encoding it declares. */
  byte[] asFile(byte[] result) {
    String xml = text ? new String(result, UTF_8) : "";
    Matcher declared = DECLARED.matcher(xml);
    Charset charset =
        declared.lookingAt()
            ? writable(declared.group(2), xml.substring(declared.start(1)))
            : UTF_8;
    return charset.equals(UTF_8) ? result : xml.substring(declared.start(1)).getBytes(charset);
  }

  private Charset writable(String encoding, String xml) {
    Charset charset = Charset.isSupported(encoding) ? Charset.forName(encoding) : null;
    if (charset == null || !charset.canEncode() || !charset.newEncoder().canEncode(xml)) {
      throw new PatchException(
          Code.INVALID_RESULT,
          Location.of(name),
          "the result cannot be written in "
              + encoding
              + ", which it declares; declare UTF-8, or take it as a string");
    }
    return charset;
  }

  ReadOptions adjust(ReadOptions options) {
    return text ? options.withEncoding(UTF_8) : options;
  }
}
