package io.github.xgraft.internal.diff;

import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceParent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares nodes of two documents. */
final class NodeComparator {
  private final boolean sameDeclarations;
  private final IdentityHashMap<Object, Long> hashes = new IdentityHashMap<>();
  private @Nullable Object oldScope;
  private @Nullable Object newScope;
  private boolean sameScope;

  NodeComparator(SourceDocument old, SourceDocument fresh) {
    this.sameDeclarations = doctype(old).equals(doctype(fresh));
  }

  static String doctype(SourceDocument document) {
    String declarations = document.declarations();
    return declarations.contains("<!DOCTYPE")
        ? declarations.substring(declarations.indexOf("<!DOCTYPE"))
        : "";
  }

  /**
   * Tells whether two elements are the same bytes with the same meaning, which needs no look
   * inside.
   */
  boolean isVerbatim(SourceElement old, SourceElement fresh) {
    if (!sameDeclarations
        || !Arrays.equals(
            old.text(), old.start(), old.end(), fresh.text(), fresh.start(), fresh.end())) {
      return false;
    }
    if (old.scope() != oldScope || fresh.scope() != newScope) {
      oldScope = old.scope();
      newScope = fresh.scope();
      sameScope = old.scope().bindings().equals(fresh.scope().bindings());
    }
    return sameScope;
  }

  boolean same(Object old, Object fresh) {
    if (old instanceof SourceElement element && fresh instanceof SourceElement other) {
      return isVerbatim(element, other)
          || (SignificantNodes.expandedName(old).equals(SignificantNodes.expandedName(fresh))
              && sameInside(element, other));
    }
    return !(old instanceof SourceElement)
        && SignificantNodes.family(old).equals(SignificantNodes.family(fresh))
        && SignificantNodes.value(old).equals(SignificantNodes.value(fresh));
  }

  boolean sameInside(SourceElement old, SourceElement fresh) {
    return values(old).equals(values(fresh)) && sameChildren(old, fresh);
  }

  boolean sameChildren(SourceParent old, SourceParent fresh) {
    boolean mixed = SignificantNodes.isMixed(old) || SignificantNodes.isMixed(fresh);
    return same(SignificantNodes.children(old, mixed), SignificantNodes.children(fresh, mixed));
  }

  boolean same(List<Object> old, List<Object> fresh) {
    for (int i = 0; i < old.size() && old.size() == fresh.size(); i++) {
      if (!same(old.get(i), fresh.get(i))) {
        return false;
      }
    }
    return old.size() == fresh.size();
  }

  /** Returns a number that is equal for nodes that are the same, and almost never for others. */
  long hash(Object node) {
    if (!(node instanceof SourceElement element)) {
      return mix(mix(0, SignificantNodes.family(node)), SignificantNodes.value(node));
    }
    Long known = hashes.get(node);
    if (known != null) {
      return known;
    }
    long hash = mix(1, SignificantNodes.expandedName(node));
    for (Map.Entry<String, String> attribute : values(element).entrySet()) {
      hash += mix(mix(2, attribute.getKey()), attribute.getValue());
    }
    for (Object child : SignificantNodes.children(element, SignificantNodes.isMixed(element))) {
      hash = Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 29) ^ hash(child);
    }
    hashes.put(node, hash);
    return hash;
  }

  private static long mix(long seed, String text) {
    long hash = seed + 0xCBF29CE484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
    }
    return hash ^ hash >>> 31;
  }

  private static Map<String, String> values(SourceElement element) {
    Map<String, String> values = new HashMap<>();
    SignificantNodes.attributes(element)
        .forEach((name, attribute) -> values.put(name, attribute.value()));
    return values;
  }
}
