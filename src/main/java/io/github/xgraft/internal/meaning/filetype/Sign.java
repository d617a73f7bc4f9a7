package io.github.xgraft.internal.meaning.filetype;

import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The attributes, children and text that usually identify an element, the most reliable first. */
public enum Sign {
  ID_ATTRIBUTE("@id"),
  NAME_ATTRIBUTE("@name"),
  KEY_ATTRIBUTE("@key"),
  INCLUDE_ATTRIBUTE("@include"),
  REF_ATTRIBUTE("@ref"),
  ID_CHILD("id"),
  NAME_CHILD("name"),
  KEY_CHILD("key"),
  ARTIFACT_CHILD("artifactId"),
  /** A child such as {@code param-name} in {@code init-param}. */
  OWN_NAME_CHILD("-name"),
  /** The text of an item such as {@code module} in {@code modules}. */
  LIST_ITEM_TEXT("."),
  CLASS_ATTRIBUTE("@class"),
  CLASS_NAME_ATTRIBUTE("@className"),
  CLASS_CHILD("class"),
  CLASS_NAME_CHILD("className"),
  /** An attribute such as {@code username} on {@code user}. */
  OWN_NAME_ATTRIBUTE("@name"),
  /** The name on a child such as {@code assemblyIdentity}. */
  IDENTITY_CHILD("Identity");

  private final boolean attribute;
  private final String word;

  Sign(String path) {
    this.attribute = path.startsWith("@");
    this.word = attribute ? path.substring(1) : path;
  }

  /** A class name is weak evidence: it may identify the entry, or be just one of its settings. */
  boolean isClass() {
    return word.startsWith("class");
  }

  /** Returns what the element has in this place, or null. Prefix and case do not matter. */
  @Nullable Identifier find(IdentifyingParts element) {
    if (this == LIST_ITEM_TEXT) {
      return element.children().isEmpty()
              && Signs.isListOf(element.parentName, element.view.localName())
          ? identifier(".", element.view.text())
          : null;
    }
    if (attribute ? element.attributes.isEmpty() : element.children().isEmpty()) {
      return null;
    }
    if (this == OWN_NAME_ATTRIBUTE) {
      // Beside a name it is only a setting, as fileName is in log4j's <File name="log">.
      return element.attributes.containsKey(word)
          ? null
          : findAttribute(element, element.view.localName() + word);
    }
    if (this == IDENTITY_CHILD) {
      return findNameOnChild(element);
    }
    return attribute ? findAttribute(element, word) : findChild(element);
  }

  /** Returns what an item of a list has in this place, or null. Only bare text identifies one. */
  public @Nullable String valueInList(ElementView<?> item) {
    Identifier found =
        this != LIST_ITEM_TEXT
            ? find(new IdentifyingParts(item, ""))
            : item.hasChildren() || !item.attributes().isEmpty()
                ? null
                : identifier(".", item.text());
    if (found != null && this == ARTIFACT_CHILD) {
      return new KeyPath("groupId").valueIn(item) + ":" + found.value();
    }
    return found == null ? null : found.value();
  }

  private @Nullable Identifier findNameOnChild(IdentifyingParts element) {
    for (ElementView<?> child : element.children()) {
      String name = child.localName().endsWith(word) ? child.attribute("name") : null;
      if (name != null) {
        return identifier(child.qname() + "/@name", name);
      }
    }
    return null;
  }

  private static @Nullable Identifier findAttribute(IdentifyingParts element, String name) {
    Identifier found = null;
    for (Map.Entry<String, String> each : element.attributes.entrySet()) {
      String qname = each.getKey();
      if (qname.equals(name)
          || (found == null && XmlChars.localName(qname).equalsIgnoreCase(name))) {
        found = new Identifier("@" + qname, XmlChars.normalizeSpace(each.getValue()));
      }
    }
    return found;
  }

  private @Nullable Identifier findChild(IdentifyingParts element) {
    for (ElementView<?> child : element.children()) {
      if (this == OWN_NAME_CHILD
          ? isNameOf(child.localName(), element.view.localName())
          : child.localName().equalsIgnoreCase(word)) {
        return child.hasChildren() ? null : identifier(child.qname(), child.text());
      }
    }
    return null;
  }

  private boolean isNameOf(String child, String element) {
    int length = child.length() - word.length();
    return length > 0
        && child.regionMatches(true, length, word, 0, word.length())
        && lowerCase(element).contains(lowerCase(child.substring(0, length)));
  }

  private static @Nullable Identifier identifier(String path, String text) {
    return XmlChars.isBlank(text) ? null : new Identifier(path, XmlChars.normalizeSpace(text));
  }

  private static String lowerCase(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
