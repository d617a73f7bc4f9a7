package io.github.xgraft.update;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.tree.Chain;
import io.github.xgraft.internal.tree.NamespaceNode;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.CDATASection;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.EntityReference;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** W3C DOM. A node made without namespace awareness gets its URI from the xmlns attributes. */
final class DomModel implements EditableModel {
  /** The DOM forgets that an attribute is an ID when it is removed, and an undo must not. */
  private final Set<Attr> removedIds =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /**
   * The declarations that a node without namespace awareness had above it, before an edit took them
   * away.
   */
  private final Map<Object, Map<String, String>> formerScopes =
      Collections.synchronizedMap(new WeakHashMap<>());

  @Override
  public String name() {
    return "the W3C DOM";
  }

  @Override
  public NodeKind kind(Object object) {
    if (!(object instanceof Node node)) {
      return NodeKind.FOREIGN;
    }
    return switch (node.getNodeType()) {
      case Node.DOCUMENT_NODE -> NodeKind.DOCUMENT;
      case Node.ELEMENT_NODE -> NodeKind.ELEMENT;
      case Node.ATTRIBUTE_NODE ->
          XmlChars.declaredPrefix(node.getNodeName()) == null
              ? NodeKind.ATTRIBUTE
              : NodeKind.HIDDEN;
      case Node.TEXT_NODE, Node.CDATA_SECTION_NODE, Node.ENTITY_REFERENCE_NODE -> NodeKind.TEXT;
      case Node.COMMENT_NODE -> NodeKind.COMMENT;
      case Node.PROCESSING_INSTRUCTION_NODE -> NodeKind.INSTRUCTION;
      default -> NodeKind.HIDDEN;
    };
  }

  @Override
  public @Nullable Object parent(Object node) {
    return node instanceof Attr attribute
        ? attribute.getOwnerElement()
        : ((Node) node).getParentNode();
  }

  @Override
  public Iterator<?> children(Object parent) {
    return Chain.from(((Node) parent).getFirstChild(), Node::getNextSibling);
  }

  @Override
  public Iterator<?> siblings(Object child, boolean following) {
    Node node = (Node) child;
    return following
        ? Chain.from(node.getNextSibling(), Node::getNextSibling)
        : Chain.from(node.getPreviousSibling(), Node::getPreviousSibling);
  }

  @Override
  public List<?> attributes(Object element) {
    List<Node> attributes = allAttributes(element);
    attributes.removeIf(attribute -> kind(attribute) != NodeKind.ATTRIBUTE);
    return attributes;
  }

  @Override
  public List<NamespaceNode> declarations(Object element) {
    List<NamespaceNode> declarations = new ArrayList<>();
    for (Node attribute : allAttributes(element)) {
      String prefix = XmlChars.declaredPrefix(attribute.getNodeName());
      if (prefix != null) {
        declarations.add(new NamespaceNode(element, prefix, attribute.getNodeValue(), attribute));
      }
    }
    return declarations;
  }

  private static List<Node> allAttributes(Object element) {
    List<Node> all = new ArrayList<>();
    if (((Node) element).hasAttributes()) {
      NamedNodeMap map = ((Node) element).getAttributes();
      for (int i = 0; i < map.getLength(); i++) {
        all.add(map.item(i));
      }
    }
    return all;
  }

  @Override
  public String localName(Object node) {
    return XmlChars.localName(((Node) node).getNodeName());
  }

  @Override
  public String prefix(Object node) {
    return XmlChars.prefix(((Node) node).getNodeName());
  }

  @Override
  public String uri(Object object) {
    Node node = (Node) object;
    if (node.getLocalName() != null) {
      return requireNonNullElse(node.getNamespaceURI(), "");
    }
    String prefix = prefix(node);
    if (prefix.equals("xml")) {
      return XMLConstants.XML_NS_URI;
    }
    if (prefix.isEmpty() && node instanceof Attr) {
      return "";
    }
    for (Object up = node; up != null; up = parent(up)) {
      if (up instanceof Element element && element.hasAttribute(XmlChars.xmlns(prefix))) {
        return element.getAttribute(XmlChars.xmlns(prefix));
      }
    }
    for (Object up = node; up != null && !formerScopes.isEmpty(); up = parent(up)) {
      String former = formerScopes.getOrDefault(up, Map.of()).get(prefix);
      if (former != null && (!prefix.isEmpty() || parent(up) == null)) {
        return former;
      }
    }
    if (prefix.isEmpty()) {
      return "";
    }
    throw new IllegalStateException(
        "the DOM has no namespace for "
            + node.getNodeName()
            + "; parse it after DocumentBuilderFactory.setNamespaceAware(true)");
  }

  @Override
  public String value(Object node) {
    return node instanceof EntityReference reference
        ? reference.getTextContent()
        : ((Node) node).getNodeValue();
  }

  @Override
  public boolean isCData(Object text) {
    return text instanceof CDATASection;
  }

  @Override
  public boolean isId(Object attribute) {
    return ((Attr) attribute).isId();
  }

  @Override
  public Object newDocument() {
    try {
      return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public Object newElement(Object context, String uri, String qname) {
    return owner(context).createElementNS(orNull(uri), qname);
  }

  @Override
  public Object newAttribute(Object context, String uri, String qname, String value) {
    Attr attribute = owner(context).createAttributeNS(orNull(uri), qname);
    attribute.setValue(value);
    return attribute;
  }

  @Override
  public Object newText(Object context, String text, boolean cdata) {
    return cdata ? owner(context).createCDATASection(text) : owner(context).createTextNode(text);
  }

  @Override
  public Object newComment(Object context, String text) {
    return owner(context).createComment(text);
  }

  @Override
  public Object newInstruction(Object context, String target, String data) {
    return owner(context).createProcessingInstruction(target, data);
  }

  @Override
  public void insert(Object parent, Object child, @Nullable Object before) {
    ((Node) parent).insertBefore((Node) child, (Node) before);
  }

  @Override
  public void detach(Object parent, Object node) {
    if (((Node) node).getLocalName() == null
        && (node instanceof Element || !prefix(node).isEmpty())) {
      keepScope(node, parent);
    }
    if (node instanceof Attr attribute) {
      if (attribute.isId()) {
        removedIds.add(attribute);
      }
      ((Element) parent).removeAttributeNode(attribute);
    } else {
      ((Node) parent).removeChild((Node) node);
    }
  }

  @Override
  public void addAttribute(Object parent, Object node) {
    Element element = (Element) parent;
    Attr attribute = (Attr) node;
    if (attribute.getLocalName() == null || element.hasAttribute(attribute.getName())) {
      element.setAttributeNode(attribute);
    } else {
      element.setAttributeNodeNS(attribute);
    }
    if (removedIds.remove(attribute)) {
      element.setIdAttributeNode(attribute, true);
    }
  }

  @Override
  public void setValue(Object attribute, String value) {
    ((Attr) attribute).setValue(value);
  }

  @Override
  public void declare(Object element, NamespaceNode declaration) {
    boolean restoring =
        declaration.stored() instanceof Attr stored
            && stored.getOwnerElement() == null
            && stored.getOwnerDocument() == owner(element);
    addAttribute(
        element,
        restoring
            ? requireNonNull(declaration.stored())
            : newAttribute(
                element,
                XMLConstants.XMLNS_ATTRIBUTE_NS_URI,
                XmlChars.xmlns(declaration.prefix()),
                declaration.uri()));
  }

  @Override
  public void undeclare(Object element, NamespaceNode declaration) {
    keepScope(element, element);
    detach(element, requireNonNull(declaration.stored()));
  }

  /** The DOM may rename by replacing the node. The JDK's own keeps a namespace-aware element. */
  @Override
  public boolean rename(Object node, String uri, String qname) {
    if (!(node instanceof Element element)
        || element.getLocalName() == null
        || !element.getClass().getName().contains(".xerces.")) {
      return false;
    }
    return owner(element).renameNode(element, orNull(uri), qname) == element;
  }

  private static Document owner(Object node) {
    return node instanceof Document document ? document : ((Node) node).getOwnerDocument();
  }

  private static @Nullable String orNull(String uri) {
    return uri.isEmpty() ? null : uri;
  }

  private void keepScope(Object node, Object parent) {
    Map<String, String> scope = new HashMap<>();
    for (Object up = parent; up instanceof Element; up = parent(up)) {
      declarations(up)
          .forEach(declaration -> scope.putIfAbsent(declaration.prefix(), declaration.uri()));
    }
    if (!scope.isEmpty()) {
      formerScopes.computeIfAbsent(node, key -> new HashMap<>()).putAll(scope);
    }
  }
}
