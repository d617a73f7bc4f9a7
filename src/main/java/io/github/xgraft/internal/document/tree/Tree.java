package io.github.xgraft.internal.document.tree;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jaxen.Navigator;
import org.jspecify.annotations.Nullable;

/**
 * The XPath view of any {@link Model}: adjacent texts are one node, and there are namespace nodes.
 */
public final class Tree {
  private static final int NODES_PER_CHECK = 256;

  private final Model model;
  private final Predicate<Object> isStoredElement;
  private final TreeNavigator navigator = new TreeNavigator(this);

  public Tree(Model model) {
    this.model = model;
    this.isStoredElement = node -> model.kind(node) == NodeKind.ELEMENT;
  }

  /** Returns the tree behind one of our navigators, or else reads through the navigator. */
  public static Tree of(Navigator navigator) {
    return navigator instanceof TreeNavigator ours
        ? ours.tree()
        : new Tree(new NavigatorModel(navigator));
  }

  public Model model() {
    return model;
  }

  /** Returns this view in the form that jaxen reads. */
  public Navigator navigator() {
    return navigator;
  }

  public NodeKind kind(Object node) {
    return node instanceof TextRun
        ? NodeKind.TEXT
        : node instanceof NamespaceNode ? NodeKind.NAMESPACE : model.kind(node);
  }

  public boolean isElement(@Nullable Object node) {
    return node != null && kind(node) == NodeKind.ELEMENT;
  }

  public boolean isBlank(Object node) {
    return kind(node) == NodeKind.TEXT && XmlChars.isBlank(value(node));
  }

  public @Nullable Object parent(Object node) {
    return node instanceof NamespaceNode namespace
        ? namespace.element()
        : model.parent(TextRun.first(node));
  }

  /** Returns the document, or the top of a detached subtree. */
  public Object top(Object node) {
    Object top = node;
    for (Object up = parent(node); up != null; up = parent(up)) {
      top = up;
    }
    return top;
  }

  public boolean isAncestorOrSelf(Object ancestor, Object node) {
    Object up = node;
    while (up != null && up != ancestor) {
      up = parent(up);
    }
    return up != null;
  }

  public Cursor children(Object node) {
    return kind(node).isParent()
        ? new VisibleSiblings(model, model.storedChildren(node), Direction.FORWARD)
        : Cursor.EMPTY;
  }

  /** Lists child elements without the cost of joining text. */
  public Cursor childElements(Object node) {
    return kind(node).isParent()
        ? model.storedChildren(node).filter(isStoredElement)
        : Cursor.EMPTY;
  }

  public Object rootElement(Object document) {
    return requireNonNull(childElements(document).next());
  }

  /** Lists a node's siblings on one side, the nearest first. */
  public Cursor siblings(Object node, Direction direction) {
    if (!kind(node).isChild()) {
      return Cursor.EMPTY;
    }
    Object edge = direction == Direction.FORWARD ? TextRun.last(node) : TextRun.first(node);
    return new VisibleSiblings(model, model.storedSiblings(edge, direction), direction);
  }

  public Cursor descendants(Object node) {
    return new DepthFirst(children(node), this::children);
  }

  /** Lists the node, if it is an element, and every element below it. */
  public Cursor elementsFrom(Object node) {
    return new DepthFirst(
        isElement(node) ? Cursor.of(node) : childElements(node), this::childElements);
  }

  /** Tells whether any element of one local name has two children of the other. */
  public boolean repeatsUnder(Object document, String parentName, String childName) {
    Predicate<Object> worthReading = model.mayHoldRepeats(parentName, childName);
    Function<Object, Cursor> below = node -> childElements(node).filter(worthReading);
    Cursor elements = new DepthFirst(below.apply(document), below);
    for (Object element = elements.next(); element != null; element = elements.next()) {
      if (localName(element).equals(parentName)) {
        Cursor named = childElements(element).filter(child -> localName(child).equals(childName));
        if (named.limit(2).toList().size() == 2) {
          return true;
        }
      }
    }
    return false;
  }

  public List<?> attributes(Object node) {
    return isElement(node) ? model.attributes(node) : List.of();
  }

  public @Nullable Object attribute(Object element, String uri, String localName) {
    for (Object attribute : attributes(element)) {
      if (model.localName(attribute).equals(localName) && model.uri(attribute).equals(uri)) {
        return attribute;
      }
    }
    return null;
  }

  public String localName(Object node) {
    return node instanceof NamespaceNode namespace ? namespace.prefix() : model.localName(node);
  }

  public String prefix(Object node) {
    return model.prefix(node);
  }

  public String uri(Object node) {
    return model.uri(node);
  }

  public String qname(Object node) {
    return XmlChars.qname(prefix(node), localName(node));
  }

  /** Returns the string value. */
  public String value(Object node) {
    if (node instanceof NamespaceNode namespace) {
      return namespace.uri();
    }
    if (node instanceof TextRun run) {
      return textOf(Cursor.over(run.pieces().iterator()));
    }
    if (!model.kind(node).isParent()) {
      return model.value(node);
    }
    String plain = model.plainText(node);
    return plain != null ? plain : textOf(descendants(node));
  }

  private String textOf(Cursor nodes) {
    StringBuilder text = new StringBuilder();
    int visited = 0;
    for (Object node = nodes.next(); node != null; node = nodes.next()) {
      if (kind(node) == NodeKind.TEXT) {
        text.append(value(node));
      }
      if (++visited % NODES_PER_CHECK == 0) {
        Interrupts.check();
      }
    }
    return text.toString();
  }

  /** Returns the text run that a piece of text belongs to now. Edits beside it change the run. */
  public Object currentRun(Object text) {
    Object start = TextRun.first(text);
    Cursor before = model.storedSiblings(start, Direction.BACKWARD);
    for (Object sibling = before.next(); sibling != null; sibling = before.next()) {
      if (model.kind(sibling) == NodeKind.TEXT) {
        start = sibling;
      } else if (model.kind(sibling).isChild()) {
        break;
      }
    }
    Object run =
        visible(Cursor.of(start).then(model.storedSiblings(start, Direction.FORWARD))).next();
    return run != null && kind(run) == NodeKind.TEXT && parent(start) != null ? run : text;
  }

  public boolean isId(Object attribute) {
    return model.isId(attribute) || qname(attribute).equals("xml:id");
  }

  /** Returns the stored node after a child, which XPath may not see, or null. */
  public @Nullable Object storedAfter(Object child) {
    return model.storedAfter(TextRun.last(child));
  }

  /** Lists stored siblings as XPath sees them. */
  public Cursor visible(Cursor stored) {
    return new VisibleSiblings(model, stored, Direction.FORWARD);
  }
}
