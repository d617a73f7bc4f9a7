package io.github.xgraft.internal.dialect;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.NodeName;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.text.JsonWriter;
import io.github.xgraft.internal.xml.Escaper;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.NameBindings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes any patch in the JSON spelling. */
public final class JsonPatchWriter {
  private final DirectivePatch outline;

  private JsonPatchWriter(DirectivePatch outline) {
    this.outline = outline;
  }

  /** Throws {@link Unreadable} for what the language cannot express. */
  public static String write(Script script) {
    DirectivePatch outline = DirectivePatch.of(script);
    Map<String, String> namespaces = new TreeMap<>(outline.shared().prefixes());
    if (!outline.xu().equals("xu")) {
      namespaces.put(outline.xu(), DialectNamespaces.XUPDATE);
    }
    if (!outline.g().equals("g")) {
      namespaces.put(outline.g(), DialectNamespaces.XGRAFT);
    }
    Map<String, Object> params = new LinkedHashMap<>();
    for (Script.Param param : script.params()) {
      params.put(
          param.name(),
          JsonWriter.object(
              "default",
              param.fallback(),
              "env",
              param.env(),
              "description",
              param.description().isEmpty() ? null : param.description()));
    }
    return JsonWriter.write(
        JsonWriter.object(
            "version", 1,
            "description", script.description().isEmpty() ? null : script.description(),
            "names", outline.shared().mode() == NameBindings.Mode.STRICT ? "strict" : null,
            "layout", script.exact() ? "exact" : null,
            "namespaces", namespaces.isEmpty() ? null : namespaces,
            "params", params.isEmpty() ? null : params,
            "operations",
                new JsonPatchWriter(outline).operations(outline.operations(), outline.shared())));
  }

  private List<Map<String, Object>> operations(List<Directive> directives, NameBindings outer) {
    return directives.stream().map(directive -> operation(directive, outer)).toList();
  }

  private Map<String, Object> operation(Directive directive, NameBindings outer) {
    DirectiveType verb = directive.verb();
    Map<String, String> declarations = DirectivePatch.added(outer, directive.names());
    NameBindings names = DirectivePatch.extend(outer, declarations);
    Map<String, Object> json =
        JsonWriter.object(
            "op", verb.word(), "namespaces", declarations.isEmpty() ? null : declarations);
    Map<String, String> attributes = DirectivePatch.ordered(directive);
    attributes.forEach(
        (name, value) -> {
          if (!verb.common().contains(name)) {
            json.put(name, value);
          }
        });
    if (verb.body() == DirectiveType.Body.OPERATIONS) {
      if (!attributes.containsKey("patch")) {
        json.put("operations", operations(directive.body(), names));
      }
    } else if (verb.body() != DirectiveType.Body.NONE
        && !(verb == DirectiveType.VARIABLE && attributes.containsKey("select"))) {
      content(directive, names, json);
    }
    attributes.forEach(
        (name, value) ->
            json.putIfAbsent(
                name,
                name.equals("expect") && value.matches("\\d+") ? Integer.valueOf(value) : value));
    return json;
  }

  private void content(Directive directive, NameBindings names, Map<String, Object> json) {
    List<Content> content = directive.content();
    ReferenceChecker.walk(
        content,
        part -> {
          if (part instanceof Content.Text text) {
            SyntaxChecker.characters(text.value(), false, directive.location());
          }
        });
    Map<String, String> attributes = new LinkedHashMap<>();
    while (!content.isEmpty()
        && content.get(0) instanceof Content.Attribute attribute
        && isPlain(attribute.content())
        && attribute.name().equals(NodeName.ofAttribute(attribute.name().qname(), names))) {
      attributes.put(attribute.name().qname(), Content.textOf(attribute.content()));
      content = content.subList(1, content.size());
    }
    if (!attributes.isEmpty()) {
      json.put("attributes", attributes);
    }
    if (!isPlain(content)) {
      StringBuilder xml = new StringBuilder();
      new ContentWriter(xml, outline, '\'', Escaper.UNICODE).write(content, names, "", false);
      json.put("xml", xml.toString());
    } else if (!content.isEmpty() || attributes.isEmpty()) {
      json.put(
          directive.verb() == DirectiveType.RENAME ? "name" : "value", Content.textOf(content));
    }
  }

  private static boolean isPlain(List<Content> content) {
    return content.stream()
        .allMatch(
            part ->
                part instanceof Content.Text text
                    && text.form() != Content.Text.Form.CDATA
                    && (text.form() != Content.Text.Form.PLAIN
                        || !XmlChars.hasLineBreak(text.value())));
  }
}
