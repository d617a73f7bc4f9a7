package io.github.xgraft.internal.meaning.patch;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.report.Location;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The name of a new element or attribute.
 *
 * @param uri null if the prefix, or the default namespace, is resolved in the document where the
 *     node is inserted
 * @param location where the patch has the name, if that is known. Equality ignores it
 */
public record NodeName(String qname, @Nullable String uri, @Nullable Location location) {
  public NodeName(String qname, @Nullable String uri) {
    this(qname, uri, null);
  }

  public static NodeName ofElement(String qname, NameBindings names) {
    String prefix = XmlChars.prefix(qname);
    String uri = names.uri(prefix);
    return new NodeName(
        qname,
        uri == null && prefix.isEmpty() && names.mode() != NameBindings.Mode.AS_WRITTEN ? "" : uri);
  }

  public static NodeName ofAttribute(String qname, NameBindings names) {
    String prefix = XmlChars.prefix(qname);
    return new NodeName(qname, prefix.isEmpty() ? "" : names.uri(prefix));
  }

  public NodeName at(Location place) {
    return new NodeName(qname, uri, place);
  }

  public String prefix() {
    return XmlChars.prefix(qname);
  }

  public String localName() {
    return XmlChars.localName(qname);
  }

  // A record's own equals is linked at run time, which takes longer than patching a small file.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NodeName that
        && qname.equals(that.qname)
        && Objects.equals(uri, that.uri);
  }

  @Override
  public int hashCode() {
    return qname.hashCode();
  }
}
