package io.github.xgraft.internal.document.xpath;

import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jaxen.saxpath.Axis;
import org.jspecify.annotations.Nullable;

/**
 * A hash index of the nodes that one step reaches from one context node, by the values that its
 * {@link KeyPredicate}s compare. It replays the document's changes when it is next used.
 */
final class KeyIndex {
  /** The key of a node that has several values for one predicate. It is always a candidate. */
  private static final String AMBIGUOUS = "?";

  private static final class Bucket {
    List<Object> nodes = new ArrayList<>(1);
    boolean sorted = true;
    int validAtRevision = -1;
  }

  private final CompiledStep step;
  private final Object context;
  private final Evaluator evaluator;
  private final Tree tree;
  private final Map<String, Bucket> buckets = new HashMap<>();
  private IdentityHashMap<Object, String> keyByNode = new IdentityHashMap<>();
  private int scanned;
  private int changesReplayed = -1;

  /** Counts the changes that may have taken a node out of a bucket or put one in. */
  private int revision;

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
    int revisionBefore = revision;
    if (changesReplayed < 0 || changes.size() - changesReplayed > scanned) {
      build();
    } else {
      changes.subList(changesReplayed, changes.size()).forEach(this::replay);
    }
    changesReplayed = changes.size();
    Bucket bucket = buckets.get(key.toString());
    // While a large bucket keeps changing, a scan is cheaper than sorting it again each time.
    if (bucket != null && bucket.nodes.size() > IndexCache.WIDE && revision != revisionBefore) {
      return null;
    }
    List<Object> found = validNodes(key.toString());
    List<Object> ambiguous = validNodes(AMBIGUOUS);
    return ambiguous.isEmpty()
        ? found
        : DocumentOrder.sort(tree, Stream.concat(found.stream(), ambiguous.stream()).toList());
  }

  private void build() {
    buckets.clear();
    List<Object> nodes = step.along(context, evaluator).toList();
    scanned = nodes.size();
    keyByNode = new IdentityHashMap<>(step.axis == Axis.CHILD ? scanned : 0);
    for (Object node : nodes) {
      String key = keyOf(node);
      if (key != null) {
        keyByNode.put(node, key);
        bucket(key).nodes.add(node);
      }
    }
  }

  private void replay(IndexCache.Change change) {
    if (change.node() == context || step.axis == Axis.DESCENDANT) {
      revision++;
    }
    if (change.inserted() && isReached(change.node())) {
      revision++;
      // Forgetting their keys makes the nodes count as new, so that their buckets are sorted again.
      keyByNode.remove(change.node());
      if (step.axis == Axis.DESCENDANT) {
        for (Object below : step.along(change.node(), evaluator).toList()) {
          keyByNode.remove(below);
          update(below);
        }
      }
    }
    for (Object up = change.node(); up != null && up != context; up = tree.parent(up)) {
      if (isReached(up)) {
        update(up);
      }
    }
  }

  /** Puts a node in the bucket of its current key. Its old bucket drops it when next read. */
  private void update(Object node) {
    String key = keyOf(node);
    String oldKey = key == null ? keyByNode.remove(node) : keyByNode.put(node, key);
    if (!Objects.equals(key, oldKey)) {
      revision++;
      if (key != null) {
        bucket(key).nodes.add(node);
        bucket(key).sorted = false;
      }
    }
  }

  private Bucket bucket(String key) {
    Bucket bucket = buckets.get(key);
    if (bucket == null) {
      bucket = new Bucket();
      buckets.put(key, bucket);
    }
    return bucket;
  }

  /** Returns null for a node that the step cannot select with any constant. */
  private @Nullable String keyOf(Object node) {
    if (!step.test.holds(node, evaluator)) {
      return null;
    }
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

  private List<Object> validNodes(String key) {
    Bucket bucket = buckets.get(key);
    if (bucket == null || bucket.validAtRevision == revision) {
      return bucket == null ? List.of() : bucket.nodes;
    }
    bucket.validAtRevision = revision;
    List<Object> nodes =
        Cursor.over(bucket.nodes.iterator())
            .filter(node -> key.equals(keyByNode.get(node)) && isReached(node))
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
