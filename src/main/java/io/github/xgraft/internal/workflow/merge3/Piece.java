package io.github.xgraft.internal.workflow.merge3;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.MarkupSearch;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceLeaf;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.source.SourceParent;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.match.Identity;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A child or an attribute in one version of the document, with the whitespace before it.
 *
 * @param node the first node in it; for an {@code END}, the parent
 * @param body the element or document that has its children, if any
 * @param index its place among its parent's pieces
 */
record Piece(
    Version version,
    Kind kind,
    SourceNode node,
    @Nullable SourceParent body,
    int index,
    int gapStart,
    int start,
    int end) {

  /** What a piece is. */
  enum Kind {
    DOCUMENT,
    XML_DECLARATION,
    DOCTYPE,
    /** An element, or the key of a pair together with its value. */
    ELEMENT,
    ATTRIBUTE,
    /** Adjacent text, CDATA and references. */
    TEXT,
    COMMENT,
    INSTRUCTION,
    /** Closes each list of pieces, to hold the whitespace after the last. */
    END
  }

  List<Piece> children() {
    return body == null ? List.of() : PieceReader.children(version, body);
  }

  /** Returns the element that has its children. */
  SourceElement element() {
    return (SourceElement) requireNonNull(body);
  }

  /** Tells whether it is a key together with its value. */
  boolean isPair() {
    return body != null && body != node;
  }

  Identity identity() {
    return version.keys().of(node);
  }

  Rule rule() {
    return version.keys().ruleOf(node);
  }

  /** Returns the rule of its {@link #element}, which in a pair is the value. */
  Rule elementRule() {
    return version.keys().ruleOf(element());
  }

  ElementView<Object> view() {
    return ElementView.of(SourceModel.TREE, node);
  }

  Location location() {
    return version.document().locate(node);
  }

  /** Returns the whitespace before it, as {@link ByteStrings}. */
  String gap() {
    return bytes(gapStart, start);
  }

  /** Returns its text as {@link ByteStrings}. */
  String bytes() {
    return bytes(start, end);
  }

  String bytes(int from, int to) {
    return ByteStrings.of(node.text(), from, to);
  }

  String text() {
    return MarkupSearch.string(node.text(), start, end);
  }

  boolean hasSameBytes(Piece other) {
    return Arrays.equals(node.text(), start, end, other.node.text(), other.start, other.end);
  }

  /** Tells whether two pieces are the same apart from spelling and layout. */
  boolean isSameAs(Piece other) {
    if (hasSameBytes(other)) {
      return true;
    }
    if (body == null || other.body == null) {
      return kind == other.kind && value().equals(other.value());
    }
    return version.comparator().same(node, other.node)
        && (!(isPair() || other.isPair()) || version.comparator().same(body, other.body));
  }

  /** Returns a value that is equal for pieces that are the same. */
  Object content() {
    return body == null
        ? name() + value()
        : List.of(version.comparator().hash(node), version.comparator().hash(body));
  }

  /** Tells whether it is a comment that stands directly above the next sibling. */
  boolean isAbove() {
    int next = MarkupSearch.skipSpace(node.text(), end);
    return kind == Kind.COMMENT
        && (index == 0 || XmlChars.hasLineBreak(gap()))
        && !MarkupSearch.at(node.text(), next, "</")
        && bytes(end, next).chars().filter(c -> c == '\n').count() < 2;
  }

  /** Returns a name that it shares with its namesakes. */
  String name() {
    if (kind == Kind.ELEMENT) {
      return ((SourceElement) node).qname();
    }
    return node instanceof SourceAttribute attribute ? attribute.qname() : "#" + kind.name();
  }

  /** Returns what a piece other than an element says, however it is spelt. */
  String value() {
    String text = text();
    if (node instanceof SourceAttribute attribute) {
      return refersToEntity(text)
          ? text.substring(text.indexOf(attribute.quote()))
          : attribute.value();
    }
    if (kind == Kind.TEXT) {
      return refersToEntity(text) ? text : textValue();
    }
    return XmlChars.normalizeSpace(kind == Kind.XML_DECLARATION ? text.replace('\'', '"') : text);
  }

  /** Lists an element's name and attributes, or the value of any other child. */
  List<String> clues() {
    List<String> clues = new ArrayList<>();
    if (body instanceof SourceElement element) {
      clues.add(element.qname());
      for (SourceAttribute attribute : element.attributes()) {
        clues.add(element.qname() + " @" + attribute.qname() + "=" + attribute.value());
      }
      if (isPair()) {
        clues.add("= " + SourceModel.TREE.value(node));
      }
    } else if (kind != Kind.END && kind != Kind.DOCUMENT) {
      clues.add(name() + value());
    }
    return clues;
  }

  private String textValue() {
    StringBuilder value = new StringBuilder();
    SourceNode last = node;
    for (SourceNode leaf = node; leaf != null && leaf.start() < end; leaf = leaf.next()) {
      value.append(((SourceLeaf) leaf).value());
      last = leaf;
    }
    return value.substring(
        layoutLength(node.start(), start), value.length() - layoutLength(end, last.end()));
  }

  private int layoutLength(int from, int to) {
    return XmlChars.normalizeLineEnds(bytes(from, to)).length();
  }

  /** A reference to a declared entity is more than a spelling, since the declaration may change. */
  private static boolean refersToEntity(String text) {
    for (int i = text.indexOf('&'); i >= 0; i = text.indexOf('&', i + 1)) {
      int at = i + 1;
      if (Stream.of("#", "lt;", "gt;", "amp;", "quot;", "apos;")
          .noneMatch(builtIn -> text.startsWith(builtIn, at))) {
        return true;
      }
    }
    return false;
  }
}
