package io.github.xgraft.internal.meaning.match;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.source.SourceParent;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the parts of a document that a comparison looks at: everything but layout, prefixes and
 * attribute order. Adjacent pieces of text and CDATA are one node, for which the first piece
 * stands.
 */
public final class SignificantNodes {
  public static final Tree TREE = SourceModel.TREE;

  private SignificantNodes() {}

  /** Tells whether whitespace among an element's children is part of its text. */
  public static boolean isMixed(SourceParent parent) {
    if (!(parent instanceof SourceElement element)) {
      return false;
    }
    boolean spaceBetweenElements = false;
    boolean hasLineBreak = false;
    SourceNode previous = null;
    for (SourceNode child = parent.first(); child != null; previous = child, child = child.next()) {
      if (child instanceof SourceLeaf text
          && text.kind() == NodeKind.TEXT
          && !(hasLineBreak && text.isBlank())) {
        if (!text.isBlank() && !XmlChars.isBlank(text.value())) {
          return true;
        }
        hasLineBreak = hasLineBreak || XmlChars.hasLineBreak(text.value());
        spaceBetweenElements |=
            previous instanceof SourceElement && child.next() instanceof SourceElement;
      }
    }
    return (spaceBetweenElements && !hasLineBreak) || element.isSpacePreserved();
  }

  /** Lists the children, text included. */
  public static List<SourceNode> content(SourceParent parent) {
    List<SourceNode> children = new ArrayList<>();
    for (Object child : TREE.children(parent).toList()) {
      children.add((SourceNode) TextRun.first(child));
    }
    return children;
  }

  /** Lists the child elements, comments and instructions. */
  public static List<SourceNode> markup(SourceParent parent) {
    List<SourceNode> children = new ArrayList<>();
    for (SourceNode child = parent.first(); child != null; child = child.next()) {
      if (child.kind() != NodeKind.TEXT && child.kind() != NodeKind.HIDDEN) {
        children.add(child);
      }
    }
    return children;
  }

  /** Lists the pieces that a text stands for, or else just the node. */
  public static List<SourceNode> pieces(SourceNode node) {
    if (node.kind() != NodeKind.TEXT) {
      return List.of(node);
    }
    List<SourceNode> pieces = new ArrayList<>(1);
    for (SourceNode piece = node;
        piece != null && (piece.kind() == NodeKind.TEXT || piece.kind() == NodeKind.HIDDEN);
        piece = piece.next()) {
      if (piece.kind() == NodeKind.TEXT) {
        pieces.add(piece);
      }
    }
    return pieces;
  }

  public static boolean hasOnlyText(SourceParent parent) {
    for (SourceNode child : parent.children()) {
      if (child.kind().isChild() && child.kind() != NodeKind.TEXT) {
        return false;
      }
    }
    return true;
  }

  public static boolean hasChildElements(SourceNode node) {
    return TREE.childElements(node).next() != null;
  }

  /** Maps the expanded names of the attributes that are written in the file to them. */
  public static Map<String, SourceAttribute> attributes(SourceElement element) {
    Map<String, SourceAttribute> attributes = new LinkedHashMap<>();
    for (SourceAttribute attribute : element.attributes()) {
      if (attribute.isWritten()) {
        attributes.put(expandedName(attribute), attribute);
      }
    }
    return attributes;
  }

  public static String expandedName(SourceNode named) {
    return TREE.uri(named).isEmpty()
        ? TREE.localName(named)
        : TREE.localName(named) + " " + TREE.uri(named);
  }

  /** Returns the string value, as XPath has it. */
  public static String value(SourceNode node) {
    if (node.kind() != NodeKind.TEXT || node.next() == null) {
      return TREE.value(node);
    }
    StringBuilder text = new StringBuilder();
    for (SourceNode piece : pieces(node)) {
      text.append(TREE.value(piece));
    }
    return text.toString();
  }

  /** Returns the string value, less the indentation of a comment's lines. */
  public static String comparedValue(SourceNode node) {
    String value = value(node);
    return node.kind() == NodeKind.COMMENT && value.indexOf('\n') >= 0
        ? Arrays.stream(value.split("\n", -1)).map(XmlChars::trim).collect(joining("\n"))
        : value;
  }

  /** Returns the node test that selects the node and its like, less any prefix. */
  public static String family(SourceNode node) {
    return switch (node.kind()) {
      case ELEMENT -> ((SourceElement) node).localName();
      case COMMENT -> "comment()";
      case INSTRUCTION -> "processing-instruction('" + TREE.localName(node) + "')";
      default -> "text()";
    };
  }

  /** Tells whether the node is a document's root, and no other element is. */
  public static boolean isOnlyRoot(SourceNode node) {
    return node instanceof SourceElement
        && node.parent() instanceof SourceDocument document
        && TREE.childElements(document).limit(2).toList().size() == 1;
  }
}
