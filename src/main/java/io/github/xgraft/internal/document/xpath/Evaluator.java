package io.github.xgraft.internal.document.xpath;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.Tree;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jaxen.Context;
import org.jaxen.ContextSupport;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;
import org.jaxen.function.NumberFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates selectors on one document. It keeps indexes, so it must be told of every change. */
public final class Evaluator {
  private final Tree tree;
  private final Object document;
  private final Function<String, Object> variables;
  private final Support support;
  private final IndexCache indexes;
  private final IdIndex ids;
  private final Set<String> knownPrefixes = new HashSet<>();
  private final boolean fragment;
  private Object current;
  private long version;
  private @Nullable String rootUri;

  /** A variable's value is a string, a number, a boolean or a list of nodes. */
  public Evaluator(Tree tree, Object document, Function<String, Object> variables) {
    this.tree = tree;
    this.document = document;
    this.variables = variables;
    this.fragment = tree.model().isFragment(document);
    this.current = document;
    this.support = new Support(this, tree);
    this.indexes = new IndexCache(this);
    this.ids = new IdIndex(this);
  }

  private static final class Support extends ContextSupport {
    private static final long serialVersionUID = 1;
    final transient Evaluator evaluator;

    Support(Evaluator evaluator, Tree tree) {
      super(null, null, null, tree.navigator());
      this.evaluator = evaluator;
    }

    @Override
    public @Nullable String translateNamespacePrefixToUri(String prefix) {
      return null;
    }

    @Override
    public org.jaxen.Function getFunction(String uri, String prefix, String name) {
      return new LibraryFunction(name);
    }

    @Override
    public Object getVariableValue(String uri, String prefix, String name) {
      return evaluator.variable(name);
    }
  }

  static Evaluator of(Context context) {
    return ((Support) context.getContextSupport()).evaluator;
  }

  /** Evaluates from the document node, with {@code current()} as given. */
  public Object evaluate(Selector selector, Object currentNode) {
    return evaluate(selector, document, currentNode, 1);
  }

  /** Evaluates from a node that is the last of {@code size}. */
  public Object evaluate(Selector selector, Object context, Object currentNode, int size) {
    return evaluate(selector, context, currentNode, size, size);
  }

  /** Evaluates from a node that has this position, from 1, among {@code size}. */
  public Object evaluate(
      Selector selector, Object context, Object currentNode, int position, int size) {
    current = currentNode;
    try {
      if (!fragment) {
        for (String prefix : selector.freePrefixes()) {
          requireDeclared(prefix, selector);
        }
      }
      return evaluate(selector.root(), context, position, size);
    } catch (StackOverflowError e) {
      throw new XPathException(
          "it is too deep to evaluate; simplify it, or its regular expression", e);
    }
  }

  /** Returns the nodes that a selector reaches from a node, in document order. */
  public List<Object> select(Selector selector, Object context) {
    return nodes(evaluate(selector, context, context, 1));
  }

  public static List<Object> nodes(Object value) {
    if (value instanceof List<?> nodes) {
      return Collections.unmodifiableList(nodes);
    }
    throw new XPathException(
        "it gives "
            + (value instanceof String
                ? "a string"
                : value instanceof Boolean ? "true or false" : "a number")
            + ", where nodes are needed");
  }

  public String string(Object value) {
    if (value instanceof List<?> nodes) {
      return nodes.isEmpty() ? "" : tree.value(nodes.get(0));
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof String || value instanceof Boolean || value instanceof Number
        ? value.toString()
        : tree.value(value);
  }

  public double number(Object value) {
    return NumberFunction.evaluate(value, support.getNavigator());
  }

  public static boolean isTrue(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue() != 0 && !Double.isNaN(number.doubleValue());
    }
    return value instanceof Boolean truth
        ? truth
        : value instanceof List<?> nodes ? !nodes.isEmpty() : !"".equals(value);
  }

  /** Notes that an element's attributes or declarations, or an attribute's value, changed. */
  public void changed(Object node) {
    version++;
    indexes.changed(node);
  }

  public void inserted(Object child) {
    version++;
    indexes.inserted(child);
  }

  public void removed(Object parent, Object child) {
    version++;
    indexes.removed(parent, child);
  }

  public void renamed(Object node, String oldLocalName) {
    version++;
    indexes.renamed(node, oldLocalName);
  }

  /** Returns the URI, with {@link NameBindings#OF_ROOT} looked up. */
  public String resolve(String uri) {
    if (!uri.equals(NameBindings.OF_ROOT)) {
      return uri;
    }
    if (rootUri == null) {
      Object root = tree.childElements(document).next();
      rootUri = root == null ? "" : tree.uri(root);
    }
    return rootUri;
  }

  Tree tree() {
    return tree;
  }

  Object document() {
    return document;
  }

  Object evaluate(Expr expr, Object node, int position, int size) {
    Interrupts.check();
    Context context = new Context(support);
    context.setNodeSet(List.of(node));
    context.setSize(size);
    context.setPosition(position);
    try {
      return expr.evaluate(context);
    } catch (JaxenException e) {
      throw new XPathException(String.valueOf(e.getMessage()));
    }
  }

  Object variable(String name) {
    return variables.apply(name);
  }

  boolean isFragment() {
    return fragment;
  }

  Object current() {
    return current;
  }

  long version() {
    return version;
  }

  IndexCache indexes() {
    return indexes;
  }

  IdIndex ids() {
    return ids;
  }

  private void requireDeclared(String prefix, Selector selector) {
    Cursor elements = tree.elementsFrom(document);
    while (!knownPrefixes.contains(prefix)) {
      Object element = elements.next();
      if (element == null) {
        String quoted =
            new UnquotedValues(selector.text()).quote(word -> word.contains(prefix + ":"));
        throw new XPathException(
                "nothing in the document or beside the selector declares the prefix '"
                    + prefix
                    + "'"
                    + NearestMatch.suggest(
                        prefix,
                        new TreeSet<>(knownPrefixes),
                        quoted.equals(selector.text())
                            ? "; declare it, or write the name as the document does"
                            : "; " + UnquotedValues.advice(quoted)))
            .about(prefix);
      }
      knownPrefixes.addAll(Namespaces.carried(tree, element).keySet());
    }
  }
}
