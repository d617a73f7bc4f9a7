package io.github.xgraft.internal.patching.dialect;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.Markers.Effect;
import io.github.xgraft.internal.meaning.patch.MergeKey;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads and writes the markers on an element of content. */
final class MarkerSyntax {
  static final List<String> NAMES =
      List.of("key", "match", "action", "remove-attributes", "before", "after");

  private MarkerSyntax() {}

  /** Reads the markers of an element in the content of this operation. */
  static Markers read(SourceElement element, PatchXml xml, DirectiveType operation) {
    MergeKey key = null;
    Selector match = null;
    Effect action = Effect.MERGE;
    List<NodeName> removed = List.of();
    Selector before = null;
    Selector after = null;
    for (SourceAttribute attribute : element.attributes()) {
      if (!isMarker(attribute, element, xml, operation)) {
        continue;
      }
      String value = xml.value(attribute);
      NameBindings names = xml.names(element);
      Location location = xml.locate(attribute);
      switch (attribute.localName()) {
        case "key" -> key = SyntaxChecker.key(value, names, location);
        case "match" -> match = SyntaxChecker.xpath(value, names, location);
        case "action" ->
            action =
                SyntaxChecker.constant(
                    attribute.qname(), value, List.of(Effect.values()), location);
        case "remove-attributes" -> removed = removed(attribute, element, xml);
        case "before" -> before = SyntaxChecker.nodes(value, names, location);
        default -> after = SyntaxChecker.nodes(value, names, location);
      }
    }
    if (before != null && after != null) {
      throw xml.refuse(element, "an element takes g:before or g:after, not both; keep one");
    }
    return new Markers(
        key,
        match,
        action,
        removed,
        before,
        after,
        xml.locate(element),
        operation == DirectiveType.OVERLAY ? element.spelling() : element.form());
  }

  private static boolean isMarker(
      SourceAttribute attribute, SourceElement element, PatchXml xml, DirectiveType operation) {
    String name = attribute.localName();
    if (!DialectNamespaces.isOurs(attribute.uri())
        || (name.equals("description") && DialectNamespaces.isOurs(element.uri()))) {
      return false;
    }
    if (!attribute.uri().equals(DialectNamespaces.XGRAFT) || !NAMES.contains(name)) {
      throw SyntaxChecker.unknown(
          "marker",
          attribute.qname(),
          "",
          NAMES.stream().map(known -> "g:" + known).toList(),
          xml.locate(attribute));
    }
    // Released patches may have a key in any content.
    if (!name.equals("key")
        && operation != DirectiveType.MERGE
        && operation != DirectiveType.OVERLAY) {
      throw xml.refuse(
          attribute,
          attribute.qname()
              + " has no effect in "
              + operation.word()
              + "; remove it, or make the operation a merge or an overlay");
    }
    return true;
  }

  private static List<NodeName> removed(
      SourceAttribute marker, SourceElement element, PatchXml xml) {
    List<NodeName> removed = new ArrayList<>();
    for (String name : XmlChars.trim(marker.value()).split("[\\s,]+", -1)) {
      String qname = name.startsWith("@") ? name.substring(1) : name;
      removed.add(xml.name(qname, /* attribute= */ true, element, xml.locate(marker)));
      if (!DialectNamespaces.isOurs(element.uri()) && element.attribute(qname) != null) {
        throw xml.refuse(
            marker, "the attribute '" + qname + "' is both set and removed; keep one of the two");
      }
    }
    return List.copyOf(removed);
  }

  /** Returns the markers as attributes, by local name. */
  static Map<String, String> write(Markers markers) {
    Map<String, String> attributes = new LinkedHashMap<>();
    if (markers.key() != null) {
      attributes.put("key", markers.key().toString());
    }
    if (markers.match() != null) {
      attributes.put("match", markers.match().text());
    }
    if (markers.action() != Effect.MERGE) {
      attributes.put("action", SyntaxChecker.word(markers.action()));
    }
    if (!markers.removedAttributes().isEmpty()) {
      attributes.put(
          "remove-attributes",
          markers.removedAttributes().stream()
              .map(NodeName::qname)
              .collect(Collectors.joining(" ")));
    }
    if (markers.before() != null) {
      attributes.put("before", markers.before().text());
    }
    if (markers.after() != null) {
      attributes.put("after", markers.after().text());
    }
    return attributes;
  }
}
