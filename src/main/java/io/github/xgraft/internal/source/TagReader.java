package io.github.xgraft.internal.source;

import io.github.xgraft.internal.xml.XmlChars;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads start tags. */
final class TagReader {
  /** Receives an attribute's range, which starts with the whitespace before it. */
  private interface Visitor {
    void attribute(int start, int nameStart, int nameEnd, int valueStart, int end);
  }

  private TagReader() {}

  static SourceElement element(Source source, int index, NamespaceScope outer) {
    int start = source.index.start(index);
    int nameEnd = MarkupSearch.nameEnd(source.text, start + 1);
    String qname = source.name(start + 1, nameEnd);
    NamespaceScope scope = outer;
    if (mentionsXmlns(source.text, nameEnd) || source.dtd.defaults.containsKey(qname)) {
      Map<String, String> declared = new HashMap<>();
      BiConsumer<String, String> declare =
          (name, uri) -> {
            String prefix = XmlChars.declaredPrefix(name);
            if (prefix != null) {
              declared.put(prefix, uri);
            }
          };
      source.dtd.defaults.getOrDefault(qname, Map.of()).forEach(declare);
      scan(
          source.text,
          start,
          (from, name, to, value, end) ->
              declare.accept(source.name(name, to), source.value(value, end - 1, true)));
      scope = declared.isEmpty() ? outer : new NamespaceScope(outer, declared);
    }
    SourceElement element =
        new SourceElement(
            source, start, source.index.end(index), index, scope, scope.elementName(qname));
    element.declares = scope != outer;
    return element;
  }

  static List<SourceAttribute> attributes(SourceElement element, Source source) {
    List<SourceAttribute> tag = new ArrayList<>(2);
    scan(
        source.text,
        element.start,
        (start, name, nameEnd, value, end) ->
            tag.add(
                new SourceAttribute(
                    source,
                    start,
                    end,
                    element.scope.attributeName(source.name(name, nameEnd)),
                    null)));
    if (source.dtd.defaults.containsKey(element.qname())) {
      Set<String> written = tag.stream().map(SourceAttribute::qname).collect(Collectors.toSet());
      source
          .dtd
          .defaults
          .get(element.qname())
          .forEach(
              (qname, value) -> {
                if (!written.contains(qname)) {
                  SourceAttribute attribute =
                      new SourceAttribute(null, 0, 0, element.scope.attributeName(qname), value);
                  attribute.defaulted = true;
                  tag.add(attribute);
                }
              });
    }
    for (SourceAttribute attribute : tag) {
      attribute.parent = element;
    }
    return tag;
  }

  /** Reads one value without making a node for each attribute. */
  static @Nullable String value(Source source, int tagStart, String qname) {
    @Nullable String[] found = {null};
    scan(
        source.text,
        tagStart,
        (start, name, nameEnd, value, end) -> {
          if (found[0] == null && source.name(name, nameEnd).equals(qname)) {
            found[0] = source.value(value, end - 1, true);
          }
        });
    return found[0];
  }

  private static void scan(byte[] text, int tagStart, Visitor visitor) {
    int start = MarkupSearch.nameEnd(text, tagStart + 1);
    for (int name = MarkupSearch.skipSpace(text, start);
        text[name] != '/' && text[name] != '>';
        name = MarkupSearch.skipSpace(text, start)) {
      int nameEnd = MarkupSearch.nameEnd(text, name);
      int quote = MarkupSearch.skipSpace(text, MarkupSearch.skipSpace(text, nameEnd) + 1);
      int end = MarkupSearch.find(text, quote + 1, text.length, text[quote]) + 1;
      visitor.attribute(start, name, nameEnd, quote + 1, end);
      start = end;
    }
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
