package io.github.xgraft.internal.document.source;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.scan.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the name and attributes of a start tag that is known to be well-formed. */
final class TagReader {
  private final Source source;
  private final byte[] text;

  /** The current attribute. Its range starts with the whitespace before its name. */
  private int start;

  private int nameStart;
  private int nameEnd;
  private int valueStart;
  private int end;

  private TagReader(Source source, int tagStart) {
    this.source = source;
    this.text = source.text;
    this.end = MarkupSearch.nameEnd(text, tagStart + 1);
  }

  static SourceElement element(Source source, int index, NamespaceScope outer) {
    int start = source.index.start(index);
    int nameEnd = MarkupSearch.nameEnd(source.text, start + 1);
    String qname = source.name(start + 1, nameEnd);
    NamespaceScope scope = outer;
    if (source.index.declaresNamespaces(index) || source.dtd.declaresAttributes()) {
      Map<String, String> declared = declarations(source, start, qname);
      scope = declared.isEmpty() ? outer : outer.with(declared);
    }
    SourceElement element =
        new SourceElement(
            source, start, source.index.end(index), index, scope, scope.elementName(qname));
    element.declares = scope != outer;
    return element;
  }

  private static Map<String, String> declarations(Source source, int tagStart, String element) {
    Map<String, String> declared = new HashMap<>();
    for (Map.Entry<String, String> entry : source.dtd.namespacedDefaults(element).entrySet()) {
      String prefix = XmlChars.declaredPrefix(entry.getKey());
      if (prefix != null) {
        declared.put(prefix, entry.getValue());
      }
    }
    for (TagReader tag = new TagReader(source, tagStart); tag.next(); ) {
      String prefix = XmlChars.declaredPrefix(tag.name());
      if (prefix != null) {
        declared.put(prefix, source.dtd.normalize(element, tag.name(), tag.value()));
      }
    }
    return declared;
  }

  /** Lists the attributes that are written, and then those that the DTD supplies. */
  static List<SourceAttribute> attributes(SourceElement element, Source source) {
    List<SourceAttribute> attributes = new ArrayList<>(2);
    for (TagReader tag = new TagReader(source, element.start); tag.next(); ) {
      NamespaceScope.Name name = element.scope.attributeName(tag.name());
      SourceAttribute attribute = new SourceAttribute(source, tag.start, tag.end, name, null);
      attribute.parent = element;
      attributes.add(attribute);
    }
    if (source.dtd.declaresAttributes()) {
      addDefaults(element, source.dtd.defaults(element.qname()), attributes);
    }
    return attributes;
  }

  private static void addDefaults(
      SourceElement element, Map<String, String> defaults, List<SourceAttribute> attributes) {
    Map<String, String> unwritten = new TreeMap<>(defaults);
    for (SourceAttribute written : attributes) {
      unwritten.remove(written.qname());
    }
    for (Map.Entry<String, String> entry : unwritten.entrySet()) {
      NamespaceScope.Name name = element.scope.attributeName(entry.getKey());
      SourceAttribute attribute = new SourceAttribute(null, 0, 0, name, entry.getValue());
      attribute.defaulted = true;
      attribute.parent = element;
      attributes.add(attribute);
    }
  }

  /** Returns the offset of the quote that opens an attribute's value, or -1. */
  static int findValue(byte[] text, int afterElementName, byte[] qname) {
    int name = MarkupSearch.skipTagSpace(text, afterElementName);
    while (text[name] != '/' && text[name] != '>') {
      int same = 0;
      while (same < qname.length && text[name + same] == qname[same]) {
        same++;
      }
      int end = name + same;
      int quote = openingQuote(text, end - 1);
      if (same == qname.length && (text[end] == '=' || MarkupSearch.nameEnd(text, end) == end)) {
        return quote;
      }
      name = MarkupSearch.skipTagSpace(text, closingQuote(text, quote) + 1);
    }
    return -1;
  }

  private static int openingQuote(byte[] text, int nameEnd) {
    int quote = nameEnd + 1;
    while (text[quote] != '"' && text[quote] != '\'') {
      quote++;
    }
    return quote;
  }

  static int closingQuote(byte[] text, int openingQuote) {
    return MarkupSearch.find(text, openingQuote + 1, text.length, text[openingQuote]);
  }

  /** Moves to the next attribute, and returns false if there is none. */
  private boolean next() {
    start = end;
    nameStart = MarkupSearch.skipTagSpace(text, start);
    if (text[nameStart] == '/' || text[nameStart] == '>') {
      return false;
    }
    nameEnd = MarkupSearch.nameEnd(text, nameStart);
    int quote = openingQuote(text, nameEnd);
    valueStart = quote + 1;
    end = closingQuote(text, quote) + 1;
    return true;
  }

  private String name() {
    return source.name(nameStart, nameEnd);
  }

  private String value() {
    return source.attributeValue(valueStart, end - 1);
  }
}
