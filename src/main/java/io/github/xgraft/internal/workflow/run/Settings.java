package io.github.xgraft.internal.workflow.run;

import io.github.xgraft.internal.base.concurrent.Budget;
import io.github.xgraft.internal.base.concurrent.LargeStack;
import io.github.xgraft.internal.document.source.ReadOptions;
import io.github.xgraft.internal.meaning.filetype.TypeChoice;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.internal.patching.engine.Strictness;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The options of a run. It is immutable: each {@code with} method changes a copy before anyone else
 * can see it.
 */
public final class Settings implements Cloneable {
  public static final Settings DEFAULT = new Settings();

  private Params params = Params.NONE;
  private ReadOptions readOptions = ReadOptions.DEFAULT;
  private Strictness strictness = Strictness.NORMAL;
  private List<Path> inputs = List.of();
  private TypeChoice types = TypeChoice.DEFAULT;
  private boolean masked;
  private boolean reportsTypes;
  private @Nullable Boolean exact;
  private @Nullable Charset fallback;
  private @Nullable XsdValidator schema;
  private @Nullable Duration time;
  private long newNodes = Long.MAX_VALUE;

  private Settings() {}

  public Params params() {
    return params;
  }

  public ReadOptions readOptions() {
    return readOptions;
  }

  public @Nullable Charset encoding() {
    return readOptions.encoding();
  }

  public Strictness strictness() {
    return strictness;
  }

  /** Returns the patch, parameter and schema files of the run, which no output may replace. */
  public List<Path> inputs() {
    return inputs;
  }

  public TypeChoice types() {
    return types;
  }

  /** Tells whether each report names its document's type, even if no operation needs it. */
  boolean reportsTypes() {
    return reportsTypes;
  }

  /** Tells whether previews hide secrets, and messages every value of a document. */
  public boolean isMasked() {
    return masked;
  }

  /** Tells whether the layout is {@code exact}, or returns null to use each patch's own. */
  @Nullable Boolean exact() {
    return exact;
  }

  /** Returns the encoding to try if a patch or parameter file cannot be decoded in its own. */
  public @Nullable Charset fallback() {
    return fallback;
  }

  public @Nullable XsdValidator schema() {
    return schema;
  }

  public Settings withParams(Params other) {
    Settings copy = copy();
    copy.params = other;
    return copy;
  }

  /** Reads a parameter file, or a directory with a file for each value. */
  public Settings withParamFile(Path file) {
    return withValues(() -> ParamFileReader.read(file, either(fallback, encoding())))
        .withInputs(List.of(file));
  }

  public Settings withParamFile(String name, byte[] bytes) {
    return withValues(() -> ParamFileReader.read(name, bytes, either(fallback, encoding())));
  }

  private Settings withValues(Supplier<ParamFileReader.ParamFile> reader) {
    return withParams(params.withFiles(List.of(LargeStack.call(reader))));
  }

  /** Adds a user's type. */
  public Settings withType(Path file) {
    Settings copy = withInputs(List.of(file));
    copy.types = LargeStack.call(() -> types.withFile(file));
    return copy;
  }

  /** Forces a built-in type, or turns them off. */
  public Settings withType(String name) {
    Settings copy = copy();
    copy.types = types.withName(name);
    return copy;
  }

  public Settings reportingTypes() {
    Settings copy = copy();
    copy.reportsTypes = true;
    return copy;
  }

  public Settings withEncoding(Charset other) {
    Settings copy = copy();
    copy.readOptions = readOptions.withEncoding(other);
    return copy;
  }

  public Settings asFragment() {
    Settings copy = copy();
    copy.readOptions = readOptions.asFragment();
    return copy;
  }

  public Settings withStrictness(Strictness other) {
    Settings copy = copy();
    copy.strictness = other;
    return copy;
  }

  public Settings withInputs(List<Path> more) {
    List<Path> all = new ArrayList<>(inputs);
    all.addAll(more);
    Settings copy = copy();
    copy.inputs = List.copyOf(all);
    return copy;
  }

  public Settings masked() {
    Settings copy = copy();
    copy.masked = true;
    return copy;
  }

  public Settings withExact(boolean other) {
    Settings copy = copy();
    copy.exact = other;
    return copy;
  }

  public Settings withFallback(@Nullable Charset other) {
    Settings copy = copy();
    copy.fallback = other;
    return copy;
  }

  public Settings withSchema(@Nullable XsdValidator other) {
    Settings copy = copy();
    copy.schema = other;
    return copy;
  }

  public Settings withLimits(Duration otherTime, long otherNodes) {
    Settings copy = copy();
    copy.time = otherTime;
    copy.newNodes = otherNodes;
    return copy;
  }

  /** Starts to keep the secrets of one run. */
  SecretMasker secretsOf(List<Script> scripts) {
    SecretMasker secrets = params.masker(scripts);
    return masked ? secrets.hidingOldValues() : secrets;
  }

  /** Returns the work, bounded by the limits from the moment that it starts. */
  public <T> Supplier<T> limiting(Supplier<T> work) {
    Duration limit = time;
    return limit == null ? work : () -> Budget.within(new Budget(limit, newNodes), work);
  }

  /** Returns these settings, overridden by those that are set in the other. Limits only narrow. */
  public Settings plus(Settings other) {
    Settings sum = withInputs(other.inputs);
    sum.params = params.plus(other.params);
    sum.readOptions =
        new ReadOptions(
            either(other.encoding(), encoding()),
            other.readOptions.fragment() || readOptions.fragment());
    sum.strictness = other.strictness != Strictness.NORMAL ? other.strictness : strictness;
    sum.types = types.plus(other.types);
    sum.masked = other.masked || masked;
    sum.exact = either(other.exact, exact);
    sum.fallback = either(other.fallback, fallback);
    sum.schema = either(other.schema, schema);
    sum.time =
        time == null || (other.time != null && other.time.compareTo(time) < 0) ? other.time : time;
    sum.newNodes = Math.min(newNodes, other.newNodes);
    return sum;
  }

  private Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private static <T> @Nullable T either(@Nullable T preferred, @Nullable T otherwise) {
    return preferred != null ? preferred : otherwise;
  }
}
