package io.github.xgraft.internal.document.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xgraft.internal.document.Spelling;
import io.github.xgraft.internal.document.scan.Source;
import io.github.xgraft.internal.document.tree.NodeKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An element. Its attributes are read from the source when they are first asked for. */
public final class SourceElement extends SourceParent {

  boolean renamed;

  /** The start tag has changed. */
  boolean retagged;

  /** The start tag may hold namespace declarations. */
  boolean declares;

  /** For a new element, the one in an overlay that it is spelled like. */
  @Nullable TypedElement typed;

  /** It is new, and its patch has it as {@code <a></a>}. */
  boolean typedAsPair;

  private @Nullable List<SourceAttribute> tag;

  /** The offset after the start tag, or 0 until it is needed. */
  private int contentStart;

  SourceElement(
      @Nullable Source source,
      int start,
      int end,
      int index,
      NamespaceScope scope,
      NamespaceScope.Name name) {
    super(source, start, end, index, scope);
    this.name = name;
  }

  @Override
  public NodeKind kind() {
    return NodeKind.ELEMENT;
  }

  /** Returns how this element of an overlay was typed. */
  public Spelling spelling() {
    return new TypedElement(this);
  }

  /** Returns as much of {@link #spelling} as counts in other patches, or null if nothing does. */
  public @Nullable Spelling form() {
    return isEmptyPair() ? Spelling.Form.EMPTY_PAIR : null;
  }

  boolean isEmptyPair() {
    return !isEmptyTag() && contentStart() == contentEnd();
  }

  /** Tells whether the source has the form {@code <a/>}. A new element counts as having it. */
  public boolean isEmptyTag() {
    return source == null || source.text[end - 2] == '/';
  }

  @Override
  public int contentStart() {
    if (contentStart == 0 && source != null) {
      contentStart = MarkupSearch.tagEnd(source.text, start);
    }
    return contentStart;
  }

  @Override
  public int contentEnd() {
    if (source == null || source.text[end - 2] == '/') {
      return end;
    }
    int i = end - 1;
    while (source.text[i] != '<') {
      i--;
    }
    return i;
  }

  /** Lists attributes and namespace declarations in the order of the start tag. */
  public List<SourceAttribute> tag() {
    if (tag == null) {
      tag = source == null ? new ArrayList<>(2) : TagReader.attributes(this, source);
    }
    return tag;
  }

  public List<SourceAttribute> attributes() {
    if (!declares) {
      return tag();
    }
    List<SourceAttribute> attributes = new ArrayList<>();
    for (SourceAttribute attribute : tag()) {
      if (attribute.declaredPrefix() == null) {
        attributes.add(attribute);
      }
    }
    return attributes;
  }

  /** Returns the value of the attribute that is written with this name, or null. */
  public @Nullable String attribute(String qname) {
    // The text has the answer unless an edit or a default from the DTD can change it.
    if (source != null && tag == null && !source.dtd.declaresAttributes()) {
      int quote =
          TagReader.findValue(
              source.text, MarkupSearch.nameEnd(source.text, start + 1), qname.getBytes(UTF_8));
      return quote < 0
          ? null
          : source.attributeValue(quote + 1, TagReader.closingQuote(source.text, quote));
    }
    for (SourceAttribute attribute : tag()) {
      if (attribute.qname().equals(qname)) {
        return attribute.value();
      }
    }
    return null;
  }

  @Override
  SourceElement copy() {
    SourceElement copy = new SourceElement(source, start, end, index, scope, name);
    copy.declares = declares;
    copy.typed = typed;
    copy.typedAsPair = typedAsPair;
    if (edited) {
      copy.edited = true;
      copy.expanded = expanded;
      copy.renamed = renamed;
      copy.retagged = retagged;
      copy.tag = new ArrayList<>();
      for (SourceAttribute attribute : tag()) {
        SourceAttribute attributeCopy = attribute.copy();
        attributeCopy.parent = copy;
        copy.tag.add(attributeCopy);
      }
      for (SourceNode child = first; child != null; child = child.next) {
        SourceNode childCopy = child.copy();
        childCopy.placed = child.placed;
        childCopy.fromEntity = child.fromEntity;
        copy.link(childCopy, null);
      }
    }
    return copy;
  }

  /** Tells whether {@code xml:space="preserve"} holds here. */
  public boolean isSpacePreserved() {
    for (SourceNode up = this; up instanceof SourceElement ancestor; up = up.parent) {
      String space = ancestor.attribute("xml:space");
      if (space != null) {
        return space.equals("preserve");
      }
    }
    return false;
  }
}
