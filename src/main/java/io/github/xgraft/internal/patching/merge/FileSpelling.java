package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Key;
import io.github.xgraft.internal.meaning.filetype.KeyPath;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.NodeName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites content that says what an element has in another way, so that the file's way stays. */
final class FileSpelling {
  private FileSpelling() {}

  /** Returns the content of an entry for the element that it was found to be. */
  static Content.Element of(ContentEntry entry, Tree tree, Object node, FileType type) {
    ElementView<Object> old = ElementView.of(tree, node);
    Content.Element element = entry.element;
    Key key = entry.key;
    for (Key.Part part : key == null ? List.<Key.Part>of() : key.parts()) {
      if (isSaidAlready(requireNonNull(key), part, entry.view, old)) {
        element = withKeyPart(element, part, old);
      }
    }
    String uri = element.name().uri();
    if (key != null && key.readsNamespace() && uri != null && !uri.equals(old.uri())) {
      element = (Content.Element) inNamespace(element, uri, old.uri());
    }
    Rule rule = type.ruleOf(old);
    element = inOldForms(element, old, rule, type);
    return rule.takesEitherForm() ? removingOldForms(element, old, type) : element;
  }

  /** Turns the removal of an attribute into that of a child, or back, if the file has that form. */
  private static Content.Element removingOldForms(
      Content.Element element, ElementView<Object> old, FileType type) {
    List<NodeName> attributes = new ArrayList<>();
    List<Content> parts = new ArrayList<>();
    for (Content part : element.content()) {
      String attribute =
          part instanceof Content.Element child && child.markers().action() == Markers.Effect.REMOVE
              ? nameAmong(old.attributes().keySet(), child.name().qname(), type)
              : null;
      if (attribute == null) {
        parts.add(part);
      } else {
        attributes.add(new NodeName(attribute, ""));
      }
    }
    for (NodeName name : element.markers().removedAttributes()) {
      String child = nameAmong(childNames(old), name.qname(), type);
      if (child == null || old.attribute(name.qname()) != null) {
        attributes.add(name);
      } else {
        Markers removal = Markers.of(Markers.Effect.REMOVE, List.of());
        parts.add(new Content.Element(new NodeName(child, old.uri()), removal, List.of()));
      }
    }
    return new Content.Element(element.name(), Markers.of(Markers.Effect.MERGE, attributes), parts);
  }

  /** Children that repeat are merged one by one, and a list that gains a value must be written. */
  private static boolean isSaidAlready(
      Key key, Key.Part part, ElementView<?> content, ElementView<?> old) {
    return part.repeats()
        ? part.paths().get(0).isAttribute()
            && Key.repeatedValues(part, old).containsAll(Key.repeatedValues(part, content))
        : key.isEqual(part, content, old);
  }

  private static Content.Element withKeyPart(
      Content.Element element, Key.Part part, ElementView<Object> old) {
    KeyPath path = part.pathIn(ElementView.of(element));
    KeyPath.Place<Content.Element> given =
        path == null ? null : path.placeIn(ElementView.of(element));
    if (path == null || given == null || !path.isWritten()) {
      return element;
    }
    KeyPath.Place<Object> present = path.placeIn(old);
    boolean isMarkup = given.attribute() == null && given.element().hasChildren();
    if (isMarkup
        || (present != null
            && present.value().equals(given.value())
            && Objects.equals(present.attribute(), given.attribute()))) {
      return element;
    }
    Content.Element holder = given.element().node();
    List<Content> parts = new ArrayList<>(holder.content());
    if (given.attribute() != null) {
      parts.removeIf(
          each ->
              each instanceof Content.Attribute attribute
                  && attribute.name().qname().equals(given.attribute()));
    } else if (present == null) {
      return replaced(element, holder, null);
    } else {
      parts.removeIf(Content.Text.class::isInstance);
      parts.addAll(Content.exact(present.value()));
    }
    return replaced(element, holder, holder.withContent(parts));
  }

  private static Content.Element replaced(
      Content.Element root, Object old, Content.@Nullable Element fresh) {
    if (root == old) {
      return requireNonNullElse(fresh, root);
    }
    List<Content> parts = new ArrayList<>(root.content().size());
    for (Content part : root.content()) {
      if (part != old || fresh != null) {
        parts.add(part instanceof Content.Element child ? replaced(child, old, fresh) : part);
      }
    }
    return root.withContent(parts);
  }

  private static Content inNamespace(Content part, String from, String to) {
    if (part instanceof Content.Namespace declaration
        && Content.textOf(part.content()).equals(from)) {
      return new Content.Namespace(declaration.prefix(), Content.exact(to), declaration.need());
    }
    if (!(part instanceof Content.Element element)) {
      return part;
    }
    return new Content.Element(
        from.equals(element.name().uri())
            ? new NodeName(element.name().qname(), to)
            : element.name(),
        element.markers(),
        element.content().stream().map(inner -> inNamespace(inner, from, to)).toList());
  }

  /** Turns attributes into children and back, and takes the case of the old attributes' names. */
  private static Content.Element inOldForms(
      Content.Element element, ElementView<Object> old, Rule rule, FileType type) {
    Set<String> attributes = old.attributes().keySet();
    List<Content> parts = new ArrayList<>(element.content().size());
    for (Content part : element.content()) {
      if (part instanceof Content.Attribute given && !attributes.contains(given.name().qname())) {
        parts.add(inOldForm(given, old, rule, type));
      } else if (rule.takesEitherForm()
          && part instanceof Content.Element child
          && nameAmong(attributes, child.name().qname(), type) != null
          && Content.isText(child.content())
          && child.markers().action() == Markers.Effect.MERGE
          && nameAmong(childNames(old), child.name().qname(), type) == null) {
        String name = requireNonNull(nameAmong(attributes, child.name().qname(), type));
        parts.add(new Content.Attribute(new NodeName(name, ""), child.content()));
      } else {
        parts.add(part);
      }
    }
    return element.withContent(parts);
  }

  private static Content inOldForm(
      Content.Attribute given, ElementView<Object> old, Rule rule, FileType type) {
    String attribute = nameAmong(old.attributes().keySet(), given.name().qname(), type);
    if (attribute != null) {
      return new Content.Attribute(new NodeName(attribute, given.name().uri()), given.content());
    }
    String child =
        rule.takesEitherForm() ? nameAmong(childNames(old), given.name().qname(), type) : null;
    return child == null
        ? given
        : new Content.Element(new NodeName(child, old.uri()), given.content());
  }

  /** Returns the one of these names that the format takes for the wanted one, or null. */
  private static @Nullable String nameAmong(
      Collection<String> names, String wanted, FileType type) {
    for (String name : names) {
      if (type.comparable(name).equals(type.comparable(wanted))) {
        return name;
      }
    }
    return null;
  }

  private static List<String> childNames(ElementView<Object> element) {
    List<String> names = new ArrayList<>();
    element.children().forEach(child -> names.add(child.qname()));
    return names;
  }
}
