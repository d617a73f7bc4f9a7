package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.tree.Model;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Presents a file's tree to XPath. */
public final class SourceModel implements Model {
  public static final Tree TREE = new Tree(new SourceModel());

  /** Not lambdas, since one that captures nothing would slow the start. */
  private enum Link implements Cursor.Link<SourceNode> {
    NEXT,
    PREVIOUS;

    @Override
    public @Nullable SourceNode from(SourceNode node) {
      return this == NEXT ? node.next : node.previous;
    }
  }

  private SourceModel() {}

  @Override
  public NodeKind kind(Object object) {
    if (object instanceof SourceElement) {
      return NodeKind.ELEMENT;
    }
    if (!(object instanceof SourceNode node)) {
      return NodeKind.FOREIGN;
    }
    NodeKind kind = node.kind();
    return kind == NodeKind.TEXT && node.parent instanceof SourceDocument ? NodeKind.HIDDEN : kind;
  }

  @Override
  public @Nullable Object parent(Object node) {
    return ((SourceNode) node).parent;
  }

  @Override
  public Cursor storedChildren(Object parent) {
    return Cursor.chain(((SourceParent) parent).first(), Link.NEXT);
  }

  @Override
  public Cursor storedSiblings(Object child, Direction direction) {
    SourceNode node = (SourceNode) child;
    return direction == Direction.FORWARD
        ? Cursor.chain(node.next(), Link.NEXT)
        : Cursor.chain(node.previous(), Link.PREVIOUS);
  }

  @Override
  public @Nullable Object storedAfter(Object child) {
    return ((SourceNode) child).next();
  }

  @Override
  public String publicId(Object document) {
    return document instanceof SourceDocument file ? file.source().dtd.publicId() : "";
  }

  @Override
  public boolean isFragment(Object document) {
    return document instanceof SourceDocument file && file.isFragment();
  }

  @Override
  public List<?> attributes(Object element) {
    return ((SourceElement) element).attributes();
  }

  @Override
  public @Nullable String attributeValue(Object element, String localName) {
    return localName.equals("xmlns") ? null : ((SourceElement) element).attribute(localName);
  }

  @Override
  public List<NamespaceNode> declarations(Object node) {
    SourceElement element = (SourceElement) node;
    if (!element.declares) {
      return List.of();
    }
    List<NamespaceNode> declarations = new ArrayList<>();
    for (SourceAttribute attribute : element.tag()) {
      String prefix = attribute.declaredPrefix();
      if (prefix != null && !attribute.withdrawn) {
        declarations.add(new NamespaceNode(element, prefix, attribute.value(), attribute));
      }
    }
    return declarations;
  }

  @Override
  public String localName(Object node) {
    return ((SourceNode) node).localName();
  }

  @Override
  public String prefix(Object node) {
    return ((SourceNode) node).prefix();
  }

  @Override
  public String uri(Object node) {
    return ((SourceNode) node).uri();
  }

  @Override
  public String value(Object node) {
    return node instanceof SourceAttribute attribute
        ? attribute.value()
        : ((SourceLeaf) node).value();
  }

  @Override
  public @Nullable String plainText(Object node) {
    if (!(node instanceof SourceElement element)
        || element.edited
        || element.source == null
        || element.source.dtd.declaresEntities()) {
      return null;
    }
    int start = element.contentStart();
    int end = MarkupSearch.find(element.source.text, start, element.end, '<');
    return end == element.contentEnd() ? element.source.textValue(start, end) : null;
  }

  @Override
  public boolean isEmptyText(Object node) {
    SourceLeaf text = (SourceLeaf) node;
    return (text.source == null || text.isCData() || text.source.text[text.start] == '&')
        && text.value().isEmpty();
  }

  @Override
  public boolean isCData(Object text) {
    return ((SourceLeaf) text).isCData();
  }

  @Override
  public boolean isId(Object attribute) {
    return ((SourceAttribute) attribute).isId();
  }

  @Override
  public Cursor childElementsToward(Object parent, String localName) {
    return parent instanceof SourceParent node
        ? ElementSearch.toward(node, localName)
        : Cursor.EMPTY;
  }

  @Override
  public @Nullable Cursor childElementsWith(Object parent, String attribute, String value) {
    return parent instanceof SourceElement element
        ? ElementSearch.withAttribute(element, attribute, value)
        : null;
  }

  @Override
  public boolean isWorthIndexing(Object parent) {
    return parent instanceof SourceParent node && ElementSearch.isSearchedEnough(node);
  }

  @Override
  public Predicate<Object> mayHoldRepeats(String parentName, String childName) {
    ElementMatcher parents = new ElementMatcher(parentName, null, "");
    ElementMatcher children = new ElementMatcher(childName, null, "");
    return node ->
        !(node instanceof SourceElement element)
            || element.edited
            || element.source == null
            || !element.source.isAllWritten()
            || ElementSearch.repeats(element.source, element.index, parents, children);
  }

  @Override
  public boolean isContent(Object hidden) {
    return true;
  }

  @Override
  public @Nullable List<Object> findElements(
      Object document, @Nullable String localName, @Nullable String attribute, String value) {
    return document instanceof SourceDocument file
            && file.source().isAllWritten()
            && !"xmlns".equals(attribute)
        ? DescendantSearch.in(file, new ElementMatcher(localName, attribute, value))
        : null;
  }
}
