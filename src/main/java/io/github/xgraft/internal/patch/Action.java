package io.github.xgraft.internal.patch;

import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.internal.xpath.Selector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operation does. */
public sealed interface Action {
  /** Where nodes go, as seen from another. */
  enum Placement {
    APPEND,
    PREPEND,
    BEFORE,
    AFTER;

    public boolean isInside() {
      return this == APPEND || this == PREPEND;
    }
  }

  /** Adds content. {@code child} is a position among the children to append at. */
  record Insert(Placement placement, @Nullable Selector child, List<Content> content)
      implements Action {}

  /** Replaces what is inside a node. */
  record Update(List<Content> content) implements Action {}

  /** Replaces a node; if {@code sameKind}, only by one of its own kind. */
  record Replace(List<Content> content, boolean sameKind) implements Action {}

  /** Removes a node, and perhaps the whitespace that must be beside it. */
  record Remove(boolean spaceBefore, boolean spaceAfter) implements Action {
    public static final Remove NODE = new Remove(false, false);
  }

  /** Gives a node the name that the content spells. */
  record Rename(List<Content> content, NameBindings names) implements Action {}

  /** Binds a name to the text, or else to the selector's value. */
  record Bind(String name, @Nullable List<Content> text) implements Action {
    @Override
    public List<Content> content() {
      return text == null ? List.of() : text;
    }
  }

  /** Runs operations if the selector is true. */
  record If(List<Operation> operations) implements Action {}

  /** Fails unless the selector is true. */
  record Assert(String message) implements Action {}

  /** Sets a value, creating the path to it. */
  record Ensure(List<Content> content) implements Action {}

  /**
   * Adds elements or brings them up to date. {@code key} serves those that have none of their own.
   */
  record Merge(@Nullable MergeKey key, List<Content> content) implements Action {}

  /** Moves the matches to one node. */
  record Move(Selector to, Placement placement) implements Action {}

  /** Turns an element into a comment. */
  record CommentOut() implements Action {}

  /** Turns a comment into markup. */
  record Uncomment() implements Action {}

  default List<Content> content() {
    return List.of();
  }
}
