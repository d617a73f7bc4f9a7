package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import java.util.ArrayList;
import java.util.List;

/** Sets the value of a node of any kind. */
public final class ValueEditor {
  private final Editors editors;
  private final DocumentView view;
  private final Tree tree;
  private final ChildEditor children;

  ValueEditor(Editors editors) {
    this.editors = editors;
    this.view = editors.view();
    this.tree = view.tree();
    this.children = editors.children();
  }

  public static boolean hasCData(List<Content> content) {
    for (Content part : content) {
      if (part instanceof Content.Text text && text.form() == Content.Text.Form.CDATA) {
        return true;
      }
    }
    return false;
  }

  /** Makes the node's whole value equal to the string. */
  public void set(Object node, String value) {
    switch (tree.kind(node)) {
      case ATTRIBUTE -> editors.journal().setValue(node, value);
      case NAMESPACE -> editors.names().rebind((NamespaceNode) node, value);
      case ELEMENT -> setText(node, Content.exact(value));
      case TEXT -> replaceText(node, Content.exact(value));
      case COMMENT -> replace(node, List.of(editors.factory().comment(value)));
      case INSTRUCTION -> {
        Object fresh = editors.factory().instruction(tree.localName(node), value);
        view.document().keepSpacing(node, fresh);
        replace(node, List.of(fresh));
      }
      default -> throw OperationException.wrongKind("a node inside the document", tree.kind(node));
    }
  }

  /**
   * Sets a value to the text in evaluated content, as {@code set} and {@code merge} do: CDATA in
   * the content is written as such, and a lone CDATA section keeps the whitespace around it.
   */
  public void setKeepingLayout(Object node, List<Content> content) {
    NodeKind kind = tree.kind(node);
    if (kind != NodeKind.ELEMENT && kind != NodeKind.TEXT) {
      set(node, Content.textOf(content));
      return;
    }
    List<Content> text = new ArrayList<>();
    for (Content part : content) {
      if (part instanceof Content.Text) {
        text.add(part);
      }
    }
    List<Object> section =
        loneSection(kind == NodeKind.TEXT ? TextRun.piecesOf(node) : children.stored(node));
    if (!section.isEmpty() && !view.document().laysOutChildrenOf(view.parent(section.get(0)))) {
      section = List.of();
    }
    if (section.isEmpty() && kind == NodeKind.TEXT) {
      replaceText(node, text);
    } else if (section.isEmpty()) {
      setText(node, text);
    } else if (!tree.value(node).equals(Content.textOf(text))) {
      replaceSection(section, unpadded(text));
    }
  }

  /**
   * A shortcut for the usual bulk edit, in which plain text replaces an element's only child, a
   * plain text. Returns false, having changed nothing, in any other case.
   */
  public boolean replaceOnlyText(Object element, List<Content> content) {
    if (content.size() != 1
        || !(content.get(0) instanceof Content.Text text)
        || text.form() == Content.Text.Form.CDATA
        || text.value().isEmpty()) {
      return false;
    }
    Cursor stored = tree.model().storedChildren(element);
    Object old = stored.next();
    if (old == null || tree.kind(old) != NodeKind.TEXT || isSection(old) || stored.next() != null) {
      return false;
    }
    if (!tree.value(old).equals(text.value())) {
      children.detach(old);
      children.attach(element, editors.factory().text(text.value()).get(0), null);
    }
    return true;
  }

  public boolean isOneSection(List<Object> stored) {
    return stored.size() == 1 && isSection(stored.get(0));
  }

  private boolean isSection(Object stored) {
    return tree.model().kind(stored) == NodeKind.TEXT && tree.model().isCData(stored);
  }

  /**
   * Returns the CDATA section that only whitespace and comments stand beside, or nothing. One that
   * holds {@code ]]>} is stored in several adjacent pieces.
   */
  private List<Object> loneSection(List<Object> stored) {
    List<Object> section = new ArrayList<>();
    Object previous = null;
    for (Object node : stored) {
      if (isSection(node) && (section.isEmpty() || section.get(section.size() - 1) == previous)) {
        section.add(node);
      } else if (isSection(node) || (tree.kind(node) != NodeKind.COMMENT && !tree.isBlank(node))) {
        return List.of();
      }
      previous = node;
    }
    return section;
  }

  /** Returns the text without the layout that the patch has around its own CDATA. */
  private static String unpadded(List<Content> text) {
    List<Content> sections = new ArrayList<>(text);
    sections.removeIf(
        part -> !hasCData(List.of(part)) && XmlChars.isBlank(Content.textOf(List.of(part))));
    boolean padded =
        !sections.isEmpty() && sections.stream().allMatch(part -> hasCData(List.of(part)));
    return Content.textOf(padded ? sections : text);
  }

  private void replaceSection(List<Object> section, String value) {
    Object old = section.size() == 1 ? section.get(0) : new TextRun(section);
    if (!tree.value(old).equals(value)) {
      List<Object> fresh =
          value.isEmpty()
              ? List.of(view.document().updater().createCData(view.documentNode(), ""))
              : editors.factory().cdata(value);
      children.swap(old, fresh);
      view.variables().replaced(old, fresh.get(0));
    }
  }

  /** Sets an element's text, and leaves the comments in it. */
  private void setText(Object element, List<Content> text) {
    Object child = tree.childElements(element).next();
    if (child != null) {
      throw new OperationException(
          FailureKind.NODE_KIND,
          view.tag(element)
              + " has child elements, such as "
              + view.tag(child)
              + "; select one of them, or use update to replace them all");
    }
    if (tree.value(element).equals(Content.textOf(text))) {
      return;
    }
    List<Object> texts = new ArrayList<>();
    Object kept = null;
    for (Object node : tree.children(element).toList()) {
      if (tree.kind(node) == NodeKind.TEXT) {
        texts.add(node);
        kept = kept == null || tree.isBlank(kept) ? node : kept;
      }
    }
    if (kept == null) {
      children.insert(element, nodesFor(text, children.stored(element), element), null);
      return;
    }
    for (Object node : texts) {
      if (node != kept) {
        children.remove(node);
      }
    }
    replaceText(kept, text);
  }

  private void replaceText(Object old, List<Content> text) {
    replace(old, nodesFor(text, TextRun.piecesOf(old), view.parent(old)));
  }

  /** Text that replaces one CDATA section is CDATA too. */
  private List<Object> nodesFor(List<Content> text, List<Object> replaced, Object parent) {
    return isOneSection(replaced)
        ? editors.factory().cdata(Content.textOf(text))
        : editors.factory().children(text, parent);
  }

  private void replace(Object old, List<Object> fresh) {
    if (children.replace(old, fresh) && !fresh.isEmpty()) {
      view.variables().replaced(old, fresh.get(0));
    }
  }
}
