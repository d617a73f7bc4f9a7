package io.github.xgraft.internal.patching.operation;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.patching.edit.ChildEditor;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.NodeFactory;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.IdentityHashMap;
import java.util.List;

/** Turns elements into comments, and comments into markup. */
public final class CommentOperations {

  private final DocumentView view;
  private final Tree tree;
  private final NodeFactory factory;
  private final ChildEditor children;

  /** Looked up once for each parent, since one may have many comments. */
  private final IdentityHashMap<Object, Boolean> elementOnlyParents = new IdentityHashMap<>();

  public CommentOperations(Editors editors) {
    this.view = editors.view();
    this.tree = view.tree();
    this.factory = editors.factory();
    this.children = editors.children();
  }

  public void commentOut(Object node) {
    if (!tree.isElement(node)) {
      throw OperationException.wrongKind("an element", tree.kind(node));
    }
    String markup = view.document().markupOf(node);
    if (markup.contains("--")) {
      throw new OperationException(
          view.tag(node)
              + " holds '--', which a comment cannot; remove the comments inside it first, or remove the element");
    }
    view.values().follow(node);
    children.replace(node, List.of(factory.comment(" " + markup + " ")));
  }

  public void uncomment(Object comment) {
    if (tree.kind(comment) != NodeKind.COMMENT) {
      throw OperationException.wrongKind("a comment", tree.kind(comment));
    }
    Object parent = view.parent(comment);
    String source = view.document().sourceOf(comment);
    boolean elementsOnly = elementOnlyParents.computeIfAbsent(parent, this::holdsOnlyElements);
    List<Object> nodes =
        parse(elementsOnly ? new CommentedMarkup(source).withProseInComments() : source, comment);
    if (elementsOnly
        && !XmlChars.isBlank(source)
        && (nodes.stream().anyMatch(this::isText)
            || nodes.stream().allMatch(node -> tree.kind(node) == NodeKind.COMMENT))) {
      throw new OperationException(
          "the comment holds prose, which would become text among the elements of "
              + view.tag(parent)
              + "; select the comment with the markup, as in comment()[contains(., '<name')]");
    }
    children.replace(comment, nodes);
  }

  /** In a sample file, all of a parent's elements may be commented out. */
  private boolean holdsOnlyElements(Object parent) {
    List<Object> nodes = tree.children(parent).toList();
    return nodes.stream().noneMatch(this::isText)
        && (nodes.stream().anyMatch(tree::isElement)
            || nodes.stream()
                .anyMatch(
                    node ->
                        tree.kind(node) == NodeKind.COMMENT
                            && new CommentedMarkup(tree.value(node)).isBlock()));
  }

  private List<Object> parse(String markup, Object comment) {
    try {
      List<Object> nodes = view.document().parse(markup, comment);
      nodes.forEach(factory::count);
      return nodes;
    } catch (InvalidInputException e) {
      throw new OperationException(
          "the comment does not hold markup that can stand here"
              + (view.values().show(comment).equals(tree.value(comment)) ? ": " + e.reason() : ""));
    }
  }

  private boolean isText(Object node) {
    return tree.kind(node) == NodeKind.TEXT && !tree.isBlank(node);
  }
}
