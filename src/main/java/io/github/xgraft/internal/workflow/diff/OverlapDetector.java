package io.github.xgraft.internal.workflow.diff;

import static io.github.xgraft.internal.meaning.match.SignificantNodes.TREE;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.xpath.Evaluator;
import io.github.xgraft.internal.meaning.match.NodeComparator;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds out whether a generated patch and a hand edit touch the same thing. */
public final class OverlapDetector {
  private OverlapDetector() {}

  /** Tells whether a patch made for one document would overwrite what differs in an edited one. */
  public static boolean overwritesEdit(Script patch, SourceDocument before, SourceDocument now) {
    NodeComparator comparator = NodeComparator.of(before, now);
    Function<Operation, List<SourceNode>> written = overwritten(before);
    Function<Operation, List<SourceNode>> found = overwritten(now);
    for (Operation operation : patch.operations()) {
      if (!comparator.same(written.apply(operation), found.apply(operation))) {
        return true;
      }
    }
    return false;
  }

  /** Returns, for each operation in turn, the nodes that it would remove or overwrite. */
  private static Function<Operation, List<SourceNode>> overwritten(SourceDocument document) {
    Map<String, Object> variables = new HashMap<>();
    Evaluator evaluator =
        new Evaluator(TREE, document, name -> variables.getOrDefault(name, List.of()));
    return operation -> {
      Action action = operation.action();
      List<Object> selected = evaluator.select(operation.target().select(), document);
      List<SourceNode> nodes = sourceNodes(selected.stream());
      if (action instanceof Action.Bind bind) {
        variables.put(bind.name(), selected);
      }
      if (action instanceof Action.Update) {
        return nodes.stream()
            .flatMap(
                node ->
                    node instanceof SourceElement element
                        ? SignificantNodes.content(element).stream()
                        : Stream.of(node))
            .toList();
      }
      if (action instanceof Action.Insert) {
        return sourceNodes(nodes.stream().flatMap(node -> replacedAttributes(node, action)));
      }
      return action instanceof Action.Remove || action instanceof Action.Replace
          ? nodes
          : List.of();
    };
  }

  private static Stream<Object> replacedAttributes(SourceNode element, Action insert) {
    return insert.content().stream()
        .flatMap(
            part ->
                part instanceof Content.Attribute added ? Stream.of(added.name()) : Stream.empty())
        .flatMap(
            name ->
                Stream.ofNullable(
                    TREE.attribute(element, requireNonNullElse(name.uri(), ""), name.localName())));
  }

  /** Leaves out namespace nodes: a patch tests the URI it changes, and removes only unused ones. */
  private static List<SourceNode> sourceNodes(Stream<Object> nodes) {
    return nodes
        .map(TextRun::first)
        .filter(SourceNode.class::isInstance)
        .map(SourceNode.class::cast)
        .toList();
  }
}
