package io.github.xgraft.internal.diff;

import io.github.xgraft.internal.dialect.Directive;
import io.github.xgraft.internal.dialect.DirectiveType;
import io.github.xgraft.internal.engine.NodeToContent;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.tree.NamespaceNode;
import io.github.xgraft.internal.tree.Namespaces;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The edits that turn an element into its partner. */
final class ElementDiff {
  private ElementDiff() {}

  static List<Directive> between(
      SourceElement old, SourceElement fresh, Supplier<String> path, PatchDraft draft) {
    List<Directive> edits = new ArrayList<>();
    if (draft.likeness.isVerbatim(old, fresh)) {
      return edits;
    }
    for (NamespaceNode declaration : SignificantNodes.TREE.model().declarations(fresh)) {
      if (!declaration.prefix().isEmpty()
          && !old.scope().bindings().containsKey(declaration.prefix())
          && !declaration.uri().isEmpty()
          && !old.isFromEntity()) {
        edits.add(
            draft.edit(
                DirectiveType.APPEND,
                path.get(),
                List.of(NodeToContent.of(SignificantNodes.TREE, declaration))));
      }
    }
    attributes(old, fresh, path, draft, edits);
    if (SignificantNodes.hasOnlyText(old) && SignificantNodes.hasOnlyText(fresh)) {
      String before = SignificantNodes.TREE.value(old);
      String after = SignificantNodes.TREE.value(fresh);
      boolean layout =
          XmlChars.isBlank(before + after)
              && XmlChars.hasLineBreak(before + after)
              && !fresh.isSpacePreserved();
      if (!layout && !before.equals(after)) {
        edits.add(
            draft.edit(
                DirectiveType.UPDATE,
                path.get(),
                draft.content(SignificantNodes.children(fresh, true), old)));
      }
    } else {
      edits.addAll(new ChildDiff(old, fresh, path, draft).edits());
    }
    for (NamespaceNode declaration : SignificantNodes.TREE.model().declarations(old)) {
      String prefix = declaration.prefix();
      if (!prefix.isEmpty()
          && !fresh.scope().bindings().containsKey(prefix)
          && !draft.cautious
          && !isMentioned(declaration.uri(), fresh)) {
        edits.add(
            draft.edit(DirectiveType.REMOVE, path.get() + "/namespace::" + prefix, List.of()));
      }
    }
    return edits;
  }

  /** Names that are still in the namespace keep the old prefix, and so its declaration. */
  private static boolean isMentioned(String uri, SourceElement element) {
    return SignificantNodes.TREE
            .elementsFrom(element)
            .filter(below -> Namespaces.carried(SignificantNodes.TREE, below).containsValue(uri))
            .next()
        != null;
  }

  private static void attributes(
      SourceElement old,
      SourceElement fresh,
      Supplier<String> path,
      PatchDraft draft,
      List<Directive> edits) {
    Map<String, SourceAttribute> added = SignificantNodes.attributes(fresh);
    SignificantNodes.attributes(old)
        .forEach(
            (name, attribute) -> {
              SourceAttribute partner = added.remove(name);
              if (partner == null || !partner.value().equals(attribute.value())) {
                edits.add(
                    draft.edit(
                        partner == null ? DirectiveType.REMOVE : DirectiveType.UPDATE,
                        path.get() + "/@" + draft.name(attribute),
                        partner == null ? List.of() : Content.exact(draft.writable(partner))));
              }
            });
    if (!added.isEmpty()) {
      edits.add(
          draft.edit(
              DirectiveType.APPEND,
              path.get(),
              added.values().stream().map(draft::attribute).toList()));
    }
  }
}
