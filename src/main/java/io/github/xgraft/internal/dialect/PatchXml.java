package io.github.xgraft.internal.dialect;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.NodeName;
import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceInstruction;
import io.github.xgraft.internal.source.SourceLeaf;
import io.github.xgraft.internal.source.SourceModel;
import io.github.xgraft.internal.source.SourceNode;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The XML of a patch, as its readers look at it. */
final class PatchXml {
  private final Function<Object, Location> locations;
  private final boolean xml11;
  private final NameBindings.Mode mode;
  private final UnaryOperator<@Nullable String> meaning;
  private final IdentityHashMap<Object, NameBindings> namesByScope = new IdentityHashMap<>();

  /**
   * {@code meaning} gives the namespace that a declared URI stands for, or null if it is the
   * dialect's own.
   */
  PatchXml(
      Function<Object, Location> locations,
      boolean xml11,
      NameBindings.Mode mode,
      UnaryOperator<@Nullable String> meaning) {
    this.locations = locations;
    this.xml11 = xml11;
    this.mode = mode;
    this.meaning = meaning;
  }

  Location locate(Object node) {
    return locations.apply(node);
  }

  InvalidInputException refuse(Object node, String reason) {
    return new InvalidInputException(locate(node), reason);
  }

  String value(Object node) {
    String value = SourceModel.TREE.value(node);
    return XmlChars.forbidden(value, xml11) == null
        ? value
        : SyntaxChecker.characters(value, xml11, locate(node));
  }

  NameBindings names(SourceElement element) {
    return namesByScope.computeIfAbsent(
        element.scope(),
        scope -> {
          Map<String, String> prefixes = new HashMap<>();
          element
              .scope()
              .bindings()
              .forEach(
                  (prefix, declared) -> {
                    String uri =
                        prefix.equals("xml")
                            ? null
                            : meaning.apply(
                                SyntaxChecker.characters(declared, xml11, locate(element)));
                    if (uri != null && (prefix.isEmpty() || !uri.isEmpty())) {
                      prefixes.put(prefix, uri);
                    }
                  });
          return new NameBindings(prefixes, mode);
        });
  }

  /**
   * Lists an element's children, of which all that are not elements must be comments or whitespace.
   */
  List<SourceElement> elementsOnly(SourceElement parent, String advice) {
    List<SourceElement> elements = new ArrayList<>();
    for (SourceNode child : parent.children()) {
      if (child instanceof SourceElement element) {
        elements.add(element);
      } else if (child.kind() == NodeKind.TEXT && !XmlChars.isBlank(value(child))) {
        throw refuse(child, "text cannot stand directly in " + parent.qname() + advice);
      }
    }
    return elements;
  }

  /**
   * Returns an instruction's attributes by local name. {@code extensions} are those in our
   * namespace.
   */
  Map<String, String> attributes(
      SourceElement element,
      List<String> required,
      List<String> optional,
      List<String> extensions) {
    Map<String, String> values = new HashMap<>();
    for (SourceAttribute attribute : element.attributes()) {
      String name = attribute.localName();
      String uri = attribute.uri();
      if (uri.isEmpty()
          ? required.contains(name) || optional.contains(name)
          : uri.equals(DialectNamespaces.XGRAFT) && extensions.contains(name)) {
        values.put(name, value(attribute));
      } else if (uri.isEmpty() && extensions.contains(name)) {
        throw refuse(
            attribute,
            "unknown attribute '"
                + name
                + "' on "
                + element.qname()
                + "; write g:"
                + name
                + ", with xmlns:g=\""
                + DialectNamespaces.XGRAFT
                + "\"");
      } else if (uri.isEmpty() || DialectNamespaces.isOurs(uri)) {
        List<String> known =
            Stream.of(
                    required.stream(),
                    optional.stream(),
                    extensions.stream().map(extension -> "g:" + extension))
                .flatMap(names -> names)
                .toList();
        throw SyntaxChecker.unknown(
            "attribute", attribute.qname(), " on " + element.qname(), known, locate(attribute));
      } else if (DialectNamespaces.nearMiss(uri) != null) {
        throw refuse(attribute, requireNonNull(DialectNamespaces.nearMiss(uri)));
      }
    }
    for (String name : required) {
      if (!values.containsKey(name)) {
        throw refuse(element, element.qname() + " needs the attribute '" + name + "'");
      }
    }
    return values;
  }

  void requireEmpty(SourceElement element) {
    for (SourceElement child : elementsOnly(element, ", which takes no content")) {
      throw refuse(child, element.qname() + " takes no content, and holds " + child.qname());
    }
  }

  /** Returns a comment, instruction or text as content. */
  Content leaf(SourceLeaf leaf, Content.Text.Form form) {
    if (leaf instanceof SourceInstruction instruction) {
      return new Content.Instruction(instruction.target(), Content.verbatim(value(leaf)));
    }
    return leaf.kind() == NodeKind.COMMENT
        ? new Content.Comment(Content.verbatim(value(leaf)))
        : new Content.Text(value(leaf), leaf.isCData() ? Content.Text.Form.CDATA : form);
  }

  /** Returns the start tag as content, less the dialect's own attributes and declarations. */
  List<Content> tag(SourceElement element, Content.Namespace.Need need) {
    List<Content> content = new ArrayList<>();
    for (SourceAttribute attribute : element.tag()) {
      String prefix = attribute.declaredPrefix();
      if (prefix != null && value(attribute).equals(meaning.apply(attribute.value()))) {
        content.add(
            new Content.Namespace(
                prefix,
                Content.verbatim(
                    SyntaxChecker.binding(prefix, attribute.value(), locate(attribute))),
                need));
      } else if (prefix == null && meaning.apply(attribute.uri()) != null) {
        content.add(
            new Content.Attribute(name(attribute, element), Content.exact(value(attribute))));
      }
    }
    return content;
  }

  NodeName name(SourceElement element) {
    return NodeName.ofElement(
        SyntaxChecker.name(element.qname(), false, locate(element)), names(element));
  }

  NodeName name(SourceAttribute attribute, SourceElement owner) {
    return NodeName.ofAttribute(
        SyntaxChecker.name(attribute.qname(), true, locate(attribute)), names(owner));
  }

  /** Tells whether whitespace directly in a literal element is part of its text. */
  static boolean isMixed(SourceElement element) {
    for (SourceNode child : element.children()) {
      if (isText(child) || isSpaceBetweenElements(child)) {
        return true;
      }
    }
    return false;
  }

  static boolean isText(SourceNode node) {
    return node.kind() == NodeKind.TEXT && !((SourceLeaf) node).isBlank();
  }

  static boolean isSpaceBetweenElements(SourceNode node) {
    return node instanceof SourceLeaf leaf
        && leaf.isBlank()
        && !XmlChars.hasLineBreak(leaf.value())
        && isChildElement(node.next())
        && isChildElement(SourceModel.TREE.siblings(node, false).next());
  }

  private static boolean isChildElement(@Nullable Object node) {
    return node instanceof SourceElement element
        && !(DialectNamespaces.isOurs(element.uri())
            && Set.of("attribute", "namespace").contains(element.localName()));
  }
}
