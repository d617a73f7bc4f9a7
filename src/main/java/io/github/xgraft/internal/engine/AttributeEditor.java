package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.NodeName;
import io.github.xgraft.internal.tree.NamespaceNode;
import io.github.xgraft.internal.tree.Namespaces;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.List;
import java.util.Map;

/** Sets and removes the attributes and declarations of elements in the document. */
final class AttributeEditor {
  private final EditContext context;
  private final Tree tree;
  private final Journal journal;

  AttributeEditor(EditContext context) {
    this.context = context;
    this.tree = context.tree;
    this.journal = context.journal;
  }

  /** Applies the part of evaluated content that belongs in a start tag. */
  void apply(Object element, List<Content> content) {
    for (Content part : content) {
      if (part.isInTag() && !tree.isElement(element)) {
        throw OperationException.wrongKind("an element to take the attribute", tree.kind(element));
      }
      if (part instanceof Content.Namespace declaration) {
        declare(element, declaration);
      }
    }
    for (Content part : content) {
      if (part instanceof Content.Attribute attribute) {
        set(element, attribute.name(), Content.textOf(attribute.content()));
      }
    }
  }

  void set(Object element, NodeName name, String value) {
    Object existing = tree.attribute(element, uriOf(element, name), name.localName());
    if (existing != null) {
      journal.setValue(existing, value);
    } else {
      NodeName resolved = resolveName(element, name, true);
      journal.addAttribute(element, create(resolved, value));
    }
  }

  Object create(NodeName resolved, String value) {
    return context.updater.createAttribute(
        context.documentNode,
        "".equals(resolved.uri()) ? null : resolved.uri(),
        resolved.qname(),
        value);
  }

  String uriOf(Object element, NodeName name) {
    return "".equals(name.uri()) ? "" : context.uriOf(name, PrefixScope.at(tree, element));
  }

  /**
   * Returns the name with its URI and the prefix that it takes on the element, declaring one if
   * need be.
   */
  NodeName resolveName(Object element, NodeName name, boolean attribute) {
    String uri = uriOf(element, name);
    if (uri.isEmpty()) {
      return new NodeName(name.localName(), "");
    }
    PrefixScope scope = PrefixScope.at(tree, element);
    String prefix = scope.prefixFor(uri, name.prefix(), attribute);
    if (prefix == null) {
      prefix = XmlChars.freePrefix(name.prefix(), other -> scope.uri(other) != null);
      journal.declare(element, prefix, uri);
    }
    return new NodeName(XmlChars.qname(prefix, name.localName()), uri);
  }

  void removeAttribute(Object attribute) {
    Object element = context.parent(attribute);
    Map<String, String> declared =
        tree.prefix(attribute).isEmpty() ? Map.of() : Namespaces.declaredOn(tree, element);
    journal.remove(attribute);
    keepDeclared(element, declared);
  }

  /** Some models have a declaration only for as long as a name implies it. */
  void keepDeclared(Object element, Map<String, String> declared) {
    declared.forEach(
        (prefix, uri) -> {
          if (!uri.equals(Namespaces.resolve(tree, element, prefix))) {
            journal.declare(element, prefix, uri);
          }
        });
  }

  void removeDeclaration(NamespaceNode namespace) {
    Object element = context.parent(namespace);
    if (isOwn(namespace)) {
      requireUnused(element, namespace.prefix(), "remove");
      journal.undeclare(element, namespace.prefix());
    }
  }

  /** Returns false if the binding went with an ancestor's, and fails if it is still inherited. */
  boolean isOwn(NamespaceNode namespace) {
    Object element = context.parent(namespace);
    if (!namespace.uri().equals(Namespaces.resolve(tree, element, namespace.prefix()))) {
      return false;
    }
    if (!Namespaces.declaredOn(tree, element).containsKey(namespace.prefix())) {
      throw new OperationException(
          FailureKind.PREFIX,
          context.tag(element)
              + " only inherits "
              + XmlChars.xmlns(namespace.prefix())
              + "; select it on the element that declares it");
    }
    return true;
  }

  private void declare(Object element, Content.Namespace declaration) {
    String prefix = declaration.prefix();
    String uri = Content.textOf(declaration.content());
    boolean inScope = uri.equals(Namespaces.resolve(tree, element, prefix));
    if (inScope && (declaration.need() != Content.Namespace.Need.ALWAYS || prefix.equals("xml"))) {
      return;
    }
    if (Namespaces.declaredOn(tree, element).containsKey(prefix)) {
      throw new OperationException(
          context.tag(element)
              + " already declares "
              + XmlChars.xmlns(prefix)
              + "; replace namespace::"
              + prefix
              + " to change it");
    }
    if (!inScope) {
      requireUnused(element, prefix, "declare");
    }
    journal.declare(element, prefix, uri);
  }

  private void requireUnused(Object element, String prefix, String verb) {
    List<Object> users = Namespaces.dependents(tree, element, prefix);
    if (!users.isEmpty()) {
      throw new OperationException(
          FailureKind.PREFIX,
          "cannot "
              + verb
              + " "
              + XmlChars.xmlns(prefix)
              + " on "
              + context.tag(element)
              + ", because "
              + context.quote(tree.qname(users.get(0)))
              + " depends on it; rename or remove that first");
    }
  }
}
