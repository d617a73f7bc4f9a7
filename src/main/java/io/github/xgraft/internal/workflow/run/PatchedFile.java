package io.github.xgraft.internal.workflow.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.text.SplicedBytes;
import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.internal.document.source.FileDocument;
import io.github.xgraft.internal.document.source.ReadOptions;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.source.WhitespaceMode;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.patch.Target;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.internal.patching.engine.Executor;
import io.github.xgraft.internal.patching.engine.ReportBuilder;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One file's bytes and report while patches run on it, in memory. Each patch starts from the bytes
 * that the last one gave, so running them together equals running them one at a time.
 */
public final class PatchedFile {
  private final String name;
  private final byte[] original;
  private final Settings settings;
  private final SecretMasker secrets;
  private final ReportBuilder report;
  private ReadOptions readOptions;

  /** Null until the file has been parsed, and unless reports are to name it. */
  private @Nullable String type;

  /** Null until a patch has run. */
  private @Nullable SplicedBytes result;

  /** The current bytes as a tree, while nothing has edited it. */
  private @Nullable SourceDocument parsed;

  PatchedFile(String name, byte[] original, Settings settings, SecretMasker secrets) {
    this.name = name;
    this.original = original;
    this.settings = settings;
    this.secrets = secrets;
    this.report = new ReportBuilder(name, settings.strictness(), secrets);
    this.readOptions = settings.readOptions();
  }

  /** Continues from a document that has been parsed already. */
  PatchedFile(SourceDocument document, Settings settings, SecretMasker secrets) {
    this(document.file().file(), document.file().bytes(), settings, secrets);
    this.parsed = document;
  }

  public String name() {
    return name;
  }

  byte[] original() {
    return original;
  }

  /** Returns the file's encoding, once it has been parsed. */
  Charset charset() {
    return requireNonNull(readOptions.encoding());
  }

  public SplicedBytes result() {
    return result != null ? result : SplicedBytes.of(original);
  }

  public boolean isChanged() {
    return result != null && !result.contentEquals(original);
  }

  public Report report(String diff) {
    Report plain = report.report(isChanged(), diff);
    return type == null
        ? plain
        : new Report(name, plain.changed(), plain.operations(), plain.messages(), diff, type);
  }

  /** Runs a whole patch. */
  void run(Script script) {
    edit(
        script,
        executor -> {
          executor.apply(script, settings.params().values(script));
          return true;
        });
  }

  /**
   * Runs one block's operations with the variables of earlier blocks, and returns what {@code
   * afterwards} takes from the executor.
   */
  public <T> T runBlock(
      Script block, Map<String, Object> variables, Function<Executor, T> afterwards) {
    return edit(
        block,
        executor -> {
          executor.apply(block, block.operations(), settings.params().values(block), variables);
          return afterwards.apply(executor);
        });
  }

  /** Evaluates a block's {@code test}, which the report does not list as an operation. */
  public boolean passes(Selector test, Location at, Script script, Map<String, Object> variables) {
    Operation operation =
        new Operation(
            new Operation.Origin(at, "file", test.text()),
            Target.all(test, null, Target.WhenNone.PASS),
            new Action.If(List.of()));
    ReportBuilder scratch = new ReportBuilder(name, settings.strictness(), secrets);
    return reportingFailure(
        () -> {
          new Executor(
                  new FileDocument(document(), WhitespaceMode.EXACT), settings.types(), scratch)
              .apply(script, List.of(operation), settings.params().values(script), variables);
          return scratch.report(false, "").operations().get(0).matches() > 0;
        });
  }

  /** Checks the result against the schema, if there is one. */
  public void validate() {
    XsdValidator schema = settings.schema();
    if (schema != null || result == null) {
      reportingFailure(
          () -> {
            SourceDocument document = document();
            if (schema != null) {
              schema.validate(name, SourceModel.TREE, document, settings.types(), secrets);
            }
            return true;
          });
    }
    release();
  }

  /** Drops the tree, which takes more memory than the bytes. */
  public void release() {
    parsed = null;
  }

  private <T> T edit(Script script, Function<Executor, T> work) {
    return reportingFailure(
        () -> {
          FileDocument document = new FileDocument(document(), whitespaceFor(script));
          release();
          T value = work.apply(new Executor(document, settings.types(), report));
          result = document.write();
          Interrupts.check();
          return value;
        });
  }

  private WhitespaceMode whitespaceFor(Script script) {
    if (requireNonNullElse(settings.exact(), script.exact())) {
      return WhitespaceMode.EXACT;
    }
    return script.exact() ? WhitespaceMode.REINDENT : WhitespaceMode.MATCH;
  }

  private SourceDocument document() {
    if (parsed == null) {
      parsed =
          SourceDocument.read(name, result == null ? original : result.toByteArray(), readOptions);
      readOptions = readOptions.withEncoding(parsed.file().charset());
      if (type == null && settings.reportsTypes()) {
        type = requireNonNullElse(settings.types().of(SourceModel.TREE, parsed).name(), "");
      }
    }
    return parsed;
  }

  private <T> T reportingFailure(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw failed(new PatchException(Code.INVALID_DOCUMENT, e.location(), reasonOf(e)));
    } catch (PatchException e) {
      throw failed(e);
    } catch (StackOverflowError e) {
      PatchException failure =
          new PatchException(
              Code.INVALID_DOCUMENT,
              Location.of(name),
              "the result would be " + Limits.past("depth", Limits.DEPTH, "elements"));
      failure.initCause(e);
      throw failed(failure);
    }
  }

  private String reasonOf(InvalidInputException e) {
    if (settings.isMasked() && e.isAboutEntity()) {
      // What follows a stray & is a piece of a value.
      return "not well-formed: this refers to an entity whose text is unknown; write & as &amp;, declare the entity, or read the file as it is with "
          + Option.FRAGMENT;
    }
    return isChanged() ? "as patched so far, " + secrets.showForeign(e.reason()) : e.reason();
  }

  private PatchException failed(PatchException failure) {
    report.addError(failure.error());
    return Reports.failed(failure, List.of(report("")));
  }
}
