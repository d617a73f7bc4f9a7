package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.concurrent.LargeStack;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.workflow.merge3.Conflict.Excerpt;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException.Code;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Merges three files: as documents, or as lines if one is not well-formed and markers are allowed.
 */
public final class ThreeWayMerge {
  private final Map<Side, MergeInput> inputs = new EnumMap<>(Side.class);
  private final MergeOptions options;

  private ThreeWayMerge(MergeInput base, MergeInput ours, MergeInput theirs, MergeOptions options) {
    inputs.put(Side.BASE, base);
    inputs.put(Side.OURS, ours);
    inputs.put(Side.THEIRS, theirs);
    this.options = options;
  }

  /**
   * Returns ours with their changes. An empty base means that both sides added the file. It needs a
   * {@link LargeStack}.
   *
   * @throws PatchException if a file is not well-formed, or the preferences contradict each other
   */
  public static MergeResult merge(
      MergeInput base, MergeInput ours, MergeInput theirs, MergeOptions options) {
    return InvalidInputException.as(
        Code.INVALID_DOCUMENT, new ThreeWayMerge(base, ours, theirs, options)::merge);
  }

  private MergeResult merge() {
    Map<Side, SourceDocument> documents = new EnumMap<>(Side.class);
    try {
      inputs.forEach(
          (side, input) -> {
            if (side != Side.BASE || !isEmpty(input.bytes())) {
              documents.put(side, SourceDocument.read(input.name(), input.bytes(), options.read()));
            }
          });
    } catch (InvalidInputException e) {
      if (!options.markers() || inputs.values().stream().anyMatch(this::isBinary)) {
        throw e;
      }
      return mergeLines(
          new Message(
              Message.Severity.WARNING,
              e.location(),
              e.reason() + "\n  the files were merged line by line instead; check the result"));
    }
    return new DocumentMerge(inputs, documents, options).merge();
  }

  /** As in git, a NUL makes a file binary. The zero bytes of UTF-16 are no NULs. */
  private boolean isBinary(MergeInput input) {
    byte[] text;
    try {
      text = decode(input).utf8();
    } catch (InvalidInputException undecodable) {
      text = input.bytes();
    }
    return ByteStrings.of(text).indexOf(0) >= 0;
  }

  private static boolean isEmpty(byte[] bytes) {
    int i = DecodedText.bomLength(bytes);
    while (i < bytes.length && XmlChars.isSpace(bytes[i])) {
      i++;
    }
    return i == bytes.length;
  }

  private DecodedText decode(MergeInput input) {
    return DecodedText.decode(input.name(), input.bytes(), options.read().encoding());
  }

  private MergeResult mergeLines(Message warning) {
    Map<Side, DecodedText> files = new EnumMap<>(Side.class);
    try {
      inputs.forEach((side, input) -> files.put(side, decode(input)));
    } catch (InvalidInputException undecodable) {
      Function<Side, String> raw = side -> ByteStrings.of(requireNonNull(inputs.get(side)).bytes());
      LineMerge lines = new LineMerge(raw);
      String lineEnd = raw.apply(Side.OURS).contains("\r\n") ? "\r\n" : "\n";
      String marked =
          ConflictMarkers.between(lines.text(Side.OURS), lines.text(Side.THEIRS), lineEnd);
      return result(ByteStrings.toArray(marked), lines, warning);
    }
    FileFormat format = new FileFormat(files);
    LineMerge lines = new LineMerge(format::text);
    return result(format.encodeMarked(lines::text), lines, warning);
  }

  private MergeResult result(byte[] marked, LineMerge merge, Message warning) {
    List<Conflict> conflicts = new ArrayList<>();
    for (Map<Side, LineMerge.Lines> overlap : merge.overlaps) {
      Map<Side, Excerpt> versions = new EnumMap<>(Side.class);
      inputs.forEach(
          (side, input) -> {
            LineMerge.Lines lines = requireNonNull(overlap.get(side));
            Location location = new Location(input.name(), lines.from() + 1, 0);
            // Nothing says which parts of such lines are secrets, so none is shown.
            versions.put(side, new Excerpt(location, lines.text().isEmpty() ? null : ""));
          });
      conflicts.add(Conflict.withoutPath("both sides changed the same lines", versions));
    }
    return new MergeResult(marked, conflicts, List.of(warning), "");
  }
}
