package io.github.xgraft.internal.meaning.patch;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What an operation writes. Once evaluated it holds no {@link ValueOf}, {@link If}, {@link ForEach}
 * or {@link Joined}.
 */
public sealed interface Content {
  /** Text, in which <code>{{name}}</code> stands for a parameter unless it is {@code VERBATIM}. */
  record Text(String value, Form form) implements Content {
    /**
     * How text was written. Only {@code PLAIN} loses line breaks at the edges of an attribute
     * value.
     */
    public enum Form {
      PLAIN,
      EXACT,
      CDATA,
      VERBATIM
    }
  }

  /** An element, with its declarations, attributes and children as its content. */
  record Element(NodeName name, Markers markers, List<Content> content) implements Content {
    public Element(NodeName name, List<Content> content) {
      this(name, Markers.NONE, content);
    }

    public @Nullable MergeKey key() {
      return markers.key();
    }

    public Element withContent(List<Content> other) {
      return new Element(name, markers, other);
    }
  }

  /** An attribute, which may have started a line of its tag in the patch. */
  record Attribute(NodeName name, List<Content> content, boolean startsLine) implements Content {
    public Attribute(NodeName name, List<Content> content) {
      this(name, content, false);
    }
  }

  /** A namespace declaration. */
  record Namespace(String prefix, List<Content> content, Need need) implements Content {
    /** When the declaration is written. */
    public enum Need {
      /** Unless the document has the namespace in scope. */
      NAMESPACE,
      /** Unless this very prefix is in scope for it. */
      PREFIX,
      /** Always, and the element must not declare the prefix yet. */
      ALWAYS
    }
  }

  /**
   * A comment.
   *
   * @param endsLine whether it ended the line of the element before it in the patch
   * @param blankBelow whether a blank line, or the end of a start tag's line, parts it from what
   *     follows in the patch
   */
  record Comment(List<Content> content, boolean endsLine, boolean blankBelow) implements Content {
    public Comment(List<Content> content) {
      this(content, false, false);
    }

    public Comment withContent(List<Content> other) {
      return new Comment(other, endsLine, blankBelow);
    }
  }

  /** A processing instruction. */
  record Instruction(String target, List<Content> content) implements Content {}

  /** Text, or a CDATA section, that is computed from its parts. */
  record Joined(List<Content> content, boolean cdata) implements Content {}

  /** Copies of the selected nodes, or any other value as text. */
  record ValueOf(Selector selector) implements Content {}

  /** Content that is written only if the selector is true. */
  record If(Selector selector, List<Content> content) implements Content {}

  /** Content that is written once for each node or list item, which has the given name. */
  record ForEach(String name, Selector selector, List<Content> content) implements Content {}

  /** A node of the document that a {@link ValueOf} selected, which is to be copied. */
  record Copy(Object node) implements Content {}

  static List<Content> exact(String text) {
    return List.of(new Text(text, Text.Form.EXACT));
  }

  static List<Content> verbatim(String text) {
    return List.of(new Text(text, Text.Form.VERBATIM));
  }

  /** Joins the text at the top level of the content. */
  static String textOf(List<Content> content) {
    if (content.size() == 1 && content.get(0) instanceof Text only) {
      return only.value();
    }
    StringBuilder joined = new StringBuilder();
    for (Content part : content) {
      if (part instanceof Text text) {
        joined.append(text.value());
      }
    }
    return joined.toString();
  }

  static boolean isText(List<Content> content) {
    for (Content part : content) {
      if (!(part instanceof Text)) {
        return false;
      }
    }
    return true;
  }

  /** Visits every part at any depth, in document order. */
  static void walk(List<Content> content, Consumer<Content> visitor) {
    for (Content part : content) {
      visitor.accept(part);
      walk(part.content(), visitor);
    }
  }

  /** Lists the selectors at any depth. */
  static List<Selector> selectorsIn(List<Content> content) {
    List<Selector> selectors = new ArrayList<>();
    addSelectors(content, selectors);
    return selectors;
  }

  private static void addSelectors(List<Content> content, List<Selector> selectors) {
    for (Content part : content) {
      if (part.selector() != null) {
        selectors.add(part.selector());
      } else if (part instanceof Element element) {
        selectors.addAll(element.markers().selectors());
      }
      addSelectors(part.content(), selectors);
    }
  }

  /** Returns the selector of a {@link ValueOf}, an {@link If} or a {@link ForEach}. */
  default @Nullable Selector selector() {
    return null;
  }

  default boolean isBlankText() {
    return this instanceof Text text && XmlChars.isBlank(text.value());
  }

  default boolean isEndOfLineComment() {
    return this instanceof Comment comment && comment.endsLine();
  }

  /** Tells whether this is a comment that belongs to the element below it. */
  default boolean isCommentAbove() {
    return this instanceof Comment comment && !comment.endsLine() && !comment.blankBelow();
  }

  /** Tells whether this belongs in a start tag rather than among children. */
  default boolean isInTag() {
    return this instanceof Attribute || this instanceof Namespace;
  }

  /** Returns what is inside: an element's tag and children, or the parts of a value. */
  default List<Content> content() {
    return List.of();
  }
}
