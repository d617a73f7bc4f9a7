package io.github.xgraft.internal.workflow.diff;

import static io.github.xgraft.internal.meaning.match.SignificantNodes.TREE;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.meaning.match.SignificantNodes;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.patching.dialect.Directive;
import io.github.xgraft.internal.patching.dialect.DirectiveType;
import io.github.xgraft.internal.patching.edit.NodeToContent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Writes the edits that turn an old element into the new one that it is paired with. */
final class ElementDiff {
  private final Supplier<String> path;
  private final PatchDraft draft;
  private final List<Directive> edits = new ArrayList<>();

  private ElementDiff(Supplier<String> path, PatchDraft draft) {
    this.path = path;
    this.draft = draft;
  }

  static List<Directive> between(
      SourceElement old, SourceElement fresh, Supplier<String> path, PatchDraft draft) {
    if (draft.comparator.isVerbatim(old, fresh)) {
      return List.of();
    }
    ElementDiff diff = new ElementDiff(path, draft);
    diff.editTag(old, fresh);
    diff.editContent(old, fresh);
    diff.removeDeclarations(old, fresh);
    return diff.edits;
  }

  private void editTag(SourceElement old, SourceElement fresh) {
    TagChanges changes = TagChanges.between(old, fresh);
    if (!old.isFromEntity()) {
      for (NamespaceNode declaration : changes.declared()) {
        add(DirectiveType.APPEND, path.get(), List.of(NodeToContent.of(TREE, declaration)));
      }
    }
    changes
        .changed()
        .forEach(
            (attribute, partner) ->
                add(
                    partner == null ? DirectiveType.REMOVE : DirectiveType.UPDATE,
                    path.get() + "/@" + draft.name(attribute),
                    partner == null ? List.of() : Content.exact(draft.writable(partner))));
    if (!changes.added().isEmpty()) {
      add(
          DirectiveType.APPEND,
          path.get(),
          changes.added().stream().map(draft::attribute).toList());
    }
  }

  private void editContent(SourceElement old, SourceElement fresh) {
    if (!SignificantNodes.hasOnlyText(old) || !SignificantNodes.hasOnlyText(fresh)) {
      edits.addAll(new ChildDiff(old, fresh, path, draft).edits());
      return;
    }
    String before = TREE.value(old);
    String after = TREE.value(fresh);
    boolean layout =
        XmlChars.isBlank(before + after)
            && XmlChars.hasLineBreak(before + after)
            && !fresh.isSpacePreserved();
    if (!layout && !before.equals(after)) {
      add(DirectiveType.UPDATE, path.get(), draft.content(SignificantNodes.content(fresh), old));
    }
  }

  private void removeDeclarations(SourceElement old, SourceElement fresh) {
    for (NamespaceNode declaration : TREE.model().declarations(old)) {
      String prefix = declaration.prefix();
      if (!prefix.isEmpty()
          && !fresh.scope().bindings().containsKey(prefix)
          && draft.addressing == Addressing.BY_KEY
          && !isUsed(declaration.uri(), fresh)) {
        add(DirectiveType.REMOVE, path.get() + "/namespace::" + prefix, List.of());
      }
    }
  }

  private void add(DirectiveType type, String select, List<Content> content) {
    edits.add(draft.edit(type, select, content));
  }

  /**
   * A patch keeps the old prefixes, so a declaration must stay while a name is in its namespace.
   */
  private static boolean isUsed(String uri, SourceElement element) {
    return TREE.elementsFrom(element)
            .filter(below -> Namespaces.carried(TREE, below).containsValue(uri))
            .next()
        != null;
  }
}
