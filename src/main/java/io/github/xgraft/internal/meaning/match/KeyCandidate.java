package io.github.xgraft.internal.meaning.match;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.xpath.Equation;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.meaning.filetype.NameSigns;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value inside a node that a predicate can test. Two are equal if their paths and values are.
 *
 * @param path by local names: {@code @id}, {@code artifactId}, {@code identity/@name}, or {@code .}
 * @param source the node that the path leads to
 */
public record KeyCandidate(String path, String value, SourceNode source) {
  private static final int LONGEST_VALUE = 120;
  private static final int DEEPEST = 3;

  private static final Set<String> SWITCHES = Set.of("true", "false", "yes", "no", "on", "off", "");

  /** Lists an element's attributes, or the text of any other node. */
  public static List<KeyCandidate> ofTag(SourceNode node) {
    List<KeyCandidate> candidates = new ArrayList<>();
    if (node instanceof SourceElement element) {
      addAttributes(element, "", candidates);
    } else {
      String value = SignificantNodes.value(node);
      addOwnText(
          node, node.kind() == NodeKind.TEXT ? value : XmlChars.normalizeSpace(value), candidates);
    }
    return candidates;
  }

  /** Lists the attributes and texts in a node, down to a few levels. */
  public static List<KeyCandidate> ofAll(SourceNode node) {
    List<KeyCandidate> candidates = ofTag(node);
    if (node instanceof SourceElement element) {
      if (!SignificantNodes.hasChildElements(node)) {
        addOwnText(node, XmlChars.normalizeSpace(SignificantNodes.value(node)), candidates);
      }
      addChildren(element, "", 1, candidates);
    }
    return candidates;
  }

  /** Returns the candidate at a place in a node, unless no predicate can test the value there. */
  static Optional<KeyCandidate> at(KeyPath.Place<Object> place, SourceNode node) {
    Object element = place.element().node();
    for (KeyCandidate candidate :
        element == node && place.attribute() != null ? ofTag(node) : ofAll(node)) {
      if (candidate.source instanceof SourceAttribute attribute
          ? attribute.parent() == element && attribute.qname().equals(place.attribute())
          : candidate.source == element && place.attribute() == null) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }

  /** Returns the XPath that tests this value in a node, given how to name each step. */
  public String testIn(SourceNode node, Function<SourceNode, String> nameOf) {
    Deque<String> steps = new ArrayDeque<>();
    for (SourceNode up = source; up != node; up = requireNonNull(up.parent())) {
      steps.addFirst((up instanceof SourceAttribute ? "@" : "") + nameOf.apply(up));
    }
    return (steps.isEmpty() ? "." : String.join("/", steps)) + "=" + Equation.literal(value);
  }

  /** Tells whether the name suggests that this says which entry the element is. */
  public boolean looksLikeKey() {
    return NameSigns.looksLikeKey(path) && !isSwitch();
  }

  /** Tells whether the value is one such as {@code true}, which identifies nothing. */
  public boolean isSwitch() {
    return SWITCHES.contains(value.toLowerCase(Locale.ROOT));
  }

  /** Orders candidates from the likeliest key to the least likely. */
  public int rank() {
    int depth = (int) path.chars().filter(c -> c == '/').count() + (path.startsWith("@") ? 0 : 1);
    return (isSwitch() || NameSigns.looksLikeValue(path) ? 100 : 0)
        + (looksLikeKey() ? 0 : 10)
        + depth;
  }

  private static void addChildren(
      SourceElement parent, String path, int depth, List<KeyCandidate> candidates) {
    for (SourceNode node : parent.children()) {
      if (node instanceof SourceElement child) {
        String childPath = path + child.localName();
        addAttributes(child, childPath + "/", candidates);
        addText(child, childPath, candidates);
        if (depth < DEEPEST) {
          addChildren(child, childPath + "/", depth + 1, candidates);
        }
      }
    }
  }

  private static void addText(SourceElement element, String path, List<KeyCandidate> candidates) {
    String value =
        SignificantNodes.hasChildElements(element) ? "" : SignificantNodes.value(element);
    if (fitsPredicate(value) && !XmlChars.isBlank(value)) {
      candidates.add(new KeyCandidate(path, value, element));
    }
  }

  private static void addAttributes(
      SourceElement element, String path, List<KeyCandidate> candidates) {
    for (SourceAttribute attribute : element.attributes()) {
      if (fitsPredicate(attribute.value())) {
        candidates.add(
            new KeyCandidate(path + "@" + attribute.localName(), attribute.value(), attribute));
      }
    }
  }

  private static void addOwnText(SourceNode node, String value, List<KeyCandidate> candidates) {
    if (!UnreadEntity.isIn(value) && !(value.isEmpty() && node instanceof SourceElement)) {
      candidates.add(new KeyCandidate(".", value, node));
    }
  }

  private static boolean fitsPredicate(String value) {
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
