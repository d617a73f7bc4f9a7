package io.github.xgraft.internal.tree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.xml.XmlChars;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jaxen.JaxenRuntimeException;
import org.jaxen.Navigator;
import org.jaxen.UnsupportedAxisException;
import org.jaxen.saxpath.Axis;
import org.jspecify.annotations.Nullable;

/** Reads a user's own object model through its jaxen navigator. */
final class NavigatorModel implements Model {
  private final Navigator navigator;

  NavigatorModel(Navigator navigator) {
    this.navigator = navigator;
  }

  @Override
  public NodeKind kind(Object node) {
    if (navigator.isElement(node)) {
      return NodeKind.ELEMENT;
    }
    if (navigator.isText(node)) {
      return NodeKind.TEXT;
    }
    if (navigator.isAttribute(node)) {
      return NodeKind.ATTRIBUTE;
    }
    if (navigator.isComment(node)) {
      return NodeKind.COMMENT;
    }
    if (navigator.isProcessingInstruction(node)) {
      return NodeKind.INSTRUCTION;
    }
    return navigator.isDocument(node) ? NodeKind.DOCUMENT : NodeKind.FOREIGN;
  }

  @Override
  public @Nullable Object parent(Object node) {
    try {
      return navigator.getParentNode(node);
    } catch (UnsupportedAxisException e) {
      throw new JaxenRuntimeException(e);
    }
  }

  @Override
  public Iterator<?> children(Object parent) {
    return axis(Axis.CHILD, parent);
  }

  @Override
  public Iterator<?> siblings(Object child, boolean following) {
    return parent(child) == null
        ? Collections.emptyIterator()
        : axis(following ? Axis.FOLLOWING_SIBLING : Axis.PRECEDING_SIBLING, child);
  }

  @Override
  public List<?> attributes(Object element) {
    return Cursor.over(axis(Axis.ATTRIBUTE, element)).toList();
  }

  /** A navigator shows only what is in scope, so a declaration is what the parent lacks. */
  @Override
  public List<NamespaceNode> declarations(Object element) {
    Object parent = parent(element);
    Map<String, NamespaceNode> scope = scope(element);
    if (parent != null && navigator.isElement(parent)) {
      Map<String, NamespaceNode> outer = scope(parent);
      scope
          .values()
          .removeIf(
              inner -> {
                NamespaceNode inherited = outer.get(inner.prefix());
                return inherited != null && inherited.uri().equals(inner.uri());
              });
    }
    return List.copyOf(scope.values());
  }

  private Map<String, NamespaceNode> scope(Object element) {
    Map<String, NamespaceNode> scope = new TreeMap<>();
    for (Object node : Cursor.over(axis(Axis.NAMESPACE, element)).toList()) {
      String prefix = requireNonNullElse(navigator.getNamespacePrefix(node), "");
      String uri = requireNonNullElse(navigator.getNamespaceStringValue(node), "");
      if (!prefix.equals("xml")) {
        scope.put(prefix, new NamespaceNode(element, prefix, uri, node));
      }
    }
    return scope;
  }

  @Override
  public String localName(Object node) {
    return switch (kind(node)) {
      case ELEMENT -> navigator.getElementName(node);
      case ATTRIBUTE -> navigator.getAttributeName(node);
      default -> navigator.getProcessingInstructionTarget(node);
    };
  }

  @Override
  public String prefix(Object node) {
    return XmlChars.prefix(
        navigator.isElement(node)
            ? navigator.getElementQName(node)
            : navigator.getAttributeQName(node));
  }

  @Override
  public String uri(Object node) {
    return requireNonNullElse(
        navigator.isElement(node)
            ? navigator.getElementNamespaceUri(node)
            : navigator.getAttributeNamespaceUri(node),
        "");
  }

  @Override
  public String value(Object node) {
    return switch (kind(node)) {
      case ATTRIBUTE -> navigator.getAttributeStringValue(node);
      case COMMENT -> navigator.getCommentStringValue(node);
      case INSTRUCTION -> navigator.getProcessingInstructionData(node);
      default -> navigator.getTextStringValue(node);
    };
  }

  @Override
  public boolean isId(Object attribute) {
    Object element = parent(attribute);
    return element != null && navigator.getElementById(element, value(attribute)) == element;
  }

  @Override
  public Object handle(NamespaceNode declaration) {
    return requireNonNull(declaration.stored());
  }

  private Iterator<?> axis(int axis, Object node) {
    try {
      Iterator<?> nodes =
          switch (axis) {
            case Axis.CHILD -> navigator.getChildAxisIterator(node);
            case Axis.ATTRIBUTE -> navigator.getAttributeAxisIterator(node);
            case Axis.FOLLOWING_SIBLING -> navigator.getFollowingSiblingAxisIterator(node);
            case Axis.PRECEDING_SIBLING -> navigator.getPrecedingSiblingAxisIterator(node);
            default -> navigator.getNamespaceAxisIterator(node);
          };
      return nodes == null ? Collections.emptyIterator() : nodes;
    } catch (UnsupportedAxisException e) {
      if (axis == Axis.NAMESPACE) {
        return Collections.emptyIterator();
      }
      throw new JaxenRuntimeException(e);
    }
  }
}
