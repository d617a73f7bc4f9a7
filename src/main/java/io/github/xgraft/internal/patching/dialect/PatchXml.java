package io.github.xgraft.internal.patching.dialect;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceInstruction;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads names, attributes and values from the XML of a patch, with locations for errors. */
public final class PatchXml {
  private final Function<Object, Location> locations;
  private final boolean xml11;
  private final NameBindings.Mode mode;
  private final Set<String> ownUris;
  private final Map<String, String> aliases;
  private final IdentityHashMap<Object, NameBindings> namesByScope = new IdentityHashMap<>();
  private final Set<String> checkedUris = new HashSet<>();
  private boolean keepsUnreadEntities;

  private PatchXml(
      Function<Object, Location> locations,
      boolean xml11,
      NameBindings.Mode mode,
      Set<String> ownUris,
      Map<String, String> aliases) {
    this.locations = locations;
    this.xml11 = xml11;
    this.mode = mode;
    this.ownUris = ownUris;
    this.aliases = aliases;
  }

  /** Reads a file in the patch language. */
  static PatchXml of(SourceDocument document, NameBindings.Mode mode) {
    return new PatchXml(
        document::locate, document.isXml11(), mode, DialectNamespaces.OURS, Map.of());
  }

  /** Reads content that was a string at this place. */
  static PatchXml at(Location location, NameBindings.Mode mode) {
    return new PatchXml(node -> location, false, mode, DialectNamespaces.OURS, Map.of());
  }

  /**
   * Reads another dialect.
   *
   * @param ownUris the namespaces of its markup, which content and selectors never have
   * @param aliases what those namespaces stand for that do not stand for themselves
   */
  public static PatchXml ofDialect(
      SourceDocument document, Set<String> ownUris, Map<String, String> aliases) {
    return new PatchXml(
        document::locate,
        document.isXml11(),
        NameBindings.Mode.DEFAULT_NAMESPACE,
        ownUris,
        aliases);
  }

  public Location locate(Object node) {
    return locations.apply(node);
  }

  public InvalidInputException refuse(Object node, String reason) {
    return new InvalidInputException(locate(node), reason);
  }

  /**
   * Lets text and attributes refer to an entity that is never read. The run accepts that only if
   * the document does not read the entity either.
   */
  void keepUnreadEntities() {
    keepsUnreadEntities = true;
  }

  /** Throws if a node's namespace is a near miss of a dialect's. */
  void refuseMisspelt(Object node, String uri) {
    String advice = uri.isEmpty() || !checkedUris.add(uri) ? null : DialectNamespaces.nearMiss(uri);
    if (advice != null) {
      throw refuse(node, advice);
    }
  }

  public String value(Object node) {
    String value = SourceModel.TREE.value(node);
    return keepsUnreadEntities || XmlChars.forbidden(value, xml11) == null
        ? value
        : SyntaxChecker.characters(value, xml11, locate(node));
  }

  public NameBindings names(SourceElement element) {
    NameBindings names = namesByScope.get(element.scope());
    if (names == null) {
      names = readNames(element);
      namesByScope.put(element.scope(), names);
    }
    return names;
  }

  private NameBindings readNames(SourceElement element) {
    Map<String, String> prefixes = new HashMap<>();
    for (Map.Entry<String, String> binding : element.scope().bindings().entrySet()) {
      String prefix = binding.getKey();
      String declared = SyntaxChecker.characters(binding.getValue(), xml11, locate(element));
      String uri = aliases.getOrDefault(declared, declared);
      if (!ownUris.contains(uri) && !prefix.equals("xml") && (prefix.isEmpty() || !uri.isEmpty())) {
        prefixes.put(prefix, uri);
      }
    }
    return new NameBindings(prefixes, mode);
  }

  /** Lists the child elements, and refuses text between them with this advice. */
  public List<SourceElement> elementsOnly(SourceElement parent, String advice) {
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
   * Returns an instruction's attributes by local name. {@code extensions} are those that take the
   * {@code g} prefix.
   */
  public Map<String, String> attributes(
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
      } else {
        refuseMisspelt(attribute, uri);
      }
    }
    for (String name : required) {
      if (!values.containsKey(name)) {
        throw refuse(element, element.qname() + " needs the attribute '" + name + "'");
      }
    }
    return values;
  }

  public void requireEmpty(SourceElement element) {
    for (SourceElement child : elementsOnly(element, ", which takes no content")) {
      throw refuse(child, element.qname() + " takes no content, and holds " + child.qname());
    }
  }

  /** Returns a comment, instruction or text as content. */
  public Content leaf(SourceLeaf leaf, Content.Text.Form form) {
    if (leaf instanceof SourceInstruction instruction) {
      return new Content.Instruction(instruction.target(), Content.verbatim(value(leaf)));
    }
    return leaf.kind() == NodeKind.COMMENT
        ? new Content.Comment(
            Content.verbatim(value(leaf)),
            MixedContent.endsLineOfElement(leaf),
            MixedContent.standsApart(leaf))
        : new Content.Text(value(leaf), leaf.isCData() ? Content.Text.Form.CDATA : form);
  }

  /** Returns the start tag as content, less the dialect's own attributes and declarations. */
  public List<Content> tag(SourceElement element, Content.Namespace.Need need) {
    List<Content> content = new ArrayList<>();
    for (SourceAttribute attribute : element.tag()) {
      String prefix = attribute.declaredPrefix();
      if (prefix != null
          && !ownUris.contains(value(attribute))
          && !aliases.containsKey(attribute.value())) {
        content.add(
            new Content.Namespace(
                prefix,
                Content.verbatim(
                    SyntaxChecker.binding(prefix, attribute.value(), locate(attribute))),
                need));
      } else if (prefix == null && !ownUris.contains(attribute.uri())) {
        content.add(
            new Content.Attribute(
                name(attribute, element), Content.exact(value(attribute)), attribute.startsLine()));
      }
    }
    return content;
  }

  public NodeName name(SourceElement element) {
    return name(element.qname(), /* attribute= */ false, element, locate(element));
  }

  public NodeName name(SourceAttribute attribute, SourceElement owner) {
    return name(attribute.qname(), /* attribute= */ true, owner, locate(attribute));
  }

  /** Checks a name, and reads it with the prefixes that are in scope at an element. */
  NodeName name(String qname, boolean attribute, SourceElement scope, Location location) {
    SyntaxChecker.name(qname, attribute, location);
    NameBindings names = names(scope);
    return (attribute ? NodeName.ofAttribute(qname, names) : NodeName.ofElement(qname, names))
        .at(location);
  }
}
