package io.github.xgraft.internal.meaning.filetype;

import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Markers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The view of an element in a patch's content, less the children that it marks for removal. */
record ContentElement(Content.Element node, @Nullable ElementView<?> parent)
    implements ElementView<Content.Element> {
  @Override
  public String qname() {
    return node.name().qname();
  }

  @Override
  public String uri() {
    String uri = node.name().uri();
    if (uri != null && !uri.equals(NameBindings.OF_ROOT)) {
      return uri;
    }
    return parent == null ? "" : parent.uri();
  }

  @Override
  public Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Content part : node.content()) {
      if (part instanceof Content.Attribute attribute) {
        attributes.put(attribute.name().qname(), Content.textOf(attribute.content()));
      }
    }
    return attributes;
  }

  @Override
  public @Nullable String attribute(String qname) {
    String value = null;
    for (Content part : node.content()) {
      if (part instanceof Content.Attribute attribute && attribute.name().qname().equals(qname)) {
        value = Content.textOf(attribute.content());
      }
    }
    return value;
  }

  @Override
  public @Nullable String attributeUri(String qname) {
    for (Content part : node.content()) {
      if (part instanceof Content.Attribute attribute && attribute.name().qname().equals(qname)) {
        return attribute.name().uri();
      }
    }
    return null;
  }

  @Override
  public List<ElementView<Content.Element>> children() {
    List<ElementView<Content.Element>> children = new ArrayList<>();
    for (Content part : node.content()) {
      if (part instanceof Content.Element child && stays(child)) {
        children.add(new ContentElement(child, this));
      }
    }
    return children;
  }

  @Override
  public String text() {
    StringBuilder text = new StringBuilder();
    for (Content part : node.content()) {
      if (part instanceof Content.Text piece) {
        text.append(piece.value());
      } else if (part instanceof Content.Element child && stays(child)) {
        text.append(new ContentElement(child, this).text());
      }
    }
    return text.toString();
  }

  @Override
  public String ownText() {
    return Content.textOf(node.content());
  }

  private static boolean stays(Content.Element child) {
    return child.markers().action() != Markers.Effect.REMOVE;
  }
}
