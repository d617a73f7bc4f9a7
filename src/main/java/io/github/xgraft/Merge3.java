package io.github.xgraft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.store.FaultInjector;
import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FileContent;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.OutputFiles;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.workflow.merge3.MergeInput;
import io.github.xgraft.internal.workflow.merge3.MergeOptions;
import io.github.xgraft.internal.workflow.merge3.MergeResult;
import io.github.xgraft.internal.workflow.merge3.Side;
import io.github.xgraft.internal.workflow.merge3.ThreeWayMerge;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Merges two edited copies of a document, given the version that both started from. An empty base
 * means that both sides added it. It is immutable, and each call that gives a result merges anew.
 *
 * <pre>{@code
 * Merge3.of("<a x='1' y='1'/>", "<a x='2' y='1'/>", "<a x='1' y='3'/>").mergeToString();
 * // <a x='2' y='3'/>
 * Merge3.of(basePath, ourPath, theirPath).preferOurs("//version").writeTo(ourPath);
 * }</pre>
 */
public final class Merge3 {
  /**
   * Two changes that cannot both be kept.
   *
   * @param path an XPath for {@link #preferOurs} or {@link #preferTheirs}. It is empty for a
   *     conflict between lines or whole documents
   * @param reason what the two sides did
   * @param message the error for a person, with the place in our document and the three values
   */
  public record Conflict(String path, String reason, Message message) {}

  private final Input base;
  private final Input ours;
  private final Input theirs;
  private final MergeOptions options;

  private Merge3(Input base, Input ours, Input theirs, MergeOptions options) {
    this.base = base;
    this.ours = ours;
    this.theirs = theirs;
    this.options = options.withRead(ours.adjust(options.read()));
  }

  /**
   * Merges three files. Nothing is read until a result is asked for.
   *
   * @param base the version that both started from
   * @param ours our edited copy
   * @param theirs their edited copy
   * @return the merge
   */
  public static Merge3 of(Path base, Path ours, Path theirs) {
    return new Merge3(Input.of(base), Input.of(ours), Input.of(theirs), MergeOptions.DEFAULT);
  }

  /**
   * Merges three documents in strings. Messages call them by the names of the parameters.
   *
   * @param base the version that both started from
   * @param ours our edited copy
   * @param theirs their edited copy
   * @return the merge
   */
  public static Merge3 of(String base, String ours, String theirs) {
    return new Merge3(
        Input.of("base", base),
        Input.of("ours", ours),
        Input.of("theirs", theirs),
        MergeOptions.DEFAULT);
  }

  /**
   * Merges three documents in bytes, which are copied.
   *
   * @param base the version that both started from
   * @param ours our edited copy
   * @param theirs their edited copy
   * @return the merge
   */
  public static Merge3 of(byte[] base, byte[] ours, byte[] theirs) {
    return new Merge3(
        Input.of("base", base),
        Input.of("ours", ours),
        Input.of("theirs", theirs),
        MergeOptions.DEFAULT);
  }

  /**
   * Says what tells elements of one name apart. This wins over every file type.
   *
   * @param element the elements' name
   * @param paths their key, such as {@code groupId, artifactId}
   * @return a copy with that key
   * @throws PatchException if the name or the paths are malformed
   */
  public Merge3 withKey(String element, String paths) {
    return with(options.withTypes(ElementKeys.plus(options.types(), element, paths)));
  }

  /**
   * Adds a file type of your own, whose rules win over the built-in type's and over earlier ones.
   *
   * @param file its description, in JSON or YAML
   * @return a copy with that type too
   * @throws PatchException if it cannot be read or has a mistake
   */
  public Merge3 withType(Path file) {
    return with(options.withTypes(Boundary.call(() -> options.types().withFile(file))));
  }

  /**
   * Sets the built-in file type, which is otherwise recognised from the documents' content.
   *
   * @param name one of {@link FileTypes#builtIn}, or {@code none}
   * @return a copy with that type
   * @throws PatchException with {@code INVALID_ARGUMENT} if there is no such type
   */
  public Merge3 withType(String name) {
    return with(options.withTypes(options.types().withName(name)));
  }

  /**
   * Names the encoding of documents that have no byte-order mark. Strings need none.
   *
   * @param charset the encoding, which wins over a declared one
   * @return a copy with that encoding
   */
  public Merge3 withEncoding(Charset charset) {
    return with(options.withRead(options.read().withEncoding(charset)));
  }

  /**
   * Accepts documents with several top-level elements, or with prefixes that nothing declares.
   *
   * @return a copy that reads such documents
   */
  public Merge3 fragment() {
    return with(options.withRead(options.read().asFragment()));
  }

  /**
   * Lets our side win some conflicts. Where matches are nested, the deepest decides.
   *
   * @param xpath conflicts at or below its matches, in any of the three documents, are settled
   * @return a copy with that preference too
   * @throws PatchException if the XPath is malformed
   */
  public Merge3 preferOurs(String xpath) {
    return with(Boundary.call(() -> options.prefer(Side.OURS, xpath)));
  }

  /**
   * Does as {@link #preferOurs} for their side.
   *
   * @param xpath conflicts at or below its matches, in any of the three documents, are settled
   * @return a copy with that preference too
   * @throws PatchException if the XPath is malformed
   */
  public Merge3 preferTheirs(String xpath) {
    return with(Boundary.call(() -> options.prefer(Side.THEIRS, xpath)));
  }

  /**
   * Gives a result in spite of conflicts, with git's markers around them, and reports each as an
   * error message instead of throwing. Text that is not well-formed is merged line by line.
   *
   * @return a copy that writes markers
   */
  public Merge3 withMarkers() {
    return with(options.withMarkers());
  }

  /**
   * Lists the conflicts that no preference settles, and writes nothing.
   *
   * @return them in the order of our document; none if the merge is clean
   * @throws PatchException if a document cannot be read or is not well-formed
   */
  public List<Conflict> conflicts() {
    return Boundary.call(() -> run(ours.read())).conflicts().stream()
        .map(each -> new Conflict(each.path(), each.reason(), each.message()))
        .toList();
  }

  /**
   * Returns the result as a string. Warnings are dropped.
   *
   * @return our document with their changes
   * @throws PatchException as {@link #writeTo(Path)} does
   */
  public String mergeToString() {
    byte[] bytes = Boundary.call(this::readAndMerge).bytes;
    return InvalidInputException.as(
        Code.INVALID_DOCUMENT,
        () ->
            new String(
                DecodedText.decode(ours.name, bytes, options.read().encoding()).utf8(), UTF_8));
  }

  /**
   * Returns the result in its own encoding, which for strings is the one declared. Warnings are
   * dropped.
   *
   * @return our document with their changes
   * @throws PatchException as {@link #writeTo(Path)} does
   */
  public byte[] mergeToBytes() {
    return ours.asFile(Boundary.call(this::readAndMerge).bytes);
  }

  /**
   * Writes the result to a file, atomically.
   *
   * @param target it may be our file, and neither of the other two
   * @return whether the result differs from our document, and any messages
   * @throws PatchException with {@link Code#MERGE_CONFLICT} and a report of the conflicts, or if a
   *     document is not well-formed or cannot be read or written. Nothing is written then
   */
  public Report writeTo(Path target) {
    return Boundary.call(
        () -> {
          if (isSameFile(target, ours)) {
            return writeInPlace(requireNonNull(ours.file));
          }
          if (isSameFile(target, base) || isSameFile(target, theirs)) {
            throw new PatchException(
                Code.INVALID_ARGUMENT,
                Location.of(target.toString()),
                "the result would replace the base or their version; write it to ours, or to another file");
          }
          Merged merged = readAndMerge();
          List<Message> recovered =
              OutputFiles.write(
                  target,
                  FileContent.of(ours.asFile(merged.bytes)),
                  FileModes.leastReadable(Input.files(ours, theirs)),
                  null);
          return Reports.startingWith(recovered, List.of(merged.report)).get(0);
        });
  }

  /**
   * Writes the result to a stream, and flushes it.
   *
   * @param out where to write it; it stays open
   * @return whether the result differs from our document, and any messages
   * @throws PatchException as {@link #writeTo(Path)} does
   */
  public Report writeTo(OutputStream out) {
    Merged merged = Boundary.call(this::readAndMerge);
    try {
      FileBytes.write(out, ours.asFile(merged.bytes));
    } catch (IOException e) {
      throw FileBytes.failure("write", "output", e);
    }
    return merged.report;
  }

  private Merge3 with(MergeOptions other) {
    return new Merge3(base, ours, theirs, other);
  }

  /** The file stays locked from reading to replacing, so that no edit in between is lost. */
  private Report writeInPlace(Path file) {
    try (Transaction transaction = new Transaction(List.of(file), FaultInjector.NONE)) {
      Report report =
          transaction.with(
              file,
              old -> {
                Merged merged = merge(old, transaction.messages());
                transaction.stage(file, old, merged.bytes, null);
                return merged.report;
              });
      transaction.commit();
      return report;
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Merged(byte[] bytes, Report report) {}

  private Merged readAndMerge() {
    return merge(ours.read(), Transaction.warningsFor(Input.files(base, ours, theirs)));
  }

  private Merged merge(byte[] ourBytes, List<Message> warnings) {
    MergeResult result = run(ourBytes);
    List<Message> messages = new ArrayList<>(warnings);
    messages.addAll(result.warnings());
    result.conflicts().forEach(conflict -> messages.add(conflict.message()));
    int conflicts = result.conflicts().size();
    if (conflicts > 0 && !options.markers()) {
      throw new PatchException(
          Code.MERGE_CONFLICT,
          Location.of(ours.name),
          (conflicts == 1 ? "1 conflict" : conflicts + " conflicts")
              + ", so nothing was written; choose a side with "
              + Option.OURS.with("XPATH")
              + " or "
              + Option.THEIRS.with("XPATH")
              + ", or add "
              + Option.MARKERS
              + " and edit the result",
          null,
          0,
          List.of(new Report(ours.name, false, List.of(), messages, "", result.type())));
    }
    boolean changed = !Arrays.equals(ourBytes, result.bytes());
    return new Merged(
        result.bytes(), new Report(ours.name, changed, List.of(), messages, "", result.type()));
  }

  private MergeResult run(byte[] ourBytes) {
    return ThreeWayMerge.merge(
        new MergeInput(base.name, base.read()),
        new MergeInput(ours.name, ourBytes),
        new MergeInput(theirs.name, theirs.read()),
        options);
  }

  private static boolean isSameFile(Path target, Input input) {
    return input.file != null
        && Files.isRegularFile(target)
        && FilePaths.distinct(List.of(target, input.file)).size() == 1;
  }
}
