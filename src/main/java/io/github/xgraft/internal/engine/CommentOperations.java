package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.IdentityHashMap;
import java.util.List;

/** Turns elements into comments, and comments into markup. */
final class CommentOperations {
  private final EditContext context;
  private final Tree tree;
  private final ChildEditor children;

  /** Whether each parent has text. It is looked up once, since a parent may have many comments. */
  private final IdentityHashMap<Object, Boolean> hasText = new IdentityHashMap<>();

  CommentOperations(EditContext context) {
    this.context = context;
    this.tree = context.tree;
    this.children = new ChildEditor(context);
  }

  void commentOut(Object node) {
    if (!tree.isElement(node)) {
      throw OperationException.wrongKind("an element", tree.kind(node));
    }
    String markup = context.document.markupOf(node);
    if (markup.contains("--")) {
      throw new OperationException(
          context.tag(node)
              + " holds '--', which a comment cannot; remove the comments inside it first, or remove the element");
    }
    children.replace(node, List.of(new NodeFactory(context).comment(" " + markup + " ")));
  }

  void uncomment(Object comment) {
    if (tree.kind(comment) != NodeKind.COMMENT) {
      throw OperationException.wrongKind("a comment", tree.kind(comment));
    }
    Object parent = context.parent(comment);
    String source = context.document.sourceOf(comment);
    CommentedMarkup markup = new CommentedMarkup(source);
    boolean elementsOnly =
        !hasText.computeIfAbsent(
                parent, absent -> tree.children(parent).filter(this::isText).next() != null)
            && (tree.childElements(parent).next() != null || markup.isBlock());
    List<Object> nodes = parse(elementsOnly ? markup.withProseInComments() : source, comment);
    if (elementsOnly
        && !XmlChars.isBlank(source)
        && (nodes.stream().anyMatch(this::isText)
            || nodes.stream().allMatch(node -> tree.kind(node) == NodeKind.COMMENT))) {
      throw new OperationException(
          "the comment holds prose, which would become text among the elements of "
              + context.tag(parent)
              + "; select the comment with the markup, as in comment()[contains(., '<name')]");
    }
    children.replace(comment, nodes);
  }

  private List<Object> parse(String markup, Object comment) {
    try {
      return context.document.parse(markup, comment);
    } catch (InvalidInputException e) {
      throw new OperationException(
          "the comment does not hold markup that can stand here: "
              + context.secrets.maskQuoted(e.reason()));
    }
  }

  private boolean isText(Object node) {
    return tree.kind(node) == NodeKind.TEXT && !tree.isBlank(node);
  }
}
