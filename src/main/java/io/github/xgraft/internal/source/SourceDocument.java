package io.github.xgraft.internal.source;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.LineIndex;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.TextRun;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.report.Location;

/** A file's document node. */
public final class SourceDocument extends SourceParent {
  private final DecodedText file;
  private final LineIndex lines;

  private SourceDocument(DecodedText file, Source source) {
    super(source, 0, source.text.length, -1, NamespaceScope.initial());
    this.file = file;
    this.lines = new LineIndex(file.file(), source.text);
  }

  /** Parses a document, or throws {@link Unreadable}. */
  public static SourceDocument parse(DecodedText file) {
    return new SourceDocument(file, WellFormedness.check(file, true));
  }

  /** Parses markup in which prefixes may be undeclared. */
  public static SourceDocument parseWithFreePrefixes(DecodedText file) {
    return new SourceDocument(file, WellFormedness.check(file, false));
  }

  /** Returns the document as it was read, without checking the text a second time. */
  public SourceDocument unedited() {
    return new SourceDocument(file, source());
  }

  /** Reads what the splicer made of this document, without checking that text. */
  public SourceDocument spliced(byte[] bytes) {
    DecodedText text = DecodedText.decode(file.file(), bytes, file.charset());
    return new SourceDocument(
        text,
        new Source(text.utf8(), new ElementIndex(text.utf8()), source().dtd, isXml11(), false));
  }

  public DecodedText file() {
    return file;
  }

  public Source source() {
    return requireNonNull(source);
  }

  public boolean isXml11() {
    return source().xml11;
  }

  public boolean isUnread(String entity) {
    return source().dtd.unread.contains(entity);
  }

  /** Tells whether a character can be written as itself and read back as itself. */
  public boolean canHold(int codePoint) {
    boolean restricted =
        isXml11() && ((codePoint >= 0x7F && codePoint <= 0x9F) || codePoint == 0x2028);
    return !restricted
        && (codePoint < 0x20
            ? XmlChars.isSpace(codePoint)
            : codePoint < 0x7F || file.canHold(codePoint));
  }

  public SourceElement root() {
    return (SourceElement) SourceModel.TREE.rootElement(this);
  }

  /** Returns the XML declaration and the DOCTYPE as written. */
  public String declarations() {
    StringBuilder declarations = new StringBuilder();
    for (SourceNode child : children()) {
      if (child instanceof SourceLeaf leaf
          && leaf.kind() == NodeKind.HIDDEN
          && MarkupSearch.at(text(), leaf.start, "<")) {
        declarations.append(leaf.raw());
      }
    }
    return declarations.toString();
  }

  /** Returns where a node was read, or else its nearest ancestor that was. */
  public Location locate(Object node) {
    for (Object up = TextRun.first(node); up != null; up = SourceModel.TREE.parent(up)) {
      if (up instanceof SourceNode read && read.source == source) {
        return lines.at(
            read instanceof SourceAttribute attribute ? attribute.nameStart() : read.start);
      }
    }
    return Location.of(file.file());
  }

  @Override
  public NodeKind kind() {
    return NodeKind.DOCUMENT;
  }

  @Override
  public int contentStart() {
    return 0;
  }

  @Override
  public int contentEnd() {
    return end;
  }

  @Override
  SourceNode copy() {
    return unedited();
  }
}
