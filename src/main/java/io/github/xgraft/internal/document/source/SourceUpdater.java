package io.github.xgraft.internal.document.source;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.update.UpdateException;
import io.github.xgraft.update.Updater;
import java.util.List;
import org.jaxen.Navigator;
import org.jspecify.annotations.Nullable;

/**
 * Edits a file's tree, and marks what must be written anew. It trusts its arguments, which come
 * from the executor alone, and refuses only what cannot be written in this file.
 */
final class SourceUpdater implements Updater {
  private final SourceDocument document;

  SourceUpdater(SourceDocument document) {
    this.document = document;
  }

  @Override
  public Object createDocument() {
    throw new UpdateException("a file's tree has only the one document");
  }

  @Override
  public Object createElement(Object context, @Nullable String uri, String qname) {
    return new SourceElement(null, 0, 0, -1, document.scope, name(uri, qname));
  }

  @Override
  public Object createAttribute(Object context, @Nullable String uri, String qname, String value) {
    checkAttributeValue(value);
    return new SourceAttribute(null, 0, 0, name(uri, qname), value);
  }

  @Override
  public Object createText(Object context, String text) {
    return new SourceLeaf(NodeKind.TEXT, false, null, 0, 0, text);
  }

  @Override
  public Object createCData(Object context, String text) {
    return new SourceLeaf(NodeKind.TEXT, true, null, 0, 0, text);
  }

  @Override
  public Object createComment(Object context, String comment) {
    return new SourceLeaf(
        NodeKind.COMMENT, false, null, 0, 0, writable(comment, NodeKind.COMMENT.phrase()));
  }

  @Override
  public Object createProcessingInstruction(Object context, String target, String data) {
    return new SourceInstruction(
        null,
        0,
        0,
        writable(target, "a name"),
        data.isEmpty() ? "" : " ",
        writable(data, NodeKind.INSTRUCTION.phrase()));
  }

  @Override
  public Object createNamespace(Object context, String prefix, String uri) {
    checkAttributeValue(uri);
    return new NamespaceNode(null, writable(prefix, "a name"), uri, null);
  }

  @Override
  public void insertBefore(Object refNode, Object node) {
    SourceNode sibling = (SourceNode) refNode;
    insert(requireNonNull(sibling.parent), node, sibling);
  }

  @Override
  public void insertAfter(Object refNode, Object node) {
    SourceNode sibling = (SourceNode) refNode;
    insert(requireNonNull(sibling.parent), node, sibling.next());
  }

  @Override
  public void appendChild(Object parent, Object child, int position) {
    List<Object> children = position < 0 ? List.of() : SourceModel.TREE.children(parent).toList();
    insert(
        (SourceParent) parent,
        child,
        position < 0 || position == children.size()
            ? null
            : (SourceNode) TextRun.first(children.get(position)));
  }

  private static void insert(SourceParent parent, Object node, @Nullable SourceNode before) {
    refuseInEntity(before);
    SourceNode child = (SourceNode) node;
    parent.first();
    edit(parent).link(child, before);
    child.placed = true;
  }

  @Override
  public void remove(Object node) {
    SourceNode stored =
        (SourceNode)
            (node instanceof NamespaceNode namespace ? requireNonNull(namespace.stored()) : node);
    SourceParent parent = edit(requireNonNull(stored.parent));
    if (stored instanceof SourceAttribute attribute) {
      refuseDefault(attribute);
      retag((SourceElement) parent);
      if (node instanceof NamespaceNode) {
        attribute.withdrawn = true;
      } else {
        attribute.value();
        ((SourceElement) parent).tag().remove(attribute);
        attribute.parent = null;
      }
    } else {
      // An entity's nodes can be removed only once the reference before them has been.
      if (stored.previous() != null) {
        refuseInEntity(stored);
      }
      parent.unlink(stored);
    }
  }

  @Override
  public void setAttribute(Object node, Object added) {
    SourceElement element = retag((SourceElement) node);
    SourceAttribute attribute = (SourceAttribute) added;
    // Only content that is being built can give an attribute twice.
    if (element.parent == null) {
      element
          .tag()
          .remove(SourceModel.TREE.attribute(element, attribute.uri(), attribute.localName()));
    }

    element.tag().add(attribute);
    attribute.parent = element;
  }

  @Override
  public void setAttributeValue(Object node, String value) {
    checkAttributeValue(value);
    SourceAttribute attribute = (SourceAttribute) node;
    retag((SourceElement) requireNonNull(attribute.parent));
    attribute.value = value;
    attribute.revalued = true;
    attribute.defaulted = false;
  }

  @Override
  public void setNamespace(Object node, Object namespace) {
    SourceElement element = retag((SourceElement) node);
    NamespaceNode binding = (NamespaceNode) namespace;
    for (SourceAttribute known : element.tag()) {
      if (binding.prefix().equals(known.declaredPrefix())) {
        known.withdrawn = false;
        setAttributeValue(known, binding.uri());
        return;
      }
    }
    SourceAttribute declaration =
        new SourceAttribute(
            null,
            0,
            0,
            NamespaceScope.Name.of(XmlChars.xmlns(binding.prefix()), ""),
            binding.uri());
    declaration.parent = element;
    element.declares = true;
    element.tag().add(declaration);
  }

  @Override
  public boolean rename(Object node, @Nullable String uri, String qname) {
    if (node instanceof SourceElement element) {
      // The DTD's defaults were for the old name.
      retag(element)
          .tag()
          .forEach(attribute -> attribute.defaulted &= attribute.declaredPrefix() == null);
      element.renamed |= !qname.equals(element.qname());
      element.name = name(uri, qname);
    } else if (node instanceof SourceAttribute attribute) {
      refuseDefault(attribute);
      retag((SourceElement) requireNonNull(attribute.parent));
      attribute.renamed = true;
      attribute.name = name(uri, qname);
    } else {
      SourceInstruction instruction = (SourceInstruction) node;
      refuseInEntity(instruction);
      edit(requireNonNull(instruction.parent));
      instruction.name = name(null, qname);
    }
    return true;
  }

  @Override
  public Navigator getNavigator() {
    return SourceModel.TREE.navigator();
  }

  private NamespaceScope.Name name(@Nullable String uri, String qname) {
    writable(qname, "a name");
    // Only a fragment has a prefix without a namespace, and there it is part of the local name.
    return uri == null || uri.isEmpty()
        ? new NamespaceScope.Name(qname, "", qname, "")
        : NamespaceScope.Name.of(qname, uri);
  }

  private void checkAttributeValue(String value) {
    if (UnreadEntity.isIn(value)) {
      for (String entity : UnreadEntity.namesIn(value)) {
        if (document.source().dtd.isExternal(entity)) {
          throw new UpdateException(
              "the value refers to the external entity &"
                  + entity
                  + ";, which XML forbids in an attribute; put it in an element instead");
        }
      }
    }
  }

  private String writable(String text, String where) {
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (!document.canHold(text.codePointAt(i))) {
        throw new UpdateException(
            XmlChars.describe(text.codePointAt(i))
                + " cannot be written in "
                + document.file().charset().name()
                + ", and "
                + where
                + " cannot hold a character reference; leave it out, or convert the file to UTF-8");
      }
    }
    return text;
  }

  private static SourceElement retag(SourceElement element) {
    edit(element).retagged = true;
    return element;
  }

  private static <P extends SourceParent> P edit(P parent) {
    refuseInEntity(parent);
    parent.markEdited();
    return parent;
  }

  private static void refuseInEntity(@Nullable SourceNode node) {
    if (node != null && node.fromEntity) {
      throw new UpdateException(
          "this markup comes from an entity; change the entity's declaration, or replace all the content of the element that refers to it");
    }
  }

  private static void refuseDefault(SourceAttribute attribute) {
    if (attribute.defaulted) {
      throw new UpdateException(
          "attribute "
              + attribute.qname()
              + " is a default from the DTD and would come back; set its value instead");
    }
  }
}
