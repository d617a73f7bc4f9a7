package io.github.xgraft.internal.diff;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.Operation;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.xpath.Evaluator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds out whether a generated patch and a hand edit touch the same thing. */
public final class OverlapDetector {
  private OverlapDetector() {}

  /**
   * Tells whether a patch made for one document would remove or overwrite something that differs in
   * an edited one.
   */
  public static boolean overwritesEdit(Script patch, DecodedText original, DecodedText edited) {
    SourceDocument before = SourceDocument.parse(original);
    SourceDocument now = SourceDocument.parse(edited);
    NodeComparator likeness = new NodeComparator(before, now);
    Function<Operation, List<Object>> written = overwritten(before);
    Function<Operation, List<Object>> found = overwritten(now);
    for (Operation operation : patch.operations()) {
      if (!likeness.same(written.apply(operation), found.apply(operation))) {
        return true;
      }
    }
    return false;
  }

  /** Returns, for each operation in turn, the nodes whose present content it does away with. */
  private static Function<Operation, List<Object>> overwritten(SourceDocument document) {
    Map<String, Object> variables = new HashMap<>();
    Evaluator evaluator =
        new Evaluator(
            SignificantNodes.TREE, document, name -> variables.getOrDefault(name, List.of()));
    return operation -> {
      Action action = operation.action();
      List<Object> nodes = evaluator.select(operation.target().select(), document);
      if (action instanceof Action.Bind bind) {
        variables.put(bind.name(), nodes);
      }
      if (action instanceof Action.Update) {
        return nodes.stream()
            .flatMap(
                node ->
                    node instanceof SourceElement element
                        ? SignificantNodes.children(element, true).stream()
                        : Stream.of(node))
            .toList();
      }
      if (action instanceof Action.Insert) {
        return nodes.stream()
            .flatMap(
                node ->
                    action.content().stream()
                        .map(
                            part ->
                                part instanceof Content.Attribute attribute
                                    ? SignificantNodes.TREE.attribute(
                                        node,
                                        requireNonNullElse(attribute.name().uri(), ""),
                                        attribute.name().localName())
                                    : null))
            .filter(Objects::nonNull)
            .toList();
      }
      return action instanceof Action.Remove || action instanceof Action.Replace
          ? nodes
          : List.of();
    };
  }
}
