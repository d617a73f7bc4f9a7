package io.github.xgraft.internal.run;

import io.github.xgraft.internal.engine.Strictness;
import io.github.xgraft.internal.store.FileBytes;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.report.PatchException.Code;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How patches are run.
 *
 * @param exact the layout, or null for each patch's own
 * @param encoding that of documents, or null to go by what each shows
 * @param fallback the encoding for patch and parameter files that are not in the one they show
 */
public record Settings(
    Params params,
    @Nullable Boolean exact,
    @Nullable Charset encoding,
    @Nullable Charset fallback,
    @Nullable XsdValidator schema,
    Strictness strictness) {
  public static final Settings DEFAULT =
      new Settings(Params.NONE, null, null, null, null, Strictness.NORMAL);

  public Settings withParams(Params other) {
    return new Settings(other, exact, encoding, fallback, schema, strictness);
  }

  public Settings withExact(boolean other) {
    return new Settings(params, other, encoding, fallback, schema, strictness);
  }

  public Settings withEncoding(Charset other) {
    return new Settings(params, exact, other, fallback, schema, strictness);
  }

  public Settings withFallback(Charset other) {
    return new Settings(params, exact, encoding, other, schema, strictness);
  }

  public Settings withSchema(XsdValidator other) {
    return new Settings(params, exact, encoding, fallback, other, strictness);
  }

  public Settings withStrictness(Strictness other) {
    return new Settings(params, exact, encoding, fallback, schema, other);
  }

  public Settings withParamFile(Path file) {
    byte[] bytes = FileBytes.read(file, Code.INVALID_PARAMETER);
    return withParams(
        params.withFile(
            InvalidInputException.as(
                Code.INVALID_PARAMETER,
                () ->
                    LargeStack.call(
                        () -> ParamFileReader.read(file.toString(), bytes, fallback)))));
  }

  /** Returns these settings, overridden by those that the other has made. */
  public Settings plus(Settings other) {
    return new Settings(
        params.plus(other.params),
        either(other.exact, exact),
        either(other.encoding, encoding),
        either(other.fallback, fallback),
        either(other.schema, schema),
        other.strictness != Strictness.NORMAL ? other.strictness : strictness);
  }

  private static <T> @Nullable T either(@Nullable T preferred, @Nullable T otherwise) {
    return preferred != null ? preferred : otherwise;
  }
}
