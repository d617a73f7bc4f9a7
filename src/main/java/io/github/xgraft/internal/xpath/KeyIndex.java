package io.github.xgraft.internal.xpath;

import io.github.xgraft.internal.tree.Cursor;
import io.github.xgraft.internal.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jaxen.saxpath.Axis;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that one step reaches from one place, by their keys. It catches up with changes when
 * asked.
 */
final class KeyIndex {
  /** The key of a node that has several values for one, and so is a candidate for any. */
  private static final String AMBIGUOUS = "?";

  private static final class Bucket {
    List<Object> nodes = new ArrayList<>(1);
    boolean sorted = true;
    int checkedAt = -1;
  }

  private final CompiledStep step;
  private final Object context;
  private final Evaluator evaluator;
  private final Tree tree;
  private final Map<String, Bucket> buckets = new HashMap<>();
  private final IdentityHashMap<Object, String> filed = new IdentityHashMap<>();
  private int scanned;
  private int caughtUp = -1;

  /** Counts the changes that may have taken a node out of a bucket or put one in. */
  private int shifts;

  KeyIndex(CompiledStep step, Object context, Evaluator evaluator) {
    this.step = step;
    this.context = context;
    this.evaluator = evaluator;
    this.tree = evaluator.tree();
  }

  /** Returns the candidates for a step of this signature, or null if a scan must find them. */
  @Nullable List<Object> find(CompiledStep asked, List<IndexCache.Change> changes) {
    StringBuilder key = new StringBuilder();
    for (KeyPredicate part : asked.keys) {
      String wanted = part.wanted(evaluator);
      if (wanted == null) {
        return null;
      }
      key.append(wanted).append('\0');
    }
    int shiftsBefore = shifts;
    if (caughtUp < 0 || changes.size() - caughtUp > scanned) {
      build();
    } else {
      changes.subList(caughtUp, changes.size()).forEach(this::catchUp);
    }
    caughtUp = changes.size();
    Bucket bucket = buckets.get(key.toString());
    // A scan is cheaper than putting a large bucket right while it keeps shifting.
    if (bucket != null && bucket.nodes.size() > IndexCache.WIDE && shifts != shiftsBefore) {
      return null;
    }
    List<Object> found = current(key.toString());
    List<Object> ambiguous = current(AMBIGUOUS);
    return ambiguous.isEmpty()
        ? found
        : DocumentOrder.sort(tree, Stream.concat(found.stream(), ambiguous.stream()).toList());
  }

  private void build() {
    buckets.clear();
    filed.clear();
    scanned = 0;
    Cursor nodes = step.along(context, evaluator);
    for (Object node = nodes.next(); node != null; node = nodes.next()) {
      scanned++;
      file(node, true, true);
    }
  }

  private void catchUp(IndexCache.Change change) {
    if (change.node() == context || step.axis == Axis.DESCENDANT) {
      shifts++;
    }
    for (Object up = change.node(); up != null && up != context; up = tree.parent(up)) {
      if (isReached(up)) {
        file(up, change.inserted() && up == change.node(), false);
      }
    }
    if (change.inserted() && step.axis == Axis.DESCENDANT && isReached(change.node())) {
      step.along(change.node(), evaluator).toList().forEach(node -> file(node, true, false));
    }
  }

  private void file(Object node, boolean newPlace, boolean inOrder) {
    String key = step.test.matches(node, evaluator) ? keyOf(node) : null;
    if (key == null) {
      shifts += filed.remove(node) == null ? 0 : 1;
    } else if (!key.equals(filed.put(node, key)) || newPlace) {
      shifts += inOrder ? 0 : 1;
      Bucket bucket = buckets.computeIfAbsent(key, k -> new Bucket());
      bucket.nodes.add(node);
      bucket.sorted &= inOrder;
    }
  }

  private @Nullable String keyOf(Object node) {
    StringBuilder key = new StringBuilder();
    for (KeyPredicate part : step.keys) {
      List<String> values = part.values(node, evaluator);
      if (values.size() != 1) {
        return values.isEmpty() ? null : AMBIGUOUS;
      }
      key.append(values.get(0)).append('\0');
    }
    return key.toString();
  }

  private List<Object> current(String key) {
    Bucket bucket = buckets.get(key);
    if (bucket == null || bucket.checkedAt == shifts) {
      return bucket == null ? List.of() : bucket.nodes;
    }
    bucket.checkedAt = shifts;
    List<Object> nodes =
        Cursor.over(bucket.nodes.iterator())
            .filter(node -> key.equals(filed.get(node)) && isReached(node))
            .toList();
    bucket.nodes = bucket.sorted ? nodes : new ArrayList<>(DocumentOrder.sort(tree, nodes));
    bucket.sorted = true;
    return bucket.nodes;
  }

  private boolean isReached(Object node) {
    Object parent = tree.parent(node);
    return parent == context
        || (parent != null
            && step.axis == Axis.DESCENDANT
            && tree.isAncestorOrSelf(context, parent));
  }
}
