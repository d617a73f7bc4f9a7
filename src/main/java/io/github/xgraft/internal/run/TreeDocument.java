package io.github.xgraft.internal.run;

import io.github.xgraft.internal.engine.EditableDocument;
import io.github.xgraft.internal.source.DetachedNodes;
import io.github.xgraft.internal.source.SourceModel;
import io.github.xgraft.internal.tree.NamespaceNode;
import io.github.xgraft.internal.tree.Namespaces;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.TextRun;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.Escaper;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.update.Updater;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A caller's tree that is being edited. It has no source text whose spelling could be kept. */
final class TreeDocument implements EditableDocument {
  private final Updater updater;
  private final Tree tree;
  private final Object document;

  TreeDocument(Updater updater, Tree tree, Object document) {
    this.updater = updater;
    this.tree = tree;
    this.document = document;
  }

  @Override
  public String name() {
    return "the document";
  }

  @Override
  public Object node() {
    return document;
  }

  @Override
  public Tree tree() {
    return tree;
  }

  @Override
  public Updater updater() {
    return updater;
  }

  @Override
  public boolean isUndoable() {
    return true;
  }

  @Override
  public Object copy(Object node) {
    return copy(tree, node);
  }

  @Override
  public String sourceOf(Object comment) {
    return tree.value(comment);
  }

  @Override
  public List<Object> parse(String markup, Object comment) {
    return DetachedNodes.parse(markup, "", Namespaces.inScope(tree, comment)).stream()
        .map(node -> copy(SourceModel.TREE, node))
        .toList();
  }

  @Override
  public String markupOf(Object element) {
    StringBuilder out = new StringBuilder();
    write(element, out);
    return out.toString();
  }

  private Object copy(Tree from, Object node) {
    NodeKind kind = from.kind(node);
    if (kind != NodeKind.ELEMENT) {
      String value = from.value(node);
      return kind == NodeKind.COMMENT
          ? updater.createComment(document, value)
          : kind == NodeKind.INSTRUCTION
              ? updater.createProcessingInstruction(document, from.localName(node), value)
              : from.model().isCData(node)
                  ? updater.createCData(document, value)
                  : updater.createText(document, value);
    }
    Object copy = updater.createElement(document, uri(from, node), from.qname(node));
    for (NamespaceNode declaration : from.model().declarations(node)) {
      updater.setNamespace(
          copy, updater.createNamespace(document, declaration.prefix(), declaration.uri()));
    }
    for (Object attribute : from.attributes(node)) {
      updater.setAttribute(
          copy,
          updater.createAttribute(
              document, uri(from, attribute), from.qname(attribute), from.value(attribute)));
    }
    for (Object child : from.children(node).toList()) {
      for (Object piece : TextRun.piecesOf(child)) {
        updater.appendChild(copy, copy(from, piece), -1);
      }
    }
    return copy;
  }

  private static @Nullable String uri(Tree from, Object node) {
    return from.uri(node).isEmpty() ? null : from.uri(node);
  }

  private void write(Object node, StringBuilder out) {
    switch (tree.kind(node)) {
      case ELEMENT -> {
        out.append('<').append(tree.qname(node));
        Namespaces.declaredOn(tree, node)
            .forEach((prefix, uri) -> attribute(XmlChars.xmlns(prefix), uri, out));
        tree.attributes(node)
            .forEach(attribute -> attribute(tree.qname(attribute), tree.value(attribute), out));
        List<Object> children = tree.children(node).toList();
        out.append(children.isEmpty() ? "/>" : ">");
        for (Object child : children) {
          for (Object piece : TextRun.piecesOf(child)) {
            write(piece, out);
          }
        }
        out.append(children.isEmpty() ? "" : "</" + tree.qname(node) + ">");
      }
      case COMMENT -> out.append("<!--").append(tree.value(node)).append("-->");
      case INSTRUCTION ->
          out.append("<?")
              .append(tree.localName(node))
              .append(tree.value(node).isEmpty() ? "" : " ")
              .append(tree.value(node))
              .append("?>");
      default ->
          out.append(
              tree.model().isCData(node)
                  ? Escaper.UNICODE.cdata(tree.value(node))
                  : Escaper.UNICODE.text(tree.value(node)));
    }
  }

  private static void attribute(String qname, String value, StringBuilder out) {
    out.append(' ')
        .append(qname)
        .append("=\"")
        .append(Escaper.UNICODE.attribute(value, '"'))
        .append('"');
  }
}
