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
      return DialectNamespaces.isOurs(element.uri())
          ? constructor(element)
          : List.of(literal(element, inText));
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

  private List<Content> constructor(SourceElement element) {
    String word = element.localName();
    Location location = xml.locate(element);
    List<String> known = element.uri().equals(DialectNamespaces.XGRAFT) ? EXTENSIONS : CONSTRUCTORS;
    if (!known.contains(word)) {
      throw notAConstructor(element, known);
    }
    NameBindings names = xml.names(element);
    return switch (word) {
      case "element" -> {
        List<String> extensions = new ArrayList<>(MarkerSyntax.NAMES);
        extensions.add("description");
        Map<String, String> attributes =
            xml.attributes(element, List.of("name"), List.of("namespace"), extensions);
        yield List.of(
            new Content.Element(
                name(attributes, /* attribute= */ false, element),
                MarkerSyntax.read(element, xml, operation),
                children(element)));
      }
      case "attribute" -> {
        Map<String, String> attributes =
            xml.attributes(element, List.of("name"), List.of("namespace"), List.of("description"));
        yield List.of(
            new Content.Attribute(
                name(attributes, /* attribute= */ true, element), string(element)));
      }
      case "text", "cdata" -> {
        attribute(element, null);
        List<Content> parts =
            string(element).stream().filter(part -> !(part instanceof Content.Comment)).toList();
        yield List.of(
            word.equals("cdata")
                ? new Content.Section(parts)
                : Content.isText(parts)
                    ? new Content.Text(Content.textOf(parts), Form.EXACT)
                    : new Content.Joined(parts));
      }
      case "comment" -> {
        attribute(element, null);
        yield List.of(new Content.Comment(string(element)));
      }
      case "processing-instruction" -> {
        String target = attribute(element, "name");
        if (XmlChars.targetProblem(target) != null) {
          throw new InvalidInputException(
              location, "'" + target + "' " + XmlChars.targetProblem(target));
        }
        yield List.of(new Content.Instruction(target, string(element)));
      }
      case "namespace" -> {
        String prefix = attribute(element, "name");
        List<Content> uri = string(element);
        SyntaxChecker.binding(
            prefix,
            Content.isText(uri) ? XmlChars.trim(Content.textOf(uri)) : "urn:computed",
            location);
        yield List.of(new Content.Namespace(prefix, uri, Content.Namespace.Need.PREFIX));
      }
      case "for-each" -> {
        Map<String, String> attributes =
            xml.attributes(element, List.of("name", "select"), List.of(), List.of("description"));
        yield List.of(
            new Content.ForEach(
                SyntaxChecker.variableName(
                    requireNonNull(attributes.get("name")), DirectiveType.FOR_EACH, location),
                SyntaxChecker.xpath(requireNonNull(attributes.get("select")), names, location),
                children(element)));
      }
      case "if" ->
          List.of(
              new Content.If(
                  SyntaxChecker.xpath(attribute(element, "test"), names, location),
                  children(element)));
      default -> {
        xml.requireEmpty(element);
        yield List.of(
            new Content.ValueOf(
                SyntaxChecker.xpath(attribute(element, "select"), names, location)));
      }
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

  /** Checks that the constructor has this attribute and no other, and returns its value. */
  private String attribute(SourceElement element, @Nullable String only) {
    List<String> required = only == null ? List.of() : List.of(only);
    return xml.attributes(element, required, List.of(), List.of("description"))
        .getOrDefault(only, "");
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
