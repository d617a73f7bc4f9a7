package io.github.xgraft.internal.dialect;

import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceModel;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.text.Json;
import io.github.xgraft.internal.tree.Cursor;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Tells a patch's dialect by its content, and reads it. */
public final class PatchReader {
  private PatchReader() {}

  /** Returns the checked patch, or throws {@link InvalidInputException}. */
  public static Script read(DecodedText text) {
    return checked(parse(text), List.of());
  }

  /**
   * Reads the patch that a block of {@code outer} names in its {@code patch} attribute. The result
   * declares the parameters of {@code outer}, and then any others of its own.
   */
  public static Script readIncluded(DecodedText text, Script outer) {
    Script script = parse(text);
    if (script.namesFiles()) {
      throw new InvalidInputException(
          script.files().get(0).location(),
          "this patch is the 'patch' of a block in "
              + outer.name()
              + ", so it cannot name files itself; move its blocks there");
    }
    Map<String, Script.Param> params = new LinkedHashMap<>();
    outer.params().forEach(param -> params.put(param.name(), param));
    script.params().forEach(param -> params.putIfAbsent(param.name(), param));
    return checked(script, outer.params()).withParams(List.copyOf(params.values()));
  }

  private static Script checked(Script script, List<Script.Param> inherited) {
    try {
      return script.plusWarnings(ReferenceChecker.check(script, inherited));
    } catch (InvalidInputException e) {
      throw script.faultNames().isEmpty() ? e : Rfc5261Reader.badReference(e);
    }
  }

  private static Script parse(DecodedText text) {
    if (Json.isJson(text)) {
      return JsonPatchReader.read(text);
    }
    SourceDocument document;
    try {
      document = SourceDocument.parse(text);
    } catch (InvalidInputException e) {
      throw Rfc5261Reader.notWellFormed(text, e);
    }
    SourceElement root = document.root();
    if (root.uri().equals(DialectNamespaces.XUPDATE) && root.localName().equals("modifications")) {
      return XUpdateReader.read(document);
    }
    if (Rfc5261Reader.holdsOperation(root)) {
      return Rfc5261Reader.read(document);
    }
    Set<String> declared = declaredUris(document);
    if (declared.contains(DialectNamespaces.XDT)) {
      return XdtReader.read(document);
    }
    String misspelt =
        declared.stream()
            .map(DialectNamespaces::nearMiss)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (misspelt == null && List.of("diff", "patch", "Patch").contains(root.localName())) {
      return Rfc5261Reader.read(document);
    }
    throw new InvalidInputException(
        document.locate(root),
        "this is not a patch: "
            + (misspelt != null
                ? misspelt
                : "its root is <"
                    + root.qname()
                    + ">. Expected JSON, XUpdate (<xu:modifications xmlns:xu=\""
                    + DialectNamespaces.XUPDATE
                    + "\">), RFC 5261 (<diff>) or XDT (xmlns:xdt=\""
                    + DialectNamespaces.XDT
                    + "\")"));
  }

  private static Set<String> declaredUris(SourceDocument document) {
    Set<String> uris = new LinkedHashSet<>();
    Cursor elements = SourceModel.TREE.elementsFrom(document);
    for (Object element = elements.next();
        element != null && !uris.contains(DialectNamespaces.XDT);
        element = elements.next()) {
      SourceModel.TREE
          .model()
          .declarations(element)
          .forEach(declaration -> uris.add(declaration.uri()));
    }
    return uris;
  }
}
