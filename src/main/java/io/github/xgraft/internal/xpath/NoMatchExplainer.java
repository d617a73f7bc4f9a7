package io.github.xgraft.internal.xpath;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.tree.Cursor;
import io.github.xgraft.internal.tree.DepthFirst;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.NearestMatch;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** Explains why a selector matches nothing: which step failed, and what is there instead. */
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

  /** Returns the explanation, which is empty if there is none, as for a union. */
  public String explain(Selector selector) {
    String quoted = withQuotes(selector);
    return quoted.equals(selector.text()) ? explainSteps(selector) : UnquotedValues.advice(quoted);
  }

  /** Tells whether a selector has values without quotes, and would match if they had them. */
  public boolean matchesIfQuoted(Selector selector) {
    String quoted = withQuotes(selector);
    return !quoted.equals(selector.text()) && matches(selector, quoted);
  }

  /** Quotes every bare word if the selector then matches, or else those that name no element. */
  private String withQuotes(Selector selector) {
    UnquotedValues words = new UnquotedValues(selector.text());
    String all = words.quote(word -> true);
    return all.equals(selector.text()) || matches(selector, all)
        ? all
        : words.quote(word -> XmlChars.isLocalName(word) && !matches(selector, "//" + word));
  }

  private boolean matches(Selector original, String variant) {
    return SelectorParser.isValid(variant)
        && Evaluator.isTrue(
            evaluator.evaluate(Selector.compile(variant, original.names()), evaluator.document()));
  }

  private String explainSteps(Selector selector) {
    List<PathStep> steps = selector.steps();
    int matching = selector.matchingSteps(path -> !select(path).isEmpty());
    if (matching == steps.size()) {
      return "";
    }
    Selector reached = selector.withSteps(steps.subList(0, matching));
    PathStep step = steps.get(matching);
    List<PathStep> tried = new ArrayList<>(steps.subList(0, matching + 1));
    for (int count = 0;
        count <= Math.min(step.predicates().size(), EXPLAINED_PREDICATES);
        count++) {
      tried.set(matching, step.withPredicates(step.predicates().subList(0, count)));
      Selector path = selector.withSteps(tried);
      if (select(path).isEmpty()) {
        return count == 0
            ? missingStep(reached, step)
            : failedPredicate(reached, step.predicates().get(count - 1));
      }
      reached = path;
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

  private List<Object> select(Selector path) {
    return evaluator.select(path, evaluator.document());
  }

  /** Explains a step whose name or node type is not found from the path before it. */
  private String missingStep(Selector before, PathStep step) {
    List<Object> reached = select(before);
    boolean first = before.steps().isEmpty();
    String place = first ? "the document" : before.text() + linesOf(reached);
    boolean attribute = step.attributeName() != null;
    String name = attribute ? step.attributeName() : step.childName();
    if (name == null) {
      return step.test().startsWith("$")
          ? step.test() + " holds no node"
          : place + " has no " + step.test();
    }
    boolean deep = step.separator().equals("//");
    NodeKind kind = attribute ? NodeKind.ATTRIBUTE : NodeKind.ELEMENT;
    List<Object> present = deep ? anywhereBelow(reached, kind) : directlyOn(reached, kind);
    String missing =
        first && !deep && !attribute
            ? "the root element is not '" + name + "'"
            : place
                + " has no "
                + (attribute ? "attribute" : deep ? "element" : "child")
                + " '"
                + name
                + "'";
    String foreign = otherNamespace(before, name, present);
    if (!foreign.isEmpty()) {
      return missing + foreign;
    }
    Set<String> names = new LinkedHashSet<>();
    present.forEach(node -> names.add(mask.apply(tree.qname(node))));
    String hint = NearestMatch.suggest(name, names, "");
    if (hint.isEmpty() && !deep) {
      hint = elsewhere(reached, name, kind);
    }
    return missing
        + (!hint.isEmpty() || names.isEmpty()
            ? hint
            : (first && !deep ? "; it is " : "; it has ")
                + list(NearestMatch.closest(name, names, LISTED), names.size()));
  }

  /** Describes a node that has the name in another namespace, or returns nothing. */
  private String otherNamespace(Selector selector, String name, List<Object> present) {
    Object node =
        Cursor.over(present.iterator())
            .filter(each -> tree.localName(each).equals(XmlChars.localName(name)))
            .next();
    if (node == null) {
      return "";
    }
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

  /** Looks for the name as the other kind of node, and then deeper down. */
  private String elsewhere(List<Object> reached, String name, NodeKind kind) {
    boolean attribute = kind == NodeKind.ATTRIBUTE;
    if (!named(directlyOn(reached, attribute ? NodeKind.ELEMENT : NodeKind.ATTRIBUTE), name)
        .isEmpty()) {
      return attribute
          ? "; it has a child element of that name, so drop the @"
          : "; did you mean '@" + name + "'?";
    }
    List<Object> deeper = named(anywhereBelow(reached, kind), name);
    return deeper.isEmpty() ? "" : "; there is one at " + pathOf(deeper.get(0)) + linesOf(deeper);
  }

  private List<Object> named(List<Object> nodes, String qname) {
    return nodes.stream().filter(node -> tree.qname(node).equals(qname)).limit(1).toList();
  }

  /** Lists the nodes' attributes or child elements. */
  private List<Object> directlyOn(List<Object> nodes, NodeKind kind) {
    List<Object> found = new ArrayList<>();
    for (Object node : nodes) {
      found.addAll(
          kind == NodeKind.ATTRIBUTE ? tree.attributes(node) : tree.childElements(node).toList());
    }
    return found;
  }

  private List<Object> anywhereBelow(List<Object> nodes, NodeKind kind) {
    Cursor tops = Cursor.over(DocumentOrder.outermost(tree, nodes).iterator());
    return DocumentOrder.sort(
        tree, directlyOn(new DepthFirst(tops, tree::childElements).toList(), kind));
  }

  private String pathOf(Object node) {
    StringBuilder path = new StringBuilder();
    for (Object up = node; up != null && up != evaluator.document(); up = tree.parent(up)) {
      path.insert(0, (tree.isElement(up) ? "/" : "/@") + tree.qname(up));
    }
    return mask.apply(path.toString());
  }

  /** Explains a predicate that rejects every node that the path before it selects. */
  private String failedPredicate(Selector before, Selector predicate) {
    List<Object> nodes = select(before);
    String matched =
        before.text()
            + (nodes.size() == 1 ? " matches once" : " matches " + nodes.size() + " times")
            + linesOf(nodes);
    StringJoiner held = new StringJoiner(" and ");
    for (Equation equation : predicate.equations().stream().limit(EXPLAINED_PREDICATES).toList()) {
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
    return matched
        + ", but not with ["
        + predicate.text()
        + "]"
        + (predicate.text().equals("0") ? "; positions start at 1" : "");
  }

  private static String quotedVariable(Equation equation) {
    return equation.constant().text().matches("['\"]\\$\\w+['\"]")
        ? "; in quotes it is text, so for a parameter leave them out"
        : "";
  }

  private String nearestValues(Equation equation, List<Object> nodes) {
    Selector key = equation.subject();
    String wanted = evaluator.string(evaluator.evaluate(equation.constant(), evaluator.document()));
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
          + NearestMatch.suggest(
              key.text(),
              names,
              names.contains("@" + key.text()) ? "; did you mean '@" + key.text() + "'?" : "");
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
        return name == null ? "" : otherNamespace(path, name, directlyOn(reached, kind));
      }
      reached = found;
    }
    return "";
  }

  private static String list(List<String> shown, int total) {
    return shown.stream().map(NoMatchExplainer::quoted).collect(joining(", "))
        + (total > shown.size() ? " and " + (total - shown.size()) + " more" : "");
  }

  /** Shortens a value and keeps it on one line. */
  private static String quoted(String value) {
    String shown =
        value.codePointCount(0, value.length()) > SHOWN_LENGTH
            ? value.substring(0, value.offsetByCodePoints(0, SHOWN_LENGTH)) + "..."
            : value;
    return "'" + shown.replace("\n", "\\n").replace("\r", "\\r") + "'";
  }
}
