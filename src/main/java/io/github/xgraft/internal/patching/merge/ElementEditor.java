package io.github.xgraft.internal.patching.merge;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.Exclusive;
import io.github.xgraft.internal.meaning.filetype.Rule;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.patching.edit.DocumentView;
import io.github.xgraft.internal.patching.edit.Editors;
import io.github.xgraft.internal.patching.edit.OperationException;
import io.github.xgraft.internal.patching.edit.ValueEditor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes the changes that a merge has decided on, one element at a time. */
final class ElementEditor {
  private final DocumentView view;
  private final Tree tree;
  private final Editors editors;
  private final NewContent newContent;
  private final MergeChecks checks;
  private final LeafIndex leaves;

  ElementEditor(Merges merges, NewContent newContent, MergeChecks checks) {
    this.view = merges.view;
    this.tree = view.tree();
    this.editors = merges.editors;
    this.leaves = merges.leaves;
    this.newContent = newContent;
    this.checks = checks;
  }

  /**
   * A default namespace in the content names the content's elements, and must not rename the
   * file's.
   */
  void setAttributes(Object element, List<Content> content, Rule rule) {
    List<Content> parts = new ArrayList<>();
    for (Content part : content) {
      if (part.isInTag()
          && !(part instanceof Content.Namespace declaration && declaration.prefix().isEmpty())) {
        parts.add(part);
      }
    }
    if (rule.exclusive() != null) {
      removeExcluded(element, content, rule.exclusive());
    }
    editors.attributes().apply(element, parts);
  }

  void removeAttributes(Object element, Markers markers) {
    for (NodeName name : markers.removedAttributes()) {
      Object attribute = editors.attributes().find(element, name);
      if (attribute != null) {
        editors.attributes().removeAttribute(attribute);
      } else {
        checks.missingAttribute(element, name);
      }
    }
  }

  /**
   * Gives an element the content's text. Returns true if that is all its content, as text with
   * elements in it is.
   *
   * @param isStrict whether stray text that would replace a list is an error, and not a warning
   */
  boolean setValue(MergeLevel level, List<Content> content, Rule rule, boolean isStrict) {
    Object element = level.node();
    boolean givesElements = false;
    for (Content part : content) {
      givesElements |= part instanceof Content.Element;
    }
    boolean givesText = givesText(element, content, givesElements);
    Object child = tree.childElements(element).next();
    if ((givesText && givesElements)
        || (rule.isValue() && (givesElements || (givesText && child != null)))) {
      List<Object> old = editors.children().stored(element);
      List<Content> value = InnerRemovals.leftOf(content, view.elementView(element), view.type());
      editors.children().replaceAll(element, editors.factory().children(value, element));
      if (!rule.isValue()) {
        checks.warnings.checkReplaced(element, old, content, isStrict);
      }
      return true;
    }
    if (givesText && child != null && !level.isTop()) {
      throw new OperationException(
          FailureKind.NODE_KIND,
          view.tag(element)
              + view.linesOf(List.of(element))
              + " has child elements, such as "
              + view.tag(child)
              + ", where the content has text; to replace them, write g:action=\"replace\" on it, or use update on "
              + level.path());
    }
    if (givesText) {
      editors.values().setKeepingLayout(element, content);
    }
    return false;
  }

  /** Sets a pair's value if both are text, which may be empty. Returns false otherwise. */
  boolean setPlainValue(Object old, List<Content> content) {
    String text = tree.value(old);
    boolean isEmptyList = XmlChars.isBlank(text) && XmlChars.hasLineBreak(text);
    if (!Content.isText(content)
        || tree.childElements(old).next() != null
        || (isEmptyList && content.isEmpty())) {
      return false;
    }
    editors.values().setKeepingLayout(old, content);
    return true;
  }

  /** Returns the value of the pair that starts with this key. */
  Object valueOf(Object key) {
    ElementView<Object> value = view.type().entryOf(tree, key).value();
    if (value == null) {
      throw new OperationException(
          view.tag(view.parent(key))
              + " has the key "
              + view.quoteValueOf(key)
              + " without a value"
              + view.linesOf(List.of(key))
              + "; remove the stray "
              + view.tag(key)
              + " first");
    }
    return value.node();
  }

  /** Returns the element that stands there afterwards. */
  Object replace(Object old, Content.Element element) {
    Object parent = view.parent(old);
    List<Object> fresh =
        editors.factory().children(List.of(newContent.of(element, parent)), parent);
    if (!editors.children().replace(old, fresh)) {
      return old;
    }
    view.variables().replaced(old, fresh.get(0));
    return fresh.get(0);
  }

  /** Removes an element, and the value that it is the key of. */
  void remove(Object element) {
    ElementView<Object> value = view.type().entryOf(tree, element).value();
    editors.children().remove(element);
    if (value != null) {
      editors.children().remove(value.node());
    }
  }

  /** Returns a new entry with what is added around it: its comments, and missing instructions. */
  List<Content> newContent(Object parent, ContentEntry entry, List<Content> around) {
    List<Content> added = new ArrayList<>();
    List<Content> after = new ArrayList<>();
    for (Content leaf : around) {
      if (!(leaf instanceof Content.Instruction && leaves.hasEqual(parent, leaf))) {
        (leaf.isEndOfLineComment() ? after : added).add(leaf);
      }
    }
    added.add(newContent.of(entry.element, parent));
    for (Content part : entry.rest) {
      added.add(part instanceof Content.Element value ? newContent.of(value, parent) : part);
    }
    added.addAll(after);
    return added;
  }

  /** Returns the comments and instructions that the parent does not have yet. */
  List<Content> missing(Object parent, List<Content> given) {
    List<Content> missing = new ArrayList<>();
    for (Content leaf : given) {
      if (!leaves.hasEqual(parent, leaf)) {
        missing.add(leaf);
      }
    }
    return missing;
  }

  /** Adds the comments and instructions of an element that was found above its own. */
  void addMissingAbove(Object element, List<Content> given) {
    Object parent = view.parent(element);
    List<Content> missing = missing(parent, given);
    if (!missing.isEmpty()) {
      editors
          .children()
          .insert(
              parent,
              editors.factory().children(missing, parent),
              editors.children().anchorAbove(element));
    }
  }

  /** Blank text counts as a value if there are no child elements, as when a parameter is empty. */
  private boolean givesText(Object element, List<Content> content, boolean givesElements) {
    boolean hasText = false;
    for (Content part : content) {
      hasText |= part instanceof Content.Text;
    }
    return hasText
        && (!XmlChars.isBlank(Content.textOf(content))
            || ValueEditor.hasCData(content)
            || (!givesElements
                && tree.childElements(element).next() == null
                && !XmlChars.isBlank(tree.value(element))));
  }

  private void removeExcluded(Object element, List<Content> content, Exclusive exclusive) {
    Set<String> given = new HashSet<>();
    for (Content part : content) {
      if (part instanceof Content.Attribute attribute
          && exclusive.hasAttribute(attribute.name().qname())) {
        given.add("@" + attribute.name().qname());
      } else if (part instanceof Content.Element child
          && child.markers().action() != Markers.Effect.REMOVE
          && exclusive.hasChild(child.name().localName())) {
        given.add(child.name().localName());
      }
    }
    if (given.isEmpty()) {
      return;
    }
    for (Object attribute : List.copyOf(tree.attributes(element))) {
      if (exclusive.hasAttribute(tree.qname(attribute))
          && !given.contains("@" + tree.qname(attribute))) {
        editors.attributes().removeAttribute(attribute);
      }
    }
    for (Object child : tree.childElements(element).toList()) {
      if (exclusive.hasChild(tree.localName(child)) && !given.contains(tree.localName(child))) {
        editors.children().remove(child);
      }
    }
  }
}
