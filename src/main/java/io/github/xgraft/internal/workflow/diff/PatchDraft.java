package io.github.xgraft.internal.workflow.diff;

import static io.github.xgraft.internal.meaning.match.SignificantNodes.TREE;

import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.source.SourceParent;
import io.github.xgraft.internal.document.xpath.Evaluator;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.match.KeyResolver;
import io.github.xgraft.internal.meaning.match.NodeComparator;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.patching.dialect.DialectNamespaces;
import io.github.xgraft.internal.patching.dialect.Directive;
import io.github.xgraft.internal.patching.dialect.DirectiveType;
import io.github.xgraft.internal.patching.edit.NodeToContent;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the parts of one patch share while it is written: its prefixes, variables and content. */
final class PatchDraft {
  final KeyResolver keys;
  final NodeComparator comparator;
  final Addressing addressing;

  private final SourceDocument newDocument;
  private final Evaluator evaluator;
  private final Map<String, String> prefixes = new HashMap<>();
  private final Map<String, Integer> variables = new HashMap<>();
  private NameBindings names = NameBindings.AS_WRITTEN;

  PatchDraft(
      SourceDocument oldDocument,
      SourceDocument newDocument,
      KeyResolver keys,
      Addressing addressing) {
    this.newDocument = newDocument;
    this.keys = keys;
    this.addressing = addressing;
    this.comparator = NodeComparator.of(oldDocument, newDocument);
    this.evaluator = new Evaluator(TREE, oldDocument, variable -> "");
  }

  /** Returns an edit whose selector must match once. */
  Directive edit(DirectiveType type, String select, List<Content> content) {
    return edit(type, select, 1, content);
  }

  Directive edit(DirectiveType type, String select, int matches, List<Content> content) {
    Map<String, String> attributes =
        Directive.pairs("select", select, "expect", String.valueOf(matches));
    return new Directive(GeneratedPatch.PLACE, type, attributes, names, content, List.of());
  }

  Directive assertion(String test) {
    Map<String, String> attributes = Directive.pairs("test", test);
    return new Directive(
        GeneratedPatch.PLACE, DirectiveType.ASSERT, attributes, names, List.of(), List.of());
  }

  List<Object> select(String step, SourceParent parent) {
    return evaluator.select(Selector.compile(step, names), parent);
  }

  String variableFor(SourceNode node) {
    String stem =
        node instanceof SourceElement element
            ? element.localName()
            : node.kind().name().toLowerCase(Locale.ROOT);
    int number = variables.merge(stem, 1, Integer::sum);
    return number == 1 && stem.indexOf('.') < 0 ? stem : stem + "." + number;
  }

  /** Returns an element's or attribute's name as the file has it, unless its prefix is taken. */
  String name(SourceNode node) {
    String written = TREE.prefix(node);
    String uri = TREE.uri(node);
    if (written.isEmpty() || written.equals("xml") || DialectNamespaces.isOurs(uri)) {
      return TREE.qname(node);
    }
    return prefixes.computeIfAbsent(
            written + " " + uri,
            binding -> {
              String prefix = XmlChars.freePrefix(written, taken -> names.uri(taken) != null);
              names = names.with(prefix, uri);
              return prefix;
            })
        + ":"
        + TREE.localName(node);
  }

  Content attribute(SourceAttribute attribute) {
    return new Content.Attribute(
        new NodeName(name(attribute), hasUndeclaredPrefix(attribute) ? null : attribute.uri()),
        Content.exact(writable(attribute)));
  }

  /** In a fragment, such a prefix is part of the local name. */
  private static boolean hasUndeclaredPrefix(SourceNode node) {
    return TREE.localName(node).indexOf(':') >= 0;
  }

  /** Describes new nodes, as they would be typed under an element of the old document. */
  List<Content> content(List<SourceNode> nodes, SourceParent parent) {
    return content(nodes, parent.scope().bindings().getOrDefault("", ""), false);
  }

  /** Returns the node's value, and refuses one that no patch can write. */
  String writable(SourceNode node) {
    return writable(node, newDocument);
  }

  static String writable(SourceNode node, SourceDocument newDocument) {
    String value = TREE.value(node);
    if (UnreadEntity.isIn(value)) {
      throw new PatchException(
          Code.INVALID_DOCUMENT,
          newDocument.locate(node),
          "this change holds the entity &"
              + UnreadEntity.namesIn(value).get(0)
              + ";, which is declared outside the file, so no patch can write it; write its text instead");
    }
    return value;
  }

  private List<Content> content(List<SourceNode> nodes, String defaultUri, boolean declared) {
    List<Content> content = new ArrayList<>();
    for (SourceNode node : nodes) {
      for (SourceNode piece : SignificantNodes.pieces(node)) {
        if (piece instanceof SourceElement element) {
          content.add(element(element, defaultUri, declared));
        } else {
          writable(piece);
          content.add(NodeToContent.of(TREE, piece));
        }
      }
    }
    return content;
  }

  private Content element(SourceElement element, String outerDefault, boolean declared) {
    Map<String, String> declarations = new LinkedHashMap<>();
    TREE.model()
        .declarations(element)
        .forEach(declaration -> declarations.put(declaration.prefix(), declaration.uri()));
    if (element.qname().indexOf(':') < 0 && !element.uri().equals(outerDefault)) {
      declarations.put("", element.uri());
    }
    List<Content> content = new ArrayList<>();
    declarations.forEach(
        (prefix, uri) ->
            content.add(
                new Content.Namespace(
                    prefix, Content.verbatim(uri), Content.Namespace.Need.NAMESPACE)));
    for (SourceAttribute attribute : SignificantNodes.attributes(element).values()) {
      content.add(
          (!attribute.prefix().isEmpty() && declarations.containsKey(attribute.prefix()))
              ? new Content.Attribute(
                  new NodeName(attribute.qname(), attribute.uri()),
                  Content.exact(writable(attribute)))
              : attribute(attribute));
    }
    boolean explicit = declared || declarations.containsKey("");
    boolean withText =
        SignificantNodes.isMixed(element)
            || (SignificantNodes.hasOnlyText(element)
                && !XmlChars.hasLineBreak(TREE.value(element)));
    content.addAll(
        content(
            withText ? SignificantNodes.content(element) : SignificantNodes.markup(element),
            declarations.getOrDefault("", outerDefault),
            explicit));
    String qname = declarations.containsKey(element.prefix()) ? element.qname() : name(element);
    boolean asWritten = hasUndeclaredPrefix(element) || (element.prefix().isEmpty() && !explicit);
    return new Content.Element(new NodeName(qname, asWritten ? null : element.uri()), content);
  }
}
