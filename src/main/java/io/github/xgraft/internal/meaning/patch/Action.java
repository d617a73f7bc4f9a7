package io.github.xgraft.internal.meaning.patch;

import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operation does to the nodes that it selects. */
public sealed interface Action {

  /** Returns what the action writes, if anything. */
  default List<Content> content() {
    return List.of();
  }

  /** Returns the operations inside an {@code if} or a {@code for-each}. */
  default List<Operation> operations() {
    return List.of();
  }

  /** Returns the selector that the action has besides those in its content, if any. */
  default @Nullable Selector secondSelector() {
    return null;
  }

  /** Where nodes go, relative to another node. */
  enum Placement {
    APPEND,
    PREPEND,
    BEFORE,
    AFTER;

    public boolean isInside() {
      return this == APPEND || this == PREPEND;
    }
  }

  /**
   * Adds content.
   *
   * @param child a position among the children to append at
   * @param keepsComments whether content goes past the end-of-line comment of the node that it
   *     follows
   */
  record Insert(
      Placement placement, @Nullable Selector child, List<Content> content, boolean keepsComments)
      implements Action {
    /** Inserts at exactly this place. */
    public Insert(Placement placement, @Nullable Selector child, List<Content> content) {
      this(placement, child, content, false);
    }

    @Override
    public @Nullable Selector secondSelector() {
      return child;
    }
  }

  /** Replaces what is inside a node. */
  record Update(List<Content> content) implements Action {}

  /**
   * Replaces a node. If {@code sameKind}, only one node of its own kind may replace it, with
   * comments beside an element, unless the run is lenient.
   */
  record Replace(List<Content> content, boolean sameKind) implements Action {
    /**
     * Returns the kind of the one node that the content is, or null if it is several. Comments and
     * whitespace beside an element do not count.
     */
    public @Nullable NodeKind contentKind() {
      if (Content.isText(content)) {
        return NodeKind.TEXT;
      }
      int elements = 0;
      int others = 0;
      for (Content part : content) {
        if (part instanceof Content.Element) {
          elements++;
        } else if (!part.isBlankText() && !(part instanceof Content.Comment)) {
          others++;
        }
      }
      if (elements == 1 && others == 0) {
        return NodeKind.ELEMENT;
      }
      return content.size() > 1 ? null : others == 0 ? NodeKind.COMMENT : NodeKind.INSTRUCTION;
    }

    /** Tells whether {@code sameKind} allows a node of this kind, or of some kind if it is null. */
    public boolean mayReplace(@Nullable NodeKind target) {
      NodeKind given = contentKind();
      return given != null
          && (target == null
              || target == given
              || (given == NodeKind.TEXT
                  && (target == NodeKind.ATTRIBUTE || target == NodeKind.NAMESPACE)));
    }
  }

  /** Removes a node, and optionally the whitespace before or after it, which must then exist. */
  record Remove(boolean spaceBefore, boolean spaceAfter) implements Action {
    public static final Remove NODE = new Remove(false, false);
  }

  /** Renames a node. The content evaluates to the new name. */
  record Rename(List<Content> content, NameBindings names) implements Action {}

  /** Binds a variable to the text or, if that is null, to the selector's value. */
  record Bind(String name, @Nullable List<Content> text) implements Action {
    @Override
    public List<Content> content() {
      return text == null ? List.of() : text;
    }
  }

  /** Runs operations if the selector is true. */
  record If(List<Operation> operations) implements Action {}

  /** Runs operations once for each node or list item, which has the given name. */
  record ForEach(String name, List<Operation> operations) implements Action {}

  /** Fails unless the selector is true. */
  record Assert(String message) implements Action {}

  /**
   * Warns about each match, with the content as the message. It is a check that a dialect adds, so
   * the report does not list it as an operation.
   */
  record Warn(List<Content> content) implements Action {}

  /** Sets a value, creating the path to it: the {@code set} operation. */
  record SetValue(List<Content> content) implements Action {}

  /**
   * Adds elements, or updates the children that they match.
   *
   * @param key the key of the top-level elements that have none of their own
   * @param to a path from the parent; not null exactly if the position is BEFORE or AFTER
   * @param existing what happens to a top-level element that is already there, and has no marker
   * @param overlay whether it has an overlay's defaults. If it selects the document, its content is
   *     the root element
   * @param markup an overlay's content as it was typed, which {@code convert} keeps
   */
  record Merge(
      @Nullable MergeKey key,
      List<Content> content,
      Position position,
      @Nullable Selector to,
      Markers.Effect existing,
      boolean overlay,
      @Nullable String markup)
      implements Action {
    public static Merge overlay(List<Content> content, @Nullable String markup) {
      return new Merge(null, content, Position.DEFAULT, null, Markers.Effect.MERGE, true, markup);
    }

    /** Where new top-level content goes. */
    public enum Position {
      /** After the last sibling of the same name, where that is safe, and otherwise last. */
      DEFAULT,
      APPEND,
      PREPEND,
      /** Before the first match of {@code to}. */
      BEFORE,
      /** After the last match of {@code to}. */
      AFTER,
      /** Before the first sibling of the same name whose key sorts later. */
      SORTED
    }

    @Override
    public @Nullable Selector secondSelector() {
      return to;
    }
  }

  /** Reorders the matches by key, among their own places under each parent. */
  record Sort(MergeKey key) implements Action {}

  /** Moves the matches to one node. */
  record Move(Selector to, Placement placement) implements Action {

    @Override
    public Selector secondSelector() {
      return to;
    }
  }

  /** Turns an element into a comment. */
  record CommentOut() implements Action {}

  /** Turns a comment into markup. */
  record Uncomment() implements Action {}
}
