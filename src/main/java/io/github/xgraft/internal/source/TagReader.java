package io.github.xgraft.internal.source;

import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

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
    if (mentionsXmlns(source.text, nameEnd) || source.dtd.declaresAttributes()) {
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

  /** Reads one value without making a node for each attribute. */
  static @Nullable String value(Source source, int tagStart, String qname) {
    for (TagReader tag = new TagReader(source, tagStart); tag.next(); ) {
      if (tag.name().equals(qname)) {
        return tag.value();
      }
    }
    return null;
  }

  /** Moves to the next attribute, and returns false if there is none. */
  private boolean next() {
    start = end;
    nameStart = MarkupSearch.skipTagSpace(text, start);
    if (text[nameStart] == '/' || text[nameStart] == '>') {
      return false;
    }
    nameEnd = MarkupSearch.nameEnd(text, nameStart);
    int quote = nameEnd + 1;
    while (text[quote] != '"' && text[quote] != '\'') {
      quote++;
    }
    valueStart = quote + 1;
    end = MarkupSearch.find(text, valueStart, text.length, text[quote]) + 1;
    return true;
  }

  private String name() {
    return source.name(nameStart, nameEnd);
  }

  private String value() {
    return source.attributeValue(valueStart, end - 1);
  }

  private static boolean mentionsXmlns(byte[] text, int nameEnd) {
    for (int i = nameEnd; text[i] != '>'; i++) {
      if (text[i] == '"' || text[i] == '\'') {
        i = MarkupSearch.find(text, i + 1, text.length, text[i]);
      } else if (text[i] == 'x' && MarkupSearch.at(text, i, "xmlns")) {
        return true;
      }
    }
    return false;
  }
}
