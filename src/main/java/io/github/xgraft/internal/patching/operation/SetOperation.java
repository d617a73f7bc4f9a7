package io.github.xgraft.internal.patching.operation;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Equation;
import io.github.xgraft.internal.document.xpath.PathStep;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.ExpectedCount;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.patching.check.NameChecks;
import io.github.xgraft.internal.patching.check.ValueNotes;
import io.github.xgraft.internal.patching.check.ValueTargetChecker;
import io.github.xgraft.internal.patching.edit.AttributeEditor;
import io.github.xgraft.internal.patching.edit.ContentEvaluator;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.Equations;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One {@code set}: finds what is to hold the value, and creates it if it is missing. */
public final class SetOperation {
  /** So many old values are compared, so that a bulk edit pays little for it. */
  private static final int COMPARED = 1_000;

  private final DocumentView view;
  private final Tree tree;
  private final Selector selector;
  private final List<Content> value;
  private final ContentEvaluator contents;
  private final Editors editors;
  private final NameChecks names;
  private final ValueNotes notes;

  /** Selects the nodes that hold the value, or that the attribute is on. */
  private final Selector holders;

  /** The name in a final attribute step, which {@link #holders} leaves out. */
  private final @Nullable String attribute;

  /** The path ends in a {@code text()} that matches nothing, which is left out too. */
  private final boolean missingText;

  /** The element below which steps were created, or null if none were. */
  private @Nullable Object createdUnder;

  private List<PathStep> createdSteps = List.of();

  public SetOperation(
      Editors editors,
      ContentEvaluator contents,
      NameChecks names,
      Selector selector,
      List<Content> value) {
    this.view = editors.view();
    this.tree = view.tree();
    this.selector = selector;
    this.value = value;
    this.contents = contents;
    this.editors = editors;
    this.names = names;
    this.notes = new ValueNotes(view);
    List<PathStep> steps = selector.steps();
    PathStep last = steps.size() < 2 ? null : steps.get(steps.size() - 1);
    boolean plain = last != null && last.separator().equals("/") && last.predicates().isEmpty();
    this.attribute = last != null && plain ? last.attributeName() : null;
    this.missingText =
        last != null && plain && last.test().equals("text()") && view.select(selector).isEmpty();
    this.holders =
        attribute != null || missingText
            ? selector.withSteps(steps.subList(0, steps.size() - 1))
            : selector;
  }

  public Selector holders() {
    return holders;
  }

  /** Announces the holders that were there, before each is set. */
  public void found(List<Object> found, boolean counted) {
    if (attribute == null && !missingText) {
      new ValueTargetChecker(view).check(selector, found, value);
    }
    if (!counted && found.size() > 1 && Content.isText(value)) {
      List<Object> old = new ArrayList<>();
      for (Object holder : found.subList(0, Math.min(found.size(), COMPARED))) {
        Object node =
            attribute == null
                ? holder
                : tree.isElement(holder)
                    ? editors
                        .attributes()
                        .find(holder, NodeName.ofAttribute(attribute, selector.names()))
                    : null;
        if (node != null) {
          old.add(node);
        }
      }
      notes.levelling(old);
    }
  }

  public void set(Object holder) {
    long before = editors.journal().count();
    List<Content> text = attribute == null ? setValue(holder) : setAttribute(holder, attribute);
    if (editors.journal().count() > before) {
      notes.valueChanged(holder, text, /* own= */ attribute == null);
    }
  }

  /** Returns the holder for a path that matches nothing, or no node if none can be made. */
  public List<Object> create(PathCreator creator) {
    List<PathStep> steps = holders.steps();
    if (steps.isEmpty()) {
      return List.of();
    }
    int known = holders.matchingSteps(path -> !view.select(path).isEmpty());
    Selector beginning = holders.withSteps(steps.subList(0, known));
    List<Object> reached = view.select(beginning);
    List<PathStep> rest = steps.subList(known, steps.size());
    Selector afterChange = withNewValueInPredicate(reached.get(0));
    if (afterChange != null) {
      return view.select(afterChange);
    }
    boolean takesChildren =
        tree.isElement(reached.get(0))
            || (reached.get(0) == view.documentNode() && view.document().isFragment());
    if (!takesChildren || !rest.stream().allMatch(PathCreator::isCreatable)) {
      return List.of();
    }
    PathCreator.refuseDeclarationTests(rest);
    if (reached.size() > 1) {
      throw new OperationException(
          FailureKind.WRONG_COUNT,
          "it is unclear where to create "
              + holders.withSteps(rest).text()
              + ", because "
              + beginning.text()
              + " matches "
              + reached.size()
              + " elements"
              + view.linesOf(reached)
              + "; add a predicate that picks one. To add it to each, use merge, with that path as its select");
    }
    createdUnder = reached.get(0);
    createdSteps = rest;
    return List.of(creator.create(reached.get(0), rest));
  }

  /**
   * Fails unless the selector finds what was created, as a second run must. Where a miss is
   * allowed, the steps that were there may stop matching, as in {@code a[not(b)]/b}, which gives a
   * default.
   */
  public void requireMatch(Object holder, @Nullable ExpectedCount expect) {
    List<Object> found =
        expect != null && expect.allows(0) ? selectCreatedSteps() : view.select(holders);
    if (found.stream().noneMatch(node -> node == holder)) {
      throw new OperationException(
          "the path would not match the "
              + view.tag(holder)
              + " that it creates, so a second run could not find it\n  "
              + (view.explainer().explain(holders) + "\n  ").stripLeading()
              + "write predicates that still hold once the value is set, or use append");
    }
  }

  private List<Object> selectCreatedSteps() {
    List<Object> found = List.of(requireNonNull(createdUnder));
    for (PathStep step : createdSteps) {
      found =
          found.isEmpty() ? found : view.evaluator().select(holders.relative(step), found.get(0));
    }
    return found;
  }

  private List<Content> setValue(Object holder) {
    List<Content> text =
        tree.kind(holder) == NodeKind.ATTRIBUTE
            ? Content.exact(contents.attributeValue(value, holder))
            : contents.text(value, holder);
    notes.checkIndentation(selector, holder, text);
    if (!missingText || !Content.textOf(text).isEmpty()) {
      editors.values().setKeepingLayout(holder, text);
    }
    return text;
  }

  private List<Content> setAttribute(Object holder, String qname) {
    if (!tree.isElement(holder)) {
      throw OperationException.wrongKind("an element to take the attribute", tree.kind(holder));
    }
    if (XmlChars.declaredPrefix(qname) != null) {
      throw new OperationException(
          qname
              + " is a namespace declaration, not an attribute; use g:namespace, or update a namespace:: node");
    }
    NodeName name = NodeName.ofAttribute(qname, selector.names());
    AttributeEditor attributes = editors.attributes();
    Object existing = attributes.find(holder, name);
    if (existing == null && createdUnder == null) {
      names.creatingAttribute(holder, qname);
    }
    String text =
        existing == null
            ? contents.attributeValue(value, holder, name)
            : contents.attributeValue(value, existing);
    if (existing == null) {
      attributes.add(holder, name, text);
    } else {
      editors.journal().setValue(existing, text);
    }
    return Content.exact(text);
  }

  /**
   * A path that tests the very value being changed, as {@code a[@port='80']/@port} does, matches
   * only on the first run, and creating it would add a duplicate on every other. Returns that path
   * with the new value in its test, or null for other paths.
   */
  private @Nullable Selector withNewValueInPredicate(Object current) {
    List<PathStep> steps = new ArrayList<>(holders.steps());
    String rest = attribute == null ? "" : "/@" + attribute;
    boolean changed = false;
    for (int i = steps.size() - 1; i >= 0; i--) {
      PathStep step = steps.get(i);
      Set<String> waysToValue =
          rest.isEmpty()
              ? Set.of(".", "text()")
              : Set.of(rest.substring(1), "." + rest, rest.substring(1) + "/text()");
      List<Selector> predicates = new ArrayList<>();
      for (Selector predicate : step.predicates()) {
        List<Equation> equations = predicate.equations();
        if (equations.isEmpty()) {
          predicates.add(predicate);
        }
        for (Equation equation : equations) {
          String text =
              waysToValue.contains(Equations.pathText(equation)) ? newText(current) : null;
          changed |= text != null && !text.equals(Equations.valueOf(view, equation));
          predicates.add((text == null ? equation : equation.withConstant(text)).asPredicate());
        }
      }
      steps.set(i, step.withPredicates(predicates));
      rest = step + rest;
    }
    return changed ? holders.withSteps(steps) : null;
  }

  private String newText(Object current) {
    return attribute == null
        ? contents.string(value, current)
        : contents.attributeValue(value, current);
  }
}
