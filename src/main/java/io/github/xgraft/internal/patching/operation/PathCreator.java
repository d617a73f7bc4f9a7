package io.github.xgraft.internal.patching.operation;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.Equation;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.PathStep;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.patching.check.NameChecks;
import io.github.xgraft.internal.patching.edit.ContentEvaluator;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.Equations;
import io.github.xgraft.internal.patching.edit.OperationException;
import io.github.xgraft.internal.patching.edit.UnsetParameter;
import io.github.xgraft.internal.patching.edit.Variables;
import io.github.xgraft.internal.patching.merge.UsualPlacement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Creates the missing steps of a {@code set}, with the attributes and children that they test. */
public final class PathCreator {
  private final DocumentView view;
  private final ContentEvaluator contents;
  private final Editors editors;
  private final UsualPlacement placement;
  private final NameChecks checks;
  private final Selector selector;

  public PathCreator(
      Editors editors,
      ContentEvaluator contents,
      UsualPlacement placement,
      NameChecks checks,
      Selector selector) {
    this.view = editors.view();
    this.contents = contents;
    this.editors = editors;
    this.placement = placement;
    this.checks = checks;
    this.selector = selector;
  }

  static boolean isCreatable(PathStep step) {
    for (Selector predicate : step.predicates()) {
      if (predicate.equations().isEmpty()) {
        return false;
      }
    }
    for (Equation equation : Equations.of(step)) {
      if (MergeKey.parse(Equations.pathText(equation), NameBindings.AS_WRITTEN) == null) {
        return false;
      }
    }
    return !step.separator().equals("//") && step.childName() != null;
  }

  static void refuseDeclarationTests(List<PathStep> steps) {
    for (PathStep step : steps) {
      for (Equation equation : Equations.of(step)) {
        String name = lastStep(equation).attributeName();
        if (name != null && XmlChars.declaredPrefix(name) != null) {
          throw new OperationException(
              "["
                  + equation
                  + "] can never match, because XPath does not see "
                  + name
                  + " as an attribute; write "
                  + (name.equals("xmlns")
                      ? "[namespace-uri()="
                      : "[namespace::" + XmlChars.localName(name) + "=")
                  + equation.constant().text()
                  + "] to find an element, and use merge to add one");
        }
      }
    }
  }

  /** Creates steps below an element, of which the first matches nothing. Returns the last. */
  public Object create(Object parent, List<PathStep> steps) {

    PathStep first = steps.get(0);
    NodeName name = NodeName.ofElement(requireNonNull(first.childName()), selector.names());
    Map<String, String> key = new LinkedHashMap<>();
    for (Equation equation : Equations.of(first)) {
      key.put(Equations.pathText(equation), contents.string(constantOf(equation), parent));
    }
    refusePaddedKey(parent, first);
    checks.creatingElement(parent, name, key);
    Object child = createChild(parent, selector, first);
    checks.createdElement(parent, child);
    return descend(child, selector, steps.subList(1, steps.size()));
  }

  /** Fails if a step that could be created tests an unset parameter. */
  public static void requireKeysSet(Selector path, Variables variables) {
    for (PathStep step : path.steps()) {
      try {
        for (Equation equation : Equations.of(step)) {
          variables.requireSet(equation.constant());
        }
      } catch (UnsetParameter unset) {
        throw unset.inKey(step.test());
      }
    }
  }

  /** Fails if the step would match but for whitespace around a text that it tests. */
  private void refusePaddedKey(Object parent, PathStep step) {
    List<Equation> texts = Equations.of(step);
    texts.removeIf(equation -> MergeKey.isAttribute(Equations.pathText(equation)));
    if (texts.isEmpty()) {
      return;
    }
    Selector lenient = Selector.compile(step.test() + normalizedPredicates(step), selector.names());
    for (Object twin : view.evaluator().select(lenient, parent)) {
      for (Equation equation : texts) {
        String wanted = Equations.valueOf(view, equation);
        List<Object> holders = view.evaluator().select(Equations.pathOf(equation), twin);
        String found = view.evaluator().string(holders);
        if (!holders.isEmpty()
            && !found.equals(wanted)
            && XmlChars.trim(found).equals(XmlChars.trim(wanted))) {
          throw new OperationException(
              view.tag(twin)
                  + view.linesOf(List.of(twin))
                  + " has "
                  + Equations.pathText(equation)
                  + " "
                  + view.quoteValueOf(holders.get(0), wanted)
                  + ", which differs from "
                  + view.quote(wanted)
                  + " only by whitespace at its edges, so this would add it twice; write "
                  + withNormalizeSpace(step));
        }
      }
    }
  }

  private String withNormalizeSpace(PathStep changed) {
    StringBuilder path = new StringBuilder();
    for (PathStep step : selector.steps()) {
      path.append(
          step == changed ? step.withPredicates(List.of()) + normalizedPredicates(step) : step);
    }
    return path.toString();
  }

  private String normalizedPredicates(PathStep step) {
    StringBuilder predicates = new StringBuilder();
    for (Equation equation : Equations.of(step)) {
      String subject = Equations.pathText(equation);
      String constant = equation.constant().text();
      String value = Equations.valueOf(view, equation);
      predicates.append(
          MergeKey.isAttribute(subject)
              ? "[" + equation + "]"
              : "[normalize-space("
                  + subject
                  + ")="
                  + (value.equals(XmlChars.normalizeSpace(value))
                      ? constant
                      : "normalize-space(" + constant + ")")
                  + "]");
    }
    return predicates.toString();
  }

  private Object descend(Object from, Selector path, List<PathStep> steps) {
    Object node = from;
    for (PathStep step : steps) {
      List<Object> found = view.evaluator().select(path.relative(step), node);
      node = found.isEmpty() ? createChild(node, path, step) : found.get(0);
    }
    return node;
  }

  private Object createChild(Object parent, Selector path, PathStep step) {
    NodeName name = NodeName.ofElement(requireNonNull(step.childName()), path.names());
    List<Object> created =
        editors.factory().children(List.of(new Content.Element(name, List.of())), parent);
    Object child = created.get(0);
    editors.children().insert(parent, created, placement.anchorFor(parent, child));
    view.reporter()
        .note(
            "creates "
                + name.qname()
                + step.toString().substring(step.separator().length() + step.test().length())
                + " under "
                + view.tag(parent),
            parent,
            view.includesIn(parent));
    for (Equation equation : Equations.of(step)) {
      satisfy(child, equation);
    }
    return child;
  }

  private void satisfy(Object element, Equation equation) {
    List<PathStep> steps = Equations.pathOf(equation).steps();
    String attribute = lastStep(equation).attributeName();
    boolean endsInLeaf = attribute != null || lastStep(equation).test().equals("text()");
    Object holder =
        descend(
            element,
            Equations.pathOf(equation),
            endsInLeaf ? steps.subList(0, steps.size() - 1) : steps);
    if (attribute == null) {
      editors.values().set(holder, contents.string(constantOf(equation), holder));
    } else {
      NodeName name = NodeName.ofAttribute(attribute, selector.names());
      editors
          .attributes()
          .set(holder, name, contents.attributeValue(constantOf(equation), holder, name));
    }
  }

  private List<Content> constantOf(Equation equation) {
    return equation.constant().variables().isEmpty()
        ? Content.verbatim(Equations.valueOf(view, equation))
        : List.of(new Content.ValueOf(equation.constant()));
  }

  private static PathStep lastStep(Equation equation) {
    List<PathStep> steps = Equations.pathOf(equation).steps();
    return steps.get(steps.size() - 1);
  }
}
