package io.github.xgraft.internal.workflow.merge3;

import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.MarkupSearch;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.source.SourceParent;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Entry;
import io.github.xgraft.internal.meaning.match.KeyResolver;
import io.github.xgraft.internal.workflow.merge3.Piece.Kind;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts a start tag, or a parent's content, into pieces. The last is always an {@code END}. */
final class PieceReader {
  private final Version version;
  private final SourceParent parent;
  private final List<Piece> pieces = new ArrayList<>();
  private int gapStart;

  private PieceReader(Version version, SourceParent parent, int start) {
    this.version = version;
    this.parent = parent;
    this.gapStart = start;
  }

  static List<Piece> attributes(Piece piece) {
    SourceElement element = piece.element();
    PieceReader reader = new PieceReader(piece.version(), element, nameEnd(element));
    for (SourceAttribute attribute : element.tag()) {
      if (attribute.isWritten()) {
        reader.add(Kind.ATTRIBUTE, attribute, null, attribute.nameStart(), attribute.end());
      }
    }
    return reader.finish(element.contentStart() - (element.isEmptyTag() ? 2 : 1));
  }

  static List<Piece> children(Version version, SourceParent parent) {
    int start =
        parent instanceof SourceDocument
            ? DecodedText.bomLength(parent.text())
            : parent.contentStart();
    PieceReader reader = new PieceReader(version, parent, start);
    reader.readChildren();
    return reader.finish(parent.contentEnd());
  }

  static int nameEnd(SourceElement element) {
    return MarkupSearch.nameEnd(element.text(), element.start() + 1);
  }

  private void readChildren() {
    boolean preserved = parent instanceof SourceElement element && element.isSpacePreserved();
    IdentityHashMap<Object, SourceElement> values = valuesOfPairs(version.keys());
    SourceNode textStart = null;
    int textEnd = 0;
    for (SourceNode child = parent.first(); child != null; child = child.next()) {
      if (child.isFromEntity() || child.start() < gapStart) {
        continue;
      }
      Kind kind = kindOf(child);
      if (kind == Kind.TEXT) {
        textStart = textStart == null ? child : textStart;
        textEnd = child.end();
        continue;
      }
      addText(textStart, textEnd, preserved);
      textStart = null;
      SourceElement body =
          child instanceof SourceElement element ? values.getOrDefault(child, element) : null;
      add(kind, child, body, child.start(), body == null ? child.end() : body.end());
    }
    addText(textStart, textEnd, preserved);
  }

  /** Maps each key to its value, in a parent that holds pairs. */
  private IdentityHashMap<Object, SourceElement> valuesOfPairs(KeyResolver keys) {
    IdentityHashMap<Object, SourceElement> values = new IdentityHashMap<>(0);
    if (keys.ruleOf(parent).pairs() != null) {
      ElementView<Object> view = ElementView.of(SourceModel.TREE, parent);
      for (Entry<Object> entry : keys.type().entries(view, view.children())) {
        if (entry.head() != null
            && entry.value() != null
            && entry.value().node() instanceof SourceElement value
            && !value.isFromEntity()) {
          values.put(entry.head().node(), value);
        }
      }
    }
    return values;
  }

  private Kind kindOf(SourceNode child) {
    return switch (child.kind()) {
      case ELEMENT -> Kind.ELEMENT;
      case COMMENT -> Kind.COMMENT;
      case INSTRUCTION -> Kind.INSTRUCTION;
      case HIDDEN ->
          MarkupSearch.at(child.text(), child.start(), "<?")
              ? Kind.XML_DECLARATION
              : MarkupSearch.at(child.text(), child.start(), "<!") ? Kind.DOCTYPE : Kind.TEXT;
      default -> Kind.TEXT;
    };
  }

  /** Whitespace at the edges is layout, unless it is preserved or part of a value on one line. */
  private void addText(@Nullable SourceNode first, int end, boolean preserved) {
    if (first == null) {
      return;
    }
    byte[] text = parent.text();
    int from = first.start();
    int to = end;
    while (from < to && XmlChars.isSpace(text[from])) {
      from++;
    }
    while (from < to && XmlChars.isSpace(text[to - 1])) {
      to--;
    }
    boolean alone = pieces.isEmpty() && end == parent.contentEnd();
    if (preserved
        || (alone
            && !XmlChars.hasLineBreak(
                ByteStrings.of(text, first.start(), from) + ByteStrings.of(text, to, end)))) {
      add(Kind.TEXT, first, null, first.start(), end);
    } else if (from < to) {
      add(Kind.TEXT, first, null, from, to);
    }
  }

  private void add(Kind kind, SourceNode node, @Nullable SourceParent body, int start, int end) {
    pieces.add(new Piece(version, kind, node, body, pieces.size(), gapStart, start, end));
    gapStart = end;
  }

  private List<Piece> finish(int end) {
    add(Kind.END, parent, null, end, end);
    return pieces;
  }
}
