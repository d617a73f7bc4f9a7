package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.tree.NamespaceNode;
import io.github.xgraft.internal.tree.Namespaces;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.TextRun;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;

/** Tells whether new nodes would only repeat what is there. */
final class NoChangeDetector {
  private final Tree tree;
  private final boolean indented;

  NoChangeDetector(EditContext context) {
    this.tree = context.tree;
    this.indented = context.document.isLaidOut();
  }

  boolean same(Object parent, List<Object> old, List<Object> fresh) {
    List<Object> wanted = runs(fresh);
    List<Object> found = runs(old);
    if (indented
        && !wanted.isEmpty()
        && wanted.stream().noneMatch(node -> tree.kind(node) == NodeKind.TEXT)
        && !isPreserved(parent)) {
      found.removeIf(node -> tree.isBlank(node) && XmlChars.hasLineBreak(tree.value(node)));
    }
    for (int i = 0; i < wanted.size(); i++) {
      if (found.size() != wanted.size() || !same(found.get(i), wanted.get(i))) {
        return false;
      }
    }
    return found.size() == wanted.size();
  }

  private boolean same(Object old, Object fresh) {
    NodeKind kind = tree.kind(old);
    if (kind != tree.kind(fresh)) {
      return false;
    }
    if (kind != NodeKind.ELEMENT) {
      return tree.value(old).equals(tree.value(fresh))
          && (kind != NodeKind.INSTRUCTION || tree.localName(old).equals(tree.localName(fresh)));
    }
    return tree.qname(old).equals(tree.qname(fresh))
        && tree.uri(old).equals(tree.uri(fresh))
        && attributes(old).equals(attributes(fresh))
        && sameDeclarations(old, fresh)
        && same(old, tree.children(old).toList(), tree.children(fresh).toList());
  }

  private boolean sameDeclarations(Object old, Object fresh) {
    Map<String, String> wanted = Namespaces.carried(tree, fresh);
    for (NamespaceNode declaration : tree.model().declarations(old)) {
      String kept =
          wanted.getOrDefault(
              declaration.prefix(),
              Namespaces.resolve(tree, tree.parent(old), declaration.prefix()));
      if (!declaration.uri().equals(kept)) {
        return false;
      }
    }
    return wanted.entrySet().stream()
        .allMatch(
            binding -> binding.getValue().equals(Namespaces.resolve(tree, old, binding.getKey())));
  }

  private Map<String, String> attributes(Object element) {
    Map<String, String> values = new HashMap<>();
    for (Object attribute : tree.attributes(element)) {
      values.put(tree.localName(attribute) + " " + tree.uri(attribute), tree.value(attribute));
    }
    return values;
  }

  private List<Object> runs(List<Object> nodes) {
    return Tree.visible(
            tree.model(),
            nodes.stream().flatMap(node -> TextRun.piecesOf(node).stream()).iterator())
        .toList();
  }

  private boolean isPreserved(Object parent) {
    for (Object up = parent; up != null; up = tree.parent(up)) {
      Object space = tree.attribute(up, XMLConstants.XML_NS_URI, "space");
      if (space != null) {
        return tree.value(space).equals("preserve");
      }
    }
    return false;
  }
}
