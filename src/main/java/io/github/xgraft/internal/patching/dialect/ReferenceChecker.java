package io.github.xgraft.internal.patching.dialect;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FileBlock;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Placeholders;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.patch.Script.Param;
import io.github.xgraft.internal.meaning.patch.Script.Param.Presence;
import io.github.xgraft.internal.meaning.patch.Script.Suspect;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each variable is bound before it is used, and that each parameter is used. A name
 * that an overlay uses and nothing declares becomes a parameter.
 */
public final class ReferenceChecker {
  private final Mistakes mistakes;
  private final Map<String, Param> params = new LinkedHashMap<>();
  private final Map<String, Param> implied = new LinkedHashMap<>();
  private final Set<String> bound = new LinkedHashSet<>();
  private final Set<String> loopNames = new HashSet<>();
  private final Set<String> used = new HashSet<>();
  private final List<Message> warnings = new ArrayList<>();
  private final List<Suspect> suspects = new ArrayList<>();

  /** The variables that went out of scope, each with what to do about that. */
  private final Map<String, String> outOfScope = new HashMap<>();

  private boolean inOverlay;

  private ReferenceChecker(Mistakes mistakes) {
    this.mistakes = mistakes;
  }

  /** Returns the patch with what was found. {@code inherited} parameters need not be used. */
  public static Script check(Script script, List<Param> inherited, Mistakes mistakes) {
    ReferenceChecker checker = new ReferenceChecker(mistakes);
    for (List<Param> declared : List.of(inherited, script.params())) {
      for (Param param : declared) {
        if (param.presence() != Presence.IMPLIED) {
          checker.params.putIfAbsent(param.name(), param);
        }
      }
    }
    checker.bound.addAll(checker.params.keySet());
    checker.check(script.operations());
    for (FileBlock block : script.files()) {
      checker.check(block);
    }
    for (Param param : script.params()) {
      if (!checker.used.contains(param.name())) {
        checker.warn(
            param.location(),
            "nothing uses the parameter '%1$s'; write {{%1$s}} in content or $%1$s in a selector, or remove it"
                .formatted(param.name()));
      }
    }
    List<Param> all = new ArrayList<>(script.params());
    all.addAll(checker.implied.values());
    return script.withParams(all).plus(checker.warnings, checker.suspects);
  }

  private void check(FileBlock block) {
    List<String> paths = new ArrayList<>(block.excludes());
    paths.addAll(List.of(block.name(), requireNonNullElse(block.patch(), "")));
    for (String path : paths) {
      for (String name : Placeholders.namesIn(path)) {
        if (params.containsKey(name)) {
          refuse(
              block.location(),
              "the parameter {{%1$s}} cannot stand in a file name; use a wildcard, and a 'test' with $%1$s"
                  .formatted(name));
        }
      }
    }
    if (block.test() != null) {
      checkTest(block.test(), block.location());
    }
    if (block.patch() != null) {
      // The other patch may use any of them.
      used.addAll(params.keySet());
    }
    Set<String> outer = Set.copyOf(bound);
    check(block.operations());
    if (block.hasWildcards()) {
      leaveScope(
          outer,
          "the block for '"
              + block.name()
              + "', which may match several files, so later blocks cannot read it; bind it in a block without wildcards");
    }
  }

  private void check(List<Operation> operations) {
    for (Operation operation : operations) {
      Location location = operation.origin().location();
      Action action = operation.action();
      Selector select = operation.target().select();
      if (action instanceof Action.ForEach loop) {
        Set<String> outer = enterLoop(loop.name(), select, location);
        check(loop.operations());
        leaveLoop(loop.name(), outer);
        continue;
      }
      if (action instanceof Action.If || action instanceof Action.Assert) {
        checkTest(select, location);
      } else {
        check(select, location);
      }
      if (action.secondSelector() != null) {
        check(action.secondSelector(), location);
      }
      inOverlay = action instanceof Action.Merge merge && merge.overlay();
      checkContent(action.content(), location);
      inOverlay = false;
      if (action instanceof Action.Bind bind) {
        bind(bind.name(), location);
      } else if (action instanceof Action.Assert assertion) {
        used.addAll(Placeholders.namesIn(assertion.message()));
      }
      check(action.operations());
    }
  }

  private void checkContent(List<Content> content, Location outer) {
    for (Content part : content) {
      Location location = outer;
      if (part instanceof Content.ForEach loop) {
        Set<String> scope = enterLoop(loop.name(), loop.selector(), location);
        checkContent(loop.content(), location);
        leaveLoop(loop.name(), scope);
        continue;
      }
      if (part instanceof Content.Text text && text.form() != Content.Text.Form.VERBATIM) {
        checkPlaceholders(text.value(), location);
      } else if (part instanceof Content.Element element) {
        location = requireNonNullElse(element.markers().location(), outer);
        for (Selector selector : element.markers().selectors()) {
          check(selector, location);
        }
      } else if (part instanceof Content.ValueOf valueOf) {
        check(valueOf.selector(), location);
      } else if (part instanceof Content.If conditional) {
        checkTest(conditional.selector(), location);
      }
      checkContent(part.content(), location);
    }
  }

  private void bind(String name, Location location) {
    if (params.containsKey(name) || loopNames.contains(name)) {
      String what = loopNames.contains(name) ? "the item of a for-each" : "a parameter";
      refuse(location, "$" + name + " is " + what + "; give the variable another name");
    }
    bound.add(name);
  }

  /** Returns what was bound outside the loop. */
  private Set<String> enterLoop(String name, Selector select, Location location) {
    String list = onlyVariable(select.text());
    Param param = list == null ? null : params.get(list);
    if (param != null && param.type() != Param.Type.LIST) {
      refuse(location, "for-each needs nodes or a list; give '" + list + "' the type 'list'");
    } else if (list != null && inOverlay && !bound.contains(list)) {
      imply(list, Param.Type.LIST, Presence.REQUIRED, location);
    }
    check(select, location);
    Set<String> outer = Set.copyOf(bound);
    bind(name, location);
    loopNames.add(name);
    return outer;
  }

  private void leaveLoop(String name, Set<String> outer) {
    loopNames.remove(name);
    leaveScope(outer, "a for-each, which has ended; move this inside it");
  }

  private void leaveScope(Set<String> outer, String where) {
    for (String name : bound) {
      if (!outer.contains(name)) {
        outOfScope.put(name, where);
      }
    }
    bound.retainAll(outer);
  }

  private void checkPlaceholders(String text, Location location) {
    if (!text.contains("{{")) {
      return;
    }
    for (String typed : Placeholders.namesIn(text)) {
      String name = XmlChars.trim(typed);
      if (hasValue(typed)) {
        used.add(name);
      } else if (inOverlay && XmlChars.isLocalName(typed)) {
        imply(name, null, Presence.IMPLIED, location);
      } else if (XmlChars.isLocalName(name)) {
        Set<String> known = new LinkedHashSet<>(params.keySet());
        known.addAll(loopNames);
        String meant = hasValue(name) ? name : NearestMatch.find(name, known);
        if (meant == null) {
          suspects.add(
              new Suspect(
                  inOverlay ? Suspect.Kind.SPACED : Suspect.Kind.UNDECLARED, typed, location));
        } else {
          warn(location, Placeholders.leftAsText(typed, meant));
        }
      }
    }
  }

  private boolean hasValue(String name) {
    return params.containsKey(name) || loopNames.contains(name);
  }

  /** The use that says most about a name decides: a loop, then a selector, then a placeholder. */
  private void imply(String name, Param.@Nullable Type type, Presence presence, Location location) {
    Param earlier = implied.get(name);
    if (earlier == null
        || type != null
        || (earlier.type() == null && presence == Presence.REQUIRED)) {
      implied.put(name, new Param(location, name, null, null, "", type, null, presence, null));
    }
  }

  private void checkTest(Selector test, Location location) {
    check(test, location);
    String text = XmlChars.trim(test.text());
    boolean negated = text.startsWith("not(") && text.endsWith(")");
    String name = onlyVariable(negated ? text.substring("not(".length(), text.length() - 1) : text);
    if (name != null && (params.containsKey(name) || implied.containsKey(name))) {
      suspects.add(new Suspect(Suspect.Kind.TEST, name, location));
    }
  }

  private static @Nullable String onlyVariable(String xpath) {
    String text = XmlChars.trim(xpath);
    return text.startsWith("$") && XmlChars.isLocalName(text.substring(1))
        ? text.substring(1)
        : null;
  }

  private void check(Selector selector, Location location) {
    for (String name : selector.variables()) {
      if (!bound.contains(name)) {
        checkUnbound(name, selector, location);
      }
      used.add(name);
      Param param = params.get(name);
      if (param != null && isNeverFalse(param) && selector.text().contains("[$" + name + "]")) {
        warn(
            location,
            "a parameter is text, so [$%1$s] is true for every node unless it is empty; for a position, write [number($%1$s)], and for a test, [$%1$s != '']"
                .formatted(name));
      }
    }
    if (selector.text().contains("{{")) {
      for (String name : Placeholders.namesIn(selector.text())) {
        if (hasValue(name) || (inOverlay && XmlChars.isLocalName(name))) {
          refuse(location, SyntaxChecker.placeholderInSelector(name, selector.text()));
        }
      }
    }
  }

  private static boolean isNeverFalse(Param param) {
    return param.isText()
        && param.presence() != Presence.OPTIONAL
        && !"".equals(param.defaultValue());
  }

  private void checkUnbound(String name, Selector selector, Location location) {
    if (outOfScope.containsKey(name)) {
      refuse(location, "$" + name + " is bound in " + outOfScope.get(name));
    } else if (inOverlay) {
      imply(name, null, Presence.REQUIRED, location);
    } else if (!mistakes.isLost(name)) {
      refuse(
          location,
          "unknown variable $"
              + name
              + " in "
              + selector.text()
              + NearestMatch.suggest(name, bound, "; declare it before it is used"));
    }
  }

  private void warn(Location location, String text) {
    warnings.add(new Message(Severity.WARNING, location, text));
  }

  private void refuse(Location location, String reason) {
    mistakes.add(new InvalidInputException(location, reason));
  }
}
