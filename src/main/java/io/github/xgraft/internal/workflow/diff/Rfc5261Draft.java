package io.github.xgraft.internal.workflow.diff;

import static io.github.xgraft.internal.meaning.match.SignificantNodes.TREE;

import io.github.xgraft.internal.base.xml.Escaper;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.meaning.match.KeyResolver;
import io.github.xgraft.internal.meaning.match.NodeComparator;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.patching.dialect.DialectNamespaces;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The text of an RFC 5261 patch while it is written, with the prefixes that its root declares. */
final class Rfc5261Draft {
  final KeyResolver keys;
  final NodeComparator pairing;
  final NodeComparator exact;
  final Addressing addressing;

  private final SourceDocument newDocument;
  private final Map<String, String> bindings = new LinkedHashMap<>();
  private final StringBuilder operations = new StringBuilder();

  Rfc5261Draft(
      SourceDocument oldDocument,
      SourceDocument newDocument,
      KeyResolver keys,
      Addressing addressing) {
    this.keys = keys;
    this.pairing = NodeComparator.of(oldDocument, newDocument);
    this.exact = NodeComparator.exact(oldDocument, newDocument);
    this.addressing = addressing;
    this.newDocument = newDocument;
    // With the document's default namespace, content needs no declaration of its own. But then no
    // selector can name an element that is in none.
    String uri = oldDocument.root().scope().bindings().getOrDefault("", "");
    boolean shared =
        !uri.isEmpty()
            && !DialectNamespaces.isOurs(uri)
            && TREE.elementsFrom(oldDocument).filter(each -> TREE.uri(each).isEmpty()).next()
                == null;
    bindings.put("", shared ? uri : "");
  }

  /** Adds an operation, whose other attributes are given as names and values in turn. */
  void add(String operation, String content, String selector, String... attributes) {
    operations.append("  <").append(operation).append(attribute("sel", selector));
    for (int i = 0; i < attributes.length; i += 2) {
      operations.append(attribute(attributes[i], attributes[i + 1]));
    }
    operations.append(content.isEmpty() ? "/>\n" : ">" + content + "</" + operation + ">\n");
  }

  String text() {
    StringBuilder text =
        new StringBuilder(
            "<?xml version=\""
                + (newDocument.isXml11() ? "1.1" : "1.0")
                + "\" encoding=\"UTF-8\"?>\n<diff");
    bindings.forEach(
        (prefix, uri) -> text.append(uri.isEmpty() ? "" : attribute(XmlChars.xmlns(prefix), uri)));
    return text.append(">\n").append(operations).append("</diff>\n").toString();
  }

  /** Names a node in a selector. Not every implementation reads a default namespace there. */
  String name(SourceNode node) {
    String uri = TREE.uri(node);
    String written = TREE.prefix(node);
    if (uri.isEmpty() || written.equals("xml")) {
      return TREE.qname(node);
    }
    String prefix =
        XmlChars.freePrefix(
            written.isEmpty() ? "d" : written,
            taken -> !bindings.getOrDefault(taken, uri).equals(uri));
    bindings.put(prefix, uri);
    return prefix + ":" + TREE.localName(node);
  }

  /** Escapes every {@code >}, since the piece before this one may end in {@code ]]}. */
  String value(SourceNode node) {
    return Escaper.UNICODE.text(PatchDraft.writable(node, newDocument)).replace(">", "&gt;");
  }

  String content(List<SourceNode> nodes) {
    StringBuilder out = new StringBuilder();
    nodes.forEach(
        node -> SignificantNodes.pieces(node).forEach(piece -> write(piece, Map.of(), out)));
    return out.toString();
  }

  /** {@code local} has the declarations that were written inside the content, above the node. */
  private void write(SourceNode node, Map<String, String> local, StringBuilder out) {
    switch (node.kind()) {
      case ELEMENT -> writeElement((SourceElement) node, local, out);
      case TEXT ->
          out.append(
              ((SourceLeaf) node).isCData()
                  ? Escaper.UNICODE.cdata(PatchDraft.writable(node, newDocument))
                  : value(node));
      case COMMENT -> out.append("<!--").append(TREE.value(node)).append("-->");
      case INSTRUCTION ->
          out.append("<?")
              .append(TREE.localName(node))
              .append(TREE.value(node).isEmpty() ? "" : " ")
              .append(TREE.value(node))
              .append("?>");
      default -> {}
    }
  }

  private void writeElement(SourceElement element, Map<String, String> outer, StringBuilder out) {
    Map<String, String> declared = new LinkedHashMap<>();
    TREE.model().declarations(element).forEach(each -> declared.put(each.prefix(), each.uri()));
    Namespaces.carried(TREE, element)
        .forEach(
            (prefix, uri) -> {
              if (!declared.containsKey(prefix)
                  && !prefix.equals("xml")
                  && !uri.equals(
                      outer.containsKey(prefix)
                          ? outer.get(prefix)
                          : bindings.computeIfAbsent(prefix, free -> uri))) {
                declared.put(prefix, uri);
              }
            });
    out.append('<').append(element.qname());
    declared.forEach((prefix, uri) -> out.append(attribute(XmlChars.xmlns(prefix), uri)));
    for (SourceAttribute attribute : SignificantNodes.attributes(element).values()) {
      out.append(attribute(attribute.qname(), PatchDraft.writable(attribute, newDocument)));
    }
    if (element.first() == null) {
      out.append("/>");
      return;
    }
    out.append('>');
    outer.forEach(declared::putIfAbsent);
    element.children().forEach(child -> write(child, declared, out));
    out.append("</").append(element.qname()).append('>');
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + Escaper.UNICODE.attribute(value, '"') + '"';
  }
}
