package io.github.xgraft.internal.meaning.patch;

import io.github.xgraft.internal.document.Spelling;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a patch says about an element of its content, besides the element itself.
 *
 * @param match a predicate that is true for the namesake that is meant
 * @param removedAttributes the attributes that the element loses
 * @param before a path from the parent, to where the element goes if it is new
 * @param after likewise; never given together with {@code before}
 * @param location where the element stands in the patch, or null if no patch spells it out
 * @param spelling how it was typed, as far as that counts
 */
public record Markers(
    @Nullable MergeKey key,
    @Nullable Selector match,
    Effect action,
    List<NodeName> removedAttributes,
    @Nullable Selector before,
    @Nullable Selector after,
    @Nullable Location location,
    @Nullable Spelling spelling) {
  public static final Markers NONE =
      new Markers(null, null, Effect.MERGE, List.of(), null, null, null, null);

  /** The values of {@code g:action}. */
  public enum Effect {
    MERGE,
    /** In doubt, it is new. */
    ADD,
    /** It is added if it is missing, and otherwise left as it is. */
    KEEP,
    /** It replaces the one found, whole. */
    REPLACE,
    /** The one found is removed. */
    REMOVE
  }

  public static Markers of(Effect action, List<NodeName> removedAttributes) {
    return new Markers(null, null, action, removedAttributes, null, null, null, null);
  }

  /** Tells whether a marker says where the element goes. */
  public boolean givesPlace() {
    return before != null || after != null;
  }

  public List<Selector> selectors() {
    List<Selector> selectors = new ArrayList<>();
    for (Selector selector : new @Nullable Selector[] {match, before, after}) {
      if (selector != null) {
        selectors.add(selector);
      }
    }
    return selectors;
  }
}
