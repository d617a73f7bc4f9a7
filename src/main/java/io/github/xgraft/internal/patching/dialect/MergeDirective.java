package io.github.xgraft.internal.patching.dialect;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Action.Merge.Position;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.Markers.Effect;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and checks the attributes and content of a {@code merge} or an {@code overlay}. */
final class MergeDirective {
  private static final List<Position> POSITIONS =
      List.of(Position.APPEND, Position.PREPEND, Position.BEFORE, Position.AFTER, Position.SORTED);

  private static final List<Effect> EXISTING = List.of(Effect.MERGE, Effect.KEEP, Effect.REPLACE);

  private MergeDirective() {}

  static Action.Merge read(Directive directive) {
    MergeKey key = directive.has("key") ? directive.key() : null;
    requireDistinctKeys(directive.content(), key, directive.location());
    Position position = directive.choice("position", POSITIONS, Position.DEFAULT);
    return new Action.Merge(
        key,
        directive.content(),
        position,
        anchor(directive, position),
        directive.choice("existing", EXISTING, Effect.MERGE),
        /* overlay= */ false,
        null);
  }

  static Action.Merge overlay(Directive directive) {
    List<Content> content = directive.content();
    requireDistinctKeys(content, null, directive.location());
    if (XmlChars.trim(directive.attributes().getOrDefault("select", "/")).equals("/")) {
      content = new ArrayList<>(content);
      content.removeIf(
          part -> part instanceof Content.Comment || part instanceof Content.Instruction);
      if (content.size() > 1
          || (content.size() == 1 && (Content.isText(content) || content.get(0).isInTag()))) {
        throw directive.refuse(
            "an overlay of the whole document holds one element, the root; put this content inside that, or name its parent in 'select'");
      }
    }
    return Action.Merge.overlay(content, directive.markup());
  }

  private static @Nullable Selector anchor(Directive directive, Position position) {
    String to = directive.attributes().get("to");
    boolean needed = position == Position.BEFORE || position == Position.AFTER;
    if (to == null && needed) {
      throw directive.refuse(
          "position '"
              + SyntaxChecker.word(position)
              + "' needs 'to', a path from the parent to the sibling, as in to=\"root\"");
    }
    if (to != null && !needed) {
      throw directive.refuse("'to' needs the position 'before' or 'after'; add one of them");
    }
    return to == null ? null : directive.nodes("to");
  }

  /** Refuses siblings that have equal values for a key that the patch names. */
  private static void requireDistinctKeys(
      List<Content> siblings, @Nullable MergeKey shared, Location location) {
    Set<List<Object>> seen = new HashSet<>();
    Key sharedReader = shared == null ? null : Key.of(shared);
    for (Content sibling : siblings) {
      if (!(sibling instanceof Content.Element element)) {
        continue;
      }
      MergeKey key = element.key() != null ? element.key() : shared;
      Key reader = element.key() != null ? Key.of(element.key()) : sharedReader;
      Markers markers = element.markers();
      // Computed content has no values yet, and a marker may say what the key does not.
      if (reader != null
          && markers.action() == Effect.MERGE
          && Content.selectorsIn(List.of(element)).isEmpty()) {
        ElementView<?> view = ElementView.of(element);
        if (reader.isGivenBy(view)
            && !seen.add(List.of(element.name(), reader.signature(), reader.valueIn(view)))) {
          throw new InvalidInputException(
              requireNonNullElse(markers.location(), location),
              "the content has several <"
                  + element.name().qname()
                  + "> that the key '"
                  + key
                  + "' does not tell apart; leave one out, or add what differs between them to the key");
        }
      }
      requireDistinctKeys(element.content(), null, location);
    }
  }
}
