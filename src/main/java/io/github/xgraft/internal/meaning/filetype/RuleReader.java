package io.github.xgraft.internal.meaning.filetype;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.text.Json;
import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one rule of a type file. */
final class RuleReader {
  private static final List<String> KINDS =
      List.of("single", "key", "content", "usualKey", "group", "unknown");
  private static final List<String> PART_OPTIONS =
      List.of("ignoreCase", "filePath", "expression", "partial", "expected", "repeats");
  private static final List<String> KEY_OPTIONS = new ArrayList<>(PART_OPTIONS);
  private static final List<String> OTHERS =
      List.of(
          "keySpace",
          "order",
          "requiredOrder",
          "pairs",
          "effect",
          "variant",
          "exclusive",
          "in",
          "invalid");
  private static final List<String> ALL = new ArrayList<>(KINDS);

  static {
    KEY_OPTIONS.addAll(List.of("relativeTo", "anonymous", "kinds"));
    ALL.addAll(KEY_OPTIONS);
    ALL.addAll(OTHERS);
    ALL.addAll(Rule.FLAGS);
  }

  private final TypeSyntax syntax;
  private final Map<String, Json> members;

  RuleReader(TypeSyntax syntax, Json rule) {
    this.syntax = syntax;
    this.members = TypeSyntax.members(rule, "a rule", ALL);
  }

  /** Returns why the format does not allow the element, or null. */
  @Nullable String invalid() {
    Json given = members.get("invalid");
    return given == null ? null : given.text("'invalid'");
  }

  Rule read() {
    if (members.size() == 1 && invalid() != null) {
      return Rule.NONE;
    }
    Rule rule = new Rule();
    for (Map.Entry<String, Json> member : members.entrySet()) {
      String name = member.getKey();
      Json given = member.getValue();
      switch (name) {
        case "order" -> rule.order = syntax.order(given);
        case "requiredOrder" -> rule.requiredOrder = syntax.order(given);
        case "pairs" -> rule.pairs = given.text("'pairs'");
        case "effect" -> rule.effect = effect(given);
        case "variant" -> rule.variant = syntax.path(given.text("'variant'"), given);
        case "exclusive" -> rule.exclusive = syntax.exclusive(given);
        case "in" -> rule.parents = syntax.step(given).name();
        default -> {
          if (Rule.FLAGS.contains(name)) {
            rule.flags = new HashMap<>(rule.flags);
            rule.flags.put(name, TypeSyntax.isTrue(given, name));
          } else if (KINDS.contains(name)) {
            requireFirstKind(rule, given);
            rule.identification = identification(name, given);
          }
        }
      }
    }
    for (String option : rule.identification().key() == null ? KEY_OPTIONS : List.<String>of()) {
      Json given = members.get(option);
      if (given != null) {
        throw new InvalidInputException(
            given.location(), "'" + option + "' describes a key; give the key in the same rule");
      }
    }
    return rule;
  }

  private static void requireFirstKind(Rule rule, Json given) {
    if (rule.identification != null) {
      throw new InvalidInputException(
          given.location(), "a rule takes only one of " + String.join(", ", KINDS) + "; keep one");
    }
  }

  private Identification identification(String name, Json given) {
    return switch (name) {
      case "key" -> keyed(Identification.Kind.KEY, given);
      case "usualKey" -> keyed(Identification.Kind.USUAL_KEY, given);
      case "group" -> keyed(Identification.Kind.GROUP, given);
      default ->
          TypeSyntax.isTrue(given, name)
              ? new Identification(
                  Identification.Kind.valueOf(name.toUpperCase(Locale.ROOT)),
                  null,
                  keySpace(),
                  false,
                  List.of())
              : Identification.UNKNOWN;
    };
  }

  private Identification keyed(Identification.Kind kind, Json given) {
    List<List<StepPattern>> varieties = new ArrayList<>();
    for (Json variety : TypeSyntax.oneOrMany(members.get("kinds"))) {
      List<StepPattern> tests = new ArrayList<>();
      for (Json test : TypeSyntax.oneOrMany(variety)) {
        tests.add(syntax.step(test));
      }
      varieties.add(tests);
    }
    return new Identification(
        kind,
        key(given),
        keySpace(),
        TypeSyntax.isTrue(members.get("anonymous"), "anonymous"),
        varieties);
  }

  private @Nullable String keySpace() {
    Json given = members.get("keySpace");
    return given == null ? null : given.text("'keySpace'");
  }

  private Key key(Json given) {
    List<Key.Part> parts = new ArrayList<>();
    for (String part : given.text("a key").split(",", -1)) {
      int equals = part.indexOf('=');
      List<KeyPath> paths = new ArrayList<>();
      for (String path : (equals < 0 ? part : part.substring(0, equals)).split("\\|", -1)) {
        paths.add(syntax.path(path, given));
      }
      parts.add(
          new Key.Part(
              paths,
              equals < 0 ? null : XmlChars.trim(part.substring(equals + 1)),
              new Key.Comparison(
                  true,
                  lists("ignoreCase", paths),
                  lists("filePath", paths),
                  lists("expression", paths)),
              lists("partial", paths),
              lists("expected", paths),
              lists("repeats", paths)));
    }
    for (String option : PART_OPTIONS) {
      requirePartsOfKey(option, parts);
    }
    Json base = members.get("relativeTo");
    return new Key(
        parts,
        base == null ? null : syntax.path(base.text("'relativeTo'"), base),
        given.location().toString());
  }

  /** Tells whether an option is true, or lists one of a part's paths. */
  private boolean lists(String option, List<KeyPath> paths) {
    List<String> listed = listedIn(option);
    for (KeyPath path : paths) {
      if (listed.contains(path.toString())) {
        return true;
      }
    }
    return listed.contains("true");
  }

  private void requirePartsOfKey(String option, List<Key.Part> parts) {
    List<String> unknown = listedIn(option);
    unknown.removeAll(List.of("true", "false"));
    for (Key.Part part : parts) {
      for (KeyPath path : part.paths()) {
        unknown.remove(path.toString());
      }
    }
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          requireNonNull(members.get(option)).location(),
          "'"
              + unknown.get(0)
              + "' is no part of the key; '"
              + option
              + "' takes true, or some of its parts");
    }
  }

  private List<String> listedIn(String option) {
    Json given = members.get(option);
    List<String> listed = new ArrayList<>();
    if (given != null) {
      for (String path : given.text("'" + option + "'").replace('|', ',').split(",", -1)) {
        listed.add(XmlChars.trim(path));
      }
    }
    return listed;
  }

  private static Rule.Effect effect(Json given) {
    for (Rule.Effect effect : Rule.Effect.values()) {
      if (effect.name().toLowerCase(Locale.ROOT).equals(given.text("'effect'"))) {
        return effect;
      }
    }
    throw new InvalidInputException(
        given.location(), "'effect' must be clears, removes, depends or none");
  }
}
