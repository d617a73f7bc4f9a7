package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges content into an element, and then into each child that the content also has. An overlay is
 * the same walk: it differs in failing where a merge takes the only element of a name, in where new
 * elements go, and in copying no comment but theirs.
 */
final class MergeOperation {
  private final Merges merges;
  private final DocumentView view;
  private final Action.Merge merge;
  private final ContentMatcher matcher;
  private final ElementEditor editor;
  private final MergeChecks checks;
  private @Nullable Doubts doubts;

  MergeOperation(Merges merges, Action.Merge merge, DescribedCopies copies) {
    this.merges = merges;
    this.view = merges.view;
    this.merge = merge;
    this.matcher = new ContentMatcher(merges, merge);
    this.checks = new MergeChecks(merges, matcher, merge.overlay());
    this.editor = new ElementEditor(merges, new NewContent(view, copies, merge.overlay()), checks);
  }

  /** Goes on past an entry that is in doubt, so that the failure names them all. */
  void run(MergeLevel top, List<Content> content) {
    mergeInto(top, content, null);
    if (doubts != null) {
      throw doubts.failure();
    }
  }

  /** {@code matched} holds the content's entries if they have their matches already. */
  private void mergeInto(
      MergeLevel level, List<Content> content, @Nullable ContentEntries matched) {
    Interrupts.check();
    Rule rule = view.type().ruleOf(view.tree(), level.node());
    editor.setAttributes(level.node(), content, rule);
    if (!editor.setValue(
        level, content, rule, merge.overlay() || (level.isTop() && merge.key() != null))) {
      mergeChildren(
          level, matched != null ? matched : matcher.match(level.node(), content, level.isTop()));
    }
  }

  private void mergeChildren(MergeLevel level, ContentEntries content) {
    List<ContentEntry> entries = content.entries();
    if (entries.isEmpty() && content.trailing().isEmpty()) {
      return;
    }
    checks.beforeChildren(level, entries);
    for (ContentEntry entry : entries) {
      if (entry.match instanceof Match.Doubt doubt) {
        doubts = doubts != null ? doubts : new Doubts(view, merge.overlay());
        doubts.add(level, entry, entries, doubt);
      }
    }
    MergePlacement placement = new MergePlacement(merges, level, merge, entries);
    for (ContentEntry entry : entries) {
      if (entry.action() == Markers.Effect.REMOVE && entry.match instanceof Match.Found found) {
        placement.vacating(found.node());
        editor.remove(found.node());
      }
    }
    for (int i = 0; i < entries.size(); i++) {
      ContentEntry entry = entries.get(i);
      if (entry.action() == Markers.Effect.REMOVE) {
        continue;
      }
      if (entry.match instanceof Match.Found found) {
        entry.match = new Match.Found(update(level, entry, found), found.basis());
      } else if (entry.match instanceof Match.New) {
        placement.add(i, editor.newContent(level.node(), entry, copiedLeaves(entry.leaves, true)));
      }
    }
    placement.addLast(editor.missing(level.node(), copiedLeaves(content.trailing(), false)));
  }

  /** Returns the child that stands for the entry afterwards. */
  private Object update(MergeLevel parent, ContentEntry entry, Match.Found found) {
    Markers.Effect action = actionOf(entry, parent);
    Object node = view.variables().latest(found.node());
    MergeLevel level = parent.below(node, entry.element, found.basis(), entry.key);
    boolean byContent =
        found.basis() == Match.Basis.EQUALITY && entry.how.kind() == Identification.Kind.CONTENT;
    checks.beforeUpdate(level, entry, action);
    if (action == Markers.Effect.KEEP) {
      return node;
    }
    if (!byContent) {
      editor.addMissingAbove(node, copiedLeaves(entry.leaves, false));
    }
    Content.Element value = entry.value();
    if (value != null) {
      if (entry.element.markers().match() != null) {
        editor.setPlainValue(node, entry.element.content());
      }
      updateValue(parent, entry, editor.valueOf(node), value, action);
    } else if (action == Markers.Effect.REPLACE || !entry.hasNameOf(view.tree(), node)) {
      return editor.replace(node, entry.element);
    } else if (!byContent) {
      boolean wasValid = merge.overlay() && problemIn(node) == null;
      Content.Element spelled = FileSpelling.of(entry, view.tree(), node, view.type());
      editor.removeAttributes(node, spelled.markers());
      mergeInto(level, spelled.content(), entry.members);
      String problem = wasValid ? problemIn(node) : null;
      if (problem != null) {
        throw new OperationException(
            "%sthe old children of %s%s could not stay: %s\n  to drop them, write g:action=\"replace\""
                .formatted(
                    Doubts.placeOf(entry.element),
                    entry.tag(),
                    view.linesOf(List.of(node)),
                    problem));
      }
    }
    return node;
  }

  /** Returns why an element may not have its children, as with an attribute that replaces them. */
  private @Nullable String problemIn(Object element) {
    Object child = view.tree().childElements(element).next();
    return child == null ? null : view.type().problemWith(ElementView.of(view.tree(), child));
  }

  /** The name of a pair's value is its type, so a value of another name replaces the old one. */
  private void updateValue(
      MergeLevel parent,
      ContentEntry entry,
      Object old,
      Content.Element value,
      Markers.Effect action) {
    if (action == Markers.Effect.REPLACE
        || !view.tree().localName(old).equals(value.name().localName())) {
      editor.replace(old, value);
    } else if (!editor.setPlainValue(old, value.content())) {
      mergeInto(parent.below(old, value, Match.Basis.KEY, entry.key), value.content(), null);
    }
  }

  /** The merge's "existing" serves the entries at its top that have no marker. */
  private Markers.Effect actionOf(ContentEntry entry, MergeLevel parent) {
    return entry.action() == Markers.Effect.MERGE && parent.isTop()
        ? merge.existing()
        : entry.action();
  }

  /** An overlay's comments explain the overlay, but for those directly at a new element. */
  private List<Content> copiedLeaves(List<Content> leaves, boolean ofNewElement) {
    if (!merge.overlay() || leaves.isEmpty()) {
      return leaves;
    }
    List<Content> copied = new ArrayList<>();
    boolean own = ofNewElement;
    for (int i = leaves.size() - 1; i >= 0; i--) {
      Content leaf = leaves.get(i);
      own &=
          !(leaf instanceof Content.Comment comment && comment.blankBelow() && !comment.endsLine());
      if (own || leaf instanceof Content.Instruction) {
        copied.add(0, leaf);
      }
    }
    return copied;
  }
}
