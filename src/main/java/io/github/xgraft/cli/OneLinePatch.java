package io.github.xgraft.cli;

import static io.github.xgraft.cli.UsageException.refuseIf;

import io.github.xgraft.Patch;
import io.github.xgraft.PatchBuilder;
import io.github.xgraft.cli.Steps.Edit;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns one-line edits into a patch. */
final class OneLinePatch {
  private static final String NAME = "([A-Za-z_][\\w.-]*)";

  private final ApplyCommand command;
  private final Console console;
  private final PatchBuilder builder;
  private final Map<String, String> secrets = new LinkedHashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final Set<String> unsetParams = new LinkedHashSet<>();

  /** The parameters that the edits mention. Without -D or --params, there are none. */
  private final Set<String> params = new LinkedHashSet<>();

  private OneLinePatch(ApplyCommand command, String name, Console console) {
    this.command = command;
    this.console = console;
    this.builder = Patch.builder(name);
  }

  /** Makes a patch of the edits between two indexes. */
  static Patch of(ApplyCommand command, int from, int to, Console console) {
    String name = Steps.SOURCE + (from == 0 ? "" : " (from edit " + (from + 1) + ")");
    return new OneLinePatch(command, name, console).build(command.steps.edits.subList(from, to));
  }

  private Patch build(List<Edit> edits) {
    for (Map.Entry<String, String> binding :
        Subcommand.assignments(command.namespaces).entrySet()) {
      builder.namespace(binding.getKey(), binding.getValue());
    }
    for (Edit edit : edits) {
      add(edit);
    }
    declareParams();
    if (command.steps.sources.isEmpty()) {
      checkParamsAreUsed();
    }
    Patch patch = builder.build();
    for (Map.Entry<String, String> secret : secrets.entrySet()) {
      patch = patch.withSecret(secret.getKey(), secret.getValue());
    }
    return patch;
  }

  private void add(Edit edit) {
    String selector = edit.selector();
    String key = edit.key();
    if (suppliesParams() && selector.contains("$")) {
      addParams("'[^']*'|\"[^\"]*\"|\\$" + NAME, selector);
    }
    switch (edit.option()) {
      case SET -> builder.set(selector, value(edit));
      case SET_ENV, SET_IF_ENV -> builder.set(selector, fromEnvironment(edit));
      case UPDATE -> builder.update(selector, value(edit));
      case REPLACE -> builder.replace(selector, xml(edit));
      case REMOVE -> builder.remove(selector);
      case APPEND -> builder.append(selector, xml(edit));
      default -> {
        if (key == null) {
          builder.merge(selector, xml(edit));
        } else {
          builder.merge(selector, key, xml(edit));
        }
      }
    }
    if (edit.expect() != null) {
      builder.expect(edit.expect());
    }
  }

  private String value(Edit edit) {
    String value = edit.operand();
    if (value.startsWith("@") && new File(value.substring(1)).isFile()) {
      command.warn(
          edit.option()
              + " writes @FILE as text, and does not read that file; use --replace or --append for its XML, or --set XPATH \"$(cat FILE)\" for its text",
          Code.STRICT_WARNING,
          console);
    }
    texts.add(value);
    return value;
  }

  private String fromEnvironment(Edit edit) {
    String variable = edit.operand();
    String value = console.environment().getOrDefault(variable, "");
    if (value.isEmpty()) {
      return unset(edit.option(), variable);
    }
    refuseIf(
        value.indexOf('\uFFFD') >= 0,
        edit.option()
            + ": "
            + variable
            + " is not valid text in the locale's encoding; export it as UTF-8, under a UTF-8 locale");
    secrets.put(variable, value);
    texts.add(value);
    return value;
  }

  /** Refuses the edit, or returns an optional parameter that has no value, which skips it. */
  private String unset(StepOption option, String variable) {
    // Shown only if it looks like a name: --set-env XPATH "$PASSWORD" passes the secret itself.
    boolean isName =
        variable.matches("[A-Z_][A-Z_\\d]*") || console.environment().containsKey(variable);
    boolean isValue = console.environment().containsValue(variable);
    boolean shown = isName && !isValue;
    if (option == StepOption.SET_ENV) {
      throw new UsageException(
          shown
              ? "--set-env: the environment variable " + variable + " is unset or empty; export it"
              : "--set-env names no environment variable that is set; export it, and give the name, without $");
    }
    refuseIf(
        !variable.matches(NAME) || (isValue && !isName),
        option + " takes the name of an environment variable; give it without $");
    String param = shown ? "env." + variable : "env.NAME";
    unsetParams.add(param);
    return "{{" + param + "}}";
  }

  private String xml(Edit edit) {
    Path file = edit.file();
    refuseIf(
        edit.operand().isBlank() || edit.operand().equals("@"),
        "the XML of " + edit.option() + " is empty; is a shell variable unset?");
    refuseIf(
        file == null && edit.operand().matches("[^<]+\\.\\w+") && new File(edit.operand()).isFile(),
        "the XML of "
            + edit.option()
            + " is the name of a file; put @ before it to add what the file holds");
    String xml =
        file == null
            ? edit.operand()
            : ContentFile.read(file, command.encoding.valueOrNull(), console);
    if (suppliesParams() && xml.contains("{{")) {
      addParams("(?s)<!--.*?-->|\\{\\{" + NAME + "}}", xml);
    }
    return xml;
  }

  /** Declares the parameters after the edits, so that the edits keep their numbers in messages. */
  private void declareParams() {
    for (String name : params) {
      String placeholder = "{{" + name + "}}";
      for (String text : texts) {
        refuseIf(
            text.contains(placeholder),
            "a value to set is plain text, but one holds the parameter "
                + placeholder
                + "; use --set-env, or rename the parameter");
      }
      builder.param(name);
    }
    for (String name : unsetParams) {
      builder.param(name).optional();
    }
  }

  private void checkParamsAreUsed() {
    String advice =
        "write $name, without quotes, in a selector, or {{name}} in XML. A VALUE is plain text: give it directly, or use --set-env";
    for (String name : Subcommand.assignments(command.definitions).keySet()) {
      if (!params.contains(name)) {
        throw new PatchException(
            Code.INVALID_PARAMETER,
            Location.of(Steps.SOURCE),
            "no patch declares the parameter '" + name + "', and no edit uses it; " + advice);
      }
    }
    if (params.isEmpty() && command.paramFiles.isGiven() && seemsToNameAParam()) {
      command.warn("no edit uses a value from --params; " + advice, Code.INVALID_ARGUMENT, console);
    }
  }

  /** A script may pass one file to every run, so a file that goes unused is no slip by itself. */
  private boolean seemsToNameAParam() {
    Pattern reference = Pattern.compile("\\{\\{\\s*" + NAME + "\\s*}}|(^|['\">])\\$" + NAME);
    for (Edit edit : command.steps.edits) {
      if (reference.matcher(edit.selector()).find() || reference.matcher(edit.operand()).find()) {
        return true;
      }
    }
    return false;
  }

  private boolean suppliesParams() {
    return command.definitions.isGiven() || command.paramFiles.isGiven();
  }

  /** Adds what the pattern's group captures. Its other alternatives skip text. */
  private void addParams(String pattern, String text) {
    for (Matcher match = Pattern.compile(pattern).matcher(text); match.find(); ) {
      if (match.group(1) != null) {
        params.add(match.group(1));
      }
    }
  }
}
