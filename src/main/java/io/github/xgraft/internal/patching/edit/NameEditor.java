package io.github.xgraft.internal.patching.edit;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.patch.NodeName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Changes names and namespaces, in place where the model can and by rebuilding where it cannot. */
public final class NameEditor {
  private final Editors editors;
  private final DocumentView view;
  private final Tree tree;
  private final Journal journal;

  NameEditor(Editors editors) {
    this.editors = editors;
    this.view = editors.view();
    this.tree = view.tree();
    this.journal = editors.journal();
  }

  public void rename(Object node, String qname, NameBindings names) {
    NodeKind kind = tree.kind(node);
    if (kind != NodeKind.ELEMENT && kind != NodeKind.ATTRIBUTE && kind != NodeKind.INSTRUCTION) {
      throw OperationException.wrongKind("an element, attribute or processing instruction", kind);
    }
    view.secrets().wroteName(qname);
    String problem =
        kind == NodeKind.INSTRUCTION
            ? XmlChars.targetProblem(qname)
            : XmlChars.nameProblem(qname, kind == NodeKind.ATTRIBUTE);
    if (problem != null) {
      throw new OperationException(view.quoteName(qname) + " " + problem);
    }
    if (view.values().hidesAny()
        && (kind != NodeKind.ELEMENT || tree.childElements(node).next() == null)) {
      view.values().follow(node);
    }
    if (kind == NodeKind.INSTRUCTION) {
      renameInstruction(node, qname);
      return;
    }
    Object element = kind == NodeKind.ELEMENT ? node : view.parent(node);
    boolean keepsNamespace = kind == NodeKind.ELEMENT && qname.indexOf(':') < 0;
    NodeName wanted =
        keepsNamespace
            ? new NodeName(XmlChars.qname(tree.prefix(node), qname), tree.uri(node))
            : NodeName.ofAttribute(qname, names);
    NodeName name =
        keepsNamespace ? wanted : editors.attributes().resolveName(element, wanted, kind);
    if (!name.qname().equals(tree.qname(node)) || !tree.uri(node).equals(name.uri())) {
      boolean impliesNothing =
          keepsNamespace || (kind == NodeKind.ATTRIBUTE && tree.prefix(node).isEmpty());
      if (impliesNothing && kind == NodeKind.ATTRIBUTE && renameInPlace(element, node, name)) {
        return;
      }
      Map<String, String> declared =
          impliesNothing ? Map.of() : Namespaces.declaredOn(tree, element);
      IdentityHashMap<Object, NodeName> renamed = new IdentityHashMap<>(1);
      renamed.put(node, name);
      editors.attributes().keepDeclared(renameIn(element, renamed), declared);
    }
  }

  /** Gives a declaration another URI, and with it every name that depends on it. */
  void rebind(NamespaceNode namespace, String uri) {
    String prefix = namespace.prefix();
    Object element = view.parent(namespace);
    if (!editors.attributes().isOwn(namespace)
        || ContentEvaluator.checkedUri(prefix, uri).equals(namespace.uri())) {
      return;
    }
    IdentityHashMap<Object, NodeName> renamed = new IdentityHashMap<>();
    List<Object> owners = new ArrayList<>();
    for (Object node : Namespaces.dependents(tree, element, prefix)) {
      renamed.put(node, new NodeName(tree.qname(node), uri));
      Object owner = tree.isElement(node) ? node : view.parent(node);
      if (owners.isEmpty() || owners.get(owners.size() - 1) != owner) {
        owners.add(owner);
      }
    }
    journal.undeclare(element, prefix);
    // Inner elements are renamed first, because renaming an outer one may rebuild it.
    Collections.reverse(owners);
    owners.forEach(owner -> renameIn(owner, renamed));
    journal.declare(view.variables().latest(element), prefix, uri);
  }

  private void renameInstruction(Object instruction, String target) {
    if (!target.equals(tree.localName(instruction)) && !journal.rename(instruction, "", target)) {
      Object fresh =
          view.document()
              .updater()
              .createProcessingInstruction(view.documentNode(), target, tree.value(instruction));
      editors.children().swap(instruction, List.of(fresh));
      view.variables().replaced(instruction, fresh);
    }
  }

  /** Renames the element and those of its attributes that have a new name. Returns the element. */
  private Object renameIn(Object element, IdentityHashMap<Object, NodeName> names) {
    // An attribute can only be added last, so those after a rebuilt one are added again to keep the
    // order.
    List<Object> returning = new ArrayList<>();
    for (Object attribute : List.copyOf(tree.attributes(element))) {
      NodeName name = names.get(attribute);
      if (name == null && tree.model().isDefault(attribute)) {
        continue;
      }
      Object fresh =
          name == null || renameInPlace(element, attribute, name)
              ? attribute
              : editors.factory().attribute(name, tree.value(attribute));
      if (fresh != attribute) {
        view.variables().replaced(attribute, fresh);
      }
      if (fresh != attribute || !returning.isEmpty()) {
        journal.remove(attribute);
        returning.add(fresh);
      }
    }
    NodeName name = names.get(element);

    Object renamed =
        name == null || journal.rename(element, requireNonNull(name.uri()), name.qname())
            ? element
            : rebuild(element, name);
    returning.forEach(attribute -> journal.addAttribute(renamed, attribute));
    return renamed;
  }

  private boolean renameInPlace(Object element, Object attribute, NodeName name) {
    String uri = requireNonNull(name.uri());
    Object other = tree.attribute(element, uri, name.localName());
    if (other != null && other != attribute) {
      throw new OperationException(
          view.tag(element)
              + " already has an attribute "
              + view.quoteName(tree.qname(other))
              + "; remove it first, or choose another name");
    }
    return journal.rename(attribute, uri, name.qname());
  }

  private Object rebuild(Object old, NodeName name) {
    Object fresh = editors.factory().element(name);
    for (NamespaceNode declaration : tree.model().declarations(old)) {
      if (!declaration.prefix().equals(name.prefix()) || declaration.uri().equals(name.uri())) {
        journal.declare(fresh, declaration.prefix(), declaration.uri());
      }
    }
    for (Object attribute : List.copyOf(tree.attributes(old))) {
      if (!tree.model().isDefault(attribute)) {
        journal.remove(attribute);
        journal.addAttribute(fresh, attribute);
      }
    }
    List<Object> moved = editors.children().stored(old);
    // Removing from the end is cheap in a model that keeps children in an array.
    for (int i = moved.size() - 1; i >= 0; i--) {
      editors.children().detach(moved.get(i));
    }
    moved.forEach(child -> editors.children().attach(fresh, child, null));
    editors.children().swap(old, List.of(fresh));
    view.variables().replaced(old, fresh);
    return fresh;
  }
}
