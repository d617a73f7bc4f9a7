package io.github.xgraft.internal.diff;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceLeaf;
import io.github.xgraft.internal.source.SourceModel;
import io.github.xgraft.internal.source.SourceNode;
import io.github.xgraft.internal.source.SourceParent;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What counts in a document when two are compared: everything but layout, prefixes and attribute
 * order.
 */
final class SignificantNodes {
  static final Tree TREE = SourceModel.TREE;

  private SignificantNodes() {}

  /** Tells whether whitespace among an element's children is part of its text. */
  static boolean isMixed(SourceParent parent) {
    if (!(parent instanceof SourceElement element)) {
      return false;
    }
    boolean spaced = false;
    boolean broken = false;
    SourceNode previous = null;
    for (SourceNode child = parent.first(); child != null; previous = child, child = child.next()) {
      if (child instanceof SourceLeaf text
          && text.kind() == NodeKind.TEXT
          && !(broken && text.isBlank())) {
        if (!text.isBlank() && !XmlChars.isBlank(text.value())) {
          return true;
        }
        broken = broken || XmlChars.hasLineBreak(text.value());
        spaced |= previous instanceof SourceElement && child.next() instanceof SourceElement;
      }
    }
    return (spaced && !broken) || element.isSpacePreserved();
  }

  static List<Object> children(SourceParent parent, boolean withText) {
    if (withText) {
      return TREE.children(parent).toList();
    }
    List<Object> children = new ArrayList<>();
    for (SourceNode child = parent.first(); child != null; child = child.next()) {
      if (child.kind() != NodeKind.TEXT && child.kind() != NodeKind.HIDDEN) {
        children.add(child);
      }
    }
    return children;
  }

  static boolean hasOnlyText(SourceParent parent) {
    for (SourceNode child : parent.children()) {
      if (child.kind().isChild() && child.kind() != NodeKind.TEXT) {
        return false;
      }
    }
    return true;
  }

  /** Maps the expanded names of the attributes that are written in the file to them. */
  static Map<String, SourceAttribute> attributes(SourceElement element) {
    Map<String, SourceAttribute> attributes = new LinkedHashMap<>();
    for (SourceAttribute attribute : element.attributes()) {
      if (attribute.isWritten()) {
        attributes.put(expandedName(attribute), attribute);
      }
    }
    return attributes;
  }

  static String expandedName(Object named) {
    return TREE.uri(named).isEmpty()
        ? TREE.localName(named)
        : TREE.localName(named) + " " + TREE.uri(named);
  }

  /**
   * Returns the value of a text, comment or instruction. A comment's lines may be indented anew.
   */
  static String value(Object leaf) {
    String value = TREE.value(leaf);
    return TREE.kind(leaf) == NodeKind.COMMENT && value.indexOf('\n') >= 0
        ? Arrays.stream(value.split("\n", -1)).map(XmlChars::trim).collect(joining("\n"))
        : value;
  }

  /** Returns what a node has in common with every node that one step could select along with it. */
  static String family(Object node) {
    NodeKind kind = TREE.kind(node);
    return kind == NodeKind.ELEMENT
        ? TREE.localName(node)
        : kind == NodeKind.INSTRUCTION
            ? "?" + TREE.localName(node)
            : kind == NodeKind.COMMENT ? "!" : "#";
  }
}
