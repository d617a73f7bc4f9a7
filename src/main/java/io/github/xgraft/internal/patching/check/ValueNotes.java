package io.github.xgraft.internal.patching.check;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Model;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.ValueEditor;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reports text that was probably meant as XML, or that ends up where it was not meant to. */
public final class ValueNotes {
  private static final String MARKUP_ADVICE =
      "a value is not XML, so each < in it is escaped; to add elements, give them as content (\"xml\" in JSON)";

  private final DocumentView view;

  public ValueNotes(DocumentView view) {
    this.view = view;
  }

  /** Checks content that is about to replace an attribute's value or an element's children. */
  public void overwriting(Object node, List<Content> content) {
    if (mayApplyTo(content) && !Content.textOf(content).equals(view.tree().value(node))) {
      checkEscaped(content, node);
    }
  }

  /** Checks content that is about to become children of the parent. */
  public void writingChildren(Object parent, List<Content> content) {
    if (mayApplyTo(content) && view.tree().childElements(parent).next() != null) {
      checkMarkup(content, parent);
    }
  }

  /** Checks the text that has become a node's own value, or else that of one of its attributes. */
  public void valueChanged(Object node, List<Content> text, boolean own) {
    if (mayApplyTo(text)) {
      checkEscaped(text, node);
      if (own && view.tree().isElement(node) && !holdsCData(node)) {
        checkMarkup(text, node);
      }
    }
  }

  private static boolean mayApplyTo(List<Content> content) {
    String value = Content.textOf(content);
    return value.indexOf('&') >= 0 || value.indexOf('<') >= 0;
  }

  /** Reports a value that was typed as XML, and will be escaped a second time. */
  private void checkEscaped(List<Content> content, Object node) {
    String value = ValueEditor.hasCData(content) ? "" : XmlChars.trim(Content.textOf(content));
    if (value.startsWith("<![CDATA[")
        && value.indexOf("]]>") == value.length() - "]]>".length()
        && view.reporter().isFirstMention("section")) {
      view.reporter()
          .warn(
              "writes <![CDATA[ and ]]> as part of the value",
              node,
              "a value is not XML, so give only the text inside them; a CDATA section in the file stays one");
    }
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
    if (!references.isEmpty() && view.reporter().isFirstMention("references")) {

      view.reporter()
          .note(
              "writes "
                  + (!view.secrets().show(value).equals(value)
                      ? "what looks like references"
                      : String.join(" ", references))
                  + " as text",
              node,
              "a value is not XML, so each & in it is escaped; give the characters themselves if those are meant");
    }
  }

  /** Notes plain text that looks like markup, where elements are expected. */
  private void checkMarkup(List<Content> content, Object parent) {
    if (isMarkup(plainValue(content)) && view.reporter().isFirstMention("markup")) {
      view.reporter().note("writes markup as text", parent, MARKUP_ADVICE);
    }
  }

  /** Warns if elements give way to text that was meant to bring new ones. */
  public void replacingElements(Object parent, List<Content> content) {
    String value = plainValue(content);
    boolean namesFile = value.length() > 1 && value.startsWith("@") && !value.contains(" ");
    if ((namesFile || isMarkup(value)) && view.reporter().isFirstMention("markup")) {
      view.reporter()
          .warn(
              "replaces elements in "
                  + view.tag(parent)
                  + (namesFile ? " by the name of a file" : " and writes markup as text"),
              parent,
              namesFile
                  ? "@FILE is written as text, and no file is read; to add elements, give them as content"
                  : MARKUP_ADVICE);
    }
  }

  /** Notes that values which differ are about to become the same. */
  public void levelling(List<Object> nodes) {
    Set<String> values = new HashSet<>();
    for (Object node : nodes) {
      String value = XmlChars.trim(view.tree().value(node));
      if (!value.isEmpty() && values.add(value) && values.size() > 1) {
        view.reporter()
            .note(
                "overwrites several different values",
                node,
                "if only one is meant, narrow the path; if all are, say how many with expect");
        return;
      }
    }
  }

  private static String plainValue(List<Content> content) {
    return Content.isText(content) && !ValueEditor.hasCData(content)
        ? XmlChars.trim(Content.textOf(content))
        : "";
  }

  private static boolean isMarkup(String value) {
    return value.startsWith("<") && value.endsWith(">") && !value.startsWith("<![CDATA[");
  }

  /** Notes that an element that holds only a value is about to gain a child element. */
  public void addingElement(Object parent, NodeName child) {
    if (isValue(parent) && view.reporter().isFirstMention("child of text")) {
      view.reporter()
          .note(
              "adds <" + child.qname() + "> after the text of " + view.tag(parent),
              parent,
              "to replace the text, use update; to have both, use append");
    }
  }

  /** Notes that an empty element in a merge's content does not empty its counterpart. */
  public void keepingElement(Object element) {
    if (isValue(element) && view.reporter().isFirstMention("kept text")) {
      view.reporter()
          .note(
              "keeps the text of " + view.tag(element),
              element,
              "an empty element in the content changes nothing; to empty this one, write g:action=\"replace\" on it");
    }
  }

  /** Warns if a text node that is about to get a value is only the indentation of its siblings. */
  public void checkIndentation(Selector selector, Object text, List<Content> value) {
    Tree tree = view.tree();
    if (tree.kind(text) != NodeKind.TEXT || !selector.text().endsWith("text()")) {
      return;
    }
    Object parent = view.parent(text);
    if (tree.isBlank(text)
        && !XmlChars.isBlank(Content.textOf(value))
        && XmlChars.hasLineBreak(tree.value(text))
        && tree.children(parent)
                .filter(child -> tree.kind(child) == NodeKind.TEXT)
                .limit(2)
                .toList()
                .size()
            > 1
        && view.reporter().isFirstMention("indentation")) {
      view.reporter()
          .warn(
              "overwrites the indentation in " + view.tag(parent),
              parent,
              "text() also matches the whitespace around elements and comments; select the element that holds the value, without text()");
    }
  }

  private boolean isValue(Object node) {
    Tree tree = view.tree();
    return tree.isElement(node)
        && tree.childElements(node).next() == null
        && !XmlChars.isBlank(tree.value(node));
  }

  private static boolean isReference(String name) {
    return XmlChars.isLocalName(name) || name.matches("#[0-9]+|#x[0-9a-fA-F]+");
  }

  private boolean holdsCData(Object element) {
    Model model = view.tree().model();
    return model
            .storedChildren(element)
            .filter(child -> model.kind(child) == NodeKind.TEXT && model.isCData(child))
            .next()
        != null;
  }
}
