package io.github.xgraft.internal.patching.check;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Equation;
import io.github.xgraft.internal.document.xpath.PathStep;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Entry;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Equations;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns if {@code set} or {@code update} seems to select the wrong place for its value. */
public final class ValueTargetChecker {
  private final DocumentView view;
  private final Tree tree;

  public ValueTargetChecker(DocumentView view) {
    this.view = view;
    this.tree = view.tree();
  }

  /** Judges by the first match, so that a bulk edit pays nothing for it. */
  public void check(Selector selector, List<Object> matches, List<Content> value) {
    if (matches.isEmpty()) {
      return;
    }
    Object first = matches.get(0);
    if (tree.isElement(first) && isText(value)) {
      checkValueAttribute(selector, first);
    }
    if (followsTestedSibling(selector, elementOf(first))) {
      checkOtherKeys(selector, matches);
    }
  }

  private static boolean isText(List<Content> value) {
    for (Content part : value) {
      if (part instanceof Content.Element || part instanceof Content.Attribute) {
        return false;
      }
    }
    return !(Content.isText(value) && XmlChars.isBlank(Content.textOf(value)));
  }

  /** Text in {@code <level value="INFO"/>} leaves the setting as it was. */
  private void checkValueAttribute(Selector selector, Object element) {
    for (Object attribute : tree.attributes(element)) {
      if (tree.localName(attribute).equals("value") && areNamesakesEmpty(element)) {
        view.reporter()
            .warn(
                "writes text into " + view.tag(element) + " beside its @value",
                element,
                "did you mean " + selector.text() + "/@" + tree.qname(attribute) + "?");
      }
    }
  }

  /** Looks outward from the element, so that many operations do not each scan a wide parent. */
  private boolean areNamesakesEmpty(Object element) {
    return !hasContent(element)
        && !hasNamesakeWithContent(element, Direction.BACKWARD)
        && !hasNamesakeWithContent(element, Direction.FORWARD);
  }

  private boolean hasNamesakeWithContent(Object element, Direction direction) {
    return tree.siblings(element, direction)
            .filter(other -> tree.isElement(other) && tree.qname(other).equals(tree.qname(element)))
            .filter(this::hasContent)
            .next()
        != null;
  }

  private boolean hasContent(Object element) {
    return tree.childElements(element).next() != null || !XmlChars.isBlank(tree.value(element));
  }

  /** Tests the path alone, so that most runs need not find the document's type. */
  private boolean followsTestedSibling(Selector selector, Object node) {
    if (!tree.isElement(node) || !mayTestElement(selector.text())) {
      return false;
    }
    Object previous = tree.siblings(node, Direction.BACKWARD).filter(tree::isElement).next();
    return previous != null
        && !tree.qname(previous).equals(tree.qname(node))
        && selector.text().contains(tree.localName(previous))
        && !namedKeys(selector, tree.qname(previous)).isEmpty();
  }

  /** Most paths test only attributes, and looking at siblings would make a node of each. */
  private static boolean mayTestElement(String path) {
    for (int equals = path.indexOf('='); equals >= 0; equals = path.indexOf('=', equals + 1)) {
      String left = path.substring(path.lastIndexOf('@', equals) + 1, equals);
      if (!XmlChars.isQName(XmlChars.trim(left))) {
        return true;
      }
    }
    return false;
  }

  /** Where keys and values are siblings, a path to one key's parent matches all the values. */
  private void checkOtherKeys(Selector selector, List<Object> matches) {
    Entry<Object> first = view.type().entryOf(tree, elementOf(matches.get(0)));
    if (first.head() == null || first.value() == null) {
      return;
    }
    String keyName = first.head().qname();
    Set<String> named = namedKeys(selector, keyName);
    NodeSet checked = new NodeSet();
    for (Object match : named.isEmpty() ? List.of() : matches) {
      Object value = elementOf(match);
      Entry<Object> entry = tree.isElement(value) ? view.type().entryOf(tree, value) : null;
      if (entry != null
          && entry.head() != null
          && entry.head().node() != value
          && !named.contains(entry.name())
          && checked.add(view.parent(value))
          && hasAnyKey(view.parent(value), named)) {
        view.reporter()
            .warn(
                (matches.size() > 1 ? "also " : "")
                    + "changes the value of the key "
                    + view.quoteValueOf(entry.head().node()),
                value,
                "the value of the key K alone is " + keyName + "[.='K']/following-sibling::*[1]");
        return;
      }
    }
  }

  private boolean hasAnyKey(Object parent, Set<String> names) {
    ElementView<Object> pairs = ElementView.of(tree, parent);
    return view.type().entries(pairs, pairs.children()).stream()
        .anyMatch(entry -> names.contains(entry.name()));
  }

  private Set<String> namedKeys(Selector selector, String keyName) {
    Set<String> named = new HashSet<>();
    for (PathStep step : selector.steps()) {
      for (Equation equation : Equations.of(step)) {
        if (Equations.pathText(equation).equals(keyName) || keyName.equals(step.childName())) {
          named.add(Equations.valueOf(view, equation));
        }
      }
    }
    return named;
  }

  private Object elementOf(Object node) {
    return tree.kind(node) == NodeKind.TEXT ? view.parent(node) : node;
  }
}
