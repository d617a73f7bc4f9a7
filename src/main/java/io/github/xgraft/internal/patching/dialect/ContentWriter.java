package io.github.xgraft.internal.patching.dialect;

import io.github.xgraft.internal.base.xml.Escaper;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.Spelling;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Content.Text.Form;
import io.github.xgraft.internal.meaning.patch.NodeName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes content as XML that {@link ContentReader} reads back the same, with constructors only
 * where literal XML would not do.
 */
final class ContentWriter {
  private final StringBuilder out;
  private final DirectivePatch patch;
  private final char quote;
  private final Escaper escaper;

  ContentWriter(StringBuilder out, DirectivePatch patch, char quote, Escaper escaper) {
    this.out = out;
    this.patch = patch;
    this.quote = quote;
    this.escaper = escaper;
  }

  void open(String qname, Map<String, String> declarations, Map<String, String> attributes) {
    out.append('<').append(qname);
    declarations.forEach((prefix, uri) -> attribute(XmlChars.xmlns(prefix), uri));
    attributes.forEach(this::attribute);
  }

  void attribute(String qname, String value) {
    char chosen =
        value.indexOf(quote) < 0
            ? quote
            : value.indexOf('"') < 0 ? '"' : value.indexOf('\'') < 0 ? '\'' : quote;
    out.append(' ')
        .append(qname)
        .append('=')
        .append(chosen)
        .append(escaper.attribute(value, chosen))
        .append(chosen);
  }

  /**
   * Ends a start tag, and writes the content and the end tag. {@code line} is empty where no
   * whitespace may be added.
   */
  void close(
      String qname, List<Content> content, NameBindings names, String line, boolean literal) {
    out.append(content.isEmpty() ? "/>" : ">");
    if (!content.isEmpty()) {
      boolean block = !line.isEmpty() && canIndent(content);
      write(content, names, block ? line + "  " : "", literal);
      out.append(block ? line : "").append("</").append(qname).append('>');
    }
  }

  void write(List<Content> content, NameBindings names, String line, boolean inLiteral) {
    boolean mixed =
        inLiteral
            && content.stream()
                .anyMatch(
                    part -> part instanceof Content.Text text && !XmlChars.isBlank(text.value()));
    boolean laidOut = canIndent(content);
    boolean afterBlankLine = false;
    for (int i = 0; i < content.size(); i++) {
      Content part = content.get(i);
      boolean endsLine = laidOut && part.isEndOfLineComment();
      if (!line.isEmpty() && !endsLine && (afterBlankLine || startsParagraph(content, i))) {
        out.append('\n');
      }
      afterBlankLine = part instanceof Content.Comment comment && comment.blankBelow();
      out.append(endsLine ? " " : line);
      if (part instanceof Content.Text text) {
        text(text, mixed);
      } else if (part instanceof Content.Element element) {
        element(element, names, line);
      } else {
        constructor(part, names, line);
      }
      out.append(endsLine && line.isEmpty() ? "\n" : "");
    }
  }

  /**
   * Tells whether this part is the first of an overlay's element and its comments, below a blank
   * line.
   */
  private static boolean startsParagraph(List<Content> content, int index) {
    if (index > 0 && content.get(index - 1).isCommentAbove()) {
      return false;
    }
    int owner = index;
    while (owner + 1 < content.size() && content.get(owner).isCommentAbove()) {
      owner++;
    }
    return content.get(owner) instanceof Content.Element element
        && element.markers().spelling() != null
        && element.markers().spelling().hasBlankLineAbove();
  }

  /** Tells whether whitespace between the parts would be dropped again on reading. */
  static boolean canIndent(List<Content> content) {
    return content.stream().noneMatch(ContentWriter::isTextual);
  }

  private static boolean isTextual(Content part) {
    return part instanceof Content.Text || part instanceof Content.Joined;
  }

  private void text(Content.Text text, boolean mixed) {
    String value = text.value();
    if (text.form() == Form.VERBATIM && value.contains("{{")) {
      // Placeholders are filled within one piece of text, so cutting them apart keeps them literal.
      for (String piece : value.split("(?<=\\{)(?=\\{)", -1)) {
        textConstructor(escaper.text(piece));
      }
      return;
    }
    String edges =
        value.substring(0, XmlChars.leadingSpace(value))
            + value.substring(value.length() - XmlChars.trailingSpace(value));
    if (text.form() == Form.CDATA) {
      out.append(escaper.cdata(value));
    } else if (!value.isEmpty()) {
      boolean bare =
          mixed
              || (!XmlChars.isBlank(value)
                  && (text.form() == Form.PLAIN || !XmlChars.hasLineBreak(edges)));
      String escaped = escaper.text(value);
      escaped =
          escaped.startsWith(">") || escaped.startsWith("]>")
              ? escaped.replaceFirst(">", "&gt;")
              : escaped;
      if (bare) {
        out.append(escaped);
      } else {
        textConstructor(escaped);
      }
    }
  }

  private void textConstructor(String escaped) {
    out.append("<" + patch.xu() + ":text>" + escaped + "</" + patch.xu() + ":text>");
  }

  private void element(Content.Element element, NameBindings outer, String line) {
    Map<String, String> declarations = new LinkedHashMap<>();
    List<Content> rest = new ArrayList<>();
    for (Content part : element.content()) {
      if (part instanceof Content.Namespace declaration
          && declaration.need() == Content.Namespace.Need.NAMESPACE
          && !isOurs(element.name())
          && !DialectNamespaces.isOurs(Content.textOf(declaration.content()))) {
        declarations.put(declaration.prefix(), Content.textOf(declaration.content()));
      } else {
        rest.add(part);
      }
    }
    NodeName name = element.name();
    NameBindings names = DirectivePatch.extend(outer, declarations);
    if (!declarations.isEmpty()
        && name.uri() != null
        && !name.equals(NodeName.ofElement(name.qname(), names))) {
      declarations.put(name.prefix(), name.uri());
      names = DirectivePatch.extend(outer, declarations);
    }
    boolean literal =
        !declarations.isEmpty() || isLiteral(name, NodeName.ofElement(name.qname(), names));
    String qname = literal ? name.qname() : patch.xu() + ":element";
    open(qname, Map.of(), literal ? Map.of() : naming(name));
    MarkerSyntax.write(element.markers())
        .forEach((marker, value) -> attribute(patch.g() + ":" + marker, value));
    boolean preserved = false;
    Set<String> written = new HashSet<>();
    // In the order given, which is the order that the result gets.
    for (Content part : element.content()) {
      if (part instanceof Content.Namespace declaration
          && declarations.containsKey(declaration.prefix())) {
        attribute(XmlChars.xmlns(declaration.prefix()), declarations.remove(declaration.prefix()));
      } else if (literal
          && !rest.isEmpty()
          && rest.get(0) == part
          && part instanceof Content.Attribute attribute
          && isPlain(attribute, names)
          && written.add(attribute.name().qname())) {
        if (attribute.startsLine()) {
          out.append(line.isEmpty() ? "\n" : line).append(" ".repeat(qname.length() + 1));
        }
        attribute(attribute.name().qname(), Content.textOf(attribute.content()));
        preserved |= attribute.name().qname().equals("xml:space");
        rest = rest.subList(1, rest.size());
      }
    }
    declarations.forEach((prefix, uri) -> attribute(XmlChars.xmlns(prefix), uri));
    Spelling spelling = element.markers().spelling();
    if (rest.isEmpty() && spelling != null && spelling.isEmptyPair()) {
      out.append("></").append(qname).append('>');
    } else {
      close(qname, rest, names, preserved ? "" : line, literal);
    }
  }

  private static boolean isOurs(NodeName name) {
    return name.uri() != null && DialectNamespaces.isOurs(name.uri());
  }

  private static boolean isLiteral(NodeName name, NodeName asRead) {
    return name.equals(asRead) && (name.uri() != null || name.prefix().isEmpty());
  }

  private static boolean isPlain(Content.Attribute attribute, NameBindings names) {
    return isLiteral(attribute.name(), NodeName.ofAttribute(attribute.name().qname(), names))
        && attribute.content().stream()
            .allMatch(
                part ->
                    part instanceof Content.Text text
                        && (text.form() != Form.PLAIN || !XmlChars.hasLineBreak(text.value())));
  }

  private static Map<String, String> naming(NodeName name) {
    Map<String, String> attributes = new LinkedHashMap<>(Map.of("name", name.qname()));
    if (name.uri() != null) {
      attributes.put("namespace", name.uri());
    }
    return attributes;
  }

  private void constructor(Content part, NameBindings names, String line) {
    // A literal comment or instruction cannot hold references, which XML 1.1 needs for U+0085.
    boolean verbatim =
        part.content().size() == 1
            && part.content().get(0) instanceof Content.Text text
            && text.form() == Form.VERBATIM
            && escaper.text(text.value()).equals(Escaper.UNICODE.text(text.value()));
    String xu = patch.xu() + ":";
    if (part instanceof Content.Comment && verbatim) {
      out.append("<!--").append(Content.textOf(part.content())).append("-->");
    } else if (part instanceof Content.Instruction instruction && verbatim) {
      out.append("<?")
          .append(
              (instruction.target() + " " + Content.textOf(part.content()))
                  .replaceFirst("^(\\S+) $", "$1"))
          .append("?>");
    } else if (part instanceof Content.Instruction instruction) {
      tag(xu + "processing-instruction", Map.of("name", instruction.target()), part, names, "");
    } else if (part instanceof Content.Attribute attribute) {
      NodeName name = attribute.name();
      boolean resolves = name.equals(NodeName.ofAttribute(name.qname(), names));
      tag(
          xu + "attribute",
          resolves ? Map.of("name", name.qname()) : naming(name),
          part,
          names,
          "");
    } else if (part instanceof Content.Namespace declaration) {
      tag(patch.g() + ":namespace", Map.of("name", declaration.prefix()), part, names, "");
    } else if (part instanceof Content.ValueOf valueOf) {
      tag(xu + "value-of", Map.of("select", valueOf.selector().text()), part, names, "");
    } else if (part instanceof Content.ForEach loop) {
      Map<String, String> attributes =
          Map.of("name", loop.name(), "select", loop.selector().text());
      tag(patch.g() + ":for-each", new TreeMap<>(attributes), part, names, line);
    } else if (part instanceof Content.If conditional) {
      tag(xu + "if", Map.of("test", conditional.selector().text()), part, names, line);
    } else if (part instanceof Content.Comment) {
      tag(xu + "comment", Map.of(), part, names, "");
    } else {
      tag(xu + (((Content.Joined) part).cdata() ? "cdata" : "text"), Map.of(), part, names, "");
    }
  }

  private void tag(
      String qname, Map<String, String> attributes, Content part, NameBindings outer, String line) {
    Selector selector = part.selector();
    Map<String, String> declarations =
        selector == null ? Map.of() : DirectivePatch.added(outer, selector.names());
    open(qname, declarations, attributes);
    close(qname, part.content(), DirectivePatch.extend(outer, declarations), line, false);
  }
}
