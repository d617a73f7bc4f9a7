package io.github.xgraft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.base.store.FileContent;
import io.github.xgraft.internal.base.store.FilePaths;
import io.github.xgraft.internal.base.store.OutputFiles;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.dialect.JsonPatchWriter;
import io.github.xgraft.internal.patching.dialect.XUpdateWriter;
import io.github.xgraft.internal.patching.dialect.detect.PatchReader;
import io.github.xgraft.internal.patching.dialect.rfc5261.Rfc5261Errors;
import io.github.xgraft.internal.patching.engine.Strictness;
import io.github.xgraft.internal.workflow.deploy.PatchTargets;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.Params;
import io.github.xgraft.internal.workflow.run.PatchFile;
import io.github.xgraft.internal.workflow.run.PatchLoader;
import io.github.xgraft.internal.workflow.run.Reports;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.internal.workflow.run.TreePatcher;
import io.github.xgraft.internal.workflow.run.XsdValidator;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import io.github.xgraft.update.Updater;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One or more patches, in any dialect, with their parameters and settings.
 *
 * <pre>{@code
 * Patch patch = Patch.read(Path.of("prod.xml")).withParams(Map.of("port", "8443"));
 * patch.apply(Path.of("server.xml"));
 * String patched = patch.transform(xml);
 * }</pre>
 *
 * <p>It is immutable and safe to share between threads: a method that sets something returns a
 * copy. Every failure is a {@link PatchException}, and leaves the document as it was. No argument
 * may be null.
 */
public final class Patch {
  /** The spellings in which a patch can be written. */
  public enum Format {
    /** XUpdate, with xgraft's extensions where they are needed. */
    XUPDATE,
    /** A JSON list of operations. */
    JSON,
    /** The same list in YAML. */
    YAML
  }

  private static final String INPUT = "input";

  private final List<Script> scripts;
  private final Settings settings;

  /** The patch as XUpdate, if that has been written already. */
  private final @Nullable String xupdate;

  Patch(List<Script> scripts, Settings settings) {
    this(scripts, settings, null);
  }

  Patch(List<Script> scripts, Settings settings, @Nullable String xupdate) {
    this.scripts = List.copyOf(scripts);
    this.settings = settings;
    this.xupdate = xupdate;
  }

  /**
   * Reads and checks a patch, with the patches that it names.
   *
   * @param path a patch file, or a directory of them, which run in version order
   * @return the patch
   * @throws PatchException if it cannot be read or has a mistake
   */
  public static Patch read(Path path) {
    return load(path, null, loader -> patchesAt(path, loader));
  }

  /**
   * Does what {@link #read(Path)} does, for files in an older encoding.
   *
   * @param path a patch file, or a directory of them
   * @param fallback is tried if a patch or parameter file cannot be decoded in its own encoding
   * @return the patch
   * @throws PatchException if it cannot be read or has a mistake
   */
  public static Patch read(Path path, Charset fallback) {
    return load(path, fallback, loader -> patchesAt(path, loader));
  }

  /**
   * Reads and checks a patch, and opens no file. The patches that it names are read, from the
   * working directory, by a run on a directory or archive.
   *
   * @param in the patch, which is left open
   * @param name what messages call it
   * @return the patch
   * @throws PatchException if it cannot be read or has a mistake
   */
  public static Patch read(InputStream in, String name) {
    return load(in, name, null, /* isOverlay= */ false);
  }

  /**
   * Does what {@link #read(InputStream, String)} does, for text in an older encoding.
   *
   * @param in the patch, which is left open
   * @param name what messages call it
   * @param fallback is tried if the stream cannot be decoded in its own encoding
   * @return the patch
   * @throws PatchException if it cannot be read or has a mistake
   */
  public static Patch read(InputStream in, String name, Charset fallback) {
    return load(in, name, fallback, /* isOverlay= */ false);
  }

  /**
   * Reads and checks an overlay: a piece of the document as it should be.
   *
   * @param path an overlay, or a directory of them for the files at the same paths in a directory
   *     or archive
   * @return a patch that lays it over the document
   * @throws PatchException if it cannot be read or has a mistake
   */
  public static Patch overlay(Path path) {
    return load(path, null, loader -> List.of(loader.loadOverlay(path)));
  }

  /**
   * Does what {@link #overlay(Path)} does, for files in an older encoding.
   *
   * @param path an overlay, or a directory of them
   * @param fallback is tried if an overlay or parameter file cannot be decoded in its own encoding
   * @return a patch that lays it over the document
   * @throws PatchException if it cannot be read or has a mistake
   */
  public static Patch overlay(Path path, Charset fallback) {
    return load(path, fallback, loader -> List.of(loader.loadOverlay(path)));
  }

  /**
   * Reads and checks an overlay from a stream.
   *
   * @param in the overlay, which is left open
   * @param name what messages call it
   * @param fallback is tried if the stream cannot be decoded in its own encoding; usually UTF-8
   * @return a patch that lays it over the document
   * @throws PatchException if it cannot be read or has a mistake
   */
  public static Patch overlay(InputStream in, String name, Charset fallback) {
    return load(in, name, fallback, /* isOverlay= */ true);
  }

  /**
   * Checks the text of an overlay.
   *
   * @param xml a piece of the document as it should be
   * @return a patch that lays it over the document
   * @throws PatchException with {@code INVALID_PATCH} if it has a mistake
   */
  public static Patch overlay(String xml) {
    if (xml.indexOf('<') < 0) {
      throw new PatchException(
          Code.INVALID_PATCH,
          Location.of("overlay"),
          "this string is not XML; to read a file, give Path.of(name)");
    }
    return checked(
        xml.length(),
        () -> PatchReader.readOverlay(DecodedText.of("overlay", xml)),
        Settings.DEFAULT);
  }

  private static Patch load(
      Path path, @Nullable Charset fallback, Function<PatchLoader, List<Script>> reading) {
    PatchLoader loader = new PatchLoader(fallback);
    List<Script> scripts = Boundary.call(() -> reading.apply(loader));
    return new Patch(
        scripts,
        Settings.DEFAULT
            .withFallback(fallback)
            .withInputs(loader.filesRead())
            .withInputs(List.of(path)));
  }

  private static Patch load(
      InputStream in, String name, @Nullable Charset fallback, boolean isOverlay) {
    byte[] bytes = FileBytes.read(name, present(in, name), Code.INVALID_PATCH);
    DecodedText text = new PatchLoader(fallback).decode(name, bytes);
    return checked(
        bytes.length,
        () -> isOverlay ? PatchReader.readOverlay(text) : PatchReader.read(text),
        Settings.DEFAULT.withFallback(fallback));
  }

  /** {@code getResourceAsStream} gives null for a missing resource. */
  private static InputStream present(InputStream in, String name) {
    return requireNonNull(in, "the stream for " + name + " is null");
  }

  private static List<Script> patchesAt(Path path, PatchLoader loader) {
    if (!Files.isDirectory(path)) {
      return List.of(loader.load(path));
    }
    List<Script> scripts = new ArrayList<>();
    for (PatchFile file : PatchFile.list(path)) {
      scripts.add(loader.load(file.path()).withRepeatable(file.version() == null));
    }
    if (scripts.isEmpty()) {
      throw new PatchException(
          Code.INVALID_PATCH,
          Location.of(path.toString()),
          "the directory holds no patch; add one named like V1__description.xml");
    }
    return scripts;
  }

  /**
   * Checks the text of a patch, and opens no file.
   *
   * @param text the patch, in any dialect
   * @return the patch
   * @throws PatchException with {@code INVALID_PATCH} if it has a mistake
   */
  public static Patch parse(String text) {
    return checked(
        text.length(), () -> PatchReader.read(DecodedText.of("patch", text)), Settings.DEFAULT);
  }

  /**
   * Checks a patch in the JSON spelling.
   *
   * @param tree the patch; later changes to it have no effect
   * @return the patch
   * @throws PatchException with {@code INVALID_PATCH} if it has a mistake
   */
  public static Patch of(JsonNode tree) {
    return checked(tree.size(), () -> PatchReader.read(tree, "patch"), Settings.DEFAULT);
  }

  private static Patch checked(int size, Supplier<Script> reader, Settings settings) {
    Script script = Boundary.call(size, () -> PatchLoader.reading(reader));
    return new Patch(List.of(script), settings);
  }

  /** {@return a builder for a patch that is written in Java} */
  public static PatchBuilder builder() {
    return builder("patch");
  }

  /**
   * Starts a patch that is written in Java.
   *
   * @param name what messages call it
   * @return an empty builder
   */
  public static PatchBuilder builder(String name) {
    return new PatchBuilder(name);
  }

  /**
   * Joins two patches into one transaction. They share their parameter values and settings. Where
   * both have one, the next patch's wins, but of two limits the lower holds.
   *
   * @param next what runs after this patch
   * @return a patch that runs both
   */
  public Patch andThen(Patch next) {
    return new Patch(
        Stream.concat(scripts.stream(), next.scripts.stream()).toList(),
        settings.plus(next.settings));
  }

  /**
   * Gives values to parameters. They win over files, the environment and defaults.
   *
   * @param values by parameter name
   * @return a copy with these values too
   * @throws PatchException with {@code INVALID_PARAMETER} if the patch has no parameter of a name
   */
  public Patch withParams(Map<String, String> values) {
    Params params = settings.params().withGiven(values);
    params.requireDeclared(scripts);
    return new Patch(scripts, settings.withParams(params));
  }

  /**
   * Reads values for the parameters that {@link #withParams} does not give. Other keys are ignored.
   *
   * @param file a .properties, .env, JSON or YAML file, or a directory with a file for each value
   * @return a copy with these values too
   * @throws PatchException if it cannot be read or has a mistake
   */
  public Patch withParamFile(Path file) {
    return new Patch(scripts, settings.withParamFile(file));
  }

  /**
   * Does what {@link #withParamFile(Path)} does, for a stream.
   *
   * @param in the values, which is left open
   * @param name says the format, as a file's name does
   * @return a copy with these values too
   * @throws PatchException if it cannot be read or has a mistake
   */
  public Patch withParamFile(InputStream in, String name) {
    return new Patch(
        scripts,
        settings.withParamFile(
            name, FileBytes.read(name, present(in, name), Code.INVALID_PARAMETER)));
  }

  /**
   * Keeps a value that is no parameter, such as text given to the builder, out of messages and
   * {@link #masked} previews. Selectors are always shown as written, so give them a secret as a
   * parameter.
   *
   * @param name what is shown in its place, as <code>{{name}}</code>
   * @param value the secret
   * @return a copy that hides it
   */
  public Patch withSecret(String name, String value) {
    return new Patch(scripts, settings.withParams(settings.params().withSecret(name, value)));
  }

  /**
   * Lets parameters read the environment variables that they name. Without it they see none.
   *
   * @param environment usually {@code System.getenv()}
   * @return a copy with these variables too
   */
  public Patch withEnvironment(Map<String, String> environment) {
    return new Patch(scripts, settings.withParams(settings.params().withEnvironment(environment)));
  }

  /**
   * Adds a file type of your own, whose rules win over the built-in type's and over earlier ones.
   *
   * @param file its description, in JSON or YAML
   * @return a copy with that type too
   * @throws PatchException if it cannot be read or has a mistake
   */
  public Patch withType(Path file) {
    return new Patch(scripts, settings.withType(file));
  }

  /**
   * Sets the built-in file type, which is otherwise recognised from each document's content.
   *
   * @param name one of {@link FileTypes#builtIn}, or {@code none}
   * @return a copy with that type
   * @throws PatchException with {@code INVALID_ARGUMENT} if there is no such type
   */
  public Patch withType(String name) {
    return new Patch(scripts, settings.withType(name));
  }

  /**
   * Sets how new content is laid out in files.
   *
   * @param layout is used in place of each dialect's own
   * @return a copy with that layout
   */
  public Patch withLayout(Layout layout) {
    return new Patch(scripts, settings.withExact(layout == Layout.EXACT));
  }

  /**
   * Names the encoding of documents that have no byte-order mark.
   *
   * @param encoding wins over the one that a document declares
   * @return a copy with that encoding
   */
  public Patch withEncoding(Charset encoding) {
    return new Patch(scripts, settings.withEncoding(encoding));
  }

  /**
   * Makes a run fail with {@code INVALID_RESULT} unless its result is valid.
   *
   * @param xsd an XML Schema, which may include other local files
   * @return a copy with that schema
   * @throws PatchException if it cannot be read or has a mistake
   */
  public Patch withSchema(Path xsd) {
    return new Patch(scripts, settings.withSchema(XsdValidator.read(xsd)).withInputs(List.of(xsd)));
  }

  /** {@return a copy that accepts several top-level elements, and undeclared prefixes} */
  public Patch fragment() {
    return new Patch(scripts, settings.asFragment());
  }

  /**
   * {@return a copy whose messages quote no value of the document, and whose previews hide secrets}
   */
  public Patch masked() {
    return new Patch(scripts, settings.masked());
  }

  /** {@return a copy in which every warning fails, and which is not {@link #lenient}} */
  public Patch strict() {
    return new Patch(scripts, settings.withStrictness(Strictness.STRICT));
  }

  /**
   * Makes a selector that matches nothing only warn, unless it has an expected count.
   *
   * @return a copy that is lenient, and not {@link #strict}
   */
  public Patch lenient() {
    return new Patch(scripts, settings.withStrictness(Strictness.LENIENT));
  }

  /**
   * Bounds each run, as for a patch that someone else wrote. A run that passes a limit stops within
   * a second, with {@code LIMIT_EXCEEDED} and nothing changed.
   *
   * @param time how long a run may take
   * @param newNodes how many elements, attributes and other nodes it may create or copy, over all
   *     its documents. Each 1,000 characters that it writes, or that a selector joins into one
   *     string, count as one more
   * @return a copy with these limits
   * @throws IllegalArgumentException if one is negative
   */
  public Patch withLimits(Duration time, long newNodes) {
    if (time.isNegative() || newNodes < 0) {
      throw new IllegalArgumentException("a limit cannot be negative");
    }
    return new Patch(scripts, settings.withLimits(time, newNodes));
  }

  /** {@return the parameters that the patch takes, each once} */
  public List<Parameter> parameters() {
    return Parameter.listOf(scripts);
  }

  /** {@return what reading the patch found to be doubtful} */
  public List<Message> warnings() {
    List<Message> warnings = new ArrayList<>();
    for (Script script : scripts) {
      script.warnings().stream()
          .filter(message -> message.severity() == Message.Severity.WARNING)
          .forEach(warnings::add);
      if (settings.strictness() != Strictness.LENIENT) {
        Stream.concat(Stream.of(script), script.files().stream().map(script::forBlock))
            .forEach(each -> warnings.addAll(Rfc5261Errors.lenientOnly(each)));
      }
    }
    return List.copyOf(warnings);
  }

  /**
   * Patches a document in a string. An encoding that it declares is kept and not obeyed. Warnings
   * are dropped, unless the patch is {@link #strict}.
   *
   * @param xml the document
   * @return the patched document
   * @throws PatchException if a parameter has no value, the document is unreadable or an operation
   *     fails
   */
  public String transform(String xml) {
    return new String(withEncoding(UTF_8).transform(Input.of(INPUT, xml).read()), UTF_8);
  }

  /**
   * Patches a document in bytes. Warnings are dropped, unless the patch is {@link #strict}.
   *
   * @param xml the document, which is not changed
   * @return the patched document, in the same encoding
   * @throws PatchException if a parameter has no value, the document is unreadable or an operation
   *     fails
   */
  public byte[] transform(byte[] xml) {
    FilePatcher patcher = new FilePatcher(scripts, settings);
    byte[] result =
        Boundary.call(
            xml.length, settings.limiting(() -> patcher.run(INPUT, xml).result().toByteArray()));
    return result == xml ? result.clone() : result;
  }

  /**
   * Patches in place, atomically, changing only the bytes that the patch names.
   *
   * @param file a document, a directory or an archive
   * @return one report for all the documents
   * @throws PatchException if a parameter has no value, a file cannot be read or written, or an
   *     operation fails
   */
  public Report apply(Path file) {
    return Reports.joined(file.toString(), on(List.of(file)).writeInPlace());
  }

  /**
   * Patches a stream. Neither stream is closed.
   *
   * @param in the document
   * @param out gets the result, and nothing after a failure
   * @return what the patch did
   * @throws PatchException if a parameter has no value, the document is unreadable or an operation
   *     fails
   */
  public Report apply(InputStream in, OutputStream out) {
    return on(in, INPUT).writeTo(out);
  }

  /**
   * Patches the caller's own tree. After a failure it holds the same nodes in the same order.
   *
   * @param document the document, or any node in it
   * @param updater the one for its object model
   * @return what the patch did
   * @throws PatchException if a parameter has no value, the document is unreadable or an operation
   *     fails
   */
  public Report apply(Object document, Updater updater) {
    FilePatcher.requireNoFileBlocks(scripts, TreePatcher.NAME);
    return new TreePatcher(scripts, settings)
        .patch(requireNonNull(document, "document"), requireNonNull(updater, "updater"));
  }

  /**
   * Prepares a run, to preview it or to choose where the result goes.
   *
   * @param files documents, or one directory or archive
   * @return the run, which has not started
   * @throws PatchException if a parameter has no value, or a patch that this one names is
   *     unreadable
   */
  public PatchRun on(List<Path> files) {
    List<Path> paths = FilePaths.distinct(List.copyOf(files));
    return new PatchRun(
        patcher(paths), paths, null, paths.isEmpty() ? "" : paths.get(0).toString());
  }

  /**
   * Prepares a run on a stream.
   *
   * @param in the document, which is left open
   * @param name what messages call it
   * @return the run, which has not started
   * @throws PatchException with {@code INVALID_PARAMETER} if a parameter has no value
   */
  public PatchRun on(InputStream in, String name) {
    return new PatchRun(new FilePatcher(scripts, settings), List.of(), present(in, name), name);
  }

  /**
   * A patch that came from no file has not yet read the patches that its blocks name. Only a
   * directory or an archive needs them.
   */
  private FilePatcher patcher(List<Path> paths) {
    PatchLoader loader = new PatchLoader(settings.fallback());
    List<Script> whole = new ArrayList<>();
    for (Script script : scripts) {
      whole.add(
          script.namesFiles() && PatchTargets.isDeployment(paths)
              ? Boundary.call(() -> loader.loadIncluded(script, Path.of("")))
              : script);
    }
    return new FilePatcher(whole, settings.withInputs(loader.filesRead()));
  }

  /**
   * Spells a single patch in another way, with the same effect.
   *
   * @param format the spelling
   * @return its text
   * @throws PatchException with {@code INVALID_PATCH} if the format cannot express it
   */
  public String write(Format format) {
    if (format == Format.XUPDATE && xupdate != null) {
      return xupdate;
    }
    if (scripts.size() != 1) {
      throw new PatchException(
          Code.INVALID_PATCH,
          Location.of(scripts.get(1).name()),
          "several patches cannot be written as one; write each by itself");
    }
    return Boundary.call(
        () ->
            InvalidInputException.as(
                Code.INVALID_PATCH,
                () ->
                    switch (format) {
                      case XUPDATE -> XUpdateWriter.write(scripts.get(0));
                      case JSON -> JsonPatchWriter.write(scripts.get(0));
                      case YAML -> JsonPatchWriter.writeYaml(scripts.get(0));
                    }));
  }

  /**
   * Writes a single patch, atomically and in UTF-8. The paths of the patches that it names are
   * written as they were given.
   *
   * @param format the spelling
   * @param file where it goes
   * @throws PatchException if the format cannot express it, or the file cannot be written
   */
  public void write(Format format, Path file) {
    Path source = settings.inputs().isEmpty() ? null : settings.inputs().get(0);
    OutputFiles.write(file, FileContent.of(write(format).getBytes(UTF_8)), source, null);
  }
}
