package io.github.xgraft.internal.meaning.filetype;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values that tell an element from its siblings. Every key is read by this class. */
public final class Key {
  /** What makes no difference when two values of a part are compared. */
  record Comparison(
      boolean ignoresSpace, boolean ignoresCase, boolean isFilePath, boolean isExpression) {
    static final Comparison EXACT = new Comparison(false, false, false, false);
    static final Comparison NORMALISED = new Comparison(true, false, false, false);

    String formOf(String value) {
      String form = ignoresSpace ? XmlChars.normalizeSpace(value) : value;
      form = ignoresCase ? form.toLowerCase(Locale.ROOT) : form;
      form = isFilePath ? form.replace('\\', '/') : form;
      return isExpression ? withoutSpacesOutsideQuotes(form) : form;
    }

    private static String withoutSpacesOutsideQuotes(String expression) {
      String[] pieces = expression.split("'", -1);
      for (int i = 0; i < pieces.length; i += 2) {
        pieces[i] = pieces[i].replace(" ", "");
      }
      return String.join("'", pieces);
    }
  }

  /**
   * One part of a key.
   *
   * @param paths the first that the element has gives the value
   * @param fallback the value if it has none of them
   * @param omissible whether content may leave it out, and still mean a sibling that has it
   * @param expected whether a sibling that lacks it is incomplete, rather than another entry
   * @param repeats whether it has several values, any of which counts
   */
  public record Part(
      List<KeyPath> paths,
      @Nullable String fallback,
      Comparison comparison,
      boolean omissible,
      boolean expected,
      boolean repeats) {
    /** Returns the alternative that the element has, or null. */
    public @Nullable KeyPath pathIn(ElementView<?> element) {
      for (KeyPath path : paths) {
        if (path.valueIn(element) != null) {
          return path;
        }
      }
      return null;
    }

    /** Returns the same if it is written in the element, and not a fact such as its name. */
    public @Nullable KeyPath writtenPathIn(ElementView<?> element) {
      KeyPath path = pathIn(element);
      return path != null && path.isWritten() ? path : null;
    }

    /** Returns the value in the form in which it is compared, or null if there is none. */
    public @Nullable String valueIn(ElementView<?> element) {
      String value = null;
      for (int i = 0; value == null && i < paths.size(); i++) {
        value = paths.get(i).valueIn(element);
      }
      value = value != null ? value : fallback;
      return value == null ? null : comparison.formOf(value);
    }
  }

  /** The rough value of a part that an element has several of. No XML text holds U+0000. */
  private static final String SEVERAL = "\0";

  private final List<Part> parts;

  /** Where the root has what a value that starts with a dot is relative to. */
  private final @Nullable KeyPath base;

  private final String signature;

  Key(List<Part> parts, @Nullable KeyPath base, String origin) {
    this.parts = List.copyOf(parts);
    this.base = base;
    this.signature = this + " " + origin;
  }

  /** Reads a patch's own key, in which an attribute is compared exactly. */
  public static Key of(MergeKey key) {
    List<Part> parts = new ArrayList<>();
    for (String text : key.paths()) {
      KeyPath path = new KeyPath(text, key.names(), false);
      Comparison comparison = path.isAttribute() ? Comparison.EXACT : Comparison.NORMALISED;
      parts.add(new Part(List.of(path), null, comparison, false, false, false));
    }
    return new Key(parts, null, key.names().prefixes().toString());
  }

  /** Returns the key of these paths, with whitespace normalised. */
  public static Key of(List<String> paths) {
    List<Part> parts = new ArrayList<>();
    for (String path : paths) {
      parts.add(
          new Part(List.of(new KeyPath(path)), null, Comparison.NORMALISED, false, false, false));
    }
    return new Key(parts, null, "");
  }

  public List<Part> parts() {
    return parts;
  }

  /** Returns a string that is equal for keys that read the same, so that one index serves them. */
  public String signature() {
    return signature;
  }

  /** Returns a string that is equal for elements with equal keys. */
  public String valueIn(ElementView<?> element) {
    StringBuilder values = new StringBuilder();
    for (Part part : parts) {
      String value = absolute(part.valueIn(element), element);
      // No XML text holds U+0000, so it can separate the parts.
      values.append(value == null ? "" : "=" + value).append('\0');
    }
    return values.toString();
  }

  /**
   * Lists the {@link #roughValueIn rough values} of the siblings that could equal an element in a
   * part.
   */
  public Set<@Nullable String> roughValuesFor(Part part, ElementView<?> element) {
    Set<@Nullable String> values = new LinkedHashSet<>();
    values.add(roughValueIn(part, element));
    if (part.repeats) {
      values.addAll(repeatedValues(part, element));
      values.add(SEVERAL);
    }
    return values;
  }

  /** Returns a value of one part by which siblings can be indexed. */
  public @Nullable String roughValueIn(Part part, ElementView<?> element) {
    if (part.repeats && repeatedValues(part, element).size() > 1) {
      return SEVERAL;
    }
    String value = part.valueIn(element);
    return value == null || base == null ? value : value.substring(value.lastIndexOf('.') + 1);
  }

  /**
   * Tells whether content, which may leave out or shorten what the format lets it, fits a sibling.
   */
  public boolean mayMean(ElementView<?> content, ElementView<?> sibling) {
    for (Part part : parts) {
      if (!isEqual(part, content, sibling) && !(part.omissible && part.pathIn(content) == null)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether two elements have the very same key, with every value of a part that repeats. */
  public boolean isSame(ElementView<?> one, ElementView<?> other) {
    for (Part part : parts) {
      if (part.repeats
          ? !Set.copyOf(repeatedValues(part, one)).equals(Set.copyOf(repeatedValues(part, other)))
          : !Objects.equals(
              absolute(part.valueIn(one), one), absolute(part.valueIn(other), other))) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether the format takes two elements for the same entry. */
  public boolean isShared(ElementView<?> one, ElementView<?> other) {
    return parts.stream().allMatch(part -> isEqual(part, one, other));
  }

  /** Tells whether a part has several values, each of which only one sibling may have. */
  public boolean repeats() {
    return parts.stream().anyMatch(Part::repeats);
  }

  /** Tells whether a sibling has every part that content spells out, whatever its others are. */
  public boolean agreesWhereGiven(ElementView<?> content, ElementView<?> sibling) {
    return parts.stream()
        .allMatch(part -> part.pathIn(content) == null || isEqual(part, content, sibling));
  }

  /** Tells whether one part counts as equal in two elements. */
  public boolean isEqual(Part part, ElementView<?> one, ElementView<?> other) {
    if (part.repeats
        && !Collections.disjoint(repeatedValues(part, one), repeatedValues(part, other))) {
      return true;
    }
    String value = absolute(part.valueIn(one), one);
    String others = absolute(part.valueIn(other), other);
    return Objects.equals(value, others)
        || (value != null
            && others != null
            && (shortens(value, others) || shortens(others, value)));
  }

  /** Tells whether an element lacks a part that is expected of it. */
  public boolean isIncompleteIn(ElementView<?> element) {
    for (Part part : parts) {
      if (part.expected && part.pathIn(element) == null) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a part with this path has a default. */
  public boolean hasDefaultFor(String path) {
    return parts.stream()
        .anyMatch(part -> part.fallback != null && part.paths.get(0).toString().equals(path));
  }

  /** Tells whether the element gives the key at all, if only by a default for every part. */
  public boolean isGivenBy(ElementView<?> element) {
    boolean allHaveDefaults = true;
    for (Part part : parts) {
      KeyPath path = part.pathIn(element);
      if (path != null && (path.isWritten() || parts.size() == 1)) {
        return true;
      }
      allHaveDefaults &= part.fallback != null || path != null;
    }
    return allHaveDefaults;
  }

  /** Lists the parts that the element has, or has a default for, with their compared values. */
  public List<Identifier> identifiersOf(ElementView<?> element) {
    List<Identifier> identifiers = new ArrayList<>(parts.size());
    for (Part part : parts) {
      String value = absolute(part.valueIn(element), element);
      if (value != null) {
        identifiers.add(new Identifier(part.paths.get(0).toString(), value));
      }
    }
    return identifiers;
  }

  /** Tells whether elements in different versions of a namespace can have equal keys. */
  public boolean readsNamespace() {
    for (Part part : parts) {
      if (part.paths.get(0).readsNamespace()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns a child of the key that a sibling repeats with a value which content lacks, or null.
   */
  public @Nullable KeyPath childLeftOutBy(ElementView<?> content, ElementView<?> sibling) {
    for (Part part : parts) {
      KeyPath path = part.repeats ? part.pathIn(sibling) : null;
      if (path != null
          && !path.isAttribute()
          && !repeatedValues(part, content).containsAll(repeatedValues(part, sibling))) {
        return path;
      }
    }
    return null;
  }

  /** Lists the texts of the children that a part names, and the words of its attributes. */
  public static List<String> repeatedValues(Part part, ElementView<?> element) {
    List<String> values = new ArrayList<>();
    for (KeyPath path : part.paths) {
      if (path.isAttribute()) {
        String list =
            requireNonNullElse(path.valueIn(element), "").replace(',', ' ').replace(';', ' ');
        values.addAll(List.of(part.comparison.formOf(list).split(" ", -1)));
        continue;
      }
      for (ElementView<?> child : element.children()) {
        if (child.localName().equals(path.toString())) {
          values.add(part.comparison.formOf(child.text()));
        }
      }
    }
    values.removeIf(String::isEmpty);
    return values;
  }

  private @Nullable String absolute(@Nullable String value, ElementView<?> element) {
    if (base == null || value == null || !value.startsWith(".")) {
      return value;
    }
    ElementView<?> root = element;
    for (ElementView<?> up = root.parent(); up != null; up = up.parent()) {
      root = up;
    }
    return requireNonNullElse(base.valueIn(root), "") + value;
  }

  private boolean shortens(String relative, String full) {
    return base != null && relative.startsWith(".") && full.endsWith(relative);
  }

  /** Returns the key as a patch would write it, with the first of any alternatives. */
  @Override
  public String toString() {
    List<String> paths = new ArrayList<>();
    for (Part part : parts) {
      paths.add(part.paths.get(0).toString());
    }
    return String.join(", ", paths);
  }
}
