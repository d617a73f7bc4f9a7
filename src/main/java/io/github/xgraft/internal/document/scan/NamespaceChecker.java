package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.xml.XMLConstants;

/** Checks a start tag's names: declarations are legal, prefixes declared and attributes unique. */
final class NamespaceChecker {
  /** Up to this many attributes are compared in pairs, which allocates nothing. */
  private static final int FEW = 32;

  private record Shadowed(String prefix, String uri) {}

  private final Dtd dtd;
  private final boolean xml11;
  private final ScanMode mode;
  private final StringCache strings;

  /** The URI of each prefix in scope. An empty one means that the prefix is not declared. */
  private final Map<String, String> bindings = new HashMap<>();

  private final List<Shadowed> shadowed = new ArrayList<>();
  private final boolean hasDefaults;
  private int declarations;

  NamespaceChecker(Dtd dtd, boolean xml11, ScanMode mode, StringCache strings) {
    this.dtd = dtd;
    this.xml11 = xml11;
    this.mode = mode;
    this.strings = strings;
    this.hasDefaults = dtd.declaresAttributes();
    bindings.put("xml", XMLConstants.XML_NS_URI);
  }

  /** Returns what {@link #restore} needs to undo the declarations that follow. */
  int mark() {
    return declarations;
  }

  void restore(int mark) {
    while (declarations > mark) {
      undoDeclaration();
    }
  }

  private void undoDeclaration() {
    Shadowed outer = shadowed.remove(--declarations);
    bindings.put(outer.prefix, outer.uri);
  }

  /** Checks the tag, and brings its declarations into scope. */
  void check(StartTagScanner tag) {
    if (tag.hasPrefixes || tag.hasDeclarations || tag.attributeCount > 1 || hasDefaults) {
      checkNames(tag);
    }
  }

  private void checkNames(StartTagScanner tag) {
    List<String> defaulted = hasDefaults ? applyDefaults(tag) : List.of();
    for (int i = 0; tag.hasDeclarations && i < tag.attributeCount; i++) {
      TagName attribute = tag.attributes[i];
      if (attribute.isDeclaration(tag.lexer)) {
        String qname = qname(tag, attribute);
        String uri = dtd.normalize(qname(tag, tag.name), qname, value(tag.lexer, attribute));
        declare(attribute.hasPrefix() ? localName(tag, attribute) : "", uri, attribute.valueEnd);
      }
    }
    if (tag.name.hasPrefix()) {
      requireDeclared(tag, tag.name);
    }
    for (int i = 0; tag.hasPrefixes && i < tag.attributeCount; i++) {
      TagName attribute = tag.attributes[i];
      if (attribute.hasPrefix() && !attribute.isDeclaration(tag.lexer)) {
        requireDeclared(tag, attribute);
      }
    }
    if (!defaulted.isEmpty() || hasSimilarNames(tag)) {
      requireUnique(tag, defaulted);
    }
  }

  /** Makes the declarations that the DTD adds to the tag, and lists its other prefixed defaults. */
  private List<String> applyDefaults(StartTagScanner tag) {
    Map<String, String> defaults = dtd.namespacedDefaults(qname(tag, tag.name));
    if (defaults.isEmpty()) {
      return List.of();
    }
    Map<String, String> unwritten = new TreeMap<>(defaults);
    for (int i = 0; i < tag.attributeCount; i++) {
      unwritten.remove(qname(tag, tag.attributes[i]));
    }
    List<String> prefixed = new ArrayList<>();
    for (Map.Entry<String, String> attribute : unwritten.entrySet()) {
      String prefix = XmlChars.declaredPrefix(attribute.getKey());
      if (prefix == null) {
        prefixed.add(attribute.getKey());
      } else {
        declare(prefix, attribute.getValue(), tag.last);
      }
    }
    return prefixed;
  }

  private String value(Lexer lexer, TagName attribute) {
    String raw = strings.get(lexer.text, attribute.valueStart, attribute.valueEnd);
    return dtd.attributeValue(lexer.rules.normalizeLineEnds(raw));
  }

  private void declare(String prefix, String uri, int offset) {
    boolean undeclares = xml11 && uri.isEmpty() && !prefix.equals("xml") && !prefix.equals("xmlns");
    String problem = undeclares ? null : XmlChars.bindingProblem(prefix, uri);
    if (problem != null) {
      throw ScanException.malformed(
          offset, "Illegal declaration " + XmlChars.xmlns(prefix) + ": " + problem);
    }
    if (!prefix.isEmpty() && !uri.equals(uri(prefix))) {
      shadowed.add(new Shadowed(prefix, uri(prefix)));
      declarations++;
      bindings.put(prefix, uri);
    }
  }

  private void requireDeclared(StartTagScanner tag, TagName name) {
    requireDeclared(strings.get(tag.lexer.text, name.start, name.localStart - 1), tag.last);
  }

  private void requireDeclared(String prefix, int offset) {
    if (!uri(prefix).isEmpty()) {
      return;
    }
    if (prefix.equals("xmlns")) {
      throw ScanException.malformed(offset, "an element cannot have the prefix \"xmlns\"");
    }
    if (!mode.allowsUndeclaredPrefixes()) {
      throw ScanException.malformed(
              offset,
              "Undeclared namespace prefix \"" + prefix + "\"; declare it with an xmlns attribute")
          .allowedInFragment();
    }
  }

  /** Returns false only if no two attributes have the same name, whatever their prefixes mean. */
  private boolean hasSimilarNames(StartTagScanner tag) {
    if (tag.attributeCount > FEW) {
      return true;
    }
    byte[] text = tag.lexer.text;
    for (int i = 1; i < tag.attributeCount; i++) {
      TagName a = tag.attributes[i];
      for (int j = 0; j < i; j++) {
        TagName b = tag.attributes[j];
        if (a.localHash == b.localHash
            && a.hasPrefix() == b.hasPrefix()
            && Arrays.equals(text, a.localStart, a.end, text, b.localStart, b.end)) {
          return true;
        }
      }
    }
    return false;
  }

  private void requireUnique(StartTagScanner tag, List<String> defaulted) {
    List<String> qnames = new ArrayList<>();
    for (int i = 0; i < tag.attributeCount; i++) {
      qnames.add(qname(tag, tag.attributes[i]));
    }
    for (String qname : defaulted) {
      requireDeclared(XmlChars.prefix(qname), tag.last);
      qnames.add(qname);
    }
    Set<String> seen = new HashSet<>();
    for (String qname : qnames) {
      String uri = uri(XmlChars.prefix(qname));
      String expanded = uri.isEmpty() ? qname : "{" + uri + "}" + XmlChars.localName(qname);
      if (!seen.add(expanded)) {
        throw ScanException.malformed(
            tag.last, "Duplicate attribute '" + expanded + "'; remove one of the two");
      }
    }
  }

  private String uri(String prefix) {
    return bindings.getOrDefault(prefix, "");
  }

  private String qname(StartTagScanner tag, TagName name) {
    return strings.get(tag.lexer.text, name.start, name.end);
  }

  private String localName(StartTagScanner tag, TagName name) {
    return strings.get(tag.lexer.text, name.localStart, name.end);
  }
}
