package io.github.xgraft.internal.workflow.history;

import static java.util.stream.Collectors.toSet;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.xpath.Evaluator;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.engine.Strictness;
import io.github.xgraft.internal.workflow.history.PatchDirectory.Item;
import io.github.xgraft.internal.workflow.run.Params;
import io.github.xgraft.internal.workflow.run.PatchFile;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Catches a value that a migration would silently ignore, and one that it would silently reset. */
final class ParameterChecks {
  private final PatchDirectory patches;
  private final Settings settings;

  ParameterChecks(PatchDirectory patches, Settings settings) {
    this.patches = patches;
    this.settings = settings;
  }

  /** Returns settings that also mask the values of the patches that do not run. */
  Settings maskingOthers(List<Item> running) {
    Params params = settings.params();
    for (Item patch : others(running)) {
      for (Script.Param param : patch.params()) {
        String value = params.supplied(param);
        params =
            value == null || !param.isSecret() ? params : params.withSecret(param.name(), value);
      }
    }
    return settings.withParams(params);
  }

  /**
   * Refuses to run a repeatable patch without a value that it was given before. Adds this run's to
   * the record of {@code supplied} parameters.
   */
  void requireSuppliedAgain(List<Item> repeatables, Map<String, Set<String>> supplied) {
    // Renaming a patch must not bypass this check.
    Map<String, Set<String>> ofMissingPatches = new HashMap<>(supplied);
    repeatables.forEach(patch -> ofMissingPatches.remove(patch.file().description()));
    Set<String> inherited =
        ofMissingPatches.values().stream().flatMap(Set::stream).collect(toSet());
    for (Item patch : repeatables) {
      String description = patch.file().description();
      Set<String> required = supplied.getOrDefault(description, Set.of());
      Set<String> names = new TreeSet<>(required);
      for (Script.Param param : patch.script().params()) {
        String value = settings.params().supplied(param);
        if (value != null && !value.isBlank()) {
          names.add(param.name());
        } else if (!mayBeUnset(param)
            && (required.contains(param.name()) || inherited.contains(param.name()))) {
          throw forgotten(param, value);
        }
      }
      if (!names.isEmpty()) {
        supplied.put(description, names);
      }
    }
  }

  /** What uses such a parameter is left out when it is unset, so no value is reset. */
  private static boolean mayBeUnset(Script.Param param) {
    return param.presence() == Script.Param.Presence.OPTIONAL && param.defaultValue() == null;
  }

  private static PatchException forgotten(Script.Param param, @Nullable String value) {
    String problem =
        value != null
            ? "is empty now"
            : param.defaultValue() == null ? "has none now" : "would fall back to its default now";
    return new PatchException(
        Code.INVALID_PARAMETER,
        param.location(),
        "the parameter '"
            + param.name()
            + "'"
            + (param.env() == null ? "" : " (environment variable " + param.env() + ")")
            + " was given a value in an earlier run, and "
            + problem
            + "; give it with "
            + Option.PARAMETER
            + " or "
            + Option.PARAMS.with("FILE")
            + (value != null
                ? ". To make it empty on purpose, write that in the patch"
                : param.defaultValue() == null ? "" : ", even if it is the default"));
  }

  /**
   * Warns of each value that no pending patch takes. One from a file or the environment is usually
   * passed to every run, and so is each value of a strict run, so it counts only if the files do
   * not hold it.
   */
  void warnOfUnused(List<Item> pending, Plan plan) {
    Set<Item> others = others(pending);
    if (others.isEmpty()) {
      return;
    }
    Set<String> handled = new HashSet<>();
    pending.forEach(patch -> patch.params().forEach(param -> handled.add(param.name())));
    for (Item patch : others) {
      for (Script.Param param : patch.params()) {
        String value = settings.params().supplied(param);
        if (value != null
            && !handled.contains(param.name())
            && ((settings.params().given().containsKey(param.name())
                    && settings.strictness() != Strictness.STRICT)
                || !visibleParts(param, value).allMatch(part -> isInAnyFile(plan, part)))) {
          handled.add(param.name());
          plan.report.warn(unused(param, patch.file()));
        }
      }
    }
  }

  /** Tells whether an earlier run may have written a secret, whose value is not known now. */
  boolean mayHaveOldSecrets(List<Item> pending) {
    return others(pending).stream()
        .flatMap(patch -> patch.params().stream())
        .anyMatch(Script.Param::isSecret);
  }

  private Set<Item> others(List<Item> some) {
    Set<Item> others = new LinkedHashSet<>(patches.all());
    some.forEach(others::remove);
    return others;
  }

  private static String unused(Script.Param param, PatchFile patch) {
    return "the value of '"
        + param.name()
        + "' reaches no pending patch, so it changes nothing: "
        + (patch.version() == null
            ? Option.TO + " leaves out the repeatable patch '" + patch.description() + "'"
            : "version "
                + patch.version()
                + " has been applied. For a value that changes, use a repeatable patch, R__<description>.<ext>");
  }

  /** Returns the parts of a value that a patched file would show. A switch leaves no such trace. */
  private static Stream<String> visibleParts(Script.Param param, String value) {
    if (param.type() == Script.Param.Type.LIST) {
      return Stream.of(value.split(",", -1)).map(String::strip);
    }
    return param.type() == Script.Param.Type.BOOLEAN ? Stream.of() : Stream.of(value);
  }

  private boolean isInAnyFile(Plan plan, String value) {
    return value.isBlank()
        || plan.adopted().stream()
            .map(plan.files::find)
            .filter(Objects::nonNull)
            .anyMatch(content -> holds(content, squeezed(value)));
  }

  private boolean holds(Revision content, String value) {
    try {
      SourceDocument document = SourceDocument.read("", content.bytes(), settings.readOptions());
      return new Evaluator(SourceModel.TREE, document, variable -> "")
              .select(
                  Selector.compile(
                      "/ | //@* | //comment() | //processing-instruction()",
                      NameBindings.AS_WRITTEN),
                  document)
              .stream()
              .anyMatch(node -> squeezed(SourceModel.TREE.value(node)).contains(value));
    } catch (InvalidInputException noLongerXml) {
      return false;
    }
  }

  /** A file may have other line ends than the value, and an attribute none. */
  private static String squeezed(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
