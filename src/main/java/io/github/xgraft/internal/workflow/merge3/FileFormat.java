package io.github.xgraft.internal.workflow.merge3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.Alignment;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.LineHunk;
import io.github.xgraft.internal.base.text.OutputBuffer;
import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Merges what is not markup: the line ends, the encoding and the byte-order mark. */
final class FileFormat {
  private static final String BOM = ByteStrings.of("\uFEFF".getBytes(UTF_8));

  private final Map<Side, DecodedText> files;
  private final Map<Side, String> texts = new EnumMap<>(Side.class);
  private final Map<Side, String> lineEnds = new EnumMap<>(Side.class);
  private final String lineEnd;

  /** {@code files} lacks the base if that is empty. */
  FileFormat(Map<Side, DecodedText> files) {
    this.files = files;
    files.forEach((side, file) -> texts.put(side, textOf(file)));
    texts.forEach((side, text) -> lineEnds.put(side, usualLineEnd(text)));
    String ours = lineEnds.getOrDefault(Side.OURS, "");
    String theirs = lineEnds.getOrDefault(Side.THEIRS, "");
    String chosen =
        ours.isEmpty() || theirs.isEmpty()
            ? ours + theirs
            : Side.changed(lineEnds.get(Side.BASE), ours, theirs);
    this.lineEnd = chosen.isEmpty() ? "\n" : chosen;
    texts.replaceAll(
        (side, text) ->
            isConverted(side) ? XmlChars.normalizeLineEnds(text).replace("\n", lineEnd) : text);
  }

  /** Returns a file's text without a byte-order mark, as {@link ByteStrings}. */
  static String textOf(DecodedText file) {
    return ByteStrings.of(file.utf8(), DecodedText.bomLength(file.utf8()), file.utf8().length);
  }

  /** Tells whether the version has other line ends than the result will. */
  boolean isConverted(Side side) {
    String own = lineEnds.getOrDefault(side, "");
    return !own.isEmpty() && !own.equals(lineEnd);
  }

  /**
   * Returns a version with the result's line ends and no byte-order mark, as {@link ByteStrings}.
   */
  String text(Side side) {
    return texts.getOrDefault(side, "");
  }

  /**
   * Encodes a result, writing characters that the encoding lacks as references.
   *
   * @param text as {@link ByteStrings}
   */
  byte[] encode(String text) {
    DecodedText model = file(encodingSide(text));
    String whole = DecodedText.bomLength(model.utf8()) > 0 ? BOM + text : text;
    if (model.charset().equals(UTF_8)) {
      return ByteStrings.toArray(whole);
    }
    // Lines are copied where they can be, since an encoding may have two codes for one character.
    List<String> lines = LineHunk.lines(whole);
    List<String> old = LineHunk.lines(ByteStrings.of(model.utf8()));
    int[] starts = new int[old.size() + 1];
    for (int i = 0; i < old.size(); i++) {
      starts[i + 1] = starts[i] + old.get(i).length();
    }
    int[] partners = Alignment.of(lines, old);
    OutputBuffer out = new OutputBuffer(model);
    for (int i = 0; i < lines.size(); i++) {
      if (partners[i] >= 0) {
        out.copy(model.utf8(), starts[partners[i]], starts[partners[i] + 1]);
      } else {
        ByteStrings.decode(lines.get(i))
            .codePoints()
            .forEach(c -> out.write(model.canHold(c) ? Character.toString(c) : "&#" + c + ";"));
      }
    }
    return out.result().toByteArray();
  }

  /** Encodes two resolutions of a merge, with git's markers around the lines that differ. */
  byte[] encodeMarked(Function<Side, String> resolution) {
    String ours = resolution.apply(Side.OURS);
    String theirs = resolution.apply(Side.THEIRS);
    if (Stream.of(ours, theirs)
        .allMatch(text -> file(encodingSide(text)).charset().equals(UTF_8))) {
      // A byte-order mark goes with the first line, so that a marker above that starts its own.
      return ByteStrings.toArray(
          ConflictMarkers.between(
              ByteStrings.of(encode(ours)), ByteStrings.of(encode(theirs)), lineEnd));
    }
    return encode(ConflictMarkers.between(ours, theirs, lineEnd));
  }

  /** Returns the side whose encoding the result takes. The XML declaration decides. */
  private Side encodingSide(String result) {
    boolean ours = declaration(result).equals(declaration(text(Side.OURS)));
    boolean theirs = declaration(result).equals(declaration(text(Side.THEIRS)));
    if (ours != theirs && !file(Side.OURS).charset().equals(file(Side.THEIRS).charset())) {
      return ours ? Side.OURS : Side.THEIRS;
    }
    return files.containsKey(Side.BASE) && encoding(Side.OURS).equals(encoding(Side.BASE))
        ? Side.THEIRS
        : Side.OURS;
  }

  private String encoding(Side side) {
    return file(side).charset().name() + " " + DecodedText.bomLength(file(side).utf8());
  }

  private DecodedText file(Side side) {
    return requireNonNull(files.get(side));
  }

  private static String declaration(String text) {
    return text.startsWith("<?xml") ? text.substring(0, text.indexOf('>') + 1) : "";
  }

  /** Returns the line end of nine lines in ten, or nothing for a mixture or a single line. */
  private static String usualLineEnd(String text) {
    int all = 0;
    int pairs = 0;
    for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      all++;
      pairs += i > 0 && text.charAt(i - 1) == '\r' ? 1 : 0;
    }
    if (all == 0) {
      return text.indexOf('\r') < 0 ? "" : "\r";
    }
    return pairs >= 0.9 * all ? "\r\n" : pairs <= 0.1 * all ? "\n" : "";
  }
}
