package io.github.xgraft.internal.patching.merge;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.Identifier;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an element of the content that holds removals, which the file may have no place for. */
final class InnerRemovals {
  private InnerRemovals() {}

  /** Returns the first element at any depth that is to be removed, or null. */
  static Content.@Nullable Element firstIn(List<Content> content) {
    for (Content part : content) {
      if (part instanceof Content.Element element) {
        Content.Element found = isRemoved(element) ? element : firstIn(element.content());
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /** Returns an element as the file would have it before the removals. */
  static Content.Element undone(Content.Element element) {
    List<Content> content = new ArrayList<>(element.content());
    content.replaceAll(part -> part instanceof Content.Element child ? undone(child) : part);
    return new Content.Element(element.name(), content);
  }

  /** Returns an element's content, less the entries that only remove. */
  static List<Content> leftOf(
      List<Content> content, @Nullable ElementView<?> parent, FileType type) {
    if (firstIn(content) == null) {
      return content;
    }
    NodeSet dropped = new NodeSet();
    for (ContentEntry entry : ContentEntries.of(content, parent, type).entries()) {
      if (onlyRemoves(entry, type)) {
        entry.content().forEach(dropped::add);
      }
    }
    List<Content> left = new ArrayList<>(content);
    left.removeIf(dropped::contains);
    left.replaceAll(
        part ->
            part instanceof Content.Element child
                ? leftOf(ElementView.of(child, parent), type)
                : part);
    return left;
  }

  /** An element with no removal in it is returned itself, since a copy is known by its identity. */
  static Content.Element leftOf(ElementView<Content.Element> view, FileType type) {
    Content.Element element = view.node();
    return firstIn(element.content()) == null
        ? element
        : element.withContent(leftOf(element.content(), view, type));
  }

  /**
   * Tells whether an entry is to be removed, or only says where a removal is: it has nothing else
   * but its key, or would be left without one. Such an entry is never added.
   */
  static boolean onlyRemoves(ContentEntry entry, FileType type) {
    Content.Element holder = requireNonNullElse(entry.value(), entry.element);
    if (entry.action() != Markers.Effect.MERGE || firstIn(holder.content()) == null) {
      return entry.action() == Markers.Effect.REMOVE;
    }
    if (entry.key != null && !entry.key.isGivenBy(entry.view)) {
      return true;
    }
    ElementView<?> view = ElementView.of(holder, entry.view.parent());
    List<String> names = new ArrayList<>(view.attributes().keySet());
    for (ContentEntry child : ContentEntries.of(holder.content(), view, type).entries()) {
      if (!onlyRemoves(child, type)) {
        names.add(child.view.qname());
      }
    }
    names.replaceAll(XmlChars::localName);
    for (Identifier part : entry.key != null ? entry.key.identifiersOf(view) : type.keyOf(view)) {
      names.remove(XmlChars.localName(part.path().replace("@", "").split("/", -1)[0]));
    }
    return names.isEmpty() && XmlChars.isBlank(view.ownText());
  }

  private static boolean isRemoved(Content.Element element) {
    return element.markers().action() == Markers.Effect.REMOVE;
  }
}
