package io.github.xgraft.internal.workflow.diff;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.source.SourceParent;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.xpath.Equation;
import io.github.xgraft.internal.document.xpath.Token;
import io.github.xgraft.internal.meaning.match.KeyCandidate;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.patching.dialect.Directive;
import io.github.xgraft.internal.patching.dialect.DirectiveType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the selectors for one parent's children. */
final class SelectorWriter {
  private static final int QUOTED_LENGTH = 60;

  /** Each use of a variable reads all its nodes, so one holds no more than this. */
  private static final int MOST_TWINS = 1000;

  private final PatchDraft draft;
  private final Supplier<String> parent;
  private final SourceParent oldParent;
  private final List<SiblingPair> siblings;
  private final Map<String, KeyChooser> choosers = new HashMap<>();
  private final Map<SiblingPair, String> known = new HashMap<>();
  private final Map<String, List<Object>> boundGroups = new HashMap<>();
  private final Map<String, String> groupVariables = new HashMap<>();
  private final IdentityHashMap<SourceNode, String> places = new IdentityHashMap<>();

  /** Variables that must be bound before any of this parent's children is edited. */
  private final List<Directive> variables = new ArrayList<>();

  /** The paths of those variables that stay valid until their own node is edited. */
  private final Map<String, String> inlinable = new HashMap<>();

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
  int anchorQuality(SiblingPair sibling) {
    List<KeyCandidate> key = chooserFor(sibling).stableKey(sibling);
    if (key == null || !(sibling.oldNode instanceof SourceElement element)) {
      return key == null ? 0 : 1;
    }
    return (draft.keys.of(element).hasTypedKey()
            || key.stream().allMatch(KeyCandidate::looksLikeKey))
        ? 3
        : 2;
  }

  String of(SiblingPair sibling) {
    String selector = known.get(sibling);
    if (selector == null) {
      selector = write(sibling);
      known.put(sibling, selector);
    }
    return selector;
  }

  private String write(SiblingPair sibling) {
    List<KeyCandidate> key = null;
    if (sibling.oldNode != null && SignificantNodes.isOnlyRoot(sibling.oldNode)) {
      key = List.of();
    } else if (draft.addressing == Addressing.BY_KEY) {
      key = chooserFor(sibling).stableKey(sibling);
    }
    return key == null
        ? bind(sibling)
        : parent.get() + "/" + step(sibling, key, value -> shortTextTest(sibling, value));
  }

  /** Tests what gives a group its scope, where the key does not, since an edit needs that too. */
  private String scopeTests(SiblingPair sibling, List<KeyCandidate> key) {
    StringBuilder tests = new StringBuilder();
    for (String name : draft.keys.of(sibling.either()).scopeAttributes()) {
      List<@Nullable String> values =
          sibling.sides().map(node -> ((SourceElement) node).attribute(name)).distinct().toList();
      if (values.size() == 1 && key.stream().noneMatch(part -> part.path().equals("@" + name))) {
        String value = values.get(0);
        tests.append(
            value == null
                ? "[not(@" + name + ")]"
                : "[@" + name + "=" + Equation.literal(value) + "]");
      }
    }
    return tests.toString();
  }

  /**
   * Binds a variable to the siblings with the same old content, expecting as many as there are now,
   * and returns the sibling's position in it.
   */
  private String bind(SiblingPair sibling) {
    List<KeyCandidate> key = chooserFor(sibling).oldKey(sibling);
    String step = step(sibling, key, value -> textTest(sibling.either(), value));
    List<Object> group = boundGroups.computeIfAbsent(step, path -> draft.select(path, oldParent));
    if (group.size() > MOST_TWINS) {
      return addVariable(sibling, place(sibling.either()) + "/self::" + step, 1);
    }
    String variable =
        groupVariables.computeIfAbsent(step, path -> addVariable(sibling, path, group.size()));
    if (draft.addressing == Addressing.BY_KEY
        && sibling.isPaired()
        && sibling.oldNode instanceof SourceElement
        && chooserFor(sibling).isUnique(key)) {
      inlinable.put(variable, parent.get() + "/" + step);
    }
    int position = 0;
    while (TextRun.first(group.get(position)) != sibling.either()) {
      position++;
    }
    return group.size() == 1 ? variable : variable + "[" + (position + 1) + "]";
  }

  private String addVariable(SiblingPair sibling, String path, int count) {
    String name = draft.variableFor(sibling.either());
    Directive variable =
        draft.edit(DirectiveType.VARIABLE, parent.get() + "/" + path, count, List.of());
    variable.attributes().put("name", name);
    variables.add(variable);
    return "$" + name;
  }

  /** Returns a child's position among the elements, whose number must then stay as it is. */
  private String place(SourceNode node) {
    if (places.isEmpty()) {
      int elements = 0;
      int since = 0;
      for (SourceNode child : SignificantNodes.content(oldParent)) {
        since = child instanceof SourceElement ? 0 : since + 1;
        elements += since == 0 ? 1 : 0;
        String element = "*[" + elements + "]";
        places.put(
            child,
            since == 0
                ? element
                : (elements == 0 ? "" : element + "/following-sibling::")
                    + "node()["
                    + since
                    + "]");
      }
      variables.add(draft.assertion("count(" + parent.get() + "/*)=" + elements));
    }
    return requireNonNull(places.get(node));
  }

  private String step(SiblingPair sibling, List<KeyCandidate> key, UnaryOperator<String> textTest) {
    SourceNode node = sibling.either();
    String test =
        node instanceof SourceElement
            ? draft.name(node) + scopeTests(sibling, key)
            : SignificantNodes.family(node);
    StringJoiner tests = new StringJoiner(" and ", "[", "]").setEmptyValue("");
    for (KeyCandidate part : key) {
      tests.add(
          part.path().equals(".") ? textTest.apply(part.value()) : part.testIn(node, draft::name));
    }
    return test + tests;
  }

  /** Tests only the start of a long comment, where that is enough. */
  private String shortTextTest(SiblingPair sibling, String value) {
    SourceNode node = sibling.either();
    for (int length = QUOTED_LENGTH;
        node.kind() == NodeKind.COMMENT && length + QUOTED_LENGTH / 2 < value.length();
        length *= 2) {
      int end = value.lastIndexOf(' ', length);
      if (end > length / 2 && chooserFor(sibling).isOnlyOneStarting(value.substring(0, end))) {
        return "starts-with(normalize-space(), " + Equation.literal(value.substring(0, end)) + ")";
      }
    }
    return textTest(node, value);
  }

  private static String textTest(SourceNode node, String value) {
    return (SignificantNodes.value(node).equals(value) && node.kind() != NodeKind.COMMENT
            ? ".="
            : "normalize-space()=")
        + Equation.literal(value);
  }

  private KeyChooser chooserFor(SiblingPair sibling) {
    if (choosers.isEmpty()) {
      choosers.putAll(KeyChooser.byName(siblings, SignificantNodes::family, draft.keys));
    }
    return requireNonNull(choosers.get(SignificantNodes.family(sibling.either())));
  }

  void rootReplaced(SiblingPair root) {
    known.put(root, "/*");
  }

  /**
   * Puts the variables that the edits need before them. A variable that is used only once is
   * replaced by its path.
   */
  List<Directive> withVariables(List<Directive> edits) {
    if (variables.isEmpty()) {
      return edits;
    }
    Map<String, Long> uses =
        edits.stream()
            .flatMap(edit -> edit.attributes().values().stream())
            .flatMap(value -> Token.split(value).stream())
            .collect(Collectors.groupingBy(Token::text, Collectors.counting()));
    inlinable.keySet().removeIf(variable -> uses.getOrDefault(variable, 0L) != 1);
    for (Directive edit : edits) {
      edit.attributes()
          .replaceAll(
              (name, value) -> {
                String start = value.split("/", 2)[0];
                return inlinable.getOrDefault(start, start) + value.substring(start.length());
              });
    }
    return Stream.concat(
            variables.stream()
                .filter(
                    variable -> !inlinable.containsKey("$" + variable.attributes().get("name"))),
            edits.stream())
        .toList();
  }
}
