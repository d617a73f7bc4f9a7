package io.github.xgraft.internal.document.xpath;

import static io.github.xgraft.internal.document.xpath.NodeDescriber.LISTED;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Explains a predicate that rejects every node that the path before it selects. */
final class FailedPredicateExplainer {
  private static final int EXPLAINED_EQUATIONS = 20;
  private static final int COMPARED = 5_000;
  private static final String NOT_SHOWN =
      "; the value there is not shown, since it may be a secret";

  private final Evaluator evaluator;
  private final Tree tree;
  private final NodeDescriber describer;

  FailedPredicateExplainer(Evaluator evaluator, NodeDescriber describer) {
    this.evaluator = evaluator;
    this.tree = evaluator.tree();
    this.describer = describer;
  }

  String explain(Selector before, Selector predicate) {
    List<Object> nodes = evaluator.select(before, evaluator.document());
    String matched =
        before.text()
            + (nodes.size() == 1 ? " matches once" : " matches " + nodes.size() + " times")
            + describer.linesOf(nodes);
    StringJoiner held = new StringJoiner(" and ");
    for (Equation equation : predicate.equations().stream().limit(EXPLAINED_EQUATIONS).toList()) {
      held.add(equation.toString());
      Selector test = equation.asPredicate();
      List<Object> kept =
          nodes.stream()
              .filter(
                  node -> Evaluator.isTrue(evaluator.evaluate(test, node, evaluator.document(), 1)))
              .toList();
      if (kept.isEmpty()) {
        return matched
            + ", but not with "
            + held
            + nearestValues(equation, nodes)
            + quotedVariable(equation);
      }
      nodes = kept;
    }
    return matched + ", but not with [" + predicate.text() + "]" + advice(predicate.text());
  }

  private static String advice(String predicate) {
    if (predicate.contains("@xmlns")) {
      return "; XPath does not see xmlns as an attribute, so test namespace-uri()";
    }
    return predicate.equals("0") ? "; positions start at 1" : "";
  }

  private static String quotedVariable(Equation equation) {
    return equation.constant().text().matches("['\"]\\$\\w+['\"]")
        ? "; in quotes it is text, so for a parameter leave them out"
        : "";
  }

  private String nearestValues(Equation equation, List<Object> nodes) {
    Selector key = equation.subject();
    String wanted = evaluator.string(evaluator.evaluate(equation.constant(), evaluator.document()));
    NoMatchExplainer.Display display = describer.display;
    // Each value has the node that holds it, unless it is computed.
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Object node : nodes) {
      Object value = evaluator.evaluate(key, node, node, 1);
      if (value instanceof List<?> found) {
        found.forEach(each -> values.put(tree.value(each), each));
      } else if (display.hides(key, node)) {
        return NOT_SHOWN;
      } else {
        values.put(evaluator.string(value), null);
      }
    }
    if (values.isEmpty()) {
      String foreign = inOtherNamespace(key, nodes);
      if (!foreign.isEmpty()) {
        return "; none has " + key.text() + foreign;
      }
      Set<String> names = new LinkedHashSet<>();
      for (Object node : nodes.subList(0, Math.min(nodes.size(), COMPARED))) {
        tree.attributes(node).forEach(attribute -> names.add("@" + tree.qname(attribute)));
        tree.childElements(node).toList().forEach(child -> names.add(tree.qname(child)));
      }
      return "; none has "
          + key.text()
          + advice(key.text())
          + NearestMatch.suggest(
              key.text(),
              names,
              names.contains("@" + key.text()) ? "; did you mean '@" + key.text() + "'?" : "");
    }
    List<String> compared =
        values.keySet().stream()
            .sorted(Comparator.comparingInt(value -> Math.abs(value.length() - wanted.length())))
            .limit(COMPARED)
            .toList();
    List<String> shown = new ArrayList<>();
    for (String value : NearestMatch.closest(wanted, compared, LISTED)) {
      Object holder = values.get(value);
      // A value that nearly equals a secret would give it away.
      boolean nearSecret =
          !equation.constant().variables().isEmpty()
              && display.hides(equation.constant(), evaluator.document())
              && NearestMatch.find(wanted, List.of(value)) != null;
      shown.add(
          nearSecret
              ? SecretText.HIDDEN
              : holder == null ? SecretText.hide(value) : display.show(holder));
    }
    if (shown.stream().allMatch(SecretText.HIDDEN::equals)) {
      return NOT_SHOWN;
    }
    return "; "
        + (values.size() > LISTED
            ? "the nearest values are "
            : values.size() == 1 ? "the value there is " : "the values there are ")
        + NodeDescriber.list(shown, values.size());
  }

  /** Explains a path in a predicate that stops at a name which exists in another namespace. */
  private String inOtherNamespace(Selector path, List<Object> contexts) {
    List<Object> reached = contexts.subList(0, Math.min(contexts.size(), COMPARED));
    for (PathStep step : path.steps()) {
      List<Object> found = new ArrayList<>();
      Selector relative = path.relative(step);
      reached.forEach(node -> found.addAll(evaluator.select(relative, node)));
      String name = step.attributeName() != null ? step.attributeName() : step.childName();
      if (name == null || found.isEmpty()) {
        NodeKind kind = step.attributeName() != null ? NodeKind.ATTRIBUTE : NodeKind.ELEMENT;
        return name == null
            ? ""
            : describer.otherNamespace(path, name, describer.directlyOn(reached, kind));
      }
      reached = found;
    }
    return "";
  }
}
