package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.NodeName;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sets and removes the attributes and declarations of elements in the document. */
public final class AttributeEditor {
  private final DocumentView view;
  private final Tree tree;
  private final Journal journal;
  private final NodeFactory factory;

  AttributeEditor(DocumentView view, Journal journal, NodeFactory factory) {
    this.view = view;
    this.tree = view.tree();
    this.journal = journal;
    this.factory = factory;
  }

  /** Applies the part of evaluated content that belongs in a start tag. */
  public void apply(Object element, List<Content> content) {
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

  public @Nullable Object find(Object element, NodeName name) {
    Object undeclared =
        view.document().isFragment() ? tree.attribute(element, "", name.qname()) : null;
    String uri = "".equals(name.uri()) ? "" : view.uriOf(name, PrefixScope.at(tree, element));
    boolean keepsPrefix = uri.isEmpty() && view.document().isFragment();
    return undeclared != null || keepsPrefix
        ? undeclared
        : tree.attribute(element, uri, name.localName());
  }

  public void set(Object element, NodeName name, String value) {
    Object existing = find(element, name);
    if (existing != null) {
      journal.setValue(existing, value);
    } else {
      add(element, name, value);
    }
  }

  /** Adds an attribute that the element does not have. */
  public void add(Object element, NodeName name, String value) {
    NodeName resolved = resolveName(element, name, NodeKind.ATTRIBUTE);
    journal.addAttribute(element, factory.attribute(resolved, value));
  }

  /**
   * Returns a name with its URI and the prefix that it takes on the element, declaring one if need
   * be.
   */
  NodeName resolveName(Object element, NodeName name, NodeKind kind) {
    if ("".equals(name.uri()) && name.prefix().isEmpty()) {
      return name;
    }
    PrefixScope scope = PrefixScope.at(tree, element);
    NameResolver names = new NameResolver(view, scope, scope.prefixes());
    NodeName resolved = names.resolve(name, kind);
    names.flushDeclarations((prefix, uri) -> journal.declare(element, prefix, uri));
    return resolved;
  }

  public void removeAttribute(Object attribute) {
    Object element = view.parent(attribute);
    Map<String, String> declared =
        tree.prefix(attribute).isEmpty() ? Map.of() : Namespaces.declaredOn(tree, element);
    journal.remove(attribute);
    keepDeclared(element, declared);
  }

  /**
   * Declares these prefixes again where needed: some models drop a declaration along with the last
   * name that uses it.
   */
  void keepDeclared(Object element, Map<String, String> declared) {
    for (Map.Entry<String, String> binding : declared.entrySet()) {
      if (!binding.getValue().equals(Namespaces.resolve(tree, element, binding.getKey()))) {
        journal.declare(element, binding.getKey(), binding.getValue());
      }
    }
  }

  public void removeDeclaration(NamespaceNode namespace) {
    Object element = view.parent(namespace);
    if (isOwn(namespace)) {
      requireUnused(element, namespace.prefix(), "remove");
      journal.undeclare(element, namespace.prefix());
    }
  }

  /**
   * Tells whether a namespace node is still declared on its element. It is not if an earlier match
   * changed the ancestor that it came from. Fails if it is only inherited.
   */
  boolean isOwn(NamespaceNode namespace) {
    Object element = view.parent(namespace);
    if (!namespace.uri().equals(Namespaces.resolve(tree, element, namespace.prefix()))) {
      return false;
    }
    if (!Namespaces.declaredOn(tree, element).containsKey(namespace.prefix())) {
      throw new OperationException(
          FailureKind.PREFIX,
          view.tag(element)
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
          view.tag(element)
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
              + view.tag(element)
              + ", because "
              + view.quoteName(tree.qname(users.get(0)))
              + " depends on it; rename or remove that first");
    }
  }
}
