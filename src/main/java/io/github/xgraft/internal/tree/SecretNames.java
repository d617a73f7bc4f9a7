package io.github.xgraft.internal.tree;

import java.util.Locale;
import java.util.regex.Pattern;

/** Tells from the names in a document which of its values are probably secrets. */
public final class SecretNames {
  private static final Pattern SECRET =
      Pattern.compile(
          "(?i)passw|passphrase|pass\\b|pwd|secret|token|credential|api.?key|connection.?string");

  /** A pair has few children, and a container may have thousands. */
  private static final int CHILDREN_OF_A_PAIR = 8;

  private SecretNames() {}

  public static boolean isSecret(String name) {
    return SECRET.matcher(name).find();
  }

  /**
   * Tells whether an attribute, a text or an element's text has such a name, or is the value of a
   * pair that has one, as in {@code <add key="password" value="..."/>}.
   */
  public static boolean holdsSecret(Tree tree, Object node) {
    Object parent = tree.parent(node);
    if (parent == null) {
      return false;
    }
    if (tree.kind(node) == NodeKind.TEXT) {
      return holdsSecret(tree, parent);
    }
    if (!tree.isElement(node) && tree.kind(node) != NodeKind.ATTRIBUTE) {
      return false;
    }
    return isSecret(tree.qname(node))
        || (endsWith(tree, node, "value") && namesSecret(tree, parent))
        || (tree.isElement(node) && (namesSecret(tree, node) || followsSecretKey(tree, node)));
  }

  private static boolean namesSecret(Tree tree, Object pair) {
    return tree.isElement(pair)
        && (isSecret(tree.qname(pair))
            || tree.attributes(pair).stream().anyMatch(part -> isSecretLabel(tree, part))
            || tree.childElements(pair).limit(CHILDREN_OF_A_PAIR).toList().stream()
                .anyMatch(part -> isSecretLabel(tree, part)));
  }

  /** In a property list, a value's name is the {@code key} before it. */
  private static boolean followsSecretKey(Tree tree, Object element) {
    Object previous = tree.siblings(element, Direction.BACKWARD).filter(tree::isElement).next();
    return previous != null
        && tree.localName(previous).equals("key")
        && isSecret(tree.value(previous));
  }

  private static boolean isSecretLabel(Tree tree, Object part) {
    return (endsWith(tree, part, "name") || endsWith(tree, part, "key"))
        && isSecret(tree.value(part));
  }

  private static boolean endsWith(Tree tree, Object node, String word) {
    return tree.localName(node).toLowerCase(Locale.ROOT).endsWith(word);
  }
}
