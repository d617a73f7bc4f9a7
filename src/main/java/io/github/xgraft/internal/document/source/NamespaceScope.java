package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.scan.ScanMode;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/** The namespaces in scope where an element was read. Its names keep them if it moves. */
public final class NamespaceScope {
  /** A name as written, with its namespace. That is empty if the prefix is unbound. */
  record Name(String qname, String prefix, String localName, String uri) {
    static final Name NONE = of("", "");

    static Name of(String qname, String uri) {
      return new Name(qname, XmlChars.prefix(qname), XmlChars.localName(qname), uri);
    }
  }

  private final @Nullable NamespaceScope outer;
  private final Map<String, String> declared;

  /** Two threads of a search may ask for names at once. */
  private final Map<String, Name> elements = new ConcurrentHashMap<>();

  private final Map<String, Name> unprefixedAttributes = new ConcurrentHashMap<>();

  /** A prefix that nothing declares is part of the local name. */
  private final boolean fragment;

  private NamespaceScope(
      @Nullable NamespaceScope outer, Map<String, String> declared, boolean fragment) {
    this.outer = outer;
    this.declared = declared;
    this.fragment = fragment;
  }

  static NamespaceScope initial(ScanMode mode) {
    return new NamespaceScope(
        null, Map.of("xml", XMLConstants.XML_NS_URI), mode == ScanMode.FRAGMENT);
  }

  /** Returns the scope inside an element that makes these declarations. */
  NamespaceScope with(Map<String, String> declarations) {
    return new NamespaceScope(this, declarations, fragment);
  }

  /**
   * Returns every binding, with the empty prefix only if a default or {@code xmlns=""} is written.
   */
  public Map<String, String> bindings() {
    Map<String, String> bindings = new HashMap<>();
    for (NamespaceScope scope = this; scope != null; scope = scope.outer) {
      for (Map.Entry<String, String> binding : scope.declared.entrySet()) {
        bindings.putIfAbsent(binding.getKey(), binding.getValue());
      }
    }
    return bindings;
  }

  Name elementName(String qname) {
    Name name = elements.get(qname);
    if (name == null) {
      String uri = resolve(XmlChars.prefix(qname));
      boolean keepsPrefix = fragment && uri.isEmpty() && !qname.startsWith("xmlns:");
      name = keepsPrefix ? new Name(qname, "", qname, "") : Name.of(qname, uri);
      elements.put(qname, name);
    }
    return name;
  }

  Name attributeName(String qname) {
    if (qname.indexOf(':') >= 0) {
      return elementName(qname);
    }
    Name name = unprefixedAttributes.get(qname);
    if (name == null) {
      name = Name.of(qname, "");
      unprefixedAttributes.put(qname, name);
    }
    return name;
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
