package io.github.xgraft;

import io.github.xgraft.internal.dialect.SyntaxChecker;
import io.github.xgraft.internal.diff.PatchGenerator;
import io.github.xgraft.internal.patch.MergeKey;
import io.github.xgraft.internal.run.Settings;
import io.github.xgraft.internal.store.Transaction;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException.Code;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the patch that turns one file into another. It addresses siblings by key, so it carries
 * the same edit to a later release of the first file, or fails. It is immutable.
 */
public final class Diff {
  private final Path oldFile;
  private final Path newFile;
  private final Map<String, MergeKey> keys;
  private final @Nullable Charset encoding;

  private Diff(Path oldFile, Path newFile, Map<String, MergeKey> keys, @Nullable Charset encoding) {
    this.oldFile = oldFile;
    this.newFile = newFile;
    this.keys = keys;
    this.encoding = encoding;
  }

  /** Names the two files. */
  public static Diff between(Path oldFile, Path newFile) {
    return new Diff(oldFile, newFile, Map.of(), null);
  }

  /** Says what tells elements of this name apart, such as {@code groupId, artifactId}. */
  public Diff withKey(String element, String paths) {
    Map<String, MergeKey> more = new HashMap<>(keys);
    Location location = Location.of("key");
    InvalidInputException.as(
        Code.INVALID_ARGUMENT,
        () ->
            more.put(
                SyntaxChecker.name(element, false, location),
                SyntaxChecker.key(paths, NameBindings.AS_WRITTEN, location)));
    return new Diff(oldFile, newFile, more, encoding);
  }

  /** Names the encoding of files that have no byte-order mark. */
  public Diff withEncoding(Charset charset) {
    return new Diff(oldFile, newFile, keys, charset);
  }

  /**
   * Returns the patch, once it has been seen to work. Its warnings name what no patch can change.
   */
  public Patch toPatch() {
    PatchGenerator.Written written =
        LargeStack.call(() -> PatchGenerator.between(text(oldFile), text(newFile), keys));
    return new Patch(List.of(written.script()), Settings.DEFAULT, written.text());
  }

  private DecodedText text(Path file) {
    return InvalidInputException.as(
        Code.INVALID_DOCUMENT,
        () -> DecodedText.decode(file.toString(), Transaction.readWhole(file), encoding));
  }
}
