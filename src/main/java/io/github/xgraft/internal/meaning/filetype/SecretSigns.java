package io.github.xgraft.internal.meaning.filetype;

import io.github.xgraft.internal.base.text.SecretText;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Guesses from names which values are secret. */
final class SecretSigns {

  /** A pair has few children, and a container may have thousands. */
  private static final int CHILDREN_OF_A_PAIR = 8;

  private SecretSigns() {}

  /**
   * Tells whether an attribute, or else the element's text, has such a name, or is the value of a
   * pair that has one, as in {@code <add key="password" value="..."/>}.
   */
  static boolean isSecret(ElementView<?> element, @Nullable String attribute) {
    if (attribute != null) {
      return SecretText.isSecretName(attribute) || (isValue(attribute) && namesSecret(element));
    }
    ElementView<?> parent = element.parent();
    return namesSecret(element)
        || (parent != null && isValue(element.qname()) && namesSecret(parent));
  }

  private static boolean namesSecret(ElementView<?> pair) {
    for (Map.Entry<String, String> attribute : pair.attributes().entrySet()) {
      if (isLabel(attribute.getKey()) && SecretText.isSecretName(attribute.getValue())) {
        return true;
      }
    }
    int seen = 0;
    for (ElementView<?> child : pair.children()) {
      if (isLabel(child.qname()) && SecretText.isSecretName(child.text())) {
        return true;
      }
      if (++seen == CHILDREN_OF_A_PAIR) {
        break;
      }
    }
    return SecretText.isSecretName(pair.qname());
  }

  private static boolean isValue(String name) {
    return endsWith(name, "value")
        || name.equalsIgnoreCase("default")
        || name.equalsIgnoreCase("arg");
  }

  private static boolean isLabel(String name) {
    return endsWith(name, "name") || endsWith(name, "key");
  }

  private static boolean endsWith(String name, String word) {
    return name.regionMatches(true, name.length() - word.length(), word, 0, word.length());
  }
}
