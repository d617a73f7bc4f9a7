package io.github.xgraft.internal.meaning.secret;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.base.xml.Escaper;
import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which values of a run came from secret parameters, and where they were written. A value
 * is then hidden for its origin, and an equal value elsewhere is not. {@link DocumentValues} adds
 * what a document's own names tell. It is safe to share between threads.
 */
public final class SecretMasker {

  private static final int SHORTEST_PASSWORD = 6;

  /** The secrets that are no parameters, so that the patch holds them as its own text. */
  private final SecretSet inPatch = new SecretSet();

  /** How each secret parameter or variable is shown, by its name. */
  private final Map<String, String> variables = new ConcurrentHashMap<>();

  /** How each value that holds a secret is shown, whole and with its whitespace normalised. */
  private final SecretSet byValue = new SecretSet();

  /** The same by the name of a place, with the labels of the entries that got the value. */
  private final Map<String, Map<String, Set<String>>> byPlace = new ConcurrentHashMap<>();

  /**
   * The secrets that are hidden wherever they stand: unmistakable ones, and those without a place.
   */
  private final SecretSet anywhere = new SecretSet();

  private final SecretSet inNames = new SecretSet();

  /** Names that were made from the document's values, which a masked run's messages hide. */
  private final SecretSet computedNames = new SecretSet();

  /** The patch's other values, and whether each is its literal text. Kept only in a masked run. */
  private final Map<String, Boolean> plain = new ConcurrentHashMap<>();

  private volatile boolean masked;

  /** Takes the names and values of secret parameters. */
  public SecretMasker(List<Map.Entry<String, String>> parameters) {
    this(parameters, Map.of());
  }

  /** Also takes the named secrets that are no parameters. */
  public SecretMasker(List<Map.Entry<String, String>> parameters, Map<String, String> others) {
    for (Map.Entry<String, String> parameter : parameters) {
      addVariable(parameter.getKey(), parameter.getValue(), placeholder(parameter.getKey()));
    }
    for (Map.Entry<String, String> other : others.entrySet()) {
      if (!XmlChars.isBlank(other.getValue()) && !variables.containsKey(other.getKey())) {
        inPatch.put(other.getValue(), placeholder(other.getKey()));
        add(other.getKey(), other.getValue(), placeholder(other.getKey()));
      }
    }
  }

  public static String placeholder(String name) {
    return "{{" + name + "}}";
  }

  /** Keeps every value of a document out of messages from now on. Returns this masker. */
  public SecretMasker hidingOldValues() {
    masked = true;
    return this;
  }

  /** Tells whether messages must quote no value of a document. */
  public boolean isMasked() {
    return masked;
  }

  /** Notes that a parameter or variable holds a secret, and how to show it. */
  public void addVariable(String name, String value, String shown) {
    variables.put(name, shown);
    add(name, value, shown);
  }

  /** Returns how to show the patch's own text, which may hold a secret that is no parameter. */
  public String showLiteral(String text) {
    return inPatch.replaceIn(text);
  }

  /**
   * Notes a value that holds a secret.
   *
   * @param shown the value with a placeholder for each secret in it
   */
  public void wroteSecret(Place place, String value, String shown) {
    String key = XmlChars.normalizeSpace(value);
    Set<String> labels =
        byPlace
            .computeIfAbsent(place.name(), absent -> new ConcurrentHashMap<>())
            .computeIfAbsent(key, absent -> ConcurrentHashMap.newKeySet());
    // Labels tell a secret from an equal literal, which only a preview needs.
    if (labels.add(masked ? place.readLabel() : "")) {
      byValue.put(key, shown);
    }
    if (place.name().isEmpty()) {
      hideAnywhere(value, shown);
    }
  }

  /** Notes a value of the patch's that holds no secret, and nothing from the document. */
  public void wrotePlain(String value, boolean literal) {
    if (masked) {
      plain.merge(XmlChars.normalizeSpace(value), literal, Boolean::logicalOr);
    }
  }

  /** Notes a value that has become a name, and so is hidden there if it holds a secret. */
  public void wroteName(String name) {
    String shown = byValue.get(XmlChars.normalizeSpace(name));
    if (shown != null) {
      inNames.put(name, shown);
    } else if (masked && !name.isEmpty() && !plain.containsKey(name)) {
      computedNames.put(name, SecretText.HIDDEN);
    }
  }

  /** Notes an old value that a secret has replaced, and that may have been copied elsewhere. */
  public void replaced(String value) {
    if (isUnmistakable("", value)) {
      hideAnywhere(value, SecretText.HIDDEN);
    }
  }

  /** Returns how to show a value that the patch gives. */
  public String show(String value) {
    String key = XmlChars.normalizeSpace(value);
    String shown = key.isEmpty() ? value : byValue.get(key);
    if (shown == null && masked && !plain.containsKey(key)) {
      return SecretText.HIDDEN;
    }
    return SecretText.hide(shown != null ? shown : showUnplaced(value));
  }

  /** Tells whether a value that the patch gives holds a secret. */
  public boolean isSecret(String value) {
    return byValue.get(XmlChars.normalizeSpace(value)) != null;
  }

  /**
   * Returns names for a message. They are as written, unless a value that is hidden was made one.
   */
  public String showNames(String text) {
    return computedNames.replaceIn(previewNames(text));
  }

  /**
   * Returns markup without values for a preview. It is as written, unless a secret was made a name.
   */
  public String previewNames(String text) {
    return inNames.replaceIn(text);
  }

  /** Returns how to show a message that other code has worded, about any of the run's values. */
  public String showForeign(String message) {
    return SecretText.hide(byValue.replaceIn(message));
  }

  /** Returns how a secret parameter or variable is shown, or null for any other. */
  @Nullable String showVariable(String name) {
    return variables.get(name);
  }

  /** Returns how to show a value if a secret was written to that place, or else null. */
  @Nullable String showWritten(Place place, String value) {
    String key = XmlChars.normalizeSpace(value);
    Set<String> labels = byPlace.getOrDefault(place.name(), Map.of()).get(key);
    return labels == null || (isLiteral(key) && !labels.contains(place.readLabel()))
        ? null
        : byValue.get(key);
  }

  boolean hasWrittenAny() {
    return !byPlace.isEmpty();
  }

  boolean hasWrittenTo(String localName) {
    return byPlace.containsKey(localName) || byPlace.containsKey("@" + localName);
  }

  boolean isLiteral(String value) {
    return plain.getOrDefault(XmlChars.normalizeSpace(value), false);
  }

  String showUnplaced(String value) {
    return anywhere.replaceIn(value);
  }

  /** In a comment, a value is spelled as markup. */
  void hideAnywhere(String value, String shown) {
    if (!XmlChars.isBlank(value)) {
      anywhere.put(value, shown);
      anywhere.put(Escaper.UNICODE.text(value), shown);
      anywhere.put(Escaper.UNICODE.attribute(value, '"'), shown);
      anywhere.put(Escaper.UNICODE.attribute(value, '\''), shown);
    }
  }

  private void add(String name, String value, String shown) {
    if (!XmlChars.isBlank(value)) {
      byValue.put(XmlChars.normalizeSpace(value), shown);
      if (isUnmistakable(name, value)) {
        hideAnywhere(value, shown);
      }
    }
  }

  /** A word such as admin or localhost stands in many files by chance, and a password does not. */
  private static boolean isUnmistakable(String name, String value) {
    boolean letter = false;
    boolean digit = false;
    for (int i = 0; i < value.length(); i++) {
      letter |= Character.isLetter(value.charAt(i));
      digit |= Character.isDigit(value.charAt(i));
    }
    return (letter && digit && value.length() >= SHORTEST_PASSWORD)
        || (value.length() >= SecretSet.SHORTEST_PART && SecretText.isSecretName(name));
  }
}
