package io.github.xgraft.internal.document.xpath;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.document.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jaxen.saxpath.Axis;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates child and descendant steps. A step that scans many nodes from the same node a second
 * time gets a {@link KeyIndex}, and a wide parent gets a {@link PositionIndex}.
 */
final class IndexCache {
  /** An index is worth building once a step scans this many nodes. */
  static final int WIDE = 64;

  /** A change at a node. If the node was inserted, all of its subtree is in a new place. */
  record Change(Object node, boolean inserted) {}

  private final Evaluator evaluator;
  private final Tree tree;
  private final IdentityHashMap<Object, Map<String, KeyIndex>> keyIndexes =
      new IdentityHashMap<>(0);
  private final IdentityHashMap<Object, PositionIndex> positionIndexes = new IdentityHashMap<>(0);
  private final NodeSet wideParents = new NodeSet();
  private final Set<String> searched = new HashSet<>();

  /** The changes since the first key index was built, which each one replays when it is used. */
  private final List<Change> changes = new ArrayList<>();

  private boolean recording;

  IndexCache(Evaluator evaluator) {
    this.evaluator = evaluator;
    this.tree = evaluator.tree();
  }

  void changed(Object node) {
    if (recording) {
      changes.add(new Change(node, false));
    }
  }

  void inserted(Object node) {
    if (recording) {
      changes.add(new Change(node, true));
    }
    PositionIndex index = indexFor(tree.parent(node), node);
    if (index != null) {
      index.add(node);
    }
  }

  void removed(Object parent, Object node) {
    changed(parent);
    PositionIndex index = indexFor(parent, node);
    if (index != null) {
      index.remove(node, tree.localName(node));
    }
  }

  void renamed(Object node, String oldLocalName) {
    changed(node);
    PositionIndex index = indexFor(tree.parent(node), node);
    if (index != null) {
      index.remove(node, oldLocalName);
      index.add(node);
    }
  }

  private @Nullable PositionIndex indexFor(@Nullable Object parent, Object child) {
    return positionIndexes.isEmpty() || !tree.isElement(child) ? null : positionIndexes.get(parent);
  }

  /** Lists what a child or descendant step selects. */
  Cursor select(CompiledStep step, Object context) {
    Map<String, KeyIndex> bySignature = keyIndexes.isEmpty() ? null : keyIndexes.get(context);
    KeyIndex keyIndex = bySignature == null ? null : bySignature.get(step.signature());
    List<Object> found = keyIndex == null ? null : keyIndex.find(step, changes);
    if (found != null) {
      recording = true;
      return step.select(
          step.keys.isEmpty() ? new Matches(found) : Cursor.over(found.iterator()), evaluator);
    }
    // A search does not show how many nodes a walk passes, so a step that is used again walks.
    found =
        context == evaluator.document()
                && step.axis == Axis.DESCENDANT
                && searched.add(step.signature())
            ? step.search(evaluator)
            : null;
    if (found != null) {
      if (found.size() >= WIDE) {
        planIndex(step, context);
      }
      return step.selectAmongFound(found, evaluator);
    }
    PositionIndex children = canUsePositionIndex(step) ? positionIndex(context) : null;
    Cursor scan = children != null ? lookUp(step.test, children) : scan(step, context);
    // A run of text is a new object each time it is listed, so no index can hold one.
    boolean indexable = step.test.kind() != null && step.test.kind() != NodeKind.TEXT;
    boolean watched = keyIndex == null && indexable && (children == null || !step.keys.isEmpty());
    if (watched && !step.keys.isEmpty() && tree.model().isWorthIndexing(context)) {
      planIndex(step, context);
    }
    return step.select(watched ? indexIfWide(scan, step, context) : scan, evaluator);
  }

  private boolean canUsePositionIndex(CompiledStep step) {
    return step.axis == Axis.CHILD
        && step.test.kind() == NodeKind.ELEMENT
        && !step.test.matchesUndeclared(evaluator);
  }

  private @Nullable PositionIndex positionIndex(Object parent) {
    if (!wideParents.contains(parent)) {
      return null;
    }
    return positionIndexes.computeIfAbsent(parent, wide -> new PositionIndex(tree, wide));
  }

  private Cursor lookUp(NodeTest test, PositionIndex children) {
    List<Object> named = children.named(test.localName());
    return !named.isEmpty() && children.isUniformFor(test) && test.holds(named.get(0), evaluator)
        ? new Matches(named)
        : Cursor.over(named.iterator());
  }

  private Cursor scan(CompiledStep step, Object context) {
    Cursor keyed =
        step.axis == Axis.CHILD && !step.keys.isEmpty()
            ? step.keys.get(0).candidatesIn(context, evaluator)
            : null;
    return keyed != null ? keyed : step.along(context, evaluator);
  }

  /** Wraps a scan, and has an index built next time if it visits many nodes. */
  private Cursor indexIfWide(Cursor scan, CompiledStep step, Object context) {
    return new Cursor() {
      private int scanned;

      @Override
      public @Nullable Object next() {
        if (++scanned == WIDE) {
          planIndex(step, context);
        }
        return scan.next();
      }
    };
  }

  private void planIndex(CompiledStep step, Object context) {
    if (canUsePositionIndex(step)) {
      wideParents.add(context);
    }
    if (!canUsePositionIndex(step) || !step.keys.isEmpty()) {
      keyIndexes.putIfAbsent(context, new HashMap<>());
      requireNonNull(keyIndexes.get(context))
          .put(step.signature(), new KeyIndex(step, context, evaluator));
    }
  }

  /** Exactly the nodes that pass a step's node test, among which a position can be looked up. */
  static final class Matches implements Cursor {
    final List<Object> nodes;
    private int position;

    Matches(List<Object> nodes) {
      this.nodes = nodes;
    }

    @Override
    public @Nullable Object next() {
      return position < nodes.size() ? nodes.get(position++) : null;
    }
  }
}
