package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Equality;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.PrefixScope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks up the children of one parent, or of one scope of groups, that a content entry could stand
 * for.
 */
final class Namesakes {
  private static final int FEW = 4;
  private static final String PREFIX = "xgraft.namesake";

  private final DocumentView view;
  private final FileType type;
  private final List<Object> parents;
  private final Siblings children;
  private final boolean overlay;
  private @Nullable PrefixScope scope;

  Namesakes(DocumentView view, List<Object> parents, Siblings children, boolean overlay) {
    this.view = view;
    this.type = view.type();
    this.parents = parents;
    this.children = children;
    this.overlay = overlay;
  }

  /** Returns the parent, or the first of the groups. */
  Object parent() {
    return parents.get(0);
  }

  List<Object> parents() {
    return parents;
  }

  /** Returns an empty list in the same place. */
  Namesakes none() {
    return new Namesakes(view, parents, new Siblings(view.tree()), overlay);
  }

  Siblings all() {
    return children;
  }

  /**
   * Returns the children of an entry's name. In an overlay, a name whose namespace is not declared
   * means what the file writes so.
   */
  Siblings of(ContentEntry entry) {
    NodeName name = entry.element.name();
    if (overlay && name.uri() == null) {
      return children.with(
          "written name", each -> nameOf("", each.qname()), nameOf("", name.qname()));
    }
    if (scope == null) {
      scope = PrefixScope.at(view.tree(), parent());
    }
    return children.with(
        "name",
        each -> nameOf(each.uri(), each.qname()),
        nameOf(view.uriOf(name, scope), name.qname()));
  }

  /** Returns the children with which an entry shares its keys, or of which there is only one. */
  Siblings inKeySpaceOf(ContentEntry entry) {
    String keySpace = entry.how.keySpace();
    if (keySpace != null) {
      return children.with(
          "keySpace", each -> type.ruleOf(each).identification().keySpace(), keySpace);
    }
    return entry.key != null && entry.key.readsNamespace()
        ? children.with("local name", ElementView::localName, entry.view.localName())
        : of(entry);
  }

  /** Lists the children that have an entry's key. */
  List<Object> withKeyOf(ContentEntry entry, Key key) {
    Siblings similar = narrowed(entry, key, part -> !part.omissible());
    List<Object> equal = new ArrayList<>();
    List<Object> meant = new ArrayList<>();
    for (Object node : similar.nodes()) {
      ElementView<Object> sibling = ElementView.of(view.tree(), node);
      if (key.mayMean(entry.view, sibling)) {
        (key.isSame(entry.view, sibling) ? equal : meant).add(node);
      }
    }
    return equal.isEmpty() ? meant : equal;
  }

  /** Lists the children that have every part of a key that an entry spells out. */
  List<Object> agreeingWith(ContentEntry entry, Key key) {
    List<Object> found =
        new ArrayList<>(narrowed(entry, key, part -> part.pathIn(entry.view) != null).nodes());
    found.removeIf(node -> !key.agreesWhereGiven(entry.view, ElementView.of(view.tree(), node)));
    return found;
  }

  /** One part often leaves so few that the others need not be read in every sibling. */
  private Siblings narrowed(ContentEntry entry, Key key, Predicate<Key.Part> mustBeEqual) {
    Siblings similar = inKeySpaceOf(entry);
    for (int i = 0; i < key.parts().size() && similar.size() > FEW; i++) {
      Key.Part part = key.parts().get(i);
      if (mustBeEqual.test(part)) {
        List<Siblings> shares = new ArrayList<>(1);
        for (String value : key.roughValuesFor(part, entry.view)) {
          shares.add(
              similar.with(key.signature() + i, each -> key.roughValueIn(part, each), value));
        }
        similar = Siblings.union(shares);
      }
    }
    return similar;
  }

  /** Lists the namesakes that lack an expected part of the key, and all of which an entry has. */
  List<Object> completedBy(ContentEntry entry, Key key) {
    if (key.parts().stream().noneMatch(Key.Part::expected)) {
      return List.of();
    }
    List<Object> found =
        new ArrayList<>(
            of(entry)
                .with(
                    "lacks " + key.signature(),
                    each -> String.valueOf(key.isIncompleteIn(each)),
                    "true")
                .nodes());
    found.removeIf(node -> !Equality.contains(entry.view, ElementView.of(view.tree(), node)));
    return found;
  }

  /** Lists an entry's namesakes for which a predicate is true. XPath indexes them, and counts. */
  List<Object> matching(ContentEntry entry, String predicate, NameBindings names) {
    List<Object> found = new ArrayList<>();
    Siblings all = of(entry);
    if (all.size() > 0) {
      ElementView<Object> any = ElementView.of(view.tree(), all.nodes().get(0));
      boolean undeclared = any.uri().isEmpty() && any.qname().indexOf(':') >= 0;
      String name = undeclared ? any.qname() : PREFIX + ":" + any.localName();
      Selector selector =
          Selector.compile(name + "[" + predicate + "]", names.with(PREFIX, any.uri()));
      for (Object parent : parents) {
        found.addAll(view.evaluator().select(selector, parent));
      }
    }
    return found;
  }

  /** Lists the children that equal an entry. */
  List<Object> equalTo(ContentEntry entry) {
    return of(entry)
        .with("content " + entry.rule.takesAnyOrder(), entry::fingerprintOf, entry.fingerprint())
        .nodes();
  }

  /** Lists the children that have an effect on those before them. */
  Siblings withEffect(Rule.Effect effect) {
    return children.with("effect", each -> type.effectOf(each).name(), effect.name());
  }

  /** In a fragment, a prefix that nothing declares is part of a name in no namespace. */
  private String nameOf(String uri, String qname) {
    return uri.isEmpty()
        ? type.comparable(qname)
        : type.comparable(XmlChars.localName(qname)) + " " + uri;
  }
}
