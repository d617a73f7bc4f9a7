package io.github.xgraft.update;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.tree.NamespaceNode;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.xml.XmlChars;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.dom4j.Attribute;
import org.dom4j.Branch;
import org.dom4j.CDATA;
import org.dom4j.Document;
import org.dom4j.DocumentHelper;
import org.dom4j.Element;
import org.dom4j.Namespace;
import org.dom4j.Node;
import org.dom4j.QName;
import org.jspecify.annotations.Nullable;

/** dom4j, which keeps namespace declarations among an element's children and knows no IDs. */
final class Dom4jModel extends IndexedModel {
  /** A comment or instruction beside the root does not know its document, so it is noted here. */
  private final Map<Node, WeakReference<Document>> documents =
      Collections.synchronizedMap(new WeakHashMap<>());

  @Override
  public String name() {
    return "dom4j";
  }

  @Override
  public NodeKind kind(Object object) {
    if (!(object instanceof Node node)) {
      return NodeKind.FOREIGN;
    }
    return switch (node.getNodeType()) {
      case Node.DOCUMENT_NODE -> NodeKind.DOCUMENT;
      case Node.ELEMENT_NODE -> NodeKind.ELEMENT;
      case Node.ATTRIBUTE_NODE -> NodeKind.ATTRIBUTE;
      case Node.TEXT_NODE, Node.CDATA_SECTION_NODE, Node.ENTITY_REFERENCE_NODE -> NodeKind.TEXT;
      case Node.COMMENT_NODE -> NodeKind.COMMENT;
      case Node.PROCESSING_INSTRUCTION_NODE -> NodeKind.INSTRUCTION;
      default -> NodeKind.HIDDEN;
    };
  }

  @Override
  public @Nullable Object parent(Object object) {
    Node node = (Node) object;
    if (node.getParent() != null || node instanceof Document) {
      return node.getParent();
    }
    if (node instanceof Element) {
      return node.getDocument();
    }
    WeakReference<Document> noted = documents.get(node);
    Document document = noted == null ? null : noted.get();
    return document != null && document.indexOf(node) >= 0 ? document : null;
  }

  @Override
  List<?> content(Object parent) {
    Branch branch = (Branch) parent;
    if (branch instanceof Document document) {
      document.content().stream()
          .filter(child -> !(child instanceof Element))
          .forEach(child -> documents.put(child, new WeakReference<>(document)));
    }
    return branch.content();
  }

  @Override
  public List<?> attributes(Object node) {
    Element element = (Element) node;
    return element.attributeCount() == 0 ? List.of() : element.attributes();
  }

  @Override
  public List<NamespaceNode> declarations(Object node) {
    Element element = (Element) node;
    List<NamespaceNode> declarations = new ArrayList<>();
    for (Namespace namespace : element.declaredNamespaces()) {
      declarations.add(
          new NamespaceNode(element, namespace.getPrefix(), namespace.getURI(), namespace));
    }
    return declarations;
  }

  @Override
  public String localName(Object node) {
    return ((Node) node).getName();
  }

  @Override
  public String prefix(Object node) {
    return qname(node).getNamespacePrefix();
  }

  @Override
  public String uri(Object node) {
    return qname(node).getNamespaceURI();
  }

  private static QName qname(Object node) {
    return node instanceof Element element ? element.getQName() : ((Attribute) node).getQName();
  }

  private static QName qname(String qname, String uri) {
    return QName.get(XmlChars.localName(qname), Namespace.get(XmlChars.prefix(qname), uri));
  }

  @Override
  public String value(Object node) {
    return requireNonNullElse(((Node) node).getText(), "");
  }

  @Override
  public boolean isCData(Object text) {
    return text instanceof CDATA;
  }

  @Override
  public boolean isId(Object attribute) {
    return false;
  }

  @Override
  public Object newDocument() {
    return DocumentHelper.createDocument();
  }

  @Override
  public Object newElement(Object context, String uri, String qname) {
    return DocumentHelper.createElement(qname(qname, uri));
  }

  @Override
  public Object newAttribute(Object context, String uri, String qname, String value) {
    return DocumentHelper.createAttribute(null, qname(qname, uri), value);
  }

  @Override
  public Object newText(Object context, String text, boolean cdata) {
    return cdata ? DocumentHelper.createCDATA(text) : DocumentHelper.createText(text);
  }

  @Override
  public Object newComment(Object context, String text) {
    return DocumentHelper.createComment(text);
  }

  @Override
  public Object newInstruction(Object context, String target, String data) {
    return DocumentHelper.createProcessingInstruction(target, data);
  }

  @Override
  public void insert(Object parent, Object child, @Nullable Object before) {
    Branch branch = (Branch) parent;
    if (branch instanceof Document document && child instanceof Element root) {
      // Only add() makes an element the root, and it puts it last.
      List<Node> content = new ArrayList<>(document.content());
      List<Node> following = content.subList(indexOf(content, before), content.size());
      following.forEach(document::remove);
      document.add(root);
      following.forEach(document::add);
    } else {
      branch.content().add(indexOf(content(branch), before), (Node) child);
    }
    if (branch instanceof Document document) {
      documents.put((Node) child, new WeakReference<>(document));
    }
  }

  @Override
  public void detach(Object parent, Object node) {
    if (node instanceof Attribute attribute) {
      ((Element) parent).remove(attribute);
    } else if (parent instanceof Document document) {
      document.remove((Node) node);
    } else {
      ((Branch) parent).content().remove(indexOf(content(parent), node));
    }
  }

  @Override
  public void addAttribute(Object parent, Object node) {
    Element element = (Element) parent;
    Attribute attribute = (Attribute) node;
    Attribute replaced = element.attribute(attribute.getQName());
    if (replaced != null) {
      element.remove(replaced);
    }
    element.add(attribute);
  }

  @Override
  public void setValue(Object attribute, String value) {
    ((Attribute) attribute).setValue(value);
  }

  @Override
  public void declare(Object node, NamespaceNode declaration) {
    Element element = (Element) node;
    int at = 0;
    while (at < element.nodeCount() && element.node(at) instanceof Namespace) {
      at++;
    }
    element.content().add(at, Namespace.get(declaration.prefix(), declaration.uri()));
  }

  @Override
  public void undeclare(Object element, NamespaceNode declaration) {
    ((Element) element).remove((Namespace) requireNonNull(declaration.stored()));
  }

  @Override
  public boolean rename(Object node, String uri, String qname) {
    if (!(node instanceof Element element)) {
      return false;
    }
    element.setQName(qname(qname, uri));
    return true;
  }
}
