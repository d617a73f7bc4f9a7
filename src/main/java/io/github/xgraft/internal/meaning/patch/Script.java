package io.github.xgraft.internal.meaning.patch;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One patch file, parsed and checked. It has either operations or file blocks, never both.
 *
 * @param exact whether its layout is {@code exact} unless the user asks otherwise
 * @param repeatable whether it comes from a directory of patches, and must be safe to run twice
 * @param failureNames the dialect's own names for failures
 * @param warnings the warnings and notes from reading it
 * @param suspects what may be a mistake, depending on the values that a run is given
 */
public record Script(
    String name,
    String description,
    List<Param> params,
    List<Operation> operations,
    List<FileBlock> files,
    boolean exact,
    boolean repeatable,
    Map<FailureKind, String> failureNames,
    List<Message> warnings,
    List<Suspect> suspects) {
  public Script {
    suspects = List.copyOf(suspects);
    params = List.copyOf(params);
    operations = List.copyOf(operations);
    files = List.copyOf(files);
    failureNames = Map.copyOf(failureNames);
    warnings = List.copyOf(warnings);
  }

  /** Creates a patch for a single document. */
  public Script(
      String name,
      String description,
      List<Param> params,
      List<Operation> operations,
      boolean exact,
      Map<FailureKind, String> failureNames,
      List<Message> warnings) {
    this(
        name,
        description,
        params,
        operations,
        List.of(),
        exact,
        false,
        failureNames,
        warnings,
        List.of());
  }

  /** Tells whether this is a patch for a directory or archive. */
  public boolean namesFiles() {
    return !files.isEmpty();
  }

  /** Tells whether it has an overlay, whose parameters need no declaration. */
  public boolean hasOverlay() {
    return hasOverlay(operations) || files.stream().anyMatch(block -> forBlock(block).hasOverlay());
  }

  private static boolean hasOverlay(List<Operation> operations) {
    for (Operation operation : operations) {
      Action action = operation.action();
      if ((action instanceof Action.Merge merge && merge.overlay())
          || hasOverlay(action.operations())) {
        return true;
      }
    }
    return false;
  }

  /** Returns what one of its blocks does, as a patch for a single document. */
  public Script forBlock(FileBlock block) {
    return block.included() != null
        ? block.included()
        : new Script(name, description, params, block.operations(), exact, failureNames, List.of());
  }

  public Script withFiles(List<FileBlock> blocks) {
    return with(params, blocks, repeatable, warnings, suspects);
  }

  public Script withParams(List<Param> declared) {
    return with(declared, files, repeatable, warnings, suspects);
  }

  public Script withRepeatable(boolean value) {
    return with(params, files, value, warnings, suspects);
  }

  /** Returns a copy with these warnings after its own. */
  public Script plusWarnings(List<Message> more) {
    return plus(more, List.of());
  }

  /** Returns a copy with these warnings and suspects after its own. */
  public Script plus(List<Message> moreWarnings, List<Suspect> moreSuspects) {
    return with(
        params, files, repeatable, joined(warnings, moreWarnings), joined(suspects, moreSuspects));
  }

  /** Takes all that may change once a patch has been read. */
  private Script with(
      List<Param> params,
      List<FileBlock> files,
      boolean repeatable,
      List<Message> warnings,
      List<Suspect> suspects) {
    return new Script(
        name,
        description,
        params,
        operations,
        files,
        exact,
        repeatable,
        failureNames,
        warnings,
        suspects);
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  /** A use of a name that is wrong with some values, and right with others. */
  public record Suspect(Kind kind, String name, Location location) {
    /** How the name is used. */
    public enum Kind {
      /** In a placeholder, though no parameter has the name. */
      UNDECLARED,
      /** In a placeholder of an overlay, with spaces inside the braces. */
      SPACED,
      /** As the whole of a test. */
      TEST
    }
  }

  /**
   * A parameter, with its default and the environment variable that may supply it.
   *
   * @param type null if none is declared: then it is text, and an empty value counts as one
   * @param pattern what the value, or each item, must match whole
   * @param secret null if the patch does not say
   */
  public record Param(
      Location location,
      String name,
      @Nullable String defaultValue,
      @Nullable String env,
      String description,
      @Nullable Type type,
      @Nullable Pattern pattern,
      Presence presence,
      @Nullable Boolean secret) {
    /** What a value must be. */
    public enum Type {
      TEXT,
      INTEGER,
      BOOLEAN,
      LIST
    }

    /** What it means if there is no value. */
    public enum Presence {
      REQUIRED,
      OPTIONAL,
      /** An overlay uses it without a declaration. A run with no parameters keeps it as text. */
      IMPLIED
    }

    public boolean isText() {
      return type == null || type == Type.TEXT;
    }

    /** Tells whether supplying this text is the same as supplying none. */
    public boolean takesAsUnset(String text) {
      if (isText()) {
        return text.isEmpty() && (type != null || presence == Presence.OPTIONAL);
      }
      return type == Type.LIST ? ParamValue.itemsOf(text).isEmpty() : text.isBlank();
    }

    public boolean isSecret() {
      return secret != null ? secret : type != Type.INTEGER && type != Type.BOOLEAN;
    }
  }
}
