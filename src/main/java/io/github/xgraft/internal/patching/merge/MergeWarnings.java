package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Identifier;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.meaning.filetype.Signs;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.OperationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Warns of slips in a merge's selector, key or content. */
final class MergeWarnings {
  private final DocumentView view;
  private final Tree tree;
  private final ContentMatcher matcher;

  MergeWarnings(DocumentView view, ContentMatcher matcher) {
    this.view = view;
    this.tree = view.tree();
    this.matcher = matcher;
  }

  /**
   * Warns that a key goes unused, because the content lacks it or spells it differently. The
   * merge's key may be meant only for elements of another name in that content.
   */
  void checkUnusedKey(Object parent, ContentEntry entry, List<ContentEntry> entries) {
    Key key = requireNonNull(entry.ownKey);
    if (!view.reporter().isFirstMention("key " + key + " in " + entry.name())
        || entry.how.kind() == Identification.Kind.CONTENT
        || (entry.element.key() == null
            && entries.stream()
                .anyMatch(other -> other.hasOwnKey() && !other.name().equals(entry.name())))) {
      return;
    }
    List<String> own = KeyAdvice.pathsIn(entry.view);
    String meant =
        own.stream()
            .filter(
                path ->
                    key.parts().stream()
                        .anyMatch(
                            given ->
                                bareName(given.paths().get(0).toString())
                                    .equalsIgnoreCase(bareName(path))))
            .findFirst()
            .orElse(null);
    view.reporter()
        .warn(
            "finds no '" + key + "' in the content's " + entry.tag(),
            parent,
            "so it merges without a key; "
                + (meant != null
                    ? "did you mean '" + meant + "'?"
                    : "give one that the content has"
                        + (own.isEmpty() ? "" : ", as in key=\"" + own.get(0) + "\"")
                        + ". Below the top level, write g:key"));
  }

  void checkBareMarker(Object parent, ContentEntry entry) {
    String action = entry.view.attribute("action");
    if (action != null
        && List.of("remove", "replace", "keep").contains(action)
        && entry.among != null
        && entry.among.of(entry).nodes().stream()
            .allMatch(old -> ElementView.of(tree, old).attribute("action") == null)) {
      view.reporter()
          .warn(
              "writes the attribute action=\"" + action + "\" on " + entry.tag(),
              parent,
              Doubts.placeOf(entry.element) + "did you mean the marker g:action?");
    }
  }

  void checkRemovalByPosition(ContentEntry entry) {
    Selector predicate = entry.element.markers().match();
    Object found = entry.found();
    if (predicate != null
        && found != null
        && entry.action() == Markers.Effect.REMOVE
        && predicate.text().strip().matches("\\d+|(last|position)\\(\\).*")) {
      view.reporter()
          .warn(
              "removes " + entry.tag() + " by its position",
              found,
              Doubts.placeOf(entry.element)
                  + "a second run would remove another one; let g:match test a value of it");
    }
  }

  private static String bareName(String path) {
    return XmlChars.localName(path.startsWith("@") ? path.substring(1) : path);
  }

  /** Checks an element that is about to be added, because the parent has none like it. */
  void checkNew(MergeLevel level, ContentEntry entry) {
    Object parent = level.node();
    if (level.isTop()
        && tree.isElement(parent)
        && tree.qname(parent).equals(entry.view.qname())
        && view.reporter().isFirstMention("nesting")
        && describes(entry, ElementView.of(tree, parent))
        && !nestsAlready(tree.qname(parent))) {
      view.reporter()
          .warn(
              "puts a second " + view.tag(parent) + " inside the one that it selects",
              parent,
              "to change that one, select its parent; to nest them, give a key that tells them apart");
    }
    if (entry.hasOwnKey()) {
      checkOmittedDefault(parent, entry);
    }
    String uri = entry.element.name().uri();
    if (uri != null
        && !KeyPath.withoutVersion(uri).equals(uri)
        && !(tree.isElement(parent) && tree.uri(parent).equals(uri))
        && view.reporter().isFirstMention(entry.name())) {
      checkVersion(parent, entry, uri);
    }
  }

  /** Warns, or fails, if stray text in the content has made a merge replace a list of elements. */
  void checkReplaced(
      Object parent, List<Object> oldChildren, List<Content> content, boolean fails) {
    if (oldChildren.size() < 2
        || view.holds(oldChildren.get(0))
        || !isElementOnly(oldChildren)
        || (!fails && areWords(oldChildren))) {
      return;
    }
    String what = "replaces all the children of " + view.tag(parent);
    String why =
        "the content has the text "
            + view.quote(Content.textOf(content))
            + " beside its elements, and such content is one value; remove the text, or use update";
    if (fails) {
      throw new OperationException("it " + what + ", because " + why);
    }
    view.reporter().warn(what, parent, why);
  }

  private boolean isElementOnly(List<Object> children) {
    return children.stream().anyMatch(tree::isElement)
        && children.stream()
            .allMatch(child -> tree.kind(child) != NodeKind.TEXT || tree.isBlank(child));
  }

  /** Tells whether elements are spaced like words, as in {@code <b>a</b> <i>b</i>}. */
  private boolean areWords(List<Object> children) {
    return tree.isElement(children.get(0))
        && children.stream()
            .anyMatch(child -> tree.kind(child) == NodeKind.TEXT && tree.value(child).equals(" "));
  }

  /** Tells whether the document has an element of this name directly inside another. */
  private boolean nestsAlready(String qname) {
    return tree.elementsFrom(view.documentNode())
            .filter(
                element ->
                    tree.qname(element).equals(qname)
                        && tree.isElement(view.parent(element))
                        && tree.qname(view.parent(element)).equals(qname))
            .next()
        != null;
  }

  private static boolean describes(ContentEntry entry, ElementView<Object> element) {
    if (entry.key != null) {
      return entry.key.mayMean(entry.view, element);
    }
    List<Identifier> identity = Signs.of(entry.view, "");
    return identity.isEmpty() || identity.equals(Signs.of(element, ""));
  }

  /**
   * The patch's key knows no defaults, so it misses a sibling that leaves out what the type lets
   * it.
   */
  private void checkOmittedDefault(Object parent, ContentEntry entry) {
    Key typed = view.type().identificationOf(entry.view).key();
    if (typed == null || !typed.isGivenBy(entry.view)) {
      return;
    }
    for (Object twin : matcher.under(parent).withKeyOf(entry, typed)) {
      ElementView<Object> old = ElementView.of(tree, twin);
      List<Key.Part> differing = new ArrayList<>(requireNonNull(entry.key).parts());
      differing.removeIf(part -> Objects.equals(part.valueIn(old), part.valueIn(entry.view)));
      String path = differing.size() == 1 ? differing.get(0).paths().get(0).toString() : "";
      if (typed.hasDefaultFor(path)
          && (differing.get(0).valueIn(old) == null
              || differing.get(0).valueIn(entry.view) == null)) {
        view.reporter()
            .warn(
                "adds a second " + view.tag(twin) + " that is the same entry",
                twin,
                "only one of the two spells out its "
                    + path
                    + "; leave out the key, and the file type finds it");
      }
    }
  }

  private void checkVersion(Object parent, ContentEntry entry, String uri) {
    List<Object> versions =
        tree.childElements(parent)
            .filter(
                child ->
                    tree.localName(child).equals(entry.view.localName())
                        && KeyPath.withoutVersion(tree.uri(child))
                            .equals(KeyPath.withoutVersion(uri)))
            .toList();
    if (!versions.isEmpty() && versions.stream().noneMatch(other -> tree.uri(other).equals(uri))) {
      Object other = versions.get(0);
      view.reporter()
          .warn(
              "adds " + view.tag(other) + " beside one of another version",
              other,
              "it is in '"
                  + tree.uri(other)
                  + "' and the content in '"
                  + uri
                  + "'; to change that one, write its namespace, or else use append");
    }
  }
}
