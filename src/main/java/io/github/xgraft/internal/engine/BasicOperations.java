package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.tree.NamespaceNode;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xpath.Selector;
import java.util.List;

/** The basic edits, each on one node. */
final class BasicOperations {
  private final EditContext context;
  private final Tree tree;
  private final ContentEvaluator contents;
  private final NodeFactory factory;
  private final ChildEditor children;
  private final AttributeEditor attributes;
  private final ValueEditor values;

  BasicOperations(EditContext context) {
    this.context = context;
    this.tree = context.tree;
    this.contents = new ContentEvaluator(context);
    this.factory = new NodeFactory(context);
    this.children = new ChildEditor(context);
    this.attributes = new AttributeEditor(context);
    this.values = new ValueEditor(context);
  }

  void insert(Object node, Action.Insert insert) {
    List<Content> content = contents.content(insert.content(), node, false);
    boolean besideAttribute =
        tree.kind(node) == NodeKind.ATTRIBUTE && !insert.placement().isInside();
    if (besideAttribute && content.stream().allMatch(Content::isInTag)) {
      attributes.apply(context.parent(node), content);
      return;
    }
    Object parent = children.parentFor(node, insert.placement());
    if (!insert.placement().isInside()) {
      refuseAttributes(content);
    }
    Object anchor =
        insert.child() == null
            ? children.anchorFor(node, insert.placement())
            : children.anchorAt(node, position(insert.child(), node));
    attributes.apply(parent, content);
    if (!content.stream().allMatch(Content::isInTag)) {
      children.insert(parent, factory.children(content, parent), anchor);
    }
  }

  void update(Object node, List<Content> given) {
    NodeKind kind = tree.kind(node);
    if (kind != NodeKind.ELEMENT) {
      values.set(node, contents.string(given, node, !kind.isChild()));
      return;
    }
    List<Content> content = contents.content(given, node, true);
    boolean staysCData = Content.isText(content) && values.isOneSection(children.stored(node));
    attributes.apply(node, content);
    children.replaceAll(
        node,
        staysCData ? factory.text(Content.textOf(content), true) : factory.children(content, node));
  }

  void replace(Object node, Action.Replace replace) {
    NodeKind kind = tree.kind(node);
    if (kind == NodeKind.DOCUMENT) {
      throw OperationException.wrongKind("a node inside the document", kind);
    }
    if (replace.sameKind()) {
      requireOwnKind(kind, replace.content());
    }
    if (kind == NodeKind.ATTRIBUTE
        && !replace.content().isEmpty()
        && replace.content().stream().allMatch(Content::isInTag)) {
      replaceAttribute(node, contents.content(replace.content(), node, false));
    } else if (!kind.isChild()) {
      values.set(node, contents.string(replace.content(), node, true));
    } else {
      List<Content> content = contents.content(replace.content(), node, kind == NodeKind.TEXT);
      refuseAttributes(content);
      if (kind == NodeKind.TEXT
          && content.stream()
              .allMatch(
                  part ->
                      part instanceof Content.Text text
                          && text.form() != Content.Text.Form.CDATA)) {
        values.set(node, Content.textOf(content));
      } else {
        children.replace(node, factory.children(content, context.parent(node)));
      }
    }
  }

  void remove(Object node, Action.Remove remove) {
    NodeKind kind = tree.kind(node);
    if ((remove.spaceBefore() || remove.spaceAfter())
        && kind != NodeKind.DOCUMENT
        && (!kind.isChild() || kind == NodeKind.TEXT)) {
      throw new OperationException(
          "whitespace can be removed only with an element, comment or processing instruction, and the selector gives "
              + kind.phrase());
    }
    switch (kind) {
      case ATTRIBUTE -> attributes.removeAttribute(node);
      case NAMESPACE -> attributes.removeDeclaration((NamespaceNode) node);
      case DOCUMENT -> throw OperationException.wrongKind("a node inside the document", kind);
      default -> {
        Object before = remove.spaceBefore() ? space(node, false) : null;
        Object after = remove.spaceAfter() ? space(node, true) : null;
        if (before != null) {
          children.remove(before);
        }
        children.remove(node);
        if (after != null) {
          children.remove(after);
        }
      }
    }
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
    children.replace(node, List.of(factory.comment(" " + markup + " ")));
  }

  void uncomment(Object node) {
    if (tree.kind(node) != NodeKind.COMMENT) {
      throw OperationException.wrongKind("a comment", tree.kind(node));
    }
    try {
      children.replace(node, context.document.markupIn(node));
    } catch (InvalidInputException e) {
      throw new OperationException(
          "the comment does not hold markup that can stand here: "
              + context.secrets.maskQuoted(e.reason()));
    }
  }

  private void replaceAttribute(Object old, List<Content> content) {
    Object element = context.parent(old);
    boolean stays =
        content.stream()
            .anyMatch(
                part ->
                    part instanceof Content.Attribute attribute
                        && tree.attribute(
                                element,
                                attributes.uriOf(element, attribute.name()),
                                attribute.name().localName())
                            == old);
    if (!stays) {
      attributes.removeAttribute(old);
    }
    attributes.apply(element, content);
  }

  private double position(Selector child, Object parent) {
    int end = child.text().contains("last") ? tree.children(parent).toList().size() + 1 : 1;
    return context.evaluator.number(context.evaluator.evaluate(child, parent, parent, end));
  }

  private Object space(Object node, boolean following) {
    if (tree.isElement(node)) {
      children.allowedIn(context.parent(node), List.of(), 1);
    }
    Object neighbour = tree.siblings(node, following).next();
    if (neighbour == null || !tree.isBlank(neighbour)) {
      throw new OperationException(
          FailureKind.NO_WHITESPACE,
          "there is no whitespace-only text "
              + (following ? "after" : "before")
              + " the node; drop or change ws");
    }
    return neighbour;
  }

  private static void refuseAttributes(List<Content> content) {
    if (content.stream().anyMatch(Content::isInTag)) {
      throw new OperationException(
          FailureKind.NODE_KIND,
          "an attribute cannot stand among child nodes; append it to an element, or take its text with string(...)");
    }
  }

  private static void requireOwnKind(NodeKind kind, List<Content> content) {
    Content only = content.size() == 1 ? content.get(0) : null;
    boolean fits =
        switch (kind) {
          case ELEMENT -> only instanceof Content.Element;
          case COMMENT -> only instanceof Content.Comment;
          case INSTRUCTION -> only instanceof Content.Instruction;

          default -> Content.isText(content);
        };
    if (!fits) {
      throw new OperationException(
          FailureKind.NODE_KIND,
          "the selector gives "
              + kind.phrase()
              + ", so the replacement must be "
              + (kind.isChild() && kind != NodeKind.TEXT
                  ? "exactly one node of that kind"
                  : "text alone"));
    }
  }
}
