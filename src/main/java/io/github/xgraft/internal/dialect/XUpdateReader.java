package io.github.xgraft.internal.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the XML spelling of the patch language. */
final class XUpdateReader {
  private final PatchXml tree;

  private XUpdateReader(PatchXml tree) {
    this.tree = tree;
  }

  static Script read(SourceDocument document) {
    SourceElement root = document.root();
    Location location = document.locate(root);
    Map<String, String> attributes =
        attributes(
            treeOf(document::locate, document.isXml11(), NameBindings.Mode.AS_WRITTEN),
            root,
            List.of(),
            List.of("version"),
            List.of("description", "names", "layout"));
    SyntaxChecker.oneOf(
        "version", attributes.getOrDefault("version", "1.0"), List.of("1.0"), location);
    XUpdateReader reader =
        new XUpdateReader(
            treeOf(document::locate, document.isXml11(), mode(attributes.get("names"), location)));
    return DirectivesToOperations.script(
        document.file().file(),
        attributes.getOrDefault("description", ""),
        isExact(attributes.get("layout"), location),
        reader.operations(root));
  }

  static PatchXml treeOf(
      Function<Object, Location> locations, boolean xml11, NameBindings.Mode mode) {
    return new PatchXml(
        locations, xml11, mode, uri -> uri == null || DialectNamespaces.isOurs(uri) ? null : uri);
  }

  static NameBindings.Mode mode(@Nullable String names, Location location) {
    return names != null
            && SyntaxChecker.oneOf("names", names, List.of("strict"), location).equals("strict")
        ? NameBindings.Mode.STRICT
        : NameBindings.Mode.AS_WRITTEN;
  }

  static boolean isExact(@Nullable String layout, Location location) {
    return layout != null
        && SyntaxChecker.oneOf("layout", layout, List.of("match", "exact"), location)
            .equals("exact");
  }

  /**
   * Returns an instruction's attributes by local name. {@code extensions} are those in our
   * namespace.
   */
  static Map<String, String> attributes(
      PatchXml tree,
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
        values.put(name, tree.value(attribute));
      } else if (uri.isEmpty() && extensions.contains(name)) {
        throw tree.refuse(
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
            "attribute",
            attribute.qname(),
            " on " + element.qname(),
            known,
            tree.locate(attribute));
      } else if (DialectNamespaces.nearMiss(uri) != null) {
        throw tree.refuse(attribute, requireNonNull(DialectNamespaces.nearMiss(uri)));
      }
    }
    for (String name : required) {
      if (!values.containsKey(name)) {
        throw tree.refuse(element, element.qname() + " needs the attribute '" + name + "'");
      }
    }
    return values;
  }

  static void requireEmpty(PatchXml tree, SourceElement element) {
    for (SourceElement child : tree.elementsOnly(element, ", which takes no content")) {
      throw tree.refuse(child, element.qname() + " takes no content, and holds " + child.qname());
    }
  }

  private List<Directive> operations(SourceElement parent) {
    List<Directive> directives = new ArrayList<>();
    for (SourceElement element :
        tree.elementsOnly(parent, "; put it inside an operation such as append")) {
      DirectiveType verb = verb(element);
      Map<String, String> attributes =
          attributes(tree, element, verb.required(), verb.optional(), verb.common());
      if (verb.body() == DirectiveType.Body.NONE) {
        requireEmpty(tree, element);
      }
      List<Content> content =
          verb.body() == DirectiveType.Body.TEXT || verb.body() == DirectiveType.Body.CONTENT
              ? new ContentReader(tree).children(element)
              : List.of();
      directives.add(
          new Directive(
              tree.locate(element),
              verb,
              attributes,
              tree.names(element),
              content,
              verb.body() == DirectiveType.Body.OPERATIONS ? operations(element) : List.of()));
    }
    return directives;
  }

  private DirectiveType verb(SourceElement element) {
    DirectiveType verb = DirectiveType.named(element.localName());
    if (verb == null) {
      throw SyntaxChecker.unknown(
          "operation", element.localName(), "", DirectiveType.words(), tree.locate(element));
    }
    String uri = verb.isExtension() ? DialectNamespaces.XGRAFT : DialectNamespaces.XUPDATE;
    if (!element.uri().equals(uri)) {
      throw tree.refuse(
          element,
          requireNonNullElse(
              DialectNamespaces.nearMiss(element.uri()),
              "unknown operation '"
                  + element.qname()
                  + "'; write "
                  + verb.qname()
                  + ", with "
                  + XmlChars.xmlns(XmlChars.prefix(verb.qname()))
                  + "=\""
                  + uri
                  + "\""));
    }
    return verb;
  }
}
