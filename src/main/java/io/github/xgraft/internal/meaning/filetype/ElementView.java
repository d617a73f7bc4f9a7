package io.github.xgraft.internal.meaning.filetype;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.patch.Content;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A read-only element, either of a document or of a patch's content.
 *
 * @param <N> the type of the underlying node
 */
public sealed interface ElementView<N> permits TreeElement, ContentElement {
  static ElementView<Object> of(Tree tree, Object element) {
    return new TreeElement(tree, element);
  }

  /** Views content that is evaluated and holds no {@link Content.Copy}. */
  static ElementView<Content.Element> of(Content.Element element) {
    return new ContentElement(element, null);
  }

  /** Views such content as if it stood under a parent. */
  static ElementView<Content.Element> of(Content.Element element, @Nullable ElementView<?> parent) {
    return new ContentElement(element, parent);
  }

  N node();

  /** Returns the parent element, or null for the root. */
  @Nullable ElementView<?> parent();

  String qname();

  default String localName() {
    return XmlChars.localName(qname());
  }

  /** Returns the namespace, which is empty if there is none. */
  String uri();

  /** Maps the attributes' qualified names to their values, in document order. */
  Map<String, String> attributes();

  /** Returns the value of the attribute with this qualified name, or null. */
  @Nullable String attribute(String qname);

  /** Returns the namespace of one of the {@link #attributes}, or null if it is not known yet. */
  @Nullable String attributeUri(String qname);

  /** Lists the child elements. */
  Iterable<ElementView<N>> children();

  default boolean hasChildren() {
    return children().iterator().hasNext();
  }

  /** Returns all the text inside the element, as XPath's string value does. */
  String text();

  /** Returns the text that stands directly in the element, outside its children. */
  String ownText();
}
