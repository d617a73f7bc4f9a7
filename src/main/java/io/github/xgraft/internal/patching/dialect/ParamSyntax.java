package io.github.xgraft.internal.patching.dialect;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Script.Param;
import io.github.xgraft.internal.meaning.patch.Script.Param.Presence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Converts between {@code param} directives and parameters. */
final class ParamSyntax {
  private ParamSyntax() {}

  static List<Param> read(List<Directive> declarations, Mistakes mistakes) {
    Map<String, Param> params = new LinkedHashMap<>();
    for (Directive directive : declarations) {
      try {
        Param param = read(directive);
        if (params.putIfAbsent(param.name(), param) != null) {
          throw directive.refuse(
              "the parameter '" + param.name() + "' is declared twice; keep one");
        }
      } catch (InvalidInputException e) {
        mistakes.add(e, directive.attributes().get("name"));
      }
    }
    return List.copyOf(params.values());
  }

  private static Param read(Directive directive) {
    Map<String, String> attributes = directive.attributes();
    String type = attributes.get("type");
    Param param =
        new Param(
            directive.location(),
            directive.variableName(),
            attributes.get("default"),
            attributes.get("env"),
            directive.description(),
            type == null
                ? null
                : SyntaxChecker.constant(
                    "type", type, List.of(Param.Type.values()), directive.location()),
            pattern(directive),
            Boolean.TRUE.equals(flag(directive, "optional"))
                ? Presence.OPTIONAL
                : Presence.REQUIRED,
            flag(directive, "secret"));
    try {
      ParamValue.ofDefault(param);
    } catch (ParamValue.Unfit e) {
      throw directive.refuse("the default of '" + param.name() + "' " + e.getMessage());
    }
    return param;
  }

  private static @Nullable Pattern pattern(Directive directive) {
    String regex = directive.attributes().get("pattern");
    try {
      return regex == null ? null : Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw directive.refuse(
          "the pattern is not a regular expression: " + e.getDescription() + " in " + regex);
    }
  }

  private static @Nullable Boolean flag(Directive directive, String attribute) {
    String value = directive.attributes().get(attribute);
    return value == null
        ? null
        : SyntaxChecker.oneOf(attribute, value, List.of("true", "false"), directive.location())
            .equals("true");
  }

  static Directive write(Param param) {
    return new Directive(
        param.location(),
        DirectiveType.PARAM,
        Directive.pairs(
            "name",
            param.name(),
            "type",
            param.type() == null ? null : SyntaxChecker.word(param.type()),
            "default",
            param.defaultValue(),
            "env",
            param.env(),
            "pattern",
            param.pattern() == null ? null : param.pattern().pattern(),
            "optional",
            param.presence() == Presence.OPTIONAL ? "true" : null,
            "secret",
            param.secret() == null ? null : param.secret().toString(),
            "description",
            param.description()),
        NameBindings.AS_WRITTEN,
        List.of(),
        List.of());
  }
}
