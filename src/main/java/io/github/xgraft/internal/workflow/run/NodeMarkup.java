package io.github.xgraft.internal.workflow.run;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.xml.Escaper;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.MarkupSearch;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.SubtreeVisitor;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.tree.Tree;

/** Spells nodes as their unedited file does, or plainly if they are of a caller's tree. */
public final class NodeMarkup implements SubtreeVisitor<RuntimeException> {
  private final Tree tree;
  private final StringBuilder out = new StringBuilder();

  private NodeMarkup(Tree tree) {
    this.tree = tree;
  }

  /** Returns any node's markup. An attribute that only the DTD supplies is spelt plainly. */
  public static String of(Tree tree, Object node) {
    if (node instanceof NamespaceNode namespace) {
      return attribute(XmlChars.xmlns(namespace.prefix()), namespace.uri());
    }
    if (tree.kind(node) == NodeKind.ATTRIBUTE) {
      return node instanceof SourceAttribute attribute && attribute.isWritten()
          ? from(attribute.nameStart(), attribute)
          : attribute(tree.qname(node), tree.value(node));
    }
    if (node instanceof SourceDocument document) {
      return from(DecodedText.bomLength(document.text()), document);
    }
    if (tree.kind(node) == NodeKind.DOCUMENT) {
      return tree.children(node).toList().stream().map(child -> of(tree, child)).collect(joining());
    }
    NodeMarkup markup = new NodeMarkup(tree);
    for (Object piece : TextRun.piecesOf(node)) {
      if (piece instanceof SourceNode source) {
        markup.out.append(from(source.start(), source));
      } else {
        markup.walk(tree, piece);
      }
    }
    return markup.out.toString();
  }

  /** Returns an element's start tag, or nothing for any other node. */
  public static String startTag(Tree tree, Object node) {
    if (node instanceof SourceElement element) {
      return MarkupSearch.string(element.text(), element.start(), element.contentStart());
    }
    NodeMarkup markup = new NodeMarkup(tree);
    if (tree.isElement(node)) {
      markup.startElement(node);
    }
    return markup.out.toString();
  }

  @Override
  public void startElement(Object element) {
    out.append('<').append(tree.qname(element));
    Namespaces.declaredOn(tree, element)
        .forEach((prefix, uri) -> out.append(' ').append(attribute(XmlChars.xmlns(prefix), uri)));
    for (Object attribute : tree.attributes(element)) {
      if (!tree.model().isDefault(attribute)) {
        out.append(' ').append(of(tree, attribute));
      }
    }
    out.append(isEmpty(element) ? "/>" : ">");
  }

  @Override
  public void endElement(Object element) {
    if (!isEmpty(element)) {
      out.append("</").append(tree.qname(element)).append('>');
    }
  }

  @Override
  public void leaf(Object node) {
    String value = tree.value(node);
    if (tree.kind(node) == NodeKind.COMMENT) {
      out.append("<!--").append(value).append("-->");
    } else if (tree.kind(node) == NodeKind.INSTRUCTION) {
      out.append("<?").append(tree.localName(node));
      out.append(value.isEmpty() ? "" : " ").append(value).append("?>");
    } else if (tree.model().entityName(node) != null) {
      out.append('&').append(tree.model().entityName(node)).append(';');
    } else {
      out.append(
          tree.model().isCData(node) ? Escaper.UNICODE.cdata(value) : Escaper.UNICODE.text(value));
    }
  }

  private boolean isEmpty(Object element) {
    return tree.children(element).next() == null;
  }

  private static String from(int start, SourceNode node) {
    return MarkupSearch.string(node.text(), start, node.end());
  }

  private static String attribute(String name, String value) {
    return name + "=\"" + Escaper.UNICODE.attribute(value, '"') + "\"";
  }
}
