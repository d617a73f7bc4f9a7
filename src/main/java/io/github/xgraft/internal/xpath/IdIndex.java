package io.github.xgraft.internal.xpath;

import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Serves {@code id()}. It reads the document again only when what it knows has failed. */
final class IdIndex {
  private final Evaluator evaluator;
  private Map<String, Object> known = Map.of();
  private long readAt = -1;

  IdIndex(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  List<Object> find(Object argument) {
    List<Object> found = new ArrayList<>();
    for (Object part : argument instanceof List<?> nodes ? nodes : List.of(argument)) {
      String ids = argument instanceof List ? evaluator.tree().value(part) : evaluator.string(part);
      for (String id : XmlChars.normalizeSpace(ids).split(" ", -1)) {
        Object element = id.isEmpty() ? null : element(id);
        if (element != null) {
          found.add(element);
        }
      }
    }
    return DocumentOrder.sort(evaluator.tree(), found);
  }

  private @Nullable Object element(String id) {
    Object element = known.get(id);
    if (readAt != evaluator.version() && (element == null || !stillHas(element, id))) {
      known = evaluator.tree().ids(evaluator.document());
      readAt = evaluator.version();
      return known.get(id);
    }
    return element;
  }

  private boolean stillHas(Object element, String id) {
    Tree tree = evaluator.tree();
    return tree.top(element) == evaluator.document()
        && tree.attributes(element).stream()
            .anyMatch(
                attribute ->
                    tree.isId(attribute) && XmlChars.trim(tree.value(attribute)).equals(id));
  }
}
