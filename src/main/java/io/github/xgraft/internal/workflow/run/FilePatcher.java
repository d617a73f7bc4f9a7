package io.github.xgraft.internal.workflow.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.base.store.OutputFiles;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.text.SplicedBytes;
import io.github.xgraft.internal.base.text.UnifiedDiff;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import io.github.xgraft.report.Report;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs patches, whose parameters all have values, on the bytes of files. */
public final class FilePatcher {
  private final List<Script> scripts;
  private final Settings settings;
  private final SecretMasker secrets;

  /** A patched document. */
  public record Result(SplicedBytes content, Report report) {
    /** Writes the content to a file. A new one is no more readable than {@code input}. */
    List<Report> writeTo(Path output, @Nullable Path input, WriteOptions options) {
      try {
        return Reports.startingWith(
            OutputFiles.write(output, content::writeTo, input, options.backupSuffix()),
            List.of(report));
      } catch (PatchException e) {
        throw Reports.failed(e, List.of(report));
      }
    }
  }

  /** Fails if a parameter has no value. */
  public FilePatcher(List<Script> scripts, Settings settings) {
    this.scripts = settings.params().checked(scripts);
    this.settings = settings;
    this.secrets = settings.secretsOf(scripts);
  }

  public List<Script> scripts() {
    return scripts;
  }

  public Settings settings() {
    return settings;
  }

  /** Refuses patches that name their files, when there is only this document. */
  public static void requireNoFileBlocks(List<Script> scripts, String document) {
    for (Script script : scripts) {
      if (script.namesFiles()) {
        throw new PatchException(
            Code.INVALID_ARGUMENT,
            Location.of(document),
            "this is a single document, and "
                + script.name()
                + " names its own files, such as "
                + script.files().get(0).name()
                + "; give the directory or archive that holds them");
      }
    }
  }

  /** Starts on a file, without parsing it yet. */
  public PatchedFile open(String name, byte[] bytes) {
    return new PatchedFile(name, bytes, settings, secrets);
  }

  /** Runs all the patches on one document. */
  public PatchedFile run(String name, byte[] bytes) {
    return run(name, bytes, null);
  }

  /** Also passes the file to {@code afterEach} after each patch. */
  public PatchedFile run(String name, byte[] bytes, @Nullable Consumer<PatchedFile> afterEach) {
    requireNoFileBlocks(scripts, name);
    PatchedFile file = open(name, bytes);
    for (Script script : scripts) {
      file.run(script);
      if (afterEach != null) {
        afterEach.accept(file);
      }
      if (script.repeatable()) {
        SecondRun.check(
            this,
            script,
            again -> file.isChanged() && again.run(name, file.result().toByteArray()).isChanged());
      }
    }
    file.validate();
    return file;
  }

  /** Returns a file's report, with its change as a diff. */
  public Report preview(PatchedFile file) {
    if (!file.isChanged()) {
      return file.report("");
    }
    String diff = diff(file.name(), file.original(), file.result().toByteArray());
    if (settings.isMasked() || Arrays.equals(diff.getBytes(UTF_8), diff.getBytes(file.charset()))) {
      return file.report(diff);
    }
    String note =
        "the file is in "
            + file.charset().name()
            + " and this diff is in UTF-8, so it is for reading; given to patch or git apply, it would fail or damage the file";
    Message message = new Message(Message.Severity.NOTE, Location.of(file.name()), note);
    return Reports.startingWith(List.of(message), List.of(file.report(diff))).get(0);
  }

  /** Returns the change as a unified diff, or as a masked one if the settings ask for that. */
  public String diff(String name, byte[] before, byte[] after) {
    return diff(name, before, after, /* oldSecrets= */ false);
  }

  /**
   * With {@code oldSecrets}, a masked diff hides all old values, as earlier runs may have set them.
   */
  public String diff(String name, byte[] before, byte[] after, boolean oldSecrets) {
    return InvalidInputException.as(
        Code.INVALID_DOCUMENT,
        () ->
            settings.isMasked()
                ? MaskedDiff.between(name, before, after, settings, secrets, oldSecrets)
                : UnifiedDiff.between(name, decode(name, before), decode(name, after)));
  }

  private String decode(String name, byte[] bytes) {
    return new String(DecodedText.decode(name, bytes, settings.encoding()).utf8(), UTF_8);
  }

  /** Runs a single patch on a document that has been parsed, and returns the result parsed anew. */
  public SourceDocument patch(SourceDocument document) {
    PatchedFile file = new PatchedFile(document, settings, secrets);
    file.run(scripts.get(0));
    return InvalidInputException.as(
        Code.INVALID_DOCUMENT, () -> document.reread(file.result().toByteArray()));
  }
}
