package io.github.xgraft;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FileContent;
import io.github.xgraft.internal.base.store.OutputFiles;
import io.github.xgraft.internal.base.store.Transaction;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.document.source.ReadOptions;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.meaning.filetype.TypeChoice;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.workflow.diff.DirectoryDiff;
import io.github.xgraft.internal.workflow.diff.GeneratedPatch;
import io.github.xgraft.internal.workflow.diff.PatchGenerator;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes the patch that turns one document, or directory, into another. It addresses siblings by
 * key, so it makes the same edit in a similar document, or fails. It is immutable.
 *
 * <pre>{@code
 * Patch patch = Diff.between("<pool max='10'/>", "<pool max='20'/>").toPatch();
 * patch.transform("<pool min='1' max='10'/>"); // <pool min='1' max='20'/>
 * }</pre>
 */
public final class Diff {
  private final Input old;
  private final Input fresh;
  private final TypeChoice types;
  private final ReadOptions options;

  private Diff(Input old, Input fresh, TypeChoice types, ReadOptions options) {
    this.old = old;
    this.fresh = fresh;
    this.types = types;
    this.options = options;
  }

  private Diff(Input old, Input fresh) {
    this(old, fresh, TypeChoice.DEFAULT, ReadOptions.DEFAULT);
  }

  /**
   * Compares two files, or two directories. Nothing is read until a patch is asked for.
   *
   * @param oldFile the one before the edit
   * @param newFile the one after it
   * @return the comparison
   */
  public static Diff between(Path oldFile, Path newFile) {
    return new Diff(Input.of(oldFile), Input.of(newFile));
  }

  /**
   * Compares two documents in strings. Messages call them {@code old} and {@code new}.
   *
   * @param oldXml the one before the edit
   * @param newXml the one after it
   * @return the comparison
   */
  public static Diff between(String oldXml, String newXml) {
    return new Diff(Input.of("old", oldXml), Input.of("new", newXml));
  }

  /**
   * Compares two documents in bytes, which are copied.
   *
   * @param oldXml the one before the edit
   * @param newXml the one after it
   * @return the comparison
   */
  public static Diff between(byte[] oldXml, byte[] newXml) {
    return new Diff(Input.of("old", oldXml), Input.of("new", newXml));
  }

  /**
   * Says what tells elements of one name apart. This wins over every file type.
   *
   * @param element the elements' name
   * @param paths their key, such as {@code groupId, artifactId}
   * @return a copy with that key
   * @throws PatchException if the name or the paths are malformed
   */
  public Diff withKey(String element, String paths) {
    return with(ElementKeys.plus(types, element, paths));
  }

  /**
   * Adds a file type of your own, whose rules win over the built-in type's and over earlier ones.
   *
   * @param file its description, in JSON or YAML
   * @return a copy with that type too
   * @throws PatchException if it cannot be read or has a mistake
   */
  public Diff withType(Path file) {
    return with(Boundary.call(() -> types.withFile(file)));
  }

  /**
   * Sets the built-in file type, which is otherwise recognised from the documents' content.
   *
   * @param name one of {@link FileTypes#builtIn}, or {@code none}
   * @return a copy with that type
   * @throws PatchException with {@code INVALID_ARGUMENT} if there is no such type
   */
  public Diff withType(String name) {
    return with(types.withName(name));
  }

  /**
   * Names the encoding of documents that have no byte-order mark. Strings need none.
   *
   * @param charset the encoding, which wins over a declared one
   * @return a copy with that encoding
   */
  public Diff withEncoding(Charset charset) {
    return with(options.withEncoding(charset));
  }

  /**
   * Accepts documents with several top-level elements, or with prefixes that nothing declares.
   *
   * @return a copy that reads such documents
   */
  public Diff fragment() {
    return with(options.asFragment());
  }

  /**
   * Works out the patch, and checks that it turns the old document into the new one.
   *
   * @return the patch. Its warnings name what no patch can change, such as the DOCTYPE
   * @throws PatchException if a file cannot be read, or one of two documents is not well-formed
   */
  public Patch toPatch() {
    return Boundary.call(() -> hasDirectory() ? ofDirectories() : ofDocuments());
  }

  /**
   * Works out an RFC 5261 patch that other implementations run. It gives the new document's
   * whitespace too. Warnings are dropped.
   *
   * @return the patch
   * @throws PatchException as {@link #toPatch} does, or for directories and fragments
   */
  public String toRfc5261() {
    return inRfc5261().text();
  }

  /**
   * Writes the patch of {@link #toRfc5261} to a file, atomically and in UTF-8.
   *
   * @param file where to write it
   * @return warnings that name what no patch can change
   * @throws PatchException as {@link #toRfc5261} does, or if the file cannot be written
   */
  public List<Message> writeRfc5261(Path file) {
    GeneratedPatch patch = inRfc5261();
    OutputFiles.write(file, FileContent.of(patch.text().getBytes(UTF_8)), fresh.file, null);
    return withFileWarnings(patch).warnings();
  }

  /**
   * Writes the patch of {@link #toRfc5261} to a stream in UTF-8, and flushes it.
   *
   * @param out where to write it; it stays open
   * @return warnings that name what no patch can change
   * @throws PatchException as {@link #toRfc5261} does, or if the stream fails
   */
  public List<Message> writeRfc5261(OutputStream out) {
    GeneratedPatch patch = inRfc5261();
    try {
      FileBytes.write(out, patch.text().getBytes(UTF_8));
    } catch (IOException e) {
      throw FileBytes.failure("write", "output", e);
    }
    return withFileWarnings(patch).warnings();
  }

  private Diff with(TypeChoice other) {
    return new Diff(old, fresh, other, options);
  }

  private Diff with(ReadOptions other) {
    return new Diff(old, fresh, types, other);
  }

  private boolean hasDirectory() {
    return Input.files(old, fresh).stream().anyMatch(Files::isDirectory);
  }

  private Patch ofDocuments() {
    GeneratedPatch patch = PatchGenerator.between(parse(old), parse(fresh), types);
    return new Patch(List.of(withFileWarnings(patch)), settings(Input.files(fresh)), patch.text());
  }

  private GeneratedPatch inRfc5261() {
    if (hasDirectory() || options.fragment()) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(old.name),
          "an RFC 5261 patch is for one whole document, not a directory or a fragment; write another kind of patch");
    }
    return Boundary.call(() -> PatchGenerator.inRfc5261(parse(old), parse(fresh), types));
  }

  private Script withFileWarnings(GeneratedPatch patch) {
    return patch.script().plusWarnings(Transaction.warningsFor(Input.files(old, fresh)));
  }

  private Patch ofDirectories() {
    List<Path> roots = Input.files(old, fresh);
    for (Path path : roots) {
      if (Files.exists(path) && !Files.isDirectory(path)) {
        throw new PatchException(
            Code.INVALID_ARGUMENT,
            Location.of(path.toString()),
            "a file cannot be compared with a directory; name two files, or two directories");
      }
    }
    DirectoryDiff diff = new DirectoryDiff(roots.get(0), roots.get(1), options, types);
    GeneratedPatch patch = diff.generate();
    return new Patch(
        List.of(patch.script()), settings(diff.changedFiles(roots.get(1))), patch.text());
  }

  /** The patch holds values from the new files, so it is written no more readable than they are. */
  private Settings settings(List<Path> newFiles) {
    Settings settings = options.fragment() ? Settings.DEFAULT.asFragment() : Settings.DEFAULT;
    Path model = FileModes.leastReadable(newFiles);
    return model == null ? settings : settings.withInputs(List.of(model));
  }

  private SourceDocument parse(Input input) {
    byte[] bytes = input.read();
    SourceDocument document =
        InvalidInputException.as(
            Code.INVALID_DOCUMENT,
            () -> SourceDocument.read(input.name, bytes, input.adjust(options)));
    // The root's children are always needed, and here two threads can read them.
    document.root().first();
    return document;
  }
}
