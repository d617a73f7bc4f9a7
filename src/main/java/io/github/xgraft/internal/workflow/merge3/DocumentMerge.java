package io.github.xgraft.internal.workflow.merge3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.meaning.match.KeyResolver;
import io.github.xgraft.internal.meaning.match.NodeComparator;
import io.github.xgraft.internal.workflow.merge3.Conflict.Excerpt;
import io.github.xgraft.report.Location;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Merges well-formed documents. It merges their trees, and also their lines. If the line merge is
 * clean and equivalent, it is preferred, so that the result is the one that git gives.
 */
final class DocumentMerge {
  private final Map<Side, MergeInput> inputs;
  private final MergeOptions options;
  private final FileFormat format;
  private final KeyResolver keys;
  private final NodeComparator comparator = NodeComparator.asWritten();
  private final SidePreferences preferences;
  private final Slot top = new Slot(null);

  /** {@code parsed} lacks the base if that is empty. */
  DocumentMerge(
      Map<Side, MergeInput> inputs, Map<Side, SourceDocument> parsed, MergeOptions options) {
    this.inputs = inputs;
    this.options = options;
    Map<Side, DecodedText> files = new EnumMap<>(Side.class);
    parsed.forEach((side, document) -> files.put(side, document.file()));
    this.format = new FileFormat(files);
    Map<Side, SourceDocument> documents = new EnumMap<>(parsed);
    documents.replaceAll(
        (side, document) -> format.isConverted(side) ? parse(side, format.text(side)) : document);
    this.keys = new KeyResolver(options.types(), documents.values());
    this.preferences = new SidePreferences(options.preferences(), documents.values());
    documents.forEach((side, document) -> top.put(side, version(document).whole()));
  }

  MergeResult merge() {
    byte[] base = input(Side.BASE).bytes();
    byte[] ours = input(Side.OURS).bytes();
    byte[] theirs = input(Side.THEIRS).bytes();
    if (Arrays.equals(base, ours)) {
      return result(theirs, List.of());
    }
    if (Arrays.equals(base, theirs) || Arrays.equals(ours, theirs)) {
      return result(ours, List.of());
    }
    MoveDetector changes = new MoveDetector(top, slot -> slot);
    return mergeChanges(changes, Moves.in(changes));
  }

  private MergeResult mergeChanges(MoveDetector changes, Moves moves) {
    DistantConflicts distant =
        new DistantConflicts(moves.isEmpty() ? changes : new MoveDetector(top, moves::follow));
    ConflictResolver resolver = new ConflictResolver(preferences, Side.OURS);
    TreeMerger merger = new TreeMerger(distant, moves, resolver);
    String merged = merger.merge(top);
    if (resolver.sawConflictAt(moves::passThrough)) {
      // Resolving that conflict could drop a move's destination, and the edit with it.
      return mergeChanges(changes, Moves.NONE);
    }
    if (top.has(Side.BASE) && resolver.allowsLineMerge()) {
      LineMerge lines = new LineMerge(format::text);
      String text = lines.isClean() ? lines.text(Side.OURS) : null;
      boolean disputed = resolver.sawConflicts() || distant.sawSplitGroup();
      if (text != null && isAsGood(text, merged, disputed, merger.addedAmongMoved())) {
        return finish(text);
      }
    }
    if (resolver.unsettled().isEmpty()) {
      return finish(merged);
    }
    return conflicts(
        resolver.unsettled().stream()
            .map(new ConflictDescriber(input(Side.BASE).name(), keys.type())::describe)
            .sorted(Comparator.comparingInt(conflict -> conflict.location().line()))
            .toList(),
        side ->
            side == Side.OURS
                ? merged
                : new TreeMerger(distant, moves, new ConflictResolver(preferences, side))
                    .merge(top));
  }

  /** Tells whether the merged lines can stand in for the merged trees. */
  private boolean isAsGood(String lines, String trees, boolean disputed, boolean inOrder) {
    try {
      return disputed
          ? LineMergeAudit.hasAllChanges(top, read(lines))
          : !lines.equals(trees) && LineMergeAudit.holdTheSame(read(lines), read(trees), inOrder);
    } catch (InvalidInputException notWellFormed) {
      return false;
    }
  }

  /** Encodes the result, and checks that it reads back as what was merged. */
  private MergeResult finish(String text) {
    try {
      byte[] bytes = format.encode(text);
      SourceDocument result = SourceDocument.read(input(Side.OURS).name(), bytes, options.read());
      return FileFormat.textOf(result.file()).equals(text)
              || LineMergeAudit.holdTheSame(version(result), read(text), /* inOrder= */ true)
          ? result(bytes, List.of())
          : unmergeable(
              "a comment or CDATA section has a character that "
                  + result.file().charset()
                  + " lacks");
    } catch (InvalidInputException e) {
      return unmergeable(e.reason());
    }
  }

  /**
   * Reports a result that is not well-formed, as when one side uses a prefix that the other stops
   * declaring.
   */
  private MergeResult unmergeable(String reason) {
    Conflict conflict =
        Conflict.withoutPath(
            "the two sides' changes do not make a sound document together: " + reason,
            Map.of(Side.OURS, new Excerpt(Location.of(input(Side.OURS).name()), null)));
    LineMerge lines = new LineMerge(format::text);
    return conflicts(List.of(conflict), lines.isClean() ? format::text : lines::text);
  }

  /** {@code resolution} gives the text in which a side wins them all. */
  private MergeResult conflicts(List<Conflict> conflicts, Function<Side, String> resolution) {
    return result(options.markers() ? format.encodeMarked(resolution) : new byte[0], conflicts);
  }

  private MergeResult result(byte[] bytes, List<Conflict> conflicts) {
    return new MergeResult(bytes, conflicts, List.of(), requireNonNullElse(keys.type().name(), ""));
  }

  private Version read(String result) {
    return version(parse(Side.OURS, result));
  }

  private Version version(SourceDocument document) {
    return new Version(document, keys, comparator);
  }

  private SourceDocument parse(Side side, String text) {
    return SourceDocument.read(
        input(side).name(), ByteStrings.toArray(text), options.read().withEncoding(UTF_8));
  }

  private MergeInput input(Side side) {
    return requireNonNull(inputs.get(side));
  }
}
