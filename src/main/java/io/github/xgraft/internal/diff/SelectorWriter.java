package io.github.xgraft.internal.diff;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.dialect.Directive;
import io.github.xgraft.internal.dialect.DirectiveType;
import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceParent;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.TextRun;
import io.github.xgraft.internal.xpath.Equation;
import io.github.xgraft.internal.xpath.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the selectors for one parent's children. */
final class SelectorWriter {
  private static final int QUOTED_LENGTH = 60;

  private final PatchDraft draft;
  private final Supplier<String> parent;
  private final SourceParent oldParent;
  private final List<SiblingPair> siblings;
  private final Map<String, List<SiblingPair>> families = new HashMap<>();
  private final Map<String, KeyChooser> keys = new HashMap<>();
  private final Map<SiblingPair, String> known = new HashMap<>();
  private final Map<String, List<Object>> pinnedGroups = new HashMap<>();
  private final Map<String, String> groupVariables = new HashMap<>();

  /** Variables that must be bound before any of this parent's children is edited. */
  private final List<Directive> pins = new ArrayList<>();

  /** The paths behind those variables that only an edit to the node itself can invalidate. */
  private final Map<String, String> fleeting = new HashMap<>();

  SelectorWriter(
      PatchDraft draft,
      Supplier<String> parent,
      SourceParent oldParent,
      List<SiblingPair> siblings) {
    this.draft = draft;
    this.parent = parent;
    this.oldParent = oldParent;
    this.siblings = siblings;
  }

  /** Tells how good an anchor the sibling makes: the higher, the likelier it is found again. */
  int soundness(SiblingPair sibling) {
    List<KeyCandidate> key = keysOf(sibling).lasting(sibling);
    return key == null
        ? 0
        : !(sibling.old instanceof SourceElement)
            ? 1
            : key.stream().allMatch(KeyCandidate::isNaming) ? 3 : 2;
  }

  String of(SiblingPair sibling) {
    String address = known.get(sibling);
    if (address == null) {
      boolean root = oldParent instanceof SourceDocument && sibling.old instanceof SourceElement;
      List<KeyCandidate> key =
          root ? List.of() : draft.cautious ? null : keysOf(sibling).lasting(sibling);
      address = key != null ? parent.get() + "/" + step(sibling, key, true) : pin(sibling);
      known.put(sibling, address);
    }
    return address;
  }

  /**
   * Binds a variable by the old content, and by position among those that share it, whose number
   * must not change.
   */
  private String pin(SiblingPair sibling) {
    List<KeyCandidate> key = keysOf(sibling).initial(sibling);
    String step = step(sibling, key, false);
    List<Object> group = pinnedGroups.computeIfAbsent(step, path -> draft.select(path, oldParent));
    String variable =
        groupVariables.computeIfAbsent(
            step,
            path -> {
              String name = draft.variableFor(sibling.either());
              pins.add(
                  draft.directive(
                      DirectiveType.VARIABLE,
                      List.of(),
                      "name",
                      name,
                      "select",
                      parent.get() + "/" + path,
                      "expect",
                      String.valueOf(group.size())));
              return "$" + name;
            });
    if (!draft.cautious
        && sibling.isPaired()
        && sibling.old instanceof SourceElement
        && keysOf(sibling).isUnique(key)) {
      fleeting.put(variable, parent.get() + "/" + step);
    }
    int position = 0;
    while (TextRun.first(group.get(position)) != TextRun.first(sibling.either())) {
      position++;
    }
    return group.size() == 1 ? variable : variable + "[" + (position + 1) + "]";
  }

  private String step(SiblingPair sibling, List<KeyCandidate> key, boolean mayShorten) {
    Object node = sibling.either();
    String test =
        switch (SignificantNodes.TREE.kind(node)) {
          case ELEMENT -> draft.name(node);
          case COMMENT -> "comment()";
          case INSTRUCTION ->
              "processing-instruction('" + SignificantNodes.TREE.localName(node) + "')";
          default -> "text()";
        };
    return key.isEmpty()
        ? test
        : test
            + key.stream()
                .map(
                    feature ->
                        feature.path().equals(".")
                            ? ownText(sibling, feature.value(), mayShorten)
                            : path(feature.source(), node)
                                + "="
                                + Equation.literal(feature.value()))
                .collect(joining(" and ", "[", "]"));
  }

  private String ownText(SiblingPair sibling, String value, boolean mayShorten) {
    Object node = sibling.either();
    for (int length = QUOTED_LENGTH;
        mayShorten
            && SignificantNodes.TREE.kind(node) == NodeKind.COMMENT
            && length + QUOTED_LENGTH / 2 < value.length();
        length *= 2) {
      int end = value.lastIndexOf(' ', length);
      if (end > length / 2 && keysOf(sibling).isOnlyOneStarting(value.substring(0, end))) {
        return "starts-with(normalize-space(), " + Equation.literal(value.substring(0, end)) + ")";
      }
    }
    return (SignificantNodes.TREE.value(node).equals(value)
                && SignificantNodes.TREE.kind(node) != NodeKind.COMMENT
            ? ".="
            : "normalize-space()=")
        + Equation.literal(value);
  }

  private String path(Object node, Object ancestor) {
    Object above = requireNonNull(SignificantNodes.TREE.parent(node));
    return (above == ancestor ? "" : path(above, ancestor) + "/")
        + (node instanceof SourceAttribute ? "@" : "")
        + draft.name(node);
  }

  private KeyChooser keysOf(SiblingPair sibling) {
    if (families.isEmpty()) {
      siblings.forEach(
          each ->
              families
                  .computeIfAbsent(
                      SignificantNodes.family(each.either()), family -> new ArrayList<>())
                  .add(each));
    }
    return keys.computeIfAbsent(
        SignificantNodes.family(sibling.either()),
        family -> new KeyChooser(requireNonNull(families.get(family)), draft.identities));
  }

  void rootReplaced(SiblingPair root) {
    known.put(root, "/*");
  }

  /**
   * Returns the edits after the variables that they need. One that is used only once gives way to
   * its path.
   */
  List<Directive> complete(List<Directive> edits) {
    if (pins.isEmpty()) {
      return edits;
    }
    Map<String, Long> uses =
        edits.stream()
            .flatMap(edit -> edit.attributes().values().stream())
            .flatMap(value -> Token.split(value).stream())
            .collect(Collectors.groupingBy(Token::text, Collectors.counting()));
    fleeting.keySet().removeIf(variable -> uses.getOrDefault(variable, 0L) != 1);
    for (Directive edit : edits) {
      edit.attributes()
          .replaceAll(
              (name, value) -> {
                String start = value.split("/", 2)[0];
                return fleeting.getOrDefault(start, start) + value.substring(start.length());
              });
    }
    return Stream.concat(
            pins.stream().filter(pin -> !fleeting.containsKey("$" + pin.attributes().get("name"))),
            edits.stream())
        .toList();
  }
}
