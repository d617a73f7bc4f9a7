package io.github.xgraft.internal.patching.merge;

import java.util.List;

/** What an entry of a merge's content stands for among the children of the file. */
sealed interface Match {
  /** It is none of them. */
  Match NEW = new New(false);

  /** It is this child. */
  record Found(Object node, Basis basis) implements Match {}

  /**
   * It is none of them.
   *
   * @param besideOnlyOne whether a type says so of the only namesake, which would else be meant
   */
  record New(boolean besideOnlyOne) implements Match {}

  /** It is none of them, and would only remove something. */
  record Absent() implements Match {}

  /** It repeats an earlier entry of the content, and has nothing to add. */
  record Repeated() implements Match {}

  /** It may be one of these children, or new. */
  record Doubt(List<Object> candidates, Cause cause) implements Match {}

  /** What showed that an entry is a certain child. */
  enum Basis {
    /** The two are equal. */
    EQUALITY,
    /** A key, of the patch or of a type. */
    KEY,
    /** A marker's predicate, or a sign that tells a list's items apart. */
    SIGN,
    /** A type says that there is only one. */
    SINGLE,
    /** It is the only one of its name, and nothing else is known. */
    NAME
  }

  /** Why an entry is in doubt. */
  enum Cause {
    /** Nothing tells it from its namesakes. */
    NO_KEY,
    /** Its key differs, but is one that people also change. */
    USUAL_KEY,
    /** Several children have its key. */
    KEY_IN_FILE,
    /** Another entry of the content has its key. */
    KEY_IN_CONTENT,
    /** The child that it stands for is another entry's too. */
    TAKEN,
    /** It has another class, or the like, and leaves out some of what the old one has. */
    VARIANT,
    /** It is to be removed, and has only some of the values of the old one's key. */
    PART_OF_KEY,
    /** It would cancel children that the content leaves out. */
    CLEARS,
    /** It is a new item of a sequence, and the old ones beside it do not show where it goes. */
    SEQUENCE,
    /** It goes by its content, which no child has, and yet holds markers that edit an old one. */
    EDITS_INSIDE,
    /** Its {@code g:match} is true for none of its namesakes, or for several. */
    PREDICATE
  }
}
