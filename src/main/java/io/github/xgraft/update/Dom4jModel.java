package io.github.xgraft.update;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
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
import org.dom4j.DocumentType;
import org.dom4j.Element;
import org.dom4j.Entity;
import org.dom4j.Namespace;
import org.dom4j.Node;
import org.dom4j.QName;
import org.dom4j.Text;
import org.dom4j.bean.BeanElement;
import org.dom4j.util.IndexedElement;
import org.jspecify.annotations.Nullable;

/** Reads and edits a dom4j tree. dom4j keeps namespace declarations among an element's children. */
final class Dom4jModel extends ArrayModel {
  /** The documents of top-level comments and instructions, which dom4j does not record. */
  private final Map<Node, WeakReference<Document>> documents =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Set while this thread runs a patch. */
  @SuppressWarnings("ThreadLocalUsage") // Each patch removes its value when it ends.
  private final ThreadLocal<@Nullable Dom4jFixups> fixups = new ThreadLocal<>();

  @Override
  public Runnable beginPatch(Object updater) {
    Runnable inherited = super.beginPatch(updater);
    Dom4jFixups own = new Dom4jFixups();
    fixups.set(own);
    return () -> {
      inherited.run();
      fixups.remove();
      own.finish(this);
    };
  }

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
  @Nullable Object libraryParent(Object object) {
    Node node = (Node) object;
    if (node.getParent() != null || node instanceof Document) {
      return node.getParent();
    }
    if (node instanceof Element) {
      return node.getDocument();
    }
    WeakReference<Document> noted = node instanceof Text ? null : documents.get(node);
    Document document = noted == null ? null : noted.get();
    return document != null && document.indexOf(node) >= 0 ? document : null;
  }

  @Override
  List<?> content(Object parent) {
    if (parent instanceof Element element) {
      return editable(element.content(), element);
    }
    Document document = (Document) parent;
    for (Node child : document.content()) {
      if (!(child instanceof Element)) {
        documents.put(child, new WeakReference<>(document));
      }
    }
    return document.content();
  }

  /** A declaration does not know its element, so nothing could be inserted before it. */
  @Override
  public @Nullable Object storedAfter(Object child) {
    return storedSiblings(child, Direction.FORWARD)
        .filter(node -> !(node instanceof Namespace))
        .next();
  }

  @Override
  public List<?> attributes(Object node) {
    Element element = (Element) node;
    return element.attributeCount() == 0 ? List.of() : editable(element.attributes(), element);
  }

  private <N extends Node> List<N> editable(List<N> nodes, Element owner) {
    Dom4jFixups patch = fixups.get();
    return patch == null ? nodes : patch.swappingFlyweights(nodes, owner);
  }

  @Override
  public List<NamespaceNode> declarations(Object node) {
    Element element = (Element) node;
    Dom4jFixups patch = element.nodeCount() > WIDE ? fixups.get() : null;
    return patch == null
        ? readDeclarations(element)
        : patch.declarations.computeIfAbsent(element, Dom4jModel::readDeclarations);
  }

  private static List<NamespaceNode> readDeclarations(Element element) {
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

  @Override
  public String value(Object node) {
    String text = requireNonNullElse(((Node) node).getText(), "");
    return text.isEmpty() && node instanceof Entity reference
        ? UnreadEntity.OPEN + reference.getName() + UnreadEntity.CLOSE
        : text;
  }

  @Override
  public @Nullable String entityName(Object text) {
    return text instanceof Entity reference ? reference.getName() : null;
  }

  @Override
  public Object copyReference(Object node) {
    return Dom4jFactories.copy((Node) node, node);
  }

  @Override
  public String publicId(Object document) {
    DocumentType doctype = ((Document) document).getDocType();
    return doctype == null ? "" : requireNonNullElse(doctype.getPublicID(), "");
  }

  /** dom4j has the declarations only if its reader was told to include them. */
  @Override
  public String internalSubset(Object document) {
    DocumentType doctype = ((Document) document).getDocType();
    return doctype == null ? "" : String.valueOf(doctype.getInternalDeclarations());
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
    return Dom4jFactories.create(
        context, factory -> factory.createElement(Dom4jFactories.name(factory, qname, uri)));
  }

  @Override
  public Object newAttribute(Object context, String uri, String qname, String value) {
    return Dom4jFactories.create(
        context,
        factory -> factory.createAttribute(null, Dom4jFactories.name(factory, qname, uri), value));
  }

  @Override
  public Object newText(Object context, String text) {
    return Dom4jFactories.create(context, factory -> factory.createText(text));
  }

  @Override
  public Object newCData(Object context, String text) {
    return Dom4jFactories.create(context, factory -> factory.createCDATA(text));
  }

  @Override
  public Object newComment(Object context, String text) {
    return Dom4jFactories.create(context, factory -> factory.createComment(text));
  }

  @Override
  public Object newInstruction(Object context, String target, String data) {
    return Dom4jFactories.create(
        context, factory -> factory.createProcessingInstruction(target, data));
  }

  @Override
  void insertAt(Object parent, int index, Object node) {
    Branch branch = (Branch) parent;
    Node child = (Node) node;
    if (child instanceof Element
        && (branch instanceof Document || branch instanceof IndexedElement)) {
      // Only add() sets a document's root and updates an index, and it puts the element last.
      branch.add(child);
      if (index < branch.nodeCount() - 1) {
        branch.content().remove(branch.nodeCount() - 1);
        branch.content().add(index, child);
        reindex(branch);
      }
    } else {
      branch.content().add(index, child);
    }
    if (branch instanceof Document document) {
      documents.put(child, new WeakReference<>(document));
    }
  }

  private void reindex(Branch parent) {
    if (parent instanceof IndexedElement indexed) {
      Dom4jFixups patch = fixups.get();
      if (patch == null) {
        Dom4jFixups.reindex(indexed);
      } else {
        patch.reindexLater(indexed);
      }
    }
  }

  @Override
  void removeAt(Object parent, int index) {
    Branch branch = (Branch) parent;
    if (branch.node(index) instanceof Element child
        && (branch instanceof Document || branch instanceof IndexedElement)) {
      branch.remove(child);
    } else {
      branch.content().remove(index);
    }
  }

  @Override
  public void removeAttribute(Object element, Object attribute) {
    ((Element) element).remove((Attribute) attribute);
  }

  /** Searches by itself, because {@code IndexedElement.attribute} never finds anything. */
  @Override
  public void addAttribute(Object parent, Object node) {
    Element element = (Element) parent;
    Attribute attribute = (Attribute) node;
    if (element instanceof BeanElement) {
      // It may accept one, but could not give it up in a rollback.
      throw new UpdateException(
          "the attributes of a dom4j BeanElement are fixed; build the tree with another DocumentFactory");
    }
    for (int i = 0; i < element.attributeCount(); i++) {
      if (element.attribute(i).getQName().equals(attribute.getQName())) {
        element.attributes().set(i, attribute).setParent(null);
        return;
      }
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
    Namespace namespace =
        declaration.stored() instanceof Namespace restored && restored.getParent() == null
            ? restored
            : Dom4jFactories.of(element).createNamespace(declaration.prefix(), declaration.uri());
    element.content().add(at, namespace);
    forgetDeclarations(element);
  }

  @Override
  public void undeclare(Object element, NamespaceNode declaration) {
    ((Element) element).remove((Namespace) requireNonNull(declaration.stored()));
    forgetDeclarations((Element) element);
  }

  private void forgetDeclarations(Element element) {
    Dom4jFixups patch = fixups.get();
    if (patch != null) {
      patch.declarations.remove(element);
    }
  }

  @Override
  public boolean rename(Object node, String uri, String qname) {
    if (!(node instanceof Element element)) {
      return false;
    }
    QName name = Dom4jFactories.name(Dom4jFactories.of(element), qname, uri);
    if (element.getParent() instanceof IndexedElement parent) {
      int index = indexOf(parent.content(), element);
      removeAt(parent, index);
      element.setQName(name);
      insertAt(parent, index, element);
    } else {
      element.setQName(name);
    }
    return true;
  }
}
