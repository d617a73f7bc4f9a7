package io.github.xgraft.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.engine.Executor;
import io.github.xgraft.internal.engine.ReportBuilder;
import io.github.xgraft.internal.engine.SecretMasker;
import io.github.xgraft.internal.engine.Subject;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.source.FileSpelling;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceModel;
import io.github.xgraft.internal.source.SourceUpdater;
import io.github.xgraft.internal.source.SourceWriter;
import io.github.xgraft.internal.source.WhitespaceMode;
import io.github.xgraft.internal.store.FaultInjector;
import io.github.xgraft.internal.store.Transaction;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.text.UnifiedDiff;
import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.internal.xml.Limits;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs patches on the bytes of a file. */
public final class FilePatcher {
  private final List<Script> scripts;
  private final Settings settings;
  private final SecretMasker secrets;

  /** A patched document. */
  @SuppressWarnings("ArrayRecordComponent") // A file's bytes are too many to copy.
  public record Result(byte[] bytes, Report report) {}

  public FilePatcher(List<Script> scripts, Settings settings) {
    this.scripts = scripts;
    this.settings = settings;
    this.secrets = settings.params().check(scripts);
  }

  /**
   * Returns the patched bytes, and with {@code preview} a diff in the report. It needs a {@link
   * LargeStack}.
   */
  public Result patch(String name, byte[] bytes, boolean preview) {
    return patch(name, bytes, preview, result -> {});
  }

  /** Also passes the bytes after each patch to {@code steps}. */
  public Result patch(String name, byte[] bytes, boolean preview, Consumer<byte[]> steps) {
    ReportBuilder log = new ReportBuilder(name, settings.strictness(), secrets);
    DecodedText original = null;
    byte[] current = bytes;
    try {
      original = DecodedText.decodeAsync(name, bytes, settings.encoding());
      SourceDocument document = SourceDocument.parse(original);
      for (Script script : scripts) {
        // Each patch starts from text, so that together they give the bytes that they give one at a
        // time.
        document =
            current == document.file().bytes() && !document.isEdited()
                ? document
                : reread(original, current);
        current = run(script, document, log);
        steps.accept(current);
      }
      if (settings.schema() != null) {
        SourceDocument result = reread(original, current);
        settings
            .schema()
            .validate(name, SourceModel.TREE, result, node -> result.locate(node).line(), secrets);
      }
      boolean changed = !Arrays.equals(bytes, current);
      return new Result(
          current,
          log.report(
              changed, changed && preview ? diff(name, bytes, current, original.charset()) : ""));
    } catch (InvalidInputException e) {
      throw log.failed(
          new PatchException(
              Code.INVALID_DOCUMENT,
              e.location(),
              current == bytes
                  ? e.reason()
                  : "as patched so far, " + secrets.maskQuoted(e.reason())));
    } catch (PatchException e) {
      throw log.failed(e);
    } catch (StackOverflowError e) {
      throw log.failed(
          new PatchException(
              Code.INVALID_DOCUMENT,
              Location.of(name),
              "the result would be " + Limits.past("depth", Limits.DEPTH, "elements")));
    }
  }

  public static String diff(String name, byte[] before, byte[] after, @Nullable Charset encoding) {
    return UnifiedDiff.between(
        name,
        new String(DecodedText.decode(name, before, encoding).utf8(), UTF_8),
        new String(DecodedText.decode(name, after, encoding).utf8(), UTF_8));
  }

  private byte[] run(Script script, SourceDocument document, ReportBuilder log) {
    boolean exact = requireNonNullElse(settings.exact(), script.exact());
    WhitespaceMode whitespace =
        exact
            ? WhitespaceMode.EXACT
            : script.exact() ? WhitespaceMode.REINDENT : WhitespaceMode.MATCH;
    Subject subject =
        new Subject(
            document.file().file(),
            document,
            new SourceUpdater(document),
            new FileSpelling(document, whitespace),
            false,
            !exact);
    new Executor(subject, log).run(script, settings.params().valuesFor(script));
    return SourceWriter.write(document, whitespace);
  }

  private static SourceDocument reread(DecodedText original, byte[] bytes) {
    return SourceDocument.parse(DecodedText.decode(original.file(), bytes, original.charset()));
  }

  /** Replaces distinct files as one transaction. */
  public List<Report> patchInPlace(
      List<Path> files,
      @Nullable String backupSuffix,
      IntConsumer progress,
      FaultInjector checkpoint) {
    try (Transaction transaction = new Transaction(files, checkpoint)) {
      List<Report> reports =
          FileBatch.run(
              files,
              index ->
                  transaction.with(
                      index,
                      old -> {
                        Result result = patch(files.get(index).toString(), old, false);
                        transaction.stage(index, old, result.bytes(), backupSuffix);
                        return result.report();
                      }),
              progress);
      try {
        transaction.commit();
      } catch (PatchException e) {
        throw FileBatch.failed(e, reports);
      }
      return reports;
    }
  }

  /** Runs a single patch on a document that has been parsed, and returns the result parsed anew. */
  public SourceDocument patch(SourceDocument document) {
    ReportBuilder log = new ReportBuilder(document.file().file(), settings.strictness(), secrets);
    return InvalidInputException.as(
        Code.INVALID_DOCUMENT, () -> document.spliced(run(scripts.get(0), document, log)));
  }
}
