package io.github.xgraft.internal.patching.check;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.xml.NearestMatch;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.patching.edit.ChangeListener;
import io.github.xgraft.internal.patching.edit.DocumentView;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Warns when a patch creates a name or a key that looks like a slip for one that is there. */
public final class NameChecks implements ChangeListener {

  private final DocumentView view;
  private final Tree tree;

  /** The names of parents' child elements, so that many operations do not each scan a wide one. */
  private final IdentityHashMap<Object, NearestMatch> childNames = new IdentityHashMap<>(0);

  /** For a node, the names of the attributes and children that its child elements have. */
  private final IdentityHashMap<Object, Set<String>> usedBelow = new IdentityHashMap<>(0);

  /** For an element name, the names of the attributes and children that such elements have. */
  private final Map<String, Set<String>> usedIn = new HashMap<>();

  /** The attribute names of elements that have very many. */
  private final IdentityHashMap<Object, NearestMatch> attributeNames = new IdentityHashMap<>(0);

  private @Nullable SimilarKeyChecker similarKeys;

  public NameChecks(DocumentView view) {
    this.view = view;
    this.tree = view.tree();
  }

  /**
   * Checks a child element that is about to be created.
   *
   * @param key the values that it is asked for by, by path
   */
  public void creatingElement(Object parent, NodeName name, Map<String, String> key) {
    if (childNamesOf(parent).contains(name.qname())) {
      if (similarKeys == null) {
        similarKeys = new SimilarKeyChecker(view);
      }
      similarKeys.check(parent, name.qname(), key);
    } else {
      checkElement(parent, name);
    }
    new ValueNotes(view).addingElement(parent, name);
  }

  /** Hears that a step of a path was created, with what its predicates test. */
  public void createdElement(Object parent, Object child) {
    if (similarKeys != null) {
      similarKeys.added(parent, child);
    }
  }

  @Override
  public void added(Object parent, Object child) {
    NearestMatch names = childNames.isEmpty() ? null : childNames.get(parent);
    if (names != null && tree.isElement(child)) {
      names.add(tree.qname(child));
    }
  }

  @Override
  public void leaving(Object parent, Object child) {
    if (!childNames.isEmpty() && tree.isElement(child)) {
      childNames.remove(parent);
    }
  }

  private NearestMatch childNamesOf(Object parent) {
    NearestMatch names = childNames.get(parent);
    if (names == null) {
      names = new NearestMatch();
      for (Object child : tree.childElements(parent).toList()) {
        names.add(tree.qname(child));
      }
      childNames.put(parent, names);
    }
    return names;
  }

  private void checkElement(Object parent, NodeName name) {
    String qname = name.qname();
    String near = NearestMatch.slipFor(qname, childNamesOf(parent).candidates(qname));
    for (Object attribute : near == null ? tree.attributes(parent) : List.of()) {
      if (tree.localName(attribute).equalsIgnoreCase(XmlChars.localName(qname))) {
        near = "@" + tree.qname(attribute);
      }
    }
    if (near != null && !isUsedByCousins(parent, qname) && !isKnown(parent, name)) {
      warn(parent, qname, near);
    }
  }

  /** Checks the name of an attribute that is about to be created. */
  public void creatingAttribute(Object element, String qname) {
    String near = NearestMatch.slipFor(qname, attributeCandidates(element, qname));
    // Looking at the children of every match would make a bulk edit read the whole document.
    boolean isChild =
        near == null
            && view.reporter().isFirstMention("children")
            && childNamesOf(element).contains(qname);
    if ((near != null || isChild) && !isUsedByCousins(element, "@" + qname)) {
      warn(element, isChild ? "@" + qname : qname, requireNonNullElse(near, qname));
    } else if (XmlChars.prefix(qname).isEmpty()) {
      noteMissingPrefix(element, qname);
    }
  }

  /** Android ignores an attribute without its prefix. */
  private void noteMissingPrefix(Object element, String name) {
    List<?> attributes = tree.attributes(element);
    String prefix = attributes.isEmpty() ? "" : tree.prefix(attributes.get(0));
    if (!List.of("", "xml", "xsi").contains(prefix)
        && view.reporter().isFirstMention("prefix")
        && namesUsedIn(tree.qname(element)).stream()
            .noneMatch(used -> used.startsWith("@") && !used.contains(":"))) {
      view.reporter()
          .note(
              "creates @" + name + " without a prefix in " + view.tag(element),
              element,
              "all its other attributes have one; did you mean @" + prefix + ":" + name + "?");
    }
  }

  /** Returns the attribute names to compare with one that is about to be added. */
  private Collection<String> attributeCandidates(Object element, String qname) {
    List<?> attributes = tree.attributes(element);
    NearestMatch names = attributeNames.get(element);
    // The cached names are valid only if set alone added attributes, which their count shows.
    if (names == null || names.size() != attributes.size()) {
      names = new NearestMatch();
      for (Object attribute : attributes) {
        names.add(tree.qname(attribute));
      }
    }
    List<String> candidates = List.copyOf(names.candidates(qname));
    if (attributes.size() > NearestMatch.SMALL) {
      names.add(qname);
      attributeNames.put(element, names);
    }
    return candidates;
  }

  private boolean isKnown(Object parent, NodeName name) {
    return tree.isElement(parent)
        && view.type()
            .knows(
                ElementView.of(new Content.Element(name, List.of()), ElementView.of(tree, parent)));
  }

  private void warn(Object parent, String name, String near) {
    view.reporter()
        .warn(
            "creates '" + name + "' beside " + view.quoteName(near) + " in " + view.tag(parent),
            parent,
            "did you mean " + view.quoteName(near) + "?");
  }

  /**
   * Looks for the name in the parent's siblings, and in elements anywhere that have the parent's
   * name.
   */
  private boolean isUsedByCousins(Object parent, String step) {
    if (!tree.isElement(parent)) {
      return false;
    }
    Set<String> nearby =
        usedBelow.computeIfAbsent(view.parent(parent), above -> namesIn(tree.childElements(above)));
    return nearby.contains(step) || namesUsedIn(tree.qname(parent)).contains(step);
  }

  private Set<String> namesUsedIn(String elementName) {
    return usedIn.computeIfAbsent(
        elementName,
        qname ->
            namesIn(
                tree.elementsFrom(view.documentNode())
                    .filter(other -> tree.qname(other).equals(qname))));
  }

  private Set<String> namesIn(Cursor elements) {
    Set<String> names = new HashSet<>();
    for (Object element : elements.toList()) {
      tree.attributes(element).forEach(attribute -> names.add("@" + tree.qname(attribute)));
      tree.childElements(element).toList().forEach(child -> names.add(tree.qname(child)));
    }
    return names;
  }
}
