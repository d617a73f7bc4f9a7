package io.github.xgraft.internal.meaning.filetype;

import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Guesses which element is which, where neither the patch nor a type gives a key. */
public final class Signs {
  /** Elements that differ in an attribute or child of exactly such a name are never one entry. */
  private static final List<String> CERTAIN = List.of("id", "name", "key", "artifactId");

  private static final List<Sign> RULES = List.of(Sign.values());

  /** The attributes that most often identify an element. */
  public static final List<String> ATTRIBUTES = List.of("key", "name", "id");

  private Signs() {}

  /**
   * Returns the element's identifiers, which may be none. An {@code artifactId} comes after its
   * {@code groupId}, and goes before other children.
   *
   * @param parentName the local name of its parent, or empty under a document
   */
  public static List<Identifier> of(ElementView<?> element, String parentName) {
    IdentifyingParts parts = new IdentifyingParts(element, parentName);
    for (Sign rule : RULES) {
      Identifier found = rule.find(parts);
      if (found == null) {
        continue;
      }
      Identifier artifact = found.path().startsWith("@") ? null : Sign.ARTIFACT_CHILD.find(parts);
      if (artifact == null) {
        return List.of(found);
      }
      String group = childText(element, "groupId");
      return group == null
          ? List.of(artifact)
          : List.of(new Identifier("groupId", XmlChars.normalizeSpace(group)), artifact);
    }
    return List.of();
  }

  /** Tells whether the parent is named as a list of the item, as {@code modules} is. */
  public static boolean isListOf(String parent, String item) {
    if (parent.length() <= item.length()) {
      return false;
    }
    for (String ending : List.of("s", "es", "list", "-list", "_list")) {
      if (endsWithWord(parent, item + ending)) {
        return true;
      }
    }
    return item.endsWith("y") && endsWithWord(parent, item.substring(0, item.length() - 1) + "ies");
  }

  /**
   * Tells whether the name is the word, or a compound such as {@code compilerArgs} ending in it.
   */
  private static boolean endsWithWord(String name, String word) {
    int start = name.length() - word.length();
    return name.regionMatches(true, start, word, 0, word.length())
        && (start == 0
            || Character.isUpperCase(name.charAt(start))
            || !Character.isLetter(name.charAt(start - 1)));
  }

  /**
   * Returns why {@code incoming} seems to be another entry than {@code existing}, or null if
   * nothing says so. {@code incoming} may leave out whatever it does not change.
   */
  public static @Nullable Mismatch mismatch(ElementView<?> existing, ElementView<?> incoming) {
    ElementView<?> parent = existing.parent();
    String parentName = parent == null ? "" : parent.localName();
    Mismatch certain = certainMismatch(existing, incoming);
    if (certain != null) {
      return certain;
    }
    IdentifyingParts old = new IdentifyingParts(existing, parentName);
    IdentifyingParts given = new IdentifyingParts(incoming, parentName);
    for (Sign rule : RULES) {
      Identifier wanted = rule.find(given);
      Identifier found = wanted == null ? null : rule.find(old);
      if (wanted != null && found != null) {
        return found.value().equals(wanted.value())
                || (rule.isClass() && !hasMoreParts(existing, incoming))
            ? null
            : new Mismatch(found.path(), found.value(), wanted.value(), /* certain= */ false);
      }
    }
    return null;
  }

  /** Tells whether an element has more attributes or children of some name than the other. */
  public static boolean hasMoreParts(ElementView<?> element, ElementView<?> other) {
    List<String> left = partNames(element);
    partNames(other).forEach(left::remove);
    return !left.isEmpty();
  }

  private static @Nullable Mismatch certainMismatch(
      ElementView<?> existing, ElementView<?> incoming) {
    for (String name : CERTAIN) {
      String wanted = incoming.attribute(name);
      String found = wanted == null ? null : existing.attribute(name);
      if (wanted != null && found != null && differ(found, wanted)) {
        return new Mismatch("@" + name, found, wanted, /* certain= */ true);
      }
    }
    for (String name : CERTAIN) {
      String wanted = childText(incoming, name);
      String found = wanted == null ? null : childText(existing, name);
      if (wanted != null && found != null && differ(found, wanted)) {
        return new Mismatch(name, found, XmlChars.normalizeSpace(wanted), /* certain= */ true);
      }
    }
    return null;
  }

  private static boolean differ(String one, String other) {
    return !XmlChars.normalizeSpace(one).equals(XmlChars.normalizeSpace(other));
  }

  private static @Nullable String childText(ElementView<?> element, String qname) {
    for (ElementView<?> child : element.children()) {
      if (child.qname().equals(qname)) {
        return child.text();
      }
    }
    return null;
  }

  private static List<String> partNames(ElementView<?> element) {
    List<String> names = new ArrayList<>();
    for (String attribute : element.attributes().keySet()) {
      names.add("@" + XmlChars.localName(attribute));
    }
    for (ElementView<?> child : element.children()) {
      names.add(child.localName());
    }
    return names;
  }
}
