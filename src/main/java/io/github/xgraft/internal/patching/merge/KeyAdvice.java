package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Direction;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Identifier;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.meaning.filetype.NameSigns;
import io.github.xgraft.internal.meaning.filetype.Signs;
import io.github.xgraft.internal.patching.edit.DocumentView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a key, or a predicate, that really tells an entry's namesakes apart. */
final class KeyAdvice {
  private static final int MOST_PATHS = 12;
  private static final int LONGEST_VALUE = 120;

  private final DocumentView view;
  private final ContentEntry entry;
  private final List<ContentEntry> rivals;
  private final Namesakes among;
  private final Siblings namesakes;

  /** {@code rivals} are the content's entries of that name. */
  KeyAdvice(DocumentView view, ContentEntry entry, List<ContentEntry> rivals) {
    this.view = view;
    this.entry = entry;
    this.rivals = rivals;
    this.among = requireNonNull(entry.among);
    this.namesakes = among.of(entry);
  }

  /** Lists the paths of an element's values, the likeliest to identify it first. */
  static List<String> pathsIn(ElementView<?> element) {
    List<String> own = new ArrayList<>();
    element.attributes().keySet().forEach(name -> own.add("@" + name));
    for (ElementView<?> child : element.children()) {
      if (own.size() < MOST_PATHS && !child.hasChildren()) {
        own.add(
            child.attributes().isEmpty() || !XmlChars.isBlank(child.text())
                ? child.qname()
                : child.qname() + "/@" + child.attributes().keySet().iterator().next());
      }
    }
    if (!element.hasChildren() && !XmlChars.isBlank(element.text())) {
      own.add(".");
    }
    Set<String> paths = new LinkedHashSet<>();
    Signs.of(element, "").forEach(sign -> paths.add(sign.path()));
    own.stream().filter(NameSigns::looksLikeKey).forEach(paths::add);
    paths.addAll(own);
    return List.copyOf(paths);
  }

  /**
   * Returns a key of one or two paths that every namesake has, and no two on one side share.
   * Returns null if there is none, or if all that differs looks like a setting.
   */
  @Nullable Key key() {
    List<String> paths = new ArrayList<>(pathsIn(entry.view));
    paths.removeIf(
        path ->
            NameSigns.looksLikeValue(path)
                || (path.equals(".") && !entry.view.attributes().isEmpty()));
    List<List<String>> tried = new ArrayList<>();
    tried.add(Signs.of(entry.view, "").stream().map(Identifier::path).toList());
    // The likeliest path is part of every key that is tried, as a later one alone is often a
    // setting.
    for (String path : paths) {
      tried.add(path.equals(paths.get(0)) ? List.of(path) : List.of(paths.get(0), path));
    }
    return tried.stream()
        .filter(each -> !each.isEmpty())
        .map(Key::of)
        .filter(this::tellsApart)
        .findFirst()
        .orElse(null);
  }

  /** Returns the namesake that has the entry's value for a key, or null. */
  @Nullable Object meantBy(Key key) {
    List<Object> found =
        namesakes.with(key.signature(), key::valueIn, key.valueIn(entry.view)).nodes();
    return found.isEmpty() ? null : found.get(0);
  }

  /** Returns a predicate, fit for an attribute's value, that is true for this namesake alone. */
  @Nullable String predicateFor(Object candidate, boolean mayBePosition) {
    ElementView<Object> element = ElementView.of(view.tree(), candidate);
    List<String> paths = new ArrayList<>();
    if (entry.how.key() != null) {
      entry.how.key().identifiersOf(element).forEach(part -> paths.add(part.path()));
    }
    paths.addAll(pathsIn(element));
    for (ElementView<Object> child : element.children()) {
      if (child.hasChildren() && paths.size() < 3 * MOST_PATHS) {
        pathsIn(child).forEach(path -> paths.add(child.qname() + "/" + path));
      }
    }
    for (String path : paths) {
      KeyPath reader = new KeyPath(path);
      KeyPath.Place<Object> place = reader.isWritten() ? reader.placeIn(element) : null;
      if (place != null
          && isQuotable(place.value())
          && view.shows(requireNonNull(view.values().holderOf(element, path)))) {
        String value = XmlChars.normalizeSpace(place.value());
        String written =
            place.attribute() == null
                ? path
                : path.substring(0, path.indexOf('@') + 1) + place.attribute();
        String predicate =
            (value.equals(place.value()) ? written : "normalize-space(" + written + ")")
                + "='"
                + value
                + "'";
        if (picks(predicate, candidate)) {
          return predicate;
        }
      }
    }
    int position = 1;
    Cursor before =
        view.tree().siblings(candidate, Direction.BACKWARD).filter(view.tree()::isElement);
    for (Object other = before.next(); other != null; other = before.next()) {
      position += view.tree().qname(other).equals(element.qname()) ? 1 : 0;
    }
    return mayBePosition && picks(String.valueOf(position), candidate)
        ? String.valueOf(position)
        : null;
  }

  private boolean picks(String predicate, Object candidate) {
    List<Object> found = among.matching(entry, predicate, NameBindings.AS_WRITTEN);
    return found.size() == 1 && found.get(0) == candidate;
  }

  private static boolean isQuotable(String value) {
    return value.length() <= LONGEST_VALUE && value.chars().noneMatch(c -> "'\"<&".indexOf(c) >= 0);
  }

  private boolean tellsApart(Key key) {
    Set<String> values = new HashSet<>();
    for (ContentEntry rival : rivals) {
      String value = wholeValue(key, rival.view);
      if (value == null || !values.add(value)) {
        return false;
      }
    }
    return namesakes.areToldApartBy("whole " + key.signature(), each -> wholeValue(key, each));
  }

  private static @Nullable String wholeValue(Key key, ElementView<?> element) {
    return key.identifiersOf(element).size() == key.parts().size() ? key.valueIn(element) : null;
  }
}
