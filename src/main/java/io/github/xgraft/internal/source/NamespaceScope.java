package io.github.xgraft.internal.source;

import io.github.xgraft.internal.xml.XmlChars;
import java.util.HashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/** The namespaces in scope where an element was read. Its names keep them if it moves. */
public final class NamespaceScope {
  /** A name as written, with its namespace. That is empty if the prefix is unbound. */
  record Name(String qname, String prefix, String localName, String uri) {
    static Name of(String qname, String uri) {
      return new Name(qname, XmlChars.prefix(qname), XmlChars.localName(qname), uri);
    }
  }

  private final @Nullable NamespaceScope outer;
  private final Map<String, String> declared;
  private final Map<String, Name> elements = new HashMap<>();
  private final Map<String, Name> unprefixedAttributes = new HashMap<>();

  NamespaceScope(@Nullable NamespaceScope outer, Map<String, String> declared) {
    this.outer = outer;
    this.declared = declared;
  }

  static NamespaceScope initial() {
    return new NamespaceScope(null, Map.of("xml", XMLConstants.XML_NS_URI));
  }

  /**
   * Returns every binding, with the empty prefix only if a default or {@code xmlns=""} is written.
   */
  public Map<String, String> bindings() {
    Map<String, String> bindings = new HashMap<>();
    for (NamespaceScope scope = this; scope != null; scope = scope.outer) {
      scope.declared.forEach(bindings::putIfAbsent);
    }
    return bindings;
  }

  Name elementName(String qname) {
    Name name = elements.get(qname);
    if (name == null) {
      name = Name.of(qname, resolve(XmlChars.prefix(qname)));
      elements.put(qname, name);
    }
    return name;
  }

  Name attributeName(String qname) {
    return qname.indexOf(':') >= 0
        ? elementName(qname)
        : unprefixedAttributes.computeIfAbsent(qname, name -> Name.of(name, ""));
  }

  private String resolve(String prefix) {
    for (NamespaceScope scope = this; scope != null; scope = scope.outer) {
      String uri = scope.declared.get(prefix);
      if (uri != null) {
        return uri;
      }
    }
    return "";
  }
}
