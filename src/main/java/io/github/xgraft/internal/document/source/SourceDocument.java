package io.github.xgraft.internal.document.source;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.LineIndex;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.scan.DocumentScanner;
import io.github.xgraft.internal.document.scan.ScanMode;
import io.github.xgraft.internal.document.scan.Source;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.report.Location;

/** A file's document node. */
public final class SourceDocument extends SourceParent {
  private final DecodedText file;
  private final LineIndex lines;
  private final ScanMode mode;

  private SourceDocument(DecodedText file, Source source, ScanMode mode) {
    super(source, 0, source.text.length, -1, NamespaceScope.initial(mode));
    this.file = file;
    this.mode = mode;
    this.lines = new LineIndex(file.file(), source.text);
  }

  private static SourceDocument scan(DecodedText file, ScanMode mode) {
    return new SourceDocument(file, DocumentScanner.scan(file, mode), mode);
  }

  /** Decodes and parses a user's document, or throws {@code InvalidInputException}. */
  public static SourceDocument read(String name, byte[] bytes, ReadOptions options) {
    return scan(
        DecodedText.decodeUnchecked(name, bytes, options.encoding()),
        options.fragment() ? ScanMode.FRAGMENT : ScanMode.DOCUMENT);
  }

  /** Parses text that can only be a whole document, such as a patch. */
  public static SourceDocument parse(DecodedText file) {
    return scan(file, ScanMode.STRICT);
  }

  /** Parses one element whose prefixes may be undeclared. Such a name keeps its prefix. */
  public static SourceDocument parseWithFreePrefixes(DecodedText file) {
    return scan(file, ScanMode.CONTENT);
  }

  /** Parses other bytes, such as a result, under this document's name, encoding and options. */
  public SourceDocument reread(byte[] bytes) {
    return scan(DecodedText.decodeUnchecked(file.file(), bytes, file.charset()), mode);
  }

  /** Returns the document as it was read, without scanning the text a second time. */
  public SourceDocument unedited() {
    return new SourceDocument(file, source(), mode);
  }

  /** Tells whether there may be several top-level elements, and undeclared prefixes. */
  public boolean isFragment() {
    return mode == ScanMode.FRAGMENT;
  }

  public DecodedText file() {
    return file;
  }

  Source source() {
    return requireNonNull(source);
  }

  public boolean isXml11() {
    return source().isXml11();
  }

  /** Tells whether a character can be written as itself and read back as itself. */
  boolean canHold(int codePoint) {
    boolean restricted =
        isXml11() && ((codePoint >= 0x7F && codePoint <= 0x9F) || codePoint == 0x2028);
    return !restricted
        && (codePoint < 0x20
            ? XmlChars.isSpace(codePoint)
            : codePoint < 0x7F || file.canHold(codePoint));
  }

  /**
   * Tells whether a value as another document writes it can be written here, and means the same.
   */
  boolean readsAlike(String written, SourceElement there) {
    Source other = requireNonNull(there.source);
    if (!other.isAllWritten() || (other.isXml11() && !isXml11())) {
      return false;
    }
    for (int i = 0; i < written.length(); i += Character.charCount(written.codePointAt(i))) {
      if (!canHold(written.codePointAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the root element, or the first top-level element of a fragment. */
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
