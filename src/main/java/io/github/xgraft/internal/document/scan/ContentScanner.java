package io.github.xgraft.internal.document.scan;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.internal.document.scan.SpeculativeScan.Stretch;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scans elements and their content, matches end tags to start tags, and fills the index. */
final class ContentScanner {
  private final Lexer lexer;
  private final byte[] text;
  private final ScanContext context;
  final ReferenceScanner references;
  private final StartTagScanner tag;
  private final PlainTag plainTag;
  private final ElementIndex index = new ElementIndex();

  /** An element whose end tag has not come yet. Each depth reuses one of these. */
  private static final class OpenElement {
    final @Nullable OpenElement parent;
    @Nullable OpenElement child;
    int number;
    int nameStart;
    int nameEnd;
    int names;
    int outerBindings;

    OpenElement(@Nullable OpenElement parent) {
      this.parent = parent;
    }
  }

  private final OpenElement outside = new OpenElement(null);
  private OpenElement open = outside;

  ContentScanner(Lexer lexer, ScanContext context) {
    this.lexer = lexer;
    this.text = lexer.text;
    this.context = context;
    this.references = new ReferenceScanner(lexer, context);
    this.tag = new StartTagScanner(lexer, references);
    this.plainTag =
        new PlainTag(lexer, !context.dtd.declaresAttributes() && lexer.rules != Rules.ENTITY);
  }

  ElementIndex index() {
    return index;
  }

  /** Scans one element, from its {@code <}. */
  int element(int start) {
    return advance(startTag(start), Integer.MAX_VALUE);
  }

  /** Scans the root element, and takes over what another thread has found after an offset. */
  int root(int start, int split, Supplier<List<Stretch>> stretches) {
    int i = startTag(start);
    int rootBindings = context.namespaces.mark();
    i = advance(i, split);
    for (Stretch stretch : stretches.get()) {
      i = advance(i, stretch.start());
      if (i == stretch.start()
          && open != outside
          && context.namespaces.mark() == rootBindings
          && context.depth <= SpeculativeScan.OUTER_DEPTH) {
        index.addAll(stretch.index());
        open.names |= stretch.names();
        i = stretch.end();
      }
    }
    return advance(i, Integer.MAX_VALUE);
  }

  /** Scans content up to the first end tag whose start tag it has not seen. */
  Stretch stretch(int start) {
    int i = lexer.skipCharacters(start, Lexer.TEXT);
    while (i < text.length && !(text[i] == '<' && lexer.peek(i + 1) == '/')) {
      i = lexer.skipCharacters(advance(next(i), Integer.MAX_VALUE), Lexer.TEXT);
    }
    return new Stretch(start, i, index, outside.names);
  }

  /** Scans until no element is open, or the limit is reached. */
  private int advance(int from, int limit) {
    int i = from;
    while (open != outside && i < limit) {
      i = next(i);
    }
    return i;
  }

  /** Scans the whole of an entity's replacement text. */
  void entity() {
    for (int i = 0; i < text.length || open != outside; ) {
      i = next(i);
    }
  }

  /** Scans character data and the one piece of markup after it. */
  private int next(int from) {
    int i = lexer.peek(from) == '<' ? from : lexer.skipCharacters(from, Lexer.TEXT);
    int b = lexer.peek(i);
    if (b == '<') {
      int second = lexer.peek(i + 1);
      if (second == '/') {
        return endTag(i);
      }
      if (second == '!') {
        return commentOrCdata(i);
      }
      return second == '?' ? SectionScanner.instruction(lexer, i) : startTag(i);
    }
    if (b == '&') {
      return references.inContent(i);
    }
    if (b == ']') {
      if (lexer.at(i, "]]>")) {
        throw ScanException.malformed(i + 2, "String ']]>' not allowed in text; write ]]&gt;");
      }
      return i + 1;
    }
    if (open != outside) {
      throw lexer
          .unexpected(i, "before the close tag of element <" + openName() + ">")
          .openedAt(open.nameStart);
    }
    return i;
  }

  private int commentOrCdata(int start) {
    if (lexer.peek(start + 2) == '-' && lexer.peek(start + 3) == '-') {
      return SectionScanner.comment(lexer, start, context.mode);
    }
    if (lexer.at(start, "<![CDATA[")) {
      return SectionScanner.cdata(lexer, start);
    }
    throw lexer.unexpected(
        lexer.mismatch(start, "<!--", "<![CDATA["), "after '<!'; expected '<!--' or '<![CDATA['");
  }

  private int startTag(int start) {
    int end = plainTag.scan(start);
    if (end == PlainTag.NOT_PLAIN) {
      end = tag.scan(start);
      open(start, tag.name.end, tag.name.localHash);
      if (tag.hasDeclarations) {
        index.markDeclaring(open.number);
      }
      context.namespaces.check(tag);
    } else {
      int nameEnd = plainTag.nameEnd;
      open(start, nameEnd, TagName.hash(nameEnd - start - 1, text[start + 1], text[nameEnd - 1]));
    }
    if (text[end - 2] == '/') {
      close(end);
    }
    return end;
  }

  private void open(int start, int nameEnd, int localHash) {
    if (++context.depth > Limits.DEPTH) {
      throw new ScanException(start, Limits.past("depth", Limits.DEPTH, "elements"));
    }
    OpenElement element = open.child;
    if (element == null) {
      element = new OpenElement(open);
      open.child = element;
    }
    open = element;
    element.number = index.add(start);
    element.nameStart = start + 1;
    element.nameEnd = nameEnd;
    element.names = ElementIndex.bit(localHash);
    element.outerBindings = context.namespaces.mark();
  }

  private int endTag(int start) {
    byte[] text = this.text;
    int i = start + 2;
    int expected = open.nameStart;
    int expectedEnd = open.nameEnd;
    while (expected < expectedEnd && i < text.length && text[i] == text[expected]) {
      i++;
      expected++;
    }
    if (lexer.peek(i) != '>') {
      i = lexer.skipSpace(i);
    }
    if (expected < expectedEnd || lexer.peek(i) != '>' || open == outside) {
      throw wrongEndTag(start);
    }
    close(i + 1);
    return i + 1;
  }

  private void close(int end) {
    OpenElement element = open;
    index.close(element.number, end, element.names);
    context.namespaces.restore(element.outerBindings);
    context.depth--;
    open = requireNonNull(element.parent);
    open.names |= element.names;
  }

  private ScanException wrongEndTag(int start) {
    int end = lexer.qname(start + 2, "after '</'; expected an element's name");
    String name = lexer.string(start + 2, end);
    if (name.equals(openName())) {
      return lexer.unexpected(lexer.skipSpace(end), "in a close tag; expected '>'");
    }
    String cause;
    if (name.equals(DocumentScanner.WRAPPER)) {
      cause = "Unexpected end; expected </" + openName() + ">";
    } else if (open == outside) {
      cause =
          "Unexpected close tag </" + name + ">; an entity must open each element that it closes";
    } else {
      boolean noneOpen = openName().equals(DocumentScanner.WRAPPER);
      cause =
          "Unexpected close tag </"
              + name
              + ">; expected "
              + (noneOpen ? "the end" : "</" + openName() + ">");
    }
    return ScanException.malformed(end - 1, cause).openedAt(open.nameStart);
  }

  private String openName() {
    return lexer.string(open.nameStart, open.nameEnd);
  }
}
