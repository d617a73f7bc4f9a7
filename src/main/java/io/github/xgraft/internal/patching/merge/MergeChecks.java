package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Equality;
import io.github.xgraft.internal.meaning.filetype.Exclusive;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.patching.check.NameChecks;
import io.github.xgraft.internal.patching.check.ValueNotes;
import io.github.xgraft.internal.patching.edit.DocumentView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Observes a merge, and reports the slips in it that would quietly damage the file. */
final class MergeChecks {
  /** Looking for a near miss reads every namesake. */
  private static final int MOST_COMPARED = 1000;

  /** An overlay may add thousands of entries, and each would read them all. */
  private static final int MOST_COMPARED_WITH_NEW = 100;

  private final DocumentView view;
  private final Tree tree;
  private final NameChecks nameChecks;
  private final boolean overlay;
  final MergeWarnings warnings;

  /** Null in an overlay, which fails where these would warn. */
  private final @Nullable KeylessChecks keyless;

  MergeChecks(Merges merges, ContentMatcher matcher, boolean overlay) {
    this.view = merges.view;
    this.tree = view.tree();
    this.nameChecks = merges.names;
    this.overlay = overlay;
    this.warnings = new MergeWarnings(view, matcher);
    this.keyless = overlay ? null : new KeylessChecks(view, matcher, merges.lists);
  }

  /** The entries have their matches, and none has been applied. */
  void beforeChildren(MergeLevel level, List<ContentEntry> entries) {
    Set<String> names = new LinkedHashSet<>();
    for (ContentEntry entry : entries) {
      names.add(entry.view.qname());
    }
    for (ContentEntry entry : entries) {
      if (entry.ownKey != null && !entry.hasOwnKey()) {
        warnings.checkUnusedKey(level.node(), entry, entries);
      }
      if (overlay) {
        warnings.checkBareMarker(level.node(), entry);
      }
      warnings.checkRemovalByPosition(entry);
      if (entry.match instanceof Match.New added) {
        beforeAdding(level, entry, added, names);
      } else if (entry.match instanceof Match.Absent) {
        noteNothingToRemove(level.node(), entry);
      }
    }
  }

  void beforeUpdate(MergeLevel level, ContentEntry entry, Markers.Effect action) {
    Object node = level.node();
    boolean merges = action == Markers.Effect.MERGE || action == Markers.Effect.ADD;
    if (!entry.hasNameOf(tree, node) && action != Markers.Effect.KEEP) {
      view.reporter()
          .note(
              "replaces " + view.tag(node) + " by " + entry.tag(),
              node,
              "the two are the same entry");
      return;
    }
    if (keyless != null && (level.isGuessed() || level.basis() == Match.Basis.SINGLE)) {
      keyless.check(level, entry, action);
    }
    if (merges
        && entry.value() == null
        && entry.element.content().stream().allMatch(Content::isInTag)
        && entry.element.markers().removedAttributes().isEmpty()
        && Equality.contains(ElementView.of(tree, node), entry.view)) {
      new ValueNotes(view).keepingElement(node);
    }
    if (merges && overlay && !view.type().ruleOf(tree, node).takesEitherForm()) {
      checkNewAttributes(node, entry.view.attributes().keySet(), entry.rule.exclusive());
    }
  }

  void missingAttribute(Object element, NodeName name) {
    String near =
        NearestMatch.find(name.qname(), ElementView.of(tree, element).attributes().keySet());
    view.reporter()
        .note(
            "finds no @" + name.qname() + " to remove in " + view.tag(element),
            element,
            near == null ? "" : "did you mean '" + near + "'?");
  }

  private void beforeAdding(
      MergeLevel level, ContentEntry entry, Match.New added, Set<String> names) {
    Object parent = level.node();
    if (overlay && mayBeSlip(entry, names)) {
      nameChecks.creatingElement(parent, entry.element.name(), Map.of());
    } else if (overlay && entry.key != null && entry.among != null && entry.members == null) {
      checkNewKey(parent, entry, entry.key, entry.among);
    } else {
      new ValueNotes(view).addingElement(parent, entry.element.name());
    }
    for (ContentEntry member :
        overlay && entry.members != null ? entry.members.entries() : List.<ContentEntry>of()) {
      Namesakes scope = requireNonNull(member.among);
      if (scope.all().size() > 0 && mayBeSlip(member, Set.of())) {
        scope
            .parents()
            .forEach(group -> nameChecks.creatingElement(group, member.element.name(), Map.of()));
      }
    }
    Content.Element removal = InnerRemovals.firstIn(entry.content());
    if (removal != null) {
      view.reporter()
          .note(
              "finds no such <" + removal.name().qname() + "> to remove",
              parent,
              Doubts.placeOf(removal) + "the " + entry.tag() + " that holds it is new");
    }
    if (entry.action() == Markers.Effect.REPLACE
        && entry.among != null
        && entry.among.of(entry).size() > 0) {
      view.reporter()
          .note(
              "finds no such " + entry.tag() + " to replace, and adds it beside the others",
              parent,
              Doubts.placeOf(entry.element)
                  + "to replace one with another key, pick it with g:match");
    }
    if (added.besideOnlyOne()) {
      Object only = requireNonNull(entry.among).of(entry).nodes().get(0);
      view.reporter()
          .note(
              "adds a second " + entry.tag(),
              only,
              "the file type says that the old one is another entry; to change that one, give a key that the two share, or use set");
    }
    if (level.isTop() || entry.hasOwnKey() || entry.element.name().uri() != null) {
      warnings.checkNew(level, entry);
    }
  }

  /** Notes an old entry whose key is nearly the new one's, or has just one part more. */
  private void checkNewKey(Object parent, ContentEntry entry, Key key, Namesakes among) {
    List<Object> agreeing = key.parts().size() > 1 ? among.agreeingWith(entry, key) : List.of();
    if (!agreeing.isEmpty()) {
      view.reporter()
          .note(
              "adds " + entry.tag() + " beside one" + shownKey(agreeing.get(0), entry),
              agreeing.get(0),
              Doubts.placeOf(entry.element) + "to change that one, give its whole key");
    }
    Map<String, String> written = new LinkedHashMap<>();
    for (Key.Part part : key.parts()) {
      KeyPath path = part.writtenPathIn(entry.view);
      if (path != null) {
        written.put(path.toString(), requireNonNull(path.valueIn(entry.view)));
      }
    }
    // Any two values of one character are one edit apart.
    int namesakes = among.of(entry).size();
    if (namesakes > 0
        && namesakes <= MOST_COMPARED_WITH_NEW
        && written.values().stream().anyMatch(value -> value.length() > 1)) {
      nameChecks.creatingElement(parent, entry.element.name(), written);
    } else {
      new ValueNotes(view).addingElement(parent, entry.element.name());
    }
  }

  private boolean mayBeSlip(ContentEntry entry, Set<String> names) {
    return entry.value() == null
        && entry.among != null
        && entry.among.of(entry).size() == 0
        && !view.type().knows(entry.view)
        && !hasSimilar(names, entry.view.qname());
  }

  private void checkNewAttributes(Object element, Set<String> given, @Nullable Exclusive known) {
    Set<String> present = new HashSet<>();
    for (Object attribute : tree.attributes(element)) {
      present.add(view.type().comparable(tree.qname(attribute)));
    }
    for (String name : given) {
      if (!present.contains(view.type().comparable(name))
          && !hasSimilar(given, name)
          && (known == null || !known.hasAttribute(name))) {
        nameChecks.creatingAttribute(element, name);
      }
    }
  }

  /** A name that the overlay has beside a similar one is no slip for it. */
  private static boolean hasSimilar(Set<String> names, String name) {
    List<String> others = new ArrayList<>(names.size() > NearestMatch.SMALL ? Set.of() : names);
    others.remove(name);
    return NearestMatch.slipFor(name, others) != null;
  }

  private void noteNothingToRemove(Object parent, ContentEntry entry) {
    Namesakes namesakes = requireNonNull(entry.among);
    Siblings sameName = namesakes.of(entry);
    boolean byName = sameName.size() == 0;
    List<Object> compared = (byName ? namesakes.all() : sameName).nodes();
    Map<String, Object> byLabel = new LinkedHashMap<>();
    for (Object sibling : compared.size() > MOST_COMPARED ? List.of() : compared) {
      byLabel.put(label(ElementView.of(tree, sibling), entry, byName), sibling);
    }
    String label = label(ElementView.of(InnerRemovals.undone(entry.element)), entry, byName);
    Object near =
        byLabel.get(requireNonNullElse(NearestMatch.find(label, byLabel.keySet()), label));
    if (entry.key != null && entry.key.isGivenBy(entry.view)) {
      near = namesakes.agreeingWith(entry, entry.key).stream().findFirst().orElse(near);
    }
    String key = near == null || byName ? "" : shownKey(near, entry);
    view.reporter()
        .note(
            entry.action() == Markers.Effect.REMOVE
                ? "finds no such " + entry.tag() + " to remove from " + view.tag(parent)
                : "removes nothing, since " + view.tag(parent) + " has no such " + entry.tag(),
            parent,
            near == null
                ? ""
                : Doubts.placeOf(entry.element)
                    + "did you mean "
                    + view.tag(near)
                    + key
                    + view.linesOf(List.of(near))
                    + "?");
  }

  /** Returns the name, or else the values that the entry would be found by. */
  private static String label(ElementView<?> element, ContentEntry entry, boolean byName) {
    return byName ? element.qname() : keyOrValues(entry).valueIn(element);
  }

  private static Key keyOrValues(ContentEntry entry) {
    return entry.key != null ? entry.key : Key.of(KeyAdvice.pathsIn(entry.view));
  }

  private String shownKey(Object sibling, ContentEntry entry) {
    ElementView<Object> element = ElementView.of(tree, sibling);
    for (Key.Part part : keyOrValues(entry).parts()) {
      KeyPath path = part.writtenPathIn(element);
      if (path != null && !Objects.equals(part.valueIn(element), part.valueIn(entry.view))) {
        Object holder = requireNonNull(view.values().holderOf(element, path.toString()));
        return " with "
            + (path.toString().equals(".") ? "the text" : path)
            + " "
            + view.quoteValueOf(holder, requireNonNullElse(path.valueIn(entry.view), ""));
      }
    }
    return "";
  }
}
