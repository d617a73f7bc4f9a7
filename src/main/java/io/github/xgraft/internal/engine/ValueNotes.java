package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Notes a value that was probably meant as XML, though a value is always written as text. */
final class ValueNotes {
  private final EditContext context;

  ValueNotes(EditContext context) {
    this.context = context;
  }

  static boolean mayApplyTo(List<Content> content) {
    String value = Content.textOf(content);
    return value.indexOf('&') >= 0 || value.indexOf('<') >= 0;
  }

  /** Notes character and entity references, which will be escaped a second time. */
  void checkReferences(List<Content> content, Object node) {
    String value = ValueEditor.hasCData(content) ? "" : Content.textOf(content);
    if (value.indexOf('&') < 0) {
      return;
    }
    Set<String> references = new LinkedHashSet<>();
    for (String piece : value.substring(value.indexOf('&') + 1).split("&", -1)) {
      int end = piece.indexOf(';');
      if (end > 0 && isReference(piece.substring(0, end))) {
        references.add("&" + piece.substring(0, end + 1));
      }
    }
    if (!references.isEmpty() && context.reporter().isFirstMention("references")) {

      context
          .reporter()
          .note(
              "writes "
                  + (context.isSecret(value)
                      ? "what looks like references"
                      : String.join(" ", references))
                  + " as text",
              node,
              "a value is not XML, so each & in it is escaped; give the characters themselves if those are meant");
    }
  }

  /** Notes plain text that looks like markup, where elements are expected. */
  void checkMarkup(List<Content> content, Object parent) {
    String value =
        Content.isText(content) && !ValueEditor.hasCData(content)
            ? XmlChars.trim(Content.textOf(content))
            : "";
    if (value.startsWith("<")
        && value.endsWith(">")
        && context.reporter().isFirstMention("markup")) {
      context
          .reporter()
          .note(
              "writes markup as text",
              parent,
              "a value is not XML, so each < in it is escaped; to add elements, give them as content (\"xml\" in JSON)");
    }
  }

  private static boolean isReference(String name) {
    return XmlChars.isLocalName(name) || name.matches("#[0-9]+|#x[0-9a-fA-F]+");
  }
}
