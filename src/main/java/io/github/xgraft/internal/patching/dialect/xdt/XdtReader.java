package io.github.xgraft.internal.patching.dialect.xdt;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.dialect.DialectNamespaces;
import io.github.xgraft.internal.patching.dialect.Mistakes;
import io.github.xgraft.internal.patching.dialect.PatchXml;
import io.github.xgraft.internal.patching.dialect.XUpdateReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads an XDT transform: checks its markup, and collects its transforms in document order. */
public final class XdtReader {
  private static final List<String> ATTRIBUTES = List.of("Transform", "Locator", "SupressWarnings");

  private final PatchXml xml;
  private final Mistakes mistakes;
  private final XdtMessages messages;
  private final XdtOperations operations;

  /** The elements that have attributes, and no transform on, above or below them. */
  private final List<SourceElement> idle = new ArrayList<>();

  private int transformsAbove;

  private XdtReader(PatchXml xml, Set<String> params, Mistakes mistakes) {
    this.mistakes = mistakes;
    this.xml = xml;
    this.messages = new XdtMessages(xml);
    this.operations = new XdtOperations(xml, params, messages);
  }

  /** {@code inherited} are the parameters of the patch that includes this one. */
  public static Script read(
      SourceDocument document, List<Script.Param> inherited, Mistakes mistakes) {
    List<Script.Param> params = XUpdateReader.paramsUnderRoot(document, mistakes);
    Set<String> names = new HashSet<>();
    params.forEach(param -> names.add(param.name()));
    inherited.forEach(param -> names.add(param.name()));
    Set<String> ownUris =
        params.isEmpty()
            ? Set.of(DialectNamespaces.XDT)
            : Set.of(DialectNamespaces.XDT, DialectNamespaces.XGRAFT);
    XdtReader reader =
        new XdtReader(PatchXml.ofDialect(document, ownUris, Map.of()), names, mistakes);
    reader.visit(document.root());
    reader.noteIdleElements();
    return new Script(
        document.file().file(),
        "",
        params,
        reader.operations.all(),
        false,
        Map.of(),
        reader.messages.all());
  }

  /** Tells whether XDT's namespace is used on or below the element, and not only declared. */
  public static boolean hasMarkup(SourceElement element) {
    boolean found =
        element.attributes().stream().anyMatch(each -> each.uri().equals(DialectNamespaces.XDT));
    for (SourceNode child : element.children()) {
      found = found || (child instanceof SourceElement below && hasMarkup(below));
    }
    return found;
  }

  /** Returns whether there is a transform on or below the element. */
  private boolean visit(SourceElement element) {
    try {
      return readTransforms(element);
    } catch (InvalidInputException e) {
      mistakes.add(e);
      return true;
    }
  }

  private boolean readTransforms(SourceElement element) {
    if (XUpdateReader.isParamUnderRoot(element)) {
      return false;
    }
    if (element.uri().equals(DialectNamespaces.XDT)) {
      refuseOrIgnore(element);
      return false;
    }
    checkAttributes(element);
    XdtCall transform = XdtCall.transform(xml, element);
    if (transform != null) {
      operations.add(element, transform);
      transformsAbove++;
    }
    int place = idle.size();
    boolean acts = transform != null;
    for (SourceNode child : element.children()) {
      acts |= child instanceof SourceElement below && visit(below);
    }
    if (transform != null) {
      transformsAbove--;
    } else if (!acts && transformsAbove == 0 && !element.attributes().isEmpty()) {
      idle.add(place, element);
    }
    return acts;
  }

  private void refuseOrIgnore(SourceElement element) {
    if (element.localName().equals("Import")) {
      throw xml.refuse(
          element,
          element.qname()
              + " loads .NET code, which xgraft cannot run; remove it, and use the built-in transforms");
    }
    messages.warn(element, "unknown XDT element '" + element.localName() + "' is ignored");
  }

  private void checkAttributes(SourceElement element) {
    for (SourceAttribute attribute : element.attributes()) {
      String name = attribute.localName();
      if (ATTRIBUTES.contains(name)) {
        String misspelt =
            attribute.uri().isEmpty() ? null : DialectNamespaces.nearMiss(attribute.uri());
        if (misspelt != null) {
          throw xml.refuse(attribute, misspelt);
        }
      } else if (attribute.uri().equals(DialectNamespaces.XDT)) {
        messages.warn(
            element,
            "unknown XDT attribute '"
                + name
                + "' is ignored"
                + NearestMatch.suggest(name, ATTRIBUTES, ""));
      }
    }
  }

  private void noteIdleElements() {
    for (SourceElement element : idle) {
      if (element.uri().equals(DialectNamespaces.XGRAFT)) {
        messages.warn(
            element,
            element.qname()
                + " is ignored; an XDT transform takes only g:param, directly under its root");
      } else {
        messages.note(
            element,
            "<"
                + element.qname()
                + "> changes nothing, because there is no xdt:Transform on, above or below it; add one, such as SetAttributes or Insert, or remove the element");
      }
    }
  }
}
