package io.github.xgraft.internal.dialect;

import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceModel;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.text.Json;
import io.github.xgraft.internal.tree.Cursor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Tells a patch's dialect by its content, and reads it. */
public final class PatchReader {
  private PatchReader() {}

  /** Returns the checked patch, or throws {@link InvalidInputException}. */
  public static Script read(DecodedText text) {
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
