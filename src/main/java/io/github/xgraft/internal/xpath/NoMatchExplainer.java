package io.github.xgraft.internal.xpath;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.NearestMatch;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** Says where a selector that matches nothing stopped, and what is there instead. */
public final class NoMatchExplainer {
  private static final int LISTED = 5;
  private static final int EXPLAINED_PREDICATES = 20;
  private static final int COMPARED = 5_000;
  private static final int SHOWN_LENGTH = 60;

  private final Evaluator evaluator;
  private final Tree tree;
  private final ToIntFunction<Object> lines;
  private final UnaryOperator<String> mask;

  /** Values pass through {@code mask}, since they may be secrets. A line of 0 is unknown. */
  public NoMatchExplainer(
      Evaluator evaluator, ToIntFunction<Object> lines, UnaryOperator<String> mask) {
    this.evaluator = evaluator;
    this.tree = evaluator.tree();
    this.lines = lines;
    this.mask = mask;
  }

  /** Returns the explanation, which is empty if the selector is not a single path. */
  public String explain(Selector selector) {
    List<StepText> steps = StepText.split(selector.text());
    List<StepText> before =
        steps.subList(0, StepText.matching(steps, path -> !select(selector, path).isEmpty()));
    if (before.size() == steps.size()) {
      return "";
    }
    StepText step = steps.get(before.size());
    List<Object> reached = select(selector, StepText.join(before));
    for (int count = 0;
        count <= Math.min(step.predicates().size(), EXPLAINED_PREDICATES);
        count++) {
      List<Object> found = select(selector, path(before, step, count));
      if (found.isEmpty()) {
        return count == 0
            ? missingStep(selector, before, step, reached)
            : failedPredicate(
                selector, path(before, step, count - 1), step.predicates().get(count - 1), reached);
      }
      reached = found;
    }
    return "";
  }

  /** Returns {@code " (lines 3, 9)"}, or nothing if they are unknown. */
  public String linesOf(List<Object> nodes) {
    List<String> known =
        nodes.stream()
            .limit(2 * LISTED)
            .map(lines::applyAsInt)
            .filter(line -> line > 0)
            .distinct()
            .map(String::valueOf)
            .toList();
    return known.isEmpty()
        ? ""
        : (known.size() == 1 ? " (line " : " (lines ")
            + String.join(", ", known)
            + (nodes.size() > 2 * LISTED ? ", ...)" : ")");
  }

  private static String path(List<StepText> before, StepText step, int predicates) {
    return (before.isEmpty() ? "" : StepText.join(before))
        + step.with(step.predicates().subList(0, predicates));
  }

  private List<Object> select(Selector selector, String xpath) {
    return evaluator.select(selector.derive(xpath), evaluator.document());
  }

  private String missingStep(
      Selector selector, List<StepText> before, StepText step, List<Object> reached) {
    String place = before.isEmpty() ? "the document" : StepText.join(before) + linesOf(reached);
    boolean attribute = step.attributeName() != null;
    String name = attribute ? step.attributeName() : step.childName();
    if (name == null) {
      return step.test().startsWith("$")
          ? step.test() + " holds no node"
          : place + " has no " + step.test();
    }
    boolean deep = step.separator().equals("//");
    String base = before.isEmpty() ? "" : StepText.join(before);
    List<Object> present = select(selector, base + (deep ? "//" : "/") + (attribute ? "@*" : "*"));
    String missing =
        before.isEmpty() && !deep && !attribute
            ? "the root element is not '" + name + "'"
            : place
                + " has no "
                + (attribute ? "attribute" : deep ? "element" : "child")
                + " '"
                + name
                + "'";
    for (Object node : present) {
      if (tree.localName(node).equals(XmlChars.localName(name))) {
        return missing + otherNamespace(selector, name, node);
      }
    }
    Set<String> names = new LinkedHashSet<>();
    present.forEach(node -> names.add(mask.apply(tree.qname(node))));
    String hint = NearestMatch.suggest(name, names, "");
    if (hint.isEmpty() && !deep) {
      hint = elsewhere(selector, base, name, attribute);
    }
    return missing
        + (!hint.isEmpty() || names.isEmpty()
            ? hint
            : (before.isEmpty() && !deep ? "; it is " : "; it has ")
                + list(NearestMatch.closest(name, names, LISTED), names.size()));
  }

  private String otherNamespace(Selector selector, String name, Object node) {
    String uri = tree.uri(node);
    boolean asWritten =
        selector.names().mode() == NameBindings.Mode.AS_WRITTEN
            && !tree.qname(node).equals(name)
            && selector.names().uri(tree.prefix(node)) == null;
    return " in the namespace that the patch means; '"
        + tree.qname(node)
        + "'"
        + linesOf(List.of(node))
        + (uri.isEmpty() ? " is in no namespace" : " is in " + mask.apply(uri))
        + (asWritten
            ? ", so write that name"
            : uri.isEmpty() ? "" : ", so declare that in the patch and use its prefix");
  }

  private String elsewhere(Selector selector, String base, String name, boolean attribute) {
    List<Object> other = select(selector, base + "/" + (attribute ? "" : "@") + name);
    if (!other.isEmpty()) {
      return attribute
          ? "; it has a child element of that name, so drop the @"
          : "; did you mean '@" + name + "'?";
    }
    List<Object> deeper = select(selector, base + "//" + (attribute ? "@" : "") + name);
    return deeper.isEmpty()
        ? ""
        : "; there is one at " + pathOf(deeper.get(0)) + linesOf(deeper.subList(0, 1));
  }

  private String pathOf(Object node) {
    StringBuilder path = new StringBuilder();
    for (Object up = node; up != null && up != evaluator.document(); up = tree.parent(up)) {
      path.insert(0, (tree.isElement(up) ? "/" : "/@") + tree.qname(up));
    }
    return mask.apply(path.toString());
  }

  private String failedPredicate(
      Selector selector, String path, String predicate, List<Object> reached) {
    String matched =
        path
            + (reached.size() == 1 ? " matches once" : " matches " + reached.size() + " times")
            + linesOf(reached);
    String narrowed = path;
    StringJoiner held = new StringJoiner(" and ");
    for (Equation equation :
        Equation.split(predicate).stream().limit(EXPLAINED_PREDICATES).toList()) {
      held.add(equation.toString());
      if (select(selector, narrowed + "[" + equation + "]").isEmpty()) {
        return matched
            + ", but not with "
            + held
            + nearestValues(selector, equation, select(selector, narrowed));
      }
      narrowed += "[" + equation + "]";
    }
    return matched + ", but not with [" + predicate + "]";
  }

  private String nearestValues(Selector selector, Equation equation, List<Object> nodes) {
    Selector key = selector.derive(equation.path());
    String wanted =
        evaluator.string(
            evaluator.evaluate(selector.derive(equation.value()), evaluator.document()));
    Set<String> values = new LinkedHashSet<>();
    for (Object node : nodes) {
      Object value = evaluator.evaluate(key, node, node, 1);
      if (value instanceof List<?> found) {
        found.forEach(each -> values.add(tree.value(each)));
      } else {
        values.add(evaluator.string(value));
      }
    }
    if (values.isEmpty()) {
      Set<String> names = new LinkedHashSet<>();
      for (Object node : nodes.subList(0, Math.min(nodes.size(), COMPARED))) {
        tree.attributes(node).forEach(attribute -> names.add("@" + tree.qname(attribute)));
        tree.childElements(node).toList().forEach(child -> names.add(tree.qname(child)));
      }
      return "; none has "
          + equation.path()
          + NearestMatch.suggest(
              equation.path(),
              names,
              names.contains("@" + equation.path())
                  ? "; did you mean '@" + equation.path() + "'?"
                  : "");
    }
    List<String> compared =
        values.stream()
            .sorted(Comparator.comparingInt(value -> Math.abs(value.length() - wanted.length())))
            .limit(COMPARED)
            .toList();
    return "; "
        + (values.size() > LISTED
            ? "the nearest values are "
            : values.size() == 1 ? "the value there is " : "the values there are ")
        + list(
            NearestMatch.closest(wanted, compared, LISTED).stream().map(mask).toList(),
            values.size());
  }

  private static String list(List<String> shown, int total) {
    return shown.stream()
            .map(
                value ->
                    "'"
                        + (value.length() > SHOWN_LENGTH
                                ? value.substring(0, SHOWN_LENGTH) + "..."
                                : value)
                            .replace("\n", "\\n")
                        + "'")
            .collect(joining(", "))
        + (total > shown.size() ? " and " + (total - shown.size()) + " more" : "");
  }
}
