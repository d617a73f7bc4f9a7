package io.github.xgraft.internal.diff;

import io.github.xgraft.internal.patch.MergeKey;
import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceNode;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.xml.UnreadEntity;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something inside a node that a predicate can test. Two are equal if one predicate may find both.
 *
 * @param path by local names: {@code @id}, {@code artifactId}, {@code identity/@name}, or {@code .}
 * @param source the node that the path leads to
 */
record KeyCandidate(String path, String value, Object source) {
  private static final int LONGEST_VALUE = 120;
  private static final int DEEPEST = 3;
  private static final int LEADING_CHILDREN = 50;
  private static final List<String> USUAL = List.of("id", "name", "key");
  private static final List<String> IDENTIFYING =
      List.of("id", "name", "key", "groupId", "artifactId");
  private static final Pattern NAMING =
      Pattern.compile(
          "(?i).*(name|id|key|class|ref|path|pattern|type|include|update|file|url|href|location|match|code|title)");
  private static final Pattern SETTING = Pattern.compile("(?i)true|false|yes|no|on|off|");

  /** Lists what a start tag has, or the text of a node that has none. */
  static List<KeyCandidate> ofTag(Object node) {
    List<KeyCandidate> features = new ArrayList<>();
    if (node instanceof SourceElement element) {
      addAttributes(element, "", features);
    } else {
      String value = SignificantNodes.TREE.value(node);
      addOwnText(
          node,
          SignificantNodes.TREE.kind(node) == NodeKind.TEXT
              ? value
              : XmlChars.normalizeSpace(value),
          features);
    }
    return features;
  }

  /** Lists everything down to a few levels. */
  static List<KeyCandidate> ofAll(Object node) {
    List<KeyCandidate> features = ofTag(node);
    if (node instanceof SourceElement element) {
      if (SignificantNodes.TREE.childElements(element).next() == null) {
        addOwnText(node, XmlChars.normalizeSpace(SignificantNodes.TREE.value(node)), features);
      }
      addChildren(element, "", 1, features);
    }
    return features;
  }

  /**
   * Returns what says which thing an element is, by the names that usually do. It may be nothing.
   */
  static List<KeyCandidate> identity(SourceElement element) {
    for (String name : USUAL) {
      for (SourceAttribute attribute : element.attributes()) {
        if (attribute.localName().equalsIgnoreCase(name) && isUsable(attribute.value())) {
          return List.of(
              new KeyCandidate("@" + attribute.localName(), attribute.value(), attribute));
        }
      }
    }
    List<KeyCandidate> children = new ArrayList<>();
    for (Object node :
        SignificantNodes.TREE.childElements(element).limit(LEADING_CHILDREN).toList()) {
      if (node instanceof SourceElement child && isIdentifying(child.localName())) {
        addText(child, child.localName(), children);
      }
    }
    if (children.isEmpty()) {
      return List.of();
    }
    if (children.stream().anyMatch(child -> child.path.equals("artifactId"))) {
      return children.stream()
          .filter(child -> child.path.equals("groupId") || child.path.equals("artifactId"))
          .toList();
    }
    for (String name : USUAL) {
      List<KeyCandidate> named =
          children.stream().filter(child -> endsLike(child.path, name)).limit(1).toList();
      if (!named.isEmpty()) {
        return named;
      }
    }
    return List.of();
  }

  /** Returns the features at the paths that the user has named. */
  static List<KeyCandidate> at(MergeKey key, SourceElement element) {
    List<KeyCandidate> all =
        key.paths().stream().allMatch(path -> path.startsWith("@"))
            ? ofTag(element)
            : ofAll(element);
    return key.paths().stream()
        .map(path -> path.equals("text()") ? "." : path.replaceAll("[^/@]+:", ""))
        .flatMap(path -> all.stream().filter(feature -> feature.path.equals(path)).limit(1))
        .toList();
  }

  /** Tells whether the name suggests that this says which thing the element is. */
  boolean isNaming() {
    return NAMING.matcher(path).matches() && !isSetting();
  }

  boolean isSetting() {
    return SETTING.matcher(value).matches();
  }

  /** Orders features from the likeliest key to the least likely. */
  int rank() {
    int depth = (int) path.chars().filter(c -> c == '/').count() + (path.startsWith("@") ? 0 : 1);
    return (isSetting() || path.toLowerCase(Locale.ROOT).matches(".*(version|value|description)")
            ? 100
            : 0)
        + (isNaming() ? 0 : 10)
        + depth;
  }

  private static void addChildren(
      SourceElement parent, String path, int depth, List<KeyCandidate> features) {
    for (SourceNode node : parent.children()) {
      if (node instanceof SourceElement child) {
        String own = path + child.localName();
        addAttributes(child, own + "/", features);
        addText(child, own, features);
        if (depth < DEEPEST) {
          addChildren(child, own + "/", depth + 1, features);
        }
      }
    }
  }

  private static boolean isIdentifying(String name) {
    for (String word : IDENTIFYING) {
      if (endsLike(name, word)) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsLike(String name, String word) {
    int start = name.length() - word.length();
    return name.regionMatches(true, start, word, 0, word.length())
        && (start == 0 || name.charAt(start - 1) == '-');
  }

  private static void addText(SourceElement element, String path, List<KeyCandidate> features) {
    String value =
        SignificantNodes.TREE.childElements(element).next() == null
            ? SignificantNodes.TREE.value(element)
            : "";
    if (isUsable(value) && !XmlChars.isBlank(value)) {
      features.add(new KeyCandidate(path, value, element));
    }
  }

  private static void addAttributes(
      SourceElement element, String path, List<KeyCandidate> features) {
    for (SourceAttribute attribute : element.attributes()) {
      if (isUsable(attribute.value())) {
        features.add(
            new KeyCandidate(path + "@" + attribute.localName(), attribute.value(), attribute));
      }
    }
  }

  private static void addOwnText(Object node, String value, List<KeyCandidate> features) {
    if (!UnreadEntity.isIn(value) && !(value.isEmpty() && node instanceof SourceElement)) {
      features.add(new KeyCandidate(".", value, node));
    }
  }

  private static boolean isUsable(String value) {
    return value.length() <= LONGEST_VALUE
        && !XmlChars.hasLineBreak(value)
        && !UnreadEntity.isIn(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KeyCandidate that && path.equals(that.path) && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return 31 * path.hashCode() + value.hashCode();
  }
}
