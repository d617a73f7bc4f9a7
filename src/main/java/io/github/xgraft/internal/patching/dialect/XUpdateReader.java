package io.github.xgraft.internal.patching.dialect;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the XML spelling of the patch language. */
public final class XUpdateReader {
  private final SourceDocument document;
  private final PatchXml xml;
  private final Mistakes mistakes;

  private XUpdateReader(SourceDocument document, NameBindings.Mode mode, Mistakes mistakes) {
    this.document = document;
    this.xml = PatchXml.of(document, mode);
    this.mistakes = mistakes;
  }

  public static Script read(SourceDocument document, Mistakes mistakes) {
    SourceElement root = document.root();
    Location location = document.locate(root);
    Map<String, String> attributes =
        PatchXml.of(document, NameBindings.Mode.AS_WRITTEN)
            .attributes(
                root, List.of(), List.of("version"), List.of("description", "names", "layout"));
    SyntaxChecker.oneOf(
        "version", attributes.getOrDefault("version", "1.0"), List.of("1.0"), location);
    XUpdateReader reader =
        new XUpdateReader(
            document, SyntaxChecker.namesMode(attributes.get("names"), location), mistakes);
    return ScriptAssembler.assemble(
        document.file().file(),
        attributes.getOrDefault("description", ""),
        SyntaxChecker.isExactLayout(attributes.get("layout"), location),
        reader.operations(root),
        mistakes);
  }

  /** Reads the {@code g:param} declarations of a patch in another XML dialect. */
  public static List<Script.Param> paramsUnderRoot(SourceDocument document, Mistakes mistakes) {
    return ParamSyntax.read(paramDirectives(document, mistakes), mistakes);
  }

  static List<Directive> paramDirectives(SourceDocument document, Mistakes mistakes) {
    List<SourceElement> declarations = new ArrayList<>();
    for (SourceNode child : document.root().children()) {
      if (child instanceof SourceElement element && isParamUnderRoot(element)) {
        declarations.add(element);
      }
    }
    return new XUpdateReader(document, NameBindings.Mode.AS_WRITTEN, mistakes)
        .directives(declarations);
  }

  public static boolean isParamUnderRoot(SourceElement element) {
    return element.localName().equals("param")
        && element.uri().equals(DialectNamespaces.XGRAFT)
        && element.parent() instanceof SourceElement parent
        && parent.parent() instanceof SourceDocument;
  }

  private List<Directive> operations(SourceElement parent) {
    return directives(xml.elementsOnly(parent, "; put it inside an operation such as append"));
  }

  private List<Directive> directives(List<SourceElement> elements) {
    List<Directive> directives = new ArrayList<>();
    for (SourceElement element : elements) {
      try {
        directives.add(directive(element));
      } catch (InvalidInputException e) {
        mistakes.add(e, element.attribute("name"));
      }
    }
    return directives;
  }

  private Directive directive(SourceElement element) {
    DirectiveType type = type(element);
    DirectiveType.Body body = type.body();
    Map<String, String> attributes =
        xml.attributes(element, type.required(), unprefixed(type), type.common());
    if (body == DirectiveType.Body.NONE) {
      xml.requireEmpty(element);
    }
    return new Directive(
        xml.locate(element),
        type,
        attributes,
        xml.names(element),
        body == DirectiveType.Body.TEXT || body == DirectiveType.Body.CONTENT
            ? new ContentReader(xml, type, mistakes).inside(element)
            : List.of(),
        body == DirectiveType.Body.OPERATIONS ? operations(element) : List.of(),
        type == DirectiveType.OVERLAY ? markupIn(element) : null);
  }

  /** Returns the content as typed, if it means the same under another patch's root. */
  private @Nullable String markupIn(SourceElement element) {
    if (element.isSpacePreserved()
        || !DialectNamespaces.hasUsualPrefixes(element.scope().bindings())) {
      return null;
    }
    String markup =
        OverlayReader.slice(element, element.contentStart(), element.contentEnd())
            .replaceFirst("^[ \t]*\r?\n", "")
            .replaceFirst("(?<=\n)[ \t]+\\z", "");
    return OverlayReader.ifPortable(markup, document);
  }

  /** Lists the optional attributes. A file block takes its count with or without the prefix. */
  private static List<String> unprefixed(DirectiveType type) {
    return type == DirectiveType.FILE
        ? List.of("exclude", "test", "patch", "expect")
        : type.optional();
  }

  private DirectiveType type(SourceElement element) {
    DirectiveType type = DirectiveType.named(element.localName());
    if (type == null) {
      throw SyntaxChecker.unknown(
          "operation", element.localName(), "", DirectiveType.words(), xml.locate(element));
    }
    String uri = type.isExtension() ? DialectNamespaces.XGRAFT : DialectNamespaces.XUPDATE;
    if (!element.uri().equals(uri)) {
      throw xml.refuse(
          element,
          requireNonNullElse(
              DialectNamespaces.nearMiss(element.uri()),
              "unknown operation '"
                  + element.qname()
                  + "'; write "
                  + type.qname()
                  + ", with "
                  + XmlChars.xmlns(XmlChars.prefix(type.qname()))
                  + "=\""
                  + uri
                  + "\""));
    }
    return type;
  }
}
