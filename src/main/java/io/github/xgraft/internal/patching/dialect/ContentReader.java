package io.github.xgraft.internal.patching.dialect;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.DetachedNodes;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Content.Text.Form;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the content of the patch language: literal XML and constructors. */
final class ContentReader {
  private static final List<String> CONSTRUCTORS =
      List.of(
          "element",
          "attribute",
          "text",
          "cdata",
          "comment",
          "processing-instruction",
          "value-of",
          "copy-of",
          "if");

  private static final List<String> EXTENSIONS = List.of("namespace", "for-each");

  private final PatchXml xml;
  private final DirectiveType operation;
  private final Mistakes mistakes;
  private Set<SourceNode> skipped = Set.of();

  /** The element whose children are the content. It is not part of that. */
  private @Nullable SourceElement wrapper;

  ContentReader(PatchXml xml, DirectiveType operation, Mistakes mistakes) {
    this.xml = xml;
    this.operation = operation;
    this.mistakes = mistakes;
  }

  /**
   * Reads content from a string, in which {@code xu} and {@code g} are bound and other prefixes may
   * be left to the document.
   */
  static List<Content> parse(
      String markup, DirectiveType operation, NameBindings names, Location location) {
    Map<String, String> scope = new HashMap<>(DialectNamespaces.USUAL_PREFIXES);
    scope.putAll(names.prefixes());
    // An overlay's first element starts a line, as it does in a file, since its columns count.
    String start =
        operation == DirectiveType.OVERLAY && markup.stripLeading().startsWith("<") ? "\n" : "";
    SourceDocument fragment;
    try {
      fragment =
          SourceDocument.parseWithFreePrefixes(
              DecodedText.of(
                  location.file(),
                  DetachedNodes.wrap(start + SyntaxChecker.characters(markup, location), scope)));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(location, "in the XML content, " + e.reason());
    }
    Mistakes mistakes = new Mistakes();
    List<Content> content =
        new ContentReader(PatchXml.at(location, names.mode()), operation, mistakes)
            .inside(fragment.root());
    mistakes.throwIfAny();
    return content;
  }

  static void requireText(List<Content> content, String where, Location location) {
    for (Content part : content) {
      if (part instanceof Content.If || part instanceof Content.ForEach) {
        requireText(part.content(), where, location);
      } else if (part instanceof Content.Element || part.isInTag()) {
        throw new InvalidInputException(
            location, where + " takes text, not markup; write < as &lt; if text is meant");
      }
    }
  }

  /** Reads the root of an overlay, without these of its children. */
  List<Content> root(SourceElement root, Set<SourceNode> without) {
    skipped = without;
    return element(root, false);
  }

  /** Reads the content of an operation. */
  List<Content> inside(SourceElement parent) {
    wrapper = parent;
    return children(parent);
  }

  private List<Content> children(SourceElement parent) {
    return children(parent, false);
  }

  /** Inside a literal element that has text, no layout will restore whitespace, so it is kept. */
  private List<Content> children(SourceElement parent, boolean inText) {
    boolean instruction = DialectNamespaces.isOurs(parent.uri()) || parent == wrapper;
    boolean exact =
        (instruction && (parent.localName().equals("text") || parent.localName().equals("cdata")))
            || parent.isSpacePreserved();
    boolean keepsSpace = exact || (!instruction && (inText || MixedContent.isMixed(parent)));
    boolean hasText = false;
    for (SourceNode child : parent.children()) {
      hasText |= MixedContent.isText(child);
    }
    List<Content> content = new ArrayList<>();
    for (SourceNode child : parent.children()) {
      if (skipped.contains(child)) {
        continue;
      }
      if (child instanceof SourceElement element) {
        content.addAll(element(element, inText || (hasText && keepsSpace)));
      } else if (child instanceof SourceLeaf leaf
          && leaf.kind() != NodeKind.HIDDEN
          && (!leaf.isBlank() || keepsSpace || (hasText && separatesLiterals(leaf)))) {
        content.add(xml.leaf(leaf, exact ? Form.EXACT : Form.PLAIN));
      }
    }
    return content;
  }

  private static boolean separatesLiterals(SourceLeaf space) {
    return MixedContent.isSpaceBetweenElements(space)
        && space.next() instanceof SourceElement next
        && !DialectNamespaces.isOurs(next.uri());
  }

  /** Returns nothing for an element that has a mistake. */
  private List<Content> element(SourceElement element, boolean inText) {
    try {
      return List.of(
          DialectNamespaces.isOurs(element.uri())
              ? constructor(element)
              : literal(element, inText));
    } catch (InvalidInputException e) {
      mistakes.add(e);
      return List.of();
    }
  }

  private Content literal(SourceElement element, boolean inText) {
    List<Content> children = children(element, inText);
    xml.refuseMisspelt(element, element.uri());
    for (SourceAttribute attribute : element.attributes()) {
      if (MarkerSyntax.NAMES.contains(attribute.localName())) {
        xml.refuseMisspelt(attribute, attribute.uri());
      }
    }
    List<Content> content = xml.tag(element, Content.Namespace.Need.NAMESPACE);
    content.addAll(children);
    return new Content.Element(
        xml.name(element), MarkerSyntax.read(element, xml, operation), content);
  }

  private Content constructor(SourceElement element) {
    String word = element.localName();
    Location location = xml.locate(element);
    List<String> known = element.uri().equals(DialectNamespaces.XGRAFT) ? EXTENSIONS : CONSTRUCTORS;
    if (!known.contains(word)) {
      throw notAConstructor(element, known);
    }
    NameBindings names = xml.names(element);
    if (word.endsWith("-of")) {
      xml.requireEmpty(element);
    }
    Map<String, String> attributes = attributesOf(element);
    String name = attributes.getOrDefault("name", "");
    String xpath = attributes.getOrDefault(word.equals("if") ? "test" : "select", "");
    return switch (word) {
      case "element" ->
          new Content.Element(
              name(attributes, /* attribute= */ false, element),
              MarkerSyntax.read(element, xml, operation),
              children(element));
      case "attribute" ->
          new Content.Attribute(name(attributes, /* attribute= */ true, element), string(element));
      case "text", "cdata" -> {
        List<Content> parts =
            string(element).stream().filter(part -> !(part instanceof Content.Comment)).toList();
        yield word.equals("text") && Content.isText(parts)
            ? new Content.Text(Content.textOf(parts), Form.EXACT)
            : new Content.Joined(parts, word.equals("cdata"));
      }
      case "comment" -> new Content.Comment(string(element));
      case "processing-instruction" -> {
        if (XmlChars.targetProblem(name) != null) {
          throw xml.refuse(element, "'" + name + "' " + XmlChars.targetProblem(name));
        }
        yield new Content.Instruction(name, string(element));
      }
      case "namespace" -> {
        List<Content> uri = string(element);
        SyntaxChecker.binding(
            name,
            Content.isText(uri) ? XmlChars.trim(Content.textOf(uri)) : "urn:computed",
            location);
        yield new Content.Namespace(name, uri, Content.Namespace.Need.PREFIX);
      }
      case "for-each" ->
          new Content.ForEach(
              SyntaxChecker.variableName(name, DirectiveType.FOR_EACH, location),
              SyntaxChecker.xpath(xpath, names, location),
              children(element));
      case "if" -> new Content.If(SyntaxChecker.xpath(xpath, names, location), children(element));
      default -> new Content.ValueOf(SyntaxChecker.xpath(xpath, names, location));
    };
  }

  private InvalidInputException notAConstructor(SourceElement element, List<String> known) {
    String word = element.localName();
    String problem;
    if (EXTENSIONS.contains(word) || CONSTRUCTORS.contains(word)) {
      problem =
          " is in the other namespace; write "
              + (CONSTRUCTORS.contains(word) ? "xu:" : "g:")
              + word;
    } else if (word.equals("param")) {
      problem = " cannot stand here; move it directly under the root of the patch or overlay";
    } else if (DirectiveType.named(word) != null) {
      problem =
          " is an operation, and cannot stand inside content; "
              + (wrapper == null
                  ? "use a marker such as g:action, or a patch beside the overlay"
                  : "close the operation before it");
    } else {
      return SyntaxChecker.unknown("instruction", word, " in content", known, xml.locate(element));
    }
    return xml.refuse(element, element.qname() + problem);
  }

  /** Returns a constructor's attributes, and checks that they are the ones that it takes. */
  private Map<String, String> attributesOf(SourceElement constructor) {
    String word = constructor.localName();
    List<String> required =
        switch (word) {
          case "text", "cdata", "comment" -> List.of();
          case "value-of", "copy-of" -> List.of("select");
          case "if" -> List.of("test");
          case "for-each" -> List.of("name", "select");
          default -> List.of("name");
        };
    boolean named = word.equals("element") || word.equals("attribute");
    List<String> extensions =
        new ArrayList<>(word.equals("element") ? MarkerSyntax.NAMES : List.of());
    extensions.add("description");
    return xml.attributes(
        constructor, required, named ? List.of("namespace") : List.of(), extensions);
  }

  private List<Content> string(SourceElement element) {
    List<Content> content = children(element);
    requireText(content, element.qname(), xml.locate(element));
    return content;
  }

  private NodeName name(
      Map<String, String> attributes, boolean attribute, SourceElement constructor) {
    Location location = xml.locate(constructor);
    String qname = XmlChars.trim(requireNonNull(attributes.get("name")));
    NodeName name = xml.name(qname, attribute, constructor, location);
    String uri = attributes.get("namespace");
    return uri == null
        ? name
        : new NodeName(qname, SyntaxChecker.binding(name.prefix(), uri, location));
  }
}
