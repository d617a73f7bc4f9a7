package io.github.xgraft.internal.patching.operation;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.patching.check.ValueNotes;
import io.github.xgraft.internal.patching.edit.AttributeEditor;
import io.github.xgraft.internal.patching.edit.ChildEditor;
import io.github.xgraft.internal.patching.edit.ContentEvaluator;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.NodeFactory;
import io.github.xgraft.internal.patching.edit.OperationException;
import io.github.xgraft.internal.patching.edit.ValueEditor;
import java.util.List;

/** Inserts, updates, replaces and removes, one node at a time. */
public final class BasicOperations {
  private final DocumentView view;
  private final Tree tree;
  private final ContentEvaluator contents;
  private final NodeFactory factory;
  private final ChildEditor children;
  private final AttributeEditor attributes;
  private final ValueEditor values;
  private final ValueNotes notes;

  public BasicOperations(Editors editors, ContentEvaluator contents) {
    this.view = editors.view();
    this.tree = view.tree();
    this.contents = contents;
    this.factory = editors.factory();
    this.children = editors.children();
    this.attributes = editors.attributes();
    this.values = editors.values();
    this.notes = new ValueNotes(view);
  }

  public void insert(Object node, Action.Insert insert) {
    List<Content> content = contents.content(insert.content(), node);
    boolean besideAttribute =
        tree.kind(node) == NodeKind.ATTRIBUTE && !insert.placement().isInside();
    if (besideAttribute && content.stream().allMatch(Content::isInTag)) {
      attributes.apply(view.parent(node), content);
      return;
    }
    Object parent = children.parentFor(node, insert.placement());
    if (!insert.placement().isInside()) {
      refuseAttributes(content);
    }
    double position = insert.child() == null ? 0 : position(insert.child(), node);
    attributes.apply(parent, content);
    if (content.stream().allMatch(Content::isInTag)) {
      return;
    }
    notes.writingChildren(parent, content);
    List<Object> nodes = factory.children(content, parent);
    if (insert.child() != null) {
      children.insertAt(parent, nodes, position);
    } else if (insert.keepsComments() && XmlChars.isBlank(Content.textOf(content))) {
      children.insert(parent, nodes, children.anchorBelow(node));
    } else {
      children.insert(parent, nodes, children.anchorFor(node, insert.placement()));
    }
  }

  public void update(Object node, Selector selector, List<Content> given) {
    notes.checkIndentation(selector, node, given);
    if (!tree.isElement(node)) {
      setValue(node, given);
      return;
    }
    List<Content> content = contents.valueContent(given, node);
    notes.overwriting(node, content);
    if (values.replaceOnlyText(node, content)) {
      return;
    }
    boolean staysCData = Content.isText(content) && values.isOneSection(children.stored(node));
    if (tree.childElements(node).next() != null) {
      notes.replacingElements(node, content);
    }
    attributes.apply(node, content);
    children.replaceAll(
        node,
        staysCData ? factory.cdata(Content.textOf(content)) : factory.children(content, node));
  }

  private void setValue(Object node, List<Content> content) {
    NodeKind kind = tree.kind(node);
    String value =
        kind.isChild() ? contents.string(content, node) : contents.attributeValue(content, node);
    if (kind == NodeKind.ATTRIBUTE || kind == NodeKind.TEXT) {
      notes.overwriting(node, Content.exact(value));
    }
    values.set(node, value);
  }

  public void replace(Object node, Action.Replace replace, boolean lenient) {
    NodeKind kind = tree.kind(node);
    if (kind == NodeKind.DOCUMENT) {
      throw OperationException.wrongKind("a node inside the document", kind);
    }
    if (replace.sameKind() && !lenient && !replace.mayReplace(kind)) {
      throw notOwnKind(kind);
    }
    if (kind == NodeKind.ATTRIBUTE
        && !replace.content().isEmpty()
        && replace.content().stream().allMatch(Content::isInTag)) {
      replaceAttribute(node, contents.content(replace.content(), node));
    } else if (!kind.isChild()) {
      setValue(node, replace.content());
    } else {
      List<Content> content =
          kind == NodeKind.TEXT
              ? contents.valueContent(replace.content(), node)
              : contents.content(replace.content(), node);
      refuseAttributes(content);
      if (kind == NodeKind.TEXT
          && content.stream()
              .allMatch(
                  part ->
                      part instanceof Content.Text text
                          && text.form() != Content.Text.Form.CDATA)) {
        notes.overwriting(node, content);
        values.set(node, Content.textOf(content));
      } else {
        if (kind == NodeKind.ELEMENT) {
          notes.replacingElements(view.parent(node), content);
        } else {
          notes.writingChildren(view.parent(node), content);
        }
        children.replace(node, factory.children(content, view.parent(node)));
      }
    }
  }

  public void remove(Object node, Action.Remove remove) {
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
        Object before = remove.spaceBefore() ? requiredSpace(node, Direction.BACKWARD) : null;
        Object after = remove.spaceAfter() ? requiredSpace(node, Direction.FORWARD) : null;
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

  private void replaceAttribute(Object old, List<Content> content) {
    Object element = view.parent(old);
    boolean stays =
        content.stream()
            .anyMatch(
                part ->
                    part instanceof Content.Attribute attribute
                        && attributes.find(element, attribute.name()) == old);
    if (!stays) {
      attributes.removeAttribute(old);
    }
    attributes.apply(element, content);
  }

  private double position(Selector child, Object parent) {
    int end = child.text().contains("last") ? children.count(parent) + 1 : 1;
    return view.evaluator().number(view.evaluator().evaluate(child, parent, parent, end));
  }

  private Object requiredSpace(Object node, Direction side) {
    if (tree.isElement(node)) {
      children.allowedIn(view.parent(node), List.of(), 1);
    }
    Object neighbour = tree.siblings(node, side).next();
    if (neighbour == null || !tree.isBlank(neighbour)) {
      throw new OperationException(
          FailureKind.NO_WHITESPACE,
          "there is no whitespace-only text "
              + (side == Direction.FORWARD ? "after" : "before")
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

  private static OperationException notOwnKind(NodeKind kind) {
    return new OperationException(
        FailureKind.NODE_KIND,
        "the selector gives "
            + kind.phrase()
            + ", so the replacement must be "
            + (kind.isChild() && kind != NodeKind.TEXT
                ? "exactly one node of that kind"
                : "text alone")
            + "; "
            + Option.LENIENT
            + " lets replace take any nodes");
  }
}
