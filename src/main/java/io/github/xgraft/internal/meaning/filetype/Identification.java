package io.github.xgraft.internal.meaning.filetype;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an element is told from its siblings.
 *
 * @param key present for the kinds {@code KEY}, {@code USUAL_KEY} and {@code GROUP}
 * @param keySpace if present, siblings of any name that have it share their keys
 * @param anonymous whether the element may lack its key, and then goes by its content
 * @param varieties for a usual key, the alternative tests for each kind of such element
 */
public record Identification(
    Kind kind,
    @Nullable Key key,
    @Nullable String keySpace,
    boolean anonymous,
    List<List<StepPattern>> varieties) {
  /** Says which sibling is the same element. */
  public enum Kind {
    /** The one of that name. */
    SINGLE,
    /** The one with an equal key. */
    KEY,
    /** An equal one. */
    CONTENT,
    /** The one with an equal key, but people also change that key. */
    USUAL_KEY,
    /** Groups with an equal key are one scope for their children. */
    GROUP,
    /** No type says. */
    UNKNOWN
  }

  static final Identification UNKNOWN = of(Kind.UNKNOWN);
  static final Identification CONTENT = of(Kind.CONTENT);

  public static Identification by(Key key) {
    return new Identification(Kind.KEY, key, null, false, List.of());
  }

  static Identification of(Kind kind) {
    return new Identification(kind, null, null, false, List.of());
  }

  /**
   * Returns a number that is equal for elements of one kind, such as AJP connectors; 0 is plain.
   */
  public int varietyOf(ElementView<?> element) {
    for (int i = 0; i < varieties.size(); i++) {
      for (StepPattern test : varieties.get(i)) {
        if (test.matches(element)) {
          return i + 1;
        }
      }
    }
    return 0;
  }
}
