package io.github.xgraft.internal.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.MergeKey;
import io.github.xgraft.internal.patch.NodeName;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.NearestMatch;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.Equation;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.internal.xpath.Selector;
import io.github.xgraft.internal.xpath.StepText;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One {@code set}: finds what is to hold the value, and creates it if it is missing. */
final class SetOperation {
  private final EditContext context;
  private final Tree tree;
  private final Selector selector;
  private final List<Content> value;
  private final OperationReporter reporter;
  private final List<StepText> steps;

  /** The name in a final attribute step, which is not among {@link #steps}. */
  private final @Nullable String attribute;

  /** The path ends in a {@code text()} that is not there, which is not among them either. */
  private final boolean ownText;

  SetOperation(
      EditContext context, Selector selector, List<Content> value, OperationReporter reporter) {
    this.context = context;
    this.tree = context.tree;
    this.selector = selector;
    this.value = value;
    this.reporter = reporter;
    List<StepText> all = StepText.split(selector.text());
    StepText last = all.size() < 2 ? null : all.get(all.size() - 1);
    boolean plain = last != null && last.separator().equals("/") && last.predicates().isEmpty();
    this.attribute = last != null && plain ? last.attributeName() : null;
    this.ownText =
        last != null && plain && last.test().equals("text()") && select(selector).isEmpty();
    this.steps = attribute != null || ownText ? all.subList(0, all.size() - 1) : all;
  }

  /** Returns the selector for the nodes that hold the value, or that the attribute is on. */
  Selector holders() {
    return steps.isEmpty() ? selector : selector.derive(StepText.join(steps));
  }

  void set(Object holder) {
    if (attribute == null) {
      String text = text(holder);
      if (!ownText || !text.isEmpty()) {
        new ValueEditor(context).set(holder, text);
      }
    } else if (tree.isElement(holder)) {
      NodeName name = NodeName.ofAttribute(attribute, selector.names());
      if (XmlChars.declaredPrefix(attribute) != null) {
        throw new OperationException(
            attribute
                + " is a namespace declaration, not an attribute; use g:namespace, or update a namespace:: node");
      }
      AttributeEditor attributes = new AttributeEditor(context);
      Object existing = tree.attribute(holder, attributes.uriOf(holder, name), name.localName());
      if (existing == null) {
        warnOfNearMiss(attribute, tree.attributes(holder), holder);
      }
      attributes.set(holder, name, text(existing == null ? holder : existing));
    } else {
      throw OperationException.wrongKind("an element to take the attribute", tree.kind(holder));
    }
  }

  /** Returns the holder for a path that matches nothing, or no node if none can be made. */
  List<Object> create() {
    int known = StepText.matching(steps, path -> !select(selector.derive(path)).isEmpty());
    String beginning = StepText.join(steps.subList(0, known));
    List<Object> reached = select(selector.derive(beginning));
    List<StepText> rest = steps.subList(known, steps.size());
    List<Object> done = alreadyDone(reached.get(0));
    if (done != null
        || !rest.stream().allMatch(SetOperation::isCreatable)
        || !tree.isElement(reached.get(0))) {
      return requireNonNullElse(done, List.of());
    }
    if (reached.size() > 1) {
      throw new OperationException(
          FailureKind.WRONG_COUNT,
          "it is unclear where to create "
              + StepText.join(rest)
              + ", because "
              + beginning
              + " matches "
              + reached.size()
              + " elements"
              + reporter.explainer().linesOf(reached)
              + "; add a predicate that picks one");
    }
    return List.of(descend(reached.get(0), rest));
  }

  /**
   * A path that tests the very value being changed matches only on the first run, and creating it
   * would add a duplicate on every other. Returns what has the new value, or null for other paths.
   */
  private @Nullable List<Object> alreadyDone(Object current) {
    for (int i = 0; i < steps.size(); i++) {
      StepText step = steps.get(i);
      if (step.predicates().isEmpty()) {
        continue;
      }
      String rest =
          steps.subList(i + 1, steps.size()).stream().map(StepText::toString).collect(joining())
              + (attribute == null ? "" : "/@" + attribute);
      Set<String> spellings =
          rest.isEmpty() ? Set.of(".", "text()") : Set.of(rest.substring(1), "." + rest);
      for (int p = 0; p < step.predicates().size(); p++) {
        List<Equation> equations = Equation.split(step.predicates().get(p));
        if (equations.stream()
            .anyMatch(
                equation ->
                    spellings.contains(equation.path())
                        && !valueOf(equation).equals(text(current)))) {
          List<String> predicates = new ArrayList<>(step.predicates());
          predicates.set(
              p,
              equations.stream()
                  .map(
                      equation ->
                          spellings.contains(equation.path())
                              ? equation.path() + "=" + Equation.literal(text(current))
                              : equation.toString())
                  .collect(joining(" and ")));
          List<StepText> changed = new ArrayList<>(steps);
          changed.set(i, step.with(predicates));
          return select(selector.derive(StepText.join(changed)));
        }
      }
    }
    return null;
  }

  private static boolean isCreatable(StepText step) {
    return !step.separator().equals("//")
        && step.childName() != null
        && step.predicates().stream()
            .allMatch(
                predicate -> {
                  List<Equation> equations = Equation.split(predicate);
                  return !equations.isEmpty()
                      && equations.stream()
                          .allMatch(
                              equation ->
                                  MergeKey.parse(equation.path(), NameBindings.AS_WRITTEN) != null);
                });
  }

  private Object descend(Object from, List<StepText> path) {
    Object node = from;
    for (StepText step : path) {
      List<Object> found = context.evaluator.select(selector.derive(step.relative()), node);
      node = found.isEmpty() ? createChild(node, step) : found.get(0);
    }
    return node;
  }

  private Object createChild(Object parent, StepText step) {
    String qname = requireNonNull(step.childName());
    warnOfNearMiss(
        qname,
        context.evaluator.select(selector.derive(qname + "[1]"), parent).isEmpty()
            ? tree.childElements(parent).toList()
            : List.of(),
        parent);
    List<Object> created =
        new NodeFactory(context)
            .children(
                List.of(
                    new Content.Element(
                        NodeName.ofElement(qname, selector.names()), List.of(), null)),
                parent);
    new ChildEditor(context).insert(parent, created, null);
    Object child = created.get(0);
    reporter.note(
        "creates " + new StepText("", qname, step.predicates()) + " under " + context.tag(parent),
        parent);
    for (String predicate : step.predicates()) {
      for (Equation equation : Equation.split(predicate)) {
        satisfy(child, equation);
      }
    }
    return child;
  }

  private void satisfy(Object element, Equation equation) {
    List<StepText> path = StepText.split(equation.path());
    StepText last = path.get(path.size() - 1);
    String name = last.attributeName();
    Object holder =
        descend(
            element,
            name != null || last.test().equals("text()") ? path.subList(0, path.size() - 1) : path);
    String text =
        new ContentEvaluator(context).string(Content.verbatim(valueOf(equation)), holder, false);
    if (name == null) {
      new ValueEditor(context).set(holder, text);
    } else {
      new AttributeEditor(context).set(holder, NodeName.ofAttribute(name, selector.names()), text);
    }
  }

  private void warnOfNearMiss(String qname, List<?> siblings, Object parent) {
    Set<String> names =
        siblings.stream().map(tree::qname).collect(Collectors.toCollection(LinkedHashSet::new));
    String near =
        names.stream()
            .filter(name -> XmlChars.localName(name).equals(XmlChars.localName(qname)))
            .findFirst()
            .orElseGet(() -> NearestMatch.miss(qname, names));
    if (near != null) {
      reporter.warn(
          "creates '" + qname + "' beside " + context.quote(near) + " in " + context.tag(parent),
          parent,
          "did you mean " + context.quote(near) + "?");
    }
  }

  private String valueOf(Equation equation) {
    return context.evaluator.string(
        context.evaluator.evaluate(selector.derive(equation.value()), context.documentNode));
  }

  private String text(Object current) {
    return new ContentEvaluator(context)
        .string(value, current, attribute != null || tree.kind(current) == NodeKind.ATTRIBUTE);
  }

  private List<Object> select(Selector path) {
    return context.editable(context.evaluator.select(path, context.documentNode));
  }
}
