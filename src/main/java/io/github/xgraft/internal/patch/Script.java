package io.github.xgraft.internal.patch;

import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One patch file.
 *
 * @param exact its whitespace is its own, so layout is {@code exact} unless the user asks otherwise
 * @param faultNames the dialect's own names for failures
 * @param warnings what reading it found
 */
public record Script(
    String name,
    String description,
    List<Param> params,
    List<Operation> operations,
    boolean exact,
    Map<FailureKind, String> faultNames,
    List<Message> warnings) {
  public Script {
    params = List.copyOf(params);
    operations = List.copyOf(operations);
    faultNames = Map.copyOf(faultNames);
    warnings = List.copyOf(warnings);
  }

  /** A declared parameter, with its default and the environment variable that may supply it. */
  public record Param(
      Location location,
      String name,
      @Nullable String fallback,
      @Nullable String env,
      String description) {}
}
