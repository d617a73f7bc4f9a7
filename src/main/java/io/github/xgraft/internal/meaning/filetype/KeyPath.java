package io.github.xgraft.internal.meaning.filetype;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.NameBindings;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one value of an element: {@code @name}, {@code identity/@name}, {@code .} for its text, or
 * one of the functions {@code name()}, {@code namespace()}, {@code count()}, {@code previous()} and
 * {@code doctype()}.
 *
 * <p>A name without a prefix also finds one that has a prefix, so {@code @name} reads {@code
 * android:name}.
 */
public final class KeyPath {
  private static final List<String> FUNCTIONS =
      List.of(".", "text()", "name()", "namespace()", "count()", "previous()", "doctype()");

  /**
   * Where a path leads.
   *
   * @param attribute the qualified name of an attribute of the element, or null for the element
   */
  public record Place<N>(ElementView<N> element, @Nullable String attribute, String value) {}

  private final String path;
  private final String[] steps;
  private final NameBindings names;
  private final boolean ignoresCase;
  private final int mostChildren;

  public KeyPath(String path) {
    this(path, NameBindings.AS_WRITTEN, false);
  }

  KeyPath(String path, NameBindings names, boolean ignoresCase) {
    this(path, names, ignoresCase, Integer.MAX_VALUE);
  }

  private KeyPath(String path, NameBindings names, boolean ignoresCase, int mostChildren) {
    this.mostChildren = mostChildren;
    this.path = path;
    this.steps = path.split("/", -1);
    this.names = names;
    this.ignoresCase = ignoresCase;
  }

  /** Returns this path, looking only at so many of each element's first children. */
  KeyPath amongFirst(int count) {
    return new KeyPath(path, names, ignoresCase, count);
  }

  static boolean isValid(String path) {
    String[] steps = path.split("/", -1);
    for (int i = 0; i < steps.length; i++) {
      String step = steps[i];
      boolean leaf =
          FUNCTIONS.contains(step) || (step.startsWith("@") && XmlChars.isQName(step.substring(1)));
      if (!step.equals("*") && !XmlChars.isQName(step) && !(leaf && i == steps.length - 1)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the value at the first node that the path leads to, as written, or null. */
  public @Nullable String valueIn(ElementView<?> element) {
    Place<?> place = placeIn(element);
    return place == null ? null : place.value();
  }

  /** Returns the first place that the path leads to, or null. */
  public <N> @Nullable Place<N> placeIn(ElementView<N> element) {
    return placeIn(element, 0);
  }

  /** Tells whether the value is something written in the element, and not a fact about it. */
  public boolean isWritten() {
    return !path.endsWith("()") || path.endsWith("text()");
  }

  public boolean isAttribute() {
    return path.indexOf('@') >= 0;
  }

  boolean readsNamespace() {
    return path.equals("namespace()");
  }

  private <N> @Nullable Place<N> placeIn(ElementView<N> element, int depth) {
    String step = depth == steps.length ? "text()" : steps[depth];
    if (step.startsWith("@")) {
      return attribute(element, step.substring(1));
    }
    return switch (step) {
      case "." -> placeIn(element, depth + 1);
      case "text()" -> new Place<>(element, null, element.text());
      case "name()" ->
          new Place<>(
              element,
              null,
              ignoresCase ? element.localName().toLowerCase(Locale.ROOT) : element.localName());
      case "namespace()" -> new Place<>(element, null, withoutVersion(element.uri()));
      case "count()" -> new Place<>(element, null, String.valueOf(childCount(element)));
      case "previous()" -> new Place<>(element, null, previousText(element));
      case "doctype()" -> new Place<>(element, null, publicId(element));
      default -> inChild(element, step, depth);
    };
  }

  private <N> @Nullable Place<N> inChild(ElementView<N> element, String step, int depth) {
    int left = mostChildren;
    for (ElementView<N> child : element.children()) {
      if (left-- == 0) {
        break;
      }
      if (step.equals("*")
          || (hasLocalName(child.qname(), step) && isIn(child.uri(), child.qname(), step))) {
        Place<N> place = placeIn(child, depth + 1);
        if (place != null) {
          return place;
        }
      }
    }
    return null;
  }

  private <N> @Nullable Place<N> attribute(ElementView<N> element, String wanted) {
    String exact = element.attribute(wanted);
    if (exact != null) {
      return new Place<>(element, wanted, exact);
    }
    for (Map.Entry<String, String> each : element.attributes().entrySet()) {
      if (hasLocalName(each.getKey(), wanted)
          && isIn(element.attributeUri(each.getKey()), each.getKey(), wanted)) {
        return new Place<>(element, each.getKey(), each.getValue());
      }
    }
    return null;
  }

  private boolean hasLocalName(String qname, String wanted) {
    String localName = XmlChars.localName(qname);
    return ignoresCase
        ? localName.equalsIgnoreCase(XmlChars.localName(wanted))
        : localName.equals(XmlChars.localName(wanted));
  }

  /** A prefix means the namespace that the patch declares for it, or else that very prefix. */
  private boolean isIn(@Nullable String uri, String qname, String wanted) {
    String prefix = XmlChars.prefix(wanted);
    if (prefix.isEmpty()) {
      return true;
    }
    String bound = names.uri(prefix);
    return (bound == null || uri == null)
        ? prefix.equals(XmlChars.prefix(qname))
        : bound.equals(uri);
  }

  private static String previousText(ElementView<?> element) {
    if (!(element instanceof TreeElement inDocument)) {
      return "";
    }
    Tree tree = inDocument.tree();
    Object previous =
        tree.siblings(inDocument.node(), Direction.BACKWARD).filter(tree::isElement).next();
    return previous == null ? "" : tree.value(previous);
  }

  private static String publicId(@Nullable ElementView<?> element) {
    if (element instanceof TreeElement inDocument) {
      Object top = inDocument.tree().top(inDocument.node());
      return inDocument.tree().isElement(top) ? "" : inDocument.tree().model().publicId(top);
    }
    return element == null ? "" : publicId(element.parent());
  }

  private static int childCount(ElementView<?> element) {
    int count = 0;
    for (Iterator<?> children = element.children().iterator();
        children.hasNext();
        children.next()) {
      count++;
    }
    return count;
  }

  /** Drops everything from a last segment that starts with a digit, as in {@code urn:db:4.0}. */
  public static String withoutVersion(String uri) {
    int last = Math.max(uri.lastIndexOf(':'), uri.lastIndexOf('/'));
    return last > 0 && last + 1 < uri.length() && Character.isDigit(uri.charAt(last + 1))
        ? uri.substring(0, last)
        : uri;
  }

  @Override
  public String toString() {
    return path;
  }
}
