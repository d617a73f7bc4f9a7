package io.github.xgraft.internal.document.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.OutputBuffer;
import io.github.xgraft.internal.base.text.SplicedBytes;
import io.github.xgraft.internal.base.xml.Escaper;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree by copying every stretch of its source that no edit has touched. It writes once.
 */
final class SourceWriter {
  final OutputBuffer out;
  final FileStyle style;
  final WhitespaceMode whitespace;
  private final Escaper escaper;
  private final SourceDocument document;
  private final TagWriter tags;
  private final NewTagWriter newTags;
  private final Namesakes namesakes;

  SourceWriter(SourceDocument document, FileStyle style, WhitespaceMode whitespace) {
    this.out = new OutputBuffer(document.file());
    this.style = style;
    this.whitespace = whitespace;
    this.escaper = new Escaper(document::canHold, style::lineEnd);
    this.document = document;
    this.tags = new TagWriter(out, style, escaper);
    this.newTags = new NewTagWriter(document, out, style, escaper);
    this.namesakes = new Namesakes(document.source());
  }

  /** Returns the document's bytes. */
  SplicedBytes write() {
    if (!document.edited) {
      return SplicedBytes.of(document.file().bytes());
    }
    children(document, InheritedLayout.TOP, "");
    return out.result();
  }

  /** Returns one element's markup, laid out for where it stands. */
  String markup(SourceElement element) {
    // Any text but whitespace tells the layout that the element does not start its line.
    String line =
        element.isNew() ? expectedIndent(element) : requireNonNullElse(element.indent(), "|");
    out.write(line);
    element(element, InheritedLayout.TOP);
    return out.string().substring(line.length());
  }

  /** Estimates the indentation that the layout will give an element. */
  private String expectedIndent(SourceElement element) {
    String own = element.placed ? null : element.indent();
    return own != null
        ? own
        : element.parent() instanceof SourceElement parent
            ? expectedIndent(parent) + style.step()
            : "";
  }

  void node(SourceNode node, InheritedLayout inherited) {
    if (node instanceof SourceElement element) {
      element(
          element,
          !node.placed ? inherited : inherited.with(shift(node.indent(), out.indent(), inherited)));
    } else if (node instanceof SourceInstruction instruction) {
      instruction(instruction);
    } else if (node instanceof SourceLeaf leaf) {
      leaf(leaf);
    }
  }

  /** Returns how the lines of a node move that goes from one indentation to another. */
  Reindenter shift(@Nullable String from, @Nullable String to, InheritedLayout inherited) {
    return whitespace == WhitespaceMode.EXACT || inherited.whitespaceMatters()
        ? Reindenter.NONE
        : Reindenter.between(from, to);
  }

  private void element(SourceElement element, InheritedLayout outer) {
    if (!element.edited && !outer.shift().moves()) {
      out.copy(element.text(), element.start(), element.end());
      return;
    }
    if (element.isNew()) {
      newElement(element, outer.inside(element));
      return;
    }
    if (element.expanded || outer.shift().moves()) {
      String indent = out.indent();
      tags.open(element, outer.shift());
      children(element, outer.inside(element), indent);
      tags.close(element);
    } else if (element.retagged) {
      tags.open(element, outer.shift());
      int copied = splice(element, element.contentStart(), outer);
      out.copy(element.text(), copied, element.contentEnd());
      tags.close(element);
    } else {
      out.copy(element.text(), splice(element, element.start(), outer), element.end());
    }
  }

  private void newElement(SourceElement element, InheritedLayout inherited) {
    String indent = out.indent();
    List<String> spaces = inherited.whitespaceMatters() ? null : typedSpaces(element, indent);
    boolean empty = element.first() == null && spaces == null;
    newTags.open(element, empty);
    if (spaces != null) {
      List<SourceNode> children = element.children();
      for (int i = 0; i < spaces.size(); i++) {
        out.write(escaper.verbatim(spaces.get(i)));
        if (i < children.size()) {
          node(children.get(i), inherited);
        }
      }
    } else if (!empty) {
      children(element, inherited, indent);
    }
    if (!empty) {
      newTags.close(element);
    }
  }

  /**
   * Returns the whitespace that an overlay has among an element's children, if it fits the file.
   */
  private static @Nullable List<String> typedSpaces(
      SourceElement element, @Nullable String indent) {
    TypedElement typed = element.typed;
    return typed == null
            || !typed.isIndentedBy(indent)
            || typed.isOnOneLine()
            || element.holdsText()
        ? null
        : typed.spacesAmong(element.children());
  }

  /**
   * Writes the source from an offset through the last change in an element of which only some
   * children were read, and returns where the source goes on.
   */
  private int splice(SourceElement parent, int from, InheritedLayout outer) {
    int copied = from;
    InheritedLayout inner = null;
    for (SourceNode child = parent.first; child != null; child = child.next) {
      if (child instanceof SourceElement element && element.edited) {
        if (inner == null && needsLayout(element)) {
          inner =
              outer
                  .inside(parent)
                  .mixedIf(ChildReader.hasText(requireNonNull(parent.source), parent.index));
        }
        if (element.expanded || element.retagged) {
          out.copy(parent.text(), copied, element.start());
          element(element, inner == null ? outer : inner);
          copied = element.end();
        } else {
          copied = splice(element, copied, inner == null ? outer : inner);
        }
      }
    }
    return copied;
  }

  /** Tells whether the layout that an edited element inherits can matter anywhere inside it. */
  private static boolean needsLayout(SourceElement element) {
    if (element.expanded) {
      return element.first != element.last
          || !(element.first instanceof SourceLeaf text && text.isText());
    }
    for (SourceNode child = element.first; child != null; child = child.next) {
      if (child instanceof SourceElement inner && inner.edited && needsLayout(inner)) {
        return true;
      }
    }
    return false;
  }

  private void children(SourceParent parent, InheritedLayout inherited, @Nullable String indent) {
    boolean hasText = parent.holdsText();
    boolean laidOut = whitespace != WhitespaceMode.EXACT && !inherited.preserved();
    boolean mixed = hasText ? !holdsOnlyPlaceholders(parent) : laidOut && isInlineMarkup(parent);
    if (laidOut && !mixed) {
      if (hasText) {
        PlaceholderLines.split(parent);
      }
      new BlockLayout(this, parent, inherited, indent).write();
      return;
    }
    InheritedLayout inner = inherited.mixedIf(mixed);
    for (SourceNode child = parent.first(); child != null; child = child.next()) {
      if (!child.isFromEntity()) {
        node(child, inner);
      }
    }
  }

  private static boolean holdsOnlyPlaceholders(SourceParent parent) {
    for (SourceNode child = parent.first(); child != null; child = child.next()) {
      if (child.isText() && !PlaceholderLines.fill((SourceLeaf) child)) {
        return false;
      }
    }
    // A placeholder with nothing beside it is a value.
    return parent.first != parent.last;
  }

  /** Tells whether a parent's children are all new here, and belong on its line. */
  private boolean isInlineMarkup(SourceParent parent) {
    boolean hasElement = false;
    for (SourceNode child = parent.first(); child != null; child = child.next()) {
      if (!child.placed) {
        return false;
      }
      hasElement |= child instanceof SourceElement;
    }
    return hasElement
        && parent instanceof SourceElement element
        && namesakes.keepsChildrenInline(element);
  }

  private void instruction(SourceInstruction instruction) {
    out.write("<?" + instruction.target());
    if (instruction.isNew()) {
      out.write(instruction.gap + escaper.verbatim(instruction.value()) + "?>");
    } else {
      out.copy(
          instruction.text(),
          MarkupSearch.nameEnd(instruction.text(), instruction.start() + 2),
          instruction.end());
    }
  }

  private void leaf(SourceLeaf leaf) {
    if (leaf.isNew() && leaf.kind() == NodeKind.COMMENT) {
      out.write("<!--" + escaper.verbatim(leaf.value()) + "-->");
    } else if (leaf.isNew()) {
      byte[] text = markupOfText(leaf).getBytes(UTF_8);
      join(text, 0, text.length);
    } else {
      join(leaf.text(), leaf.start(), leaf.end());
    }
  }

  private String markupOfText(SourceLeaf text) {
    if (text.isCData()) {
      return text.value().isEmpty() ? "<![CDATA[]]>" : escaper.cdata(text.value());
    }
    if (text.parent() instanceof SourceElement parent && parent.typed != null) {
      String written = parent.typed.spellingOf(text);
      if (written != null && document.readsAlike(written, parent.typed.element())) {
        return escaper.verbatim(written);
      }
    }
    // Whitespace beside the root element cannot hold a character reference.
    return text.parent() instanceof SourceDocument
        ? escaper.verbatim(XmlChars.normalizeLineEnds(text.value()))
        : escaper.text(text.value());
  }

  /**
   * Writes text so that, next to the text before it, it forms no {@code ]]>} and no two line ends
   * merge into one.
   */
  private void join(byte[] text, int from, int to) {
    int bracket =
        out.last(1) != ']'
            ? -1
            : MarkupSearch.at(text, from, "]>")
                ? from + 1
                : out.last(2) == ']' && MarkupSearch.at(text, from, ">") ? from : -1;
    if (bracket >= 0 && bracket < to) {
      out.copy(text, from, bracket);
      out.write("&gt;");
      out.copy(text, bracket + 1, to);
      return;
    }
    if (out.last(1) == '\r' && MarkupSearch.at(text, from, "\n")) {
      out.write("\n");
    }
    out.copy(text, from, to);
  }
}
