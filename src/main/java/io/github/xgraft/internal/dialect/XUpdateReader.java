package io.github.xgraft.internal.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.Names;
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
  private final PatchTree tree;

  private XUpdateReader(PatchTree tree) {
    this.tree = tree;
  }

  static Script read(SourceDocument document) {
    SourceElement root = document.root();
    Location location = document.locate(root);
    Map<String, String> attributes =
        attributes(
            treeOf(document::locate, document.isXml11(), Names.Mode.AS_WRITTEN),
            root,
            List.of(),
            List.of("version"),
            List.of("description", "names", "layout"));
    Syntax.oneOf("version", attributes.getOrDefault("version", "1.0"), List.of("1.0"), location);
    XUpdateReader reader =
        new XUpdateReader(
            treeOf(document::locate, document.isXml11(), mode(attributes.get("names"), location)));
    return Assembler.assemble(
        document.file().file(),
        attributes.getOrDefault("description", ""),
        isExact(attributes.get("layout"), location),
        reader.operations(root));
  }

  static PatchTree treeOf(Function<Object, Location> locations, boolean xml11, Names.Mode mode) {
    return new PatchTree(
        locations, xml11, mode, uri -> uri == null || Uris.isOurs(uri) ? null : uri);
  }

  static Names.Mode mode(@Nullable String names, Location location) {
    return names != null
            && Syntax.oneOf("names", names, List.of("strict"), location).equals("strict")
        ? Names.Mode.STRICT
        : Names.Mode.AS_WRITTEN;
  }

  static boolean isExact(@Nullable String layout, Location location) {
    return layout != null
        && Syntax.oneOf("layout", layout, List.of("match", "exact"), location).equals("exact");
  }

  /**
   * Returns an instruction's attributes by local name. {@code extensions} are those in our
   * namespace.
   */
  static Map<String, String> attributes(
      PatchTree tree,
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
          : uri.equals(Uris.XGRAFT) && extensions.contains(name)) {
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
                + Uris.XGRAFT
                + "\"");
      } else if (uri.isEmpty() || Uris.isOurs(uri)) {
        List<String> known =
            Stream.of(
                    required.stream(),
                    optional.stream(),
                    extensions.stream().map(extension -> "g:" + extension))
                .flatMap(names -> names)
                .toList();
        throw Syntax.unknown(
            "attribute",
            attribute.qname(),
            " on " + element.qname(),
            known,
            tree.locate(attribute));
      } else if (Uris.nearMiss(uri) != null) {
        throw tree.refuse(attribute, requireNonNull(Uris.nearMiss(uri)));
      }
    }
    for (String name : required) {
      if (!values.containsKey(name)) {
        throw tree.refuse(element, element.qname() + " needs the attribute '" + name + "'");
      }
    }
    return values;
  }

  static void requireEmpty(PatchTree tree, SourceElement element) {
    for (SourceElement child : tree.elementsOnly(element, ", which takes no content")) {
      throw tree.refuse(child, element.qname() + " takes no content, and holds " + child.qname());
    }
  }

  private List<Directive> operations(SourceElement parent) {
    List<Directive> directives = new ArrayList<>();
    for (SourceElement element :
        tree.elementsOnly(parent, "; put it inside an operation such as append")) {
      Verb verb = verb(element);
      Map<String, String> attributes =
          attributes(tree, element, verb.required(), verb.optional(), verb.common());
      if (verb.body() == Verb.Body.NONE) {
        requireEmpty(tree, element);
      }
      List<Content> content =
          verb.body() == Verb.Body.TEXT || verb.body() == Verb.Body.CONTENT
              ? new ContentReader(tree).children(element)
              : List.of();
      directives.add(
          new Directive(
              tree.locate(element),
              verb,
              attributes,
              tree.names(element),
              content,
              verb.body() == Verb.Body.OPERATIONS ? operations(element) : List.of()));
    }
    return directives;
  }

  private Verb verb(SourceElement element) {
    Verb verb = Verb.named(element.localName());
    if (verb == null) {
      throw Syntax.unknown(
          "operation", element.localName(), "", Verb.words(), tree.locate(element));
    }
    String uri = verb.isExtension() ? Uris.XGRAFT : Uris.XUPDATE;
    if (!element.uri().equals(uri)) {
      throw tree.refuse(
          element,
          requireNonNullElse(
              Uris.nearMiss(element.uri()),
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
