package io.github.xgraft.internal.workflow.run;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Placeholders;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.patch.Script.Param;
import io.github.xgraft.internal.meaning.patch.Script.Param.Presence;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.internal.workflow.run.ParamFileReader.ParamFile;
import io.github.xgraft.internal.workflow.run.ParamFileReader.Supplied;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Parameter values from every source: given ones beat a file's, which beat the environment's. */
public final class Params {
  public static final Params NONE = new Params(Map.of(), List.of(), Map.of(), Map.of());

  private final Map<String, String> given;
  private final List<ParamFile> files;
  private final Map<String, String> environment;
  private final Map<String, Supplied> fromFiles = new HashMap<>();

  /** Named values that are hidden like parameters, though no patch declares them. */
  private final Map<String, String> secrets;

  private Params(
      Map<String, String> given,
      List<ParamFile> files,
      Map<String, String> environment,
      Map<String, String> secrets) {
    this.given = given;
    this.files = files;
    this.environment = environment;
    this.secrets = secrets;
    for (ParamFile file : files) {
      file.addTo(fromFiles, environment);
    }
  }

  public Map<String, String> given() {
    return given;
  }

  public Params withGiven(Map<String, String> more) {
    return new Params(plus(given, more), files, environment, secrets);
  }

  Params withFiles(List<ParamFile> more) {
    List<ParamFile> all = new ArrayList<>(files);
    all.addAll(more);
    return new Params(given, all, environment, secrets);
  }

  public Params withEnvironment(Map<String, String> more) {
    return new Params(given, files, plus(environment, more), secrets);
  }

  public Params withSecret(String name, String value) {
    return new Params(given, files, environment, plus(secrets, Map.of(name, value)));
  }

  /** Returns these values, overridden by the other's. */
  Params plus(Params other) {
    return new Params(
            plus(given, other.given),
            files,
            plus(environment, other.environment),
            plus(secrets, other.secrets))
        .withFiles(other.files);
  }

  /**
   * Refuses a given name that no patch has, since it is a typo. Overlays that declare nothing take
   * any, so that one command line serves all of them.
   */
  public void requireDeclared(List<Script> scripts) {
    if (given.isEmpty()) {
      return;
    }
    Set<String> known = new TreeSet<>();
    boolean overlays = false;
    for (Script script : scripts) {
      overlays |= script.hasOverlay();
      for (Param param : script.params()) {
        known.add(param.name());
      }
    }
    for (String name : new TreeSet<>(given.keySet())) {
      if (!known.contains(name) && (!overlays || declaresAny(scripts))) {
        throw new PatchException(
            Code.INVALID_PARAMETER,
            Location.of(scripts.isEmpty() ? "parameters" : scripts.get(0).name()),
            "no patch declares the parameter '"
                + name
                + "'"
                + NearestMatch.suggest(
                    name,
                    known,
                    known.isEmpty()
                        ? "; declare it as a parameter of the patch, or leave it out"
                        : "; declared are " + String.join(", ", known)));
      }
    }
  }

  /**
   * Throws unless every parameter has a value that fits. Returns the patches, with the warnings
   * that depend on the values.
   */
  List<Script> checked(List<Script> scripts) {
    boolean any = !given.isEmpty() || !files.isEmpty() || declaresAny(scripts);
    if (any) {
      requireValues(scripts);
    }
    List<Script> warned = new ArrayList<>();
    for (Script script : scripts) {
      List<Message> found = new ArrayList<>(any ? warningsOf(script) : noteOnPlaceholders(script));
      // A patch may be checked again, for a second run.
      found.removeAll(script.warnings());
      warned.add(script.plusWarnings(found));
    }
    return warned;
  }

  private void requireValues(List<Script> scripts) {
    Map<String, Param> missing = new LinkedHashMap<>();
    Map<String, PatchException> failures = new LinkedHashMap<>();
    for (Script script : scripts) {
      for (Param param : script.params()) {
        try {
          if (value(param) == null) {
            missing.putIfAbsent(param.name(), param);
          }
        } catch (PatchException e) {
          failures.putIfAbsent(param.name(), e);
        }
      }
    }
    List<PatchException> all = new ArrayList<>(failures.values());
    if (!missing.isEmpty()) {
      all.add(noValueFor(List.copyOf(missing.values())));
    }
    if (!all.isEmpty()) {
      all.subList(1, all.size()).forEach(all.get(0)::addSuppressed);
      throw all.get(0);
    }
  }

  private static boolean declaresAny(List<Script> scripts) {
    for (Script script : scripts) {
      for (Param param : script.params()) {
        if (param.presence() != Presence.IMPLIED) {
          return true;
        }
      }
    }
    return false;
  }

  /** An overlay's placeholders are then text, which may be meant for another program. */
  private static List<Message> noteOnPlaceholders(Script script) {
    if (script.params().isEmpty()) {
      return List.of();
    }
    Param first = script.params().get(0);
    String text =
        "{{%s}} stays as it is, since the run has no parameters; to fill it, give a value with %s or %s"
            .formatted(first.name(), Option.PARAMETER, Option.PARAMS.with("FILE"));
    return List.of(new Message(Message.Severity.NOTE, first.location(), text));
  }

  private List<Message> warningsOf(Script script) {
    List<Message> warnings = new ArrayList<>();
    Map<String, ParamValue> values = values(script);
    for (Script.Suspect suspect : script.suspects()) {
      String text = warning(suspect, values);
      if (text != null) {
        warnings.add(new Message(Message.Severity.WARNING, suspect.location(), text));
      }
    }
    return warnings;
  }

  private @Nullable String warning(Script.Suspect suspect, Map<String, ParamValue> values) {
    String name = XmlChars.trim(suspect.name());
    ParamValue value = values.get(name);
    return switch (suspect.kind()) {
      case SPACED -> Placeholders.leftAsText(suspect.name(), name);
      case UNDECLARED ->
          fromFiles.containsKey(name) || given.containsKey(name)
              ? "{{%s}} is written as it stands, since this patch does not declare it; '%s' has been given a value, so declare it as a parameter"
                  .formatted(suspect.name(), name)
              : null;
      case TEST ->
          value != null && value.type() == Param.Type.TEXT && "false".equalsIgnoreCase(value.text())
              ? "$%s is text, and any text but the empty one is true in a test; give the parameter the type 'boolean'"
                  .formatted(name)
              : null;
    };
  }

  /** Returns the masker of the secret values, once {@link #checked} has passed. */
  SecretMasker masker(List<Script> scripts) {
    List<Map.Entry<String, String>> masked = new ArrayList<>();
    for (Script script : scripts) {
      values(script)
          .forEach(
              (name, value) -> {
                if (value.secret() && value.text() != null) {
                  masked.add(Map.entry(name, value.text()));
                  value.items().forEach(item -> masked.add(Map.entry(name, item)));
                }
              });
    }
    return new SecretMasker(masked, secrets);
  }

  /** Returns the values of a patch's parameters, once {@link #checked} has passed. */
  public Map<String, ParamValue> values(Script script) {
    Map<String, ParamValue> values = new HashMap<>();
    for (Param param : script.params()) {
      ParamValue value = value(param);
      if (value != null) {
        values.put(param.name(), value);
      }
    }
    return values;
  }

  /** Returns the text that was supplied for a parameter, or null if none was. */
  public @Nullable String supplied(Param param) {
    Supplied supplied = find(param);
    return supplied == null ? null : supplied.text();
  }

  /** A file may use the name of the environment variable. */
  private @Nullable Supplied find(Param param) {
    String env = param.env();
    @Nullable Supplied[] sources = {
      Supplied.ifAny(given.get(param.name()), "that was given"),
      fromFiles.get(param.name()),
      env == null ? null : fromFiles.get(env),
      env == null ? null : fromEnvironment(env)
    };
    for (Supplied supplied : sources) {
      if (supplied != null && !supplied.isUnsetFor(param)) {
        return supplied;
      }
    }
    return null;
  }

  private @Nullable Supplied fromEnvironment(String variable) {
    String text = environment.get(variable);
    String origin = "from the environment variable " + variable;
    return text != null && text.indexOf('\uFFFD') >= 0
        ? Supplied.unusable(
            "is not valid text in the locale's encoding; export it as UTF-8, under a UTF-8 locale",
            origin)
        : Supplied.ifAny(text, origin);
  }

  private @Nullable ParamValue value(Param param) {
    Supplied supplied = find(param);
    if (supplied == null) {
      return ParamValue.ofDefault(param);
    }
    if (supplied.problem() != null) {
      throw unusable(param, supplied, supplied.problem());
    }
    if (supplied.items() != null && param.type() != Param.Type.LIST) {
      throw unusable(
          param, supplied, "is a list; give one value, or give the parameter the type 'list'");
    }
    String text = requireNonNull(supplied.text());
    String forbidden = XmlChars.forbidden(text, /* xml11= */ true);
    if (forbidden != null) {
      throw unusable(param, supplied, "holds " + forbidden + ", which XML forbids");
    }
    try {
      return supplied.items() == null
          ? ParamValue.of(param, text)
          : ParamValue.of(param, supplied.items());
    } catch (ParamValue.Unfit e) {
      boolean secret = param.isSecret() || SecretText.isSecretName(param.name());
      throw unusable(
          param, supplied, e.getMessage() + (secret ? "" : ": '" + SecretText.hide(text) + "'"));
    }
  }

  private static PatchException unusable(Param param, Supplied supplied, String problem) {
    return new PatchException(
        Code.INVALID_PARAMETER,
        param.location(),
        "the value of '" + param.name() + "' " + supplied.origin() + " " + problem);
  }

  private PatchException noValueFor(List<Param> missing) {
    Set<String> offered = new TreeSet<>(given.keySet());
    offered.addAll(fromFiles.keySet());
    StringJoiner names = new StringJoiner(", ");
    boolean readsEnvironment = false;
    for (Param param : missing) {
      readsEnvironment |= param.env() != null;
      String variable = param.env() == null ? "" : " (environment variable " + param.env() + ")";
      String near = NearestMatch.find(param.name(), offered);
      boolean empty =
          offered.contains(param.name())
              || (param.env() != null
                  && (offered.contains(param.env()) || environment.containsKey(param.env())));
      names.add(
          "'"
              + param.name()
              + "'"
              + variable
              + (empty
                  ? " (an empty value counts as none)"
                  : near == null ? "" : " (there is one for '" + near + "')"));
    }
    return new PatchException(
        Code.INVALID_PARAMETER,
        missing.get(0).location(),
        (missing.size() > 1
                ? "no value for the parameters " + names + "; give each"
                : "no value for the parameter " + names + "; give it")
            + " with "
            + Option.PARAMETER
            + " or "
            + Option.PARAMS.with("FILE")
            + ", or declare a default"
            + (readsEnvironment && environment.isEmpty()
                ? "; only " + Option.ENVIRONMENT + " lets a patch see the environment"
                : ""));
  }

  private static Map<String, String> plus(Map<String, String> base, Map<String, String> more) {
    if (more.isEmpty()) {
      return base;
    }
    Map<String, String> all = new HashMap<>(base);
    all.putAll(more);
    return Map.copyOf(all);
  }

  @Override
  public String toString() {
    return "Params" + given.keySet();
  }
}
