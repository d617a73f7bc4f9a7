package io.github.xgraft.internal.xpath;

import io.github.xgraft.internal.tree.Cursor;
import io.github.xgraft.internal.tree.NodeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which steps get an index: those that scan many nodes from one place a second time. */
final class IndexCache {
  static final int WIDE = 64;

  /** A change at a node. If it was inserted, everything below it is new to its place too. */
  record Change(Object node, boolean inserted) {}

  private final Evaluator evaluator;
  private final Map<String, IdentityHashMap<Object, KeyIndex>> bySignature = new HashMap<>();
  private final List<Change> changes = new ArrayList<>();
  private final Set<String> searched = new HashSet<>();
  private boolean inUse;

  IndexCache(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  void note(Object node, boolean inserted) {
    if (inUse) {
      changes.add(new Change(node, inserted));
    }
  }

  /** Lists, in document order, at least every node that a child or descendant step selects. */
  Cursor candidates(CompiledStep step, Object context) {
    IdentityHashMap<Object, KeyIndex> byContext = bySignature.get(step.signature);
    KeyIndex index = byContext == null ? null : byContext.get(context);
    List<Object> found = index == null ? null : index.find(step, changes);
    if (found != null) {
      inUse = true;
      return step.keys.isEmpty() ? new Listed(found) : Cursor.over(found.iterator());
    }
    // Skipping by value reads the bytes to their end, which only a scan of the whole document
    // repays.
    boolean skips = context == evaluator.document() && searched.add(step.signature);
    Cursor scan =
        skips ? step.towardsKey(context, evaluator) : step.along(context, evaluator.tree());
    // Runs of text are made anew for each look, so an index could not recognise them.
    if (index != null || step.test.kind() == null || step.test.kind() == NodeKind.TEXT) {
      return scan;
    }
    return new Cursor() {
      private int scanned;

      @Override
      public @Nullable Object next() {
        if (++scanned == WIDE) {
          bySignature
              .computeIfAbsent(step.signature, s -> new IdentityHashMap<>())
              .put(context, new KeyIndex(step, context, evaluator));
        }
        return scan.next();
      }
    };
  }

  /** Exactly the nodes that pass a step's test, among which a position can be looked up. */
  record Listed(List<Object> nodes, Iterator<Object> rest) implements Cursor {
    Listed(List<Object> nodes) {
      this(nodes, nodes.iterator());
    }

    @Override
    public @Nullable Object next() {
      return rest.hasNext() ? rest.next() : null;
    }
  }
}
