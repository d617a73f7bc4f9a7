package io.github.xgraft.internal.workflow.diff;

import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a new start tag has that the old one does not.
 *
 * @param declared the declarations of prefixes that were not bound
 * @param changed maps an old attribute to the one with its new value, or to null if it is gone
 */
record TagChanges(
    List<NamespaceNode> declared,
    Map<SourceAttribute, @Nullable SourceAttribute> changed,
    Collection<SourceAttribute> added) {
  static TagChanges between(SourceElement old, SourceElement fresh) {
    List<NamespaceNode> declared = new ArrayList<>();
    for (NamespaceNode each : SignificantNodes.TREE.model().declarations(fresh)) {
      if (!each.prefix().isEmpty()
          && !each.uri().isEmpty()
          && !old.scope().bindings().containsKey(each.prefix())) {
        declared.add(each);
      }
    }
    Map<SourceAttribute, @Nullable SourceAttribute> changed = new LinkedHashMap<>();
    Map<String, SourceAttribute> added = SignificantNodes.attributes(fresh);
    SignificantNodes.attributes(old)
        .forEach(
            (name, attribute) -> {
              SourceAttribute partner = added.remove(name);
              if (partner == null || !partner.value().equals(attribute.value())) {
                changed.put(attribute, partner);
              }
            });
    return new TagChanges(declared, changed, added.values());
  }
}
