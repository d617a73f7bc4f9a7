package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Equality;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Identification;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.NodeName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One element of a merge's content with its comments or, in a parent of pairs, a key and value. */
final class ContentEntry {
  final Content.Element element;
  final ElementView<Content.Element> view;
  final Rule rule;

  /** The comments and instructions since the last entry. One that ends its line comes last. */
  final List<Content> leaves = new ArrayList<>(0);

  /** What follows the key of a pair: any comments, and then the value. */
  final List<Content> rest = new ArrayList<>(0);

  /** The key that the patch gives it, whether or not it has that. */
  @Nullable Key ownKey;

  /** How it is identified. A key in the patch wins over the type. */
  Identification how;

  /** The key that it has, or null if it has none. */
  @Nullable Key key;

  /** Null until it is looked for. */
  @Nullable Match match;

  /** The children among which it was looked for. */
  @Nullable Namesakes among;

  /** For a group that is looked through, its entries with their matches. */
  @Nullable ContentEntries members;

  private boolean hasOwnKey;
  private @Nullable String fingerprint;

  ContentEntry(Content.Element element, @Nullable ElementView<?> parent, FileType type) {
    this.element = element;
    this.view = ElementView.of(element, parent);
    this.rule = type.ruleOf(view);
    this.how = type.identificationOf(view);
    Key typed = how.key();
    boolean given =
        typed != null
            && (how.kind() == Identification.Kind.GROUP || typed.isGivenBy(view))
            && !(typed.readsNamespace() && element.name().uri() == null);
    this.key = given ? typed : null;
  }

  /** Gives it the patch's key, which counts only if the element has some of it. */
  void useKey(Key given) {
    ownKey = given;
    if (given.isGivenBy(view)) {
      key = given;
      how = Identification.by(given);
      hasOwnKey = true;
    }
  }

  /** Tells whether its {@link #key} is the patch's. */
  boolean hasOwnKey() {
    return hasOwnKey;
  }

  Content.@Nullable Element value() {
    return !rest.isEmpty() && rest.get(rest.size() - 1) instanceof Content.Element value
        ? value
        : null;
  }

  /** Returns its action marker, which a pair may have on either half. */
  Markers.Effect action() {
    Content.Element value = value();
    return element.markers().action() == Markers.Effect.MERGE && value != null
        ? value.markers().action()
        : element.markers().action();
  }

  /** Returns the child that it stands for, or null. */
  @Nullable Object found() {
    return match instanceof Match.Found found ? found.node() : null;
  }

  /** Tells whether a marker in it makes sense only for an element that is there already. */
  boolean editsInside() {
    List<Content> parts = new ArrayList<>();
    Content.walk(List.of(element), parts::add);
    return parts.stream()
        .anyMatch(
            part ->
                part instanceof Content.Element inner
                    && (inner.markers().action() == Markers.Effect.REMOVE
                        || inner.markers().action() == Markers.Effect.REPLACE
                        || inner.markers().match() != null
                        || !inner.markers().removedAttributes().isEmpty()));
  }

  boolean isAdded() {
    return match instanceof Match.New;
  }

  /** Tells whether only its content and its place say what it is, as with a program's arguments. */
  boolean isInSequence() {
    return rule.isPositional() || (rule.isOrdered() && how.kind() == Identification.Kind.CONTENT);
  }

  /** Tells whether it stands for a child that the merge does not remove. */
  boolean stays() {
    return found() != null && action() != Markers.Effect.REMOVE;
  }

  /** Tells whether a child has its name or a synonym, as one that only shares its key need not. */
  boolean hasNameOf(Tree tree, Object child) {
    return rule.hasSynonyms()
        || XmlChars.localName(tree.qname(child)).equalsIgnoreCase(element.name().localName());
  }

  /** Tells whether it gives another class, or the like, than a child has. */
  boolean isOtherVariantThan(ElementView<?> child) {
    KeyPath variant = hasOwnKey ? null : rule.variant();
    String given = variant == null ? null : variant.valueIn(view);
    return given != null && !given.equals(requireNonNull(variant).valueIn(child));
  }

  /** Returns the content that it was read from. */
  List<Content> content() {
    List<Content> content = new ArrayList<>(leaves);
    int at = content.size();
    while (at > 0 && content.get(at - 1).isEndOfLineComment()) {
      at--;
    }
    content.addAll(at, rest);
    content.add(at, element);
    return content;
  }

  String fingerprint() {
    if (fingerprint == null) {
      Content.Element value = value();
      fingerprint =
          fingerprintOf(view) + (value == null ? "" : Equality.fingerprint(ElementView.of(value)));
    }
    return fingerprint;
  }

  /** Returns an element's fingerprint as this entry's rule takes it. */
  String fingerprintOf(ElementView<?> other) {
    return rule.takesAnyOrder()
        ? Equality.fingerprintInAnyOrder(other)
        : Equality.fingerprint(other);
  }

  /** Returns a string that is equal for entries of one name. */
  String name() {
    NodeName name = element.name();
    return name.uri() == null ? name.qname() : name.uri() + " " + name.localName();
  }

  String tag() {
    return "<" + element.name().qname() + ">";
  }
}
