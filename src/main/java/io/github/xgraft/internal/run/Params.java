package io.github.xgraft.internal.run;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.engine.SecretMasker;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.xml.NearestMatch;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Parameter values from every source: given ones beat a file's, which beat the environment's. */
public record Params(
    Map<String, String> given, Map<String, String> fromFiles, Map<String, String> environment) {
  public static final Params NONE = new Params(Map.of(), Map.of(), Map.of());

  public Params withGiven(Map<String, String> more) {
    return new Params(plus(given, more), fromFiles, environment);
  }

  public Params withFile(Map<String, String> more) {
    return new Params(given, plus(fromFiles, more), environment);
  }

  public Params withEnvironment(Map<String, String> more) {
    return new Params(given, fromFiles, plus(environment, more));
  }

  /** Returns these values, overridden by the other's. */
  public Params plus(Params other) {
    return withGiven(other.given).withFile(other.fromFiles).withEnvironment(other.environment);
  }

  /** Refuses a given name that no patch declares, since it is a typo. */
  public void requireDeclared(List<Script> scripts) {
    Set<String> declared = new TreeSet<>();
    scripts.forEach(script -> script.params().forEach(param -> declared.add(param.name())));
    for (String name : new TreeSet<>(given.keySet())) {
      if (!declared.contains(name)) {
        throw new PatchException(
            Code.INVALID_PARAMETER,
            Location.of(scripts.isEmpty() ? "parameters" : scripts.get(0).name()),
            "no patch declares the parameter '"
                + name
                + "'"
                + NearestMatch.suggest(
                    name,
                    declared,
                    declared.isEmpty()
                        ? "; declare it with g:param, or leave it out"
                        : "; declared are " + String.join(", ", declared)));
      }
    }
  }

  /**
   * Refuses to go on unless every parameter has a value, and returns those to keep out of messages.
   */
  SecretMasker check(List<Script> scripts) {
    Map<String, Script.Param> missing = new LinkedHashMap<>();
    List<Map.Entry<String, String>> secrets = new ArrayList<>();
    for (Script script : scripts) {
      for (Script.Param param : script.params()) {
        String value = supplied(param);
        if (value != null) {
          requireText(param, value);
          secrets.add(Map.entry(param.name(), value));
        } else if (param.fallback() == null) {
          missing.putIfAbsent(param.name(), param);
        }
      }
    }
    if (!missing.isEmpty()) {
      throw new PatchException(
          Code.INVALID_PARAMETER,
          missing.values().iterator().next().location(),
          "no value for the parameter"
              + (missing.size() > 1 ? "s " : " ")
              + missing.values().stream()
                  .map(
                      param ->
                          "'"
                              + param.name()
                              + "'"
                              + (param.env() == null
                                  ? ""
                                  : " (environment variable " + param.env() + ")"))
                  .collect(joining(", "))
              + "; give "
              + (missing.size() > 1 ? "each" : "it")
              + " with -D NAME=VALUE or --params FILE, or declare a default");
    }
    return new SecretMasker(secrets);
  }

  Map<String, String> valuesFor(Script script) {
    Map<String, String> values = new HashMap<>();
    for (Script.Param param : script.params()) {
      values.put(param.name(), requireNonNullElse(supplied(param), param.fallback()));
    }
    return values;
  }

  private @Nullable String supplied(Script.Param param) {
    String value = given.getOrDefault(param.name(), fromFiles.get(param.name()));
    return value != null || param.env() == null ? value : environment.get(param.env());
  }

  private void requireText(Script.Param param, String value) {
    String problem =
        XmlChars.forbidden(value, true) != null
            ? "holds " + XmlChars.forbidden(value, true) + ", which XML forbids"
            : value.indexOf('\uFFFD') >= 0
                    && !given.containsKey(param.name())
                    && !fromFiles.containsKey(param.name())
                ? "is not valid text in the locale's encoding; export it as UTF-8, under a UTF-8 locale"
                : null;
    if (problem != null) {
      throw new PatchException(
          Code.INVALID_PARAMETER,
          param.location(),
          "the value of '" + param.name() + "' " + problem);
    }
  }

  private static Map<String, String> plus(Map<String, String> base, Map<String, String> more) {
    Map<String, String> all = new HashMap<>(base);
    all.putAll(more);
    return Map.copyOf(all);
  }

  @Override
  public String toString() {
    return "Params" + given.keySet();
  }
}
