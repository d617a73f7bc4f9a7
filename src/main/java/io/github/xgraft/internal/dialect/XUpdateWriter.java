package io.github.xgraft.internal.dialect;

import io.github.xgraft.internal.model.Script;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.Names;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes any patch in the XML spelling. */
public final class XUpdateWriter {
  private final StringBuilder out = new StringBuilder();
  private final Outline outline;
  private final ContentWriter tags;

  private XUpdateWriter(Outline outline) {
    this.outline = outline;
    this.tags = new ContentWriter(out, outline, '"');
  }

  /** Throws {@link Unreadable} for what the language cannot express. */
  public static String write(Script script) {
    return new XUpdateWriter(Outline.of(script)).document();
  }

  /** Writes a patch that has operations and nothing else. */
  public static String write(List<Directive> operations, boolean exact) {
    return new XUpdateWriter(
            Outline.of(
                new Script("", "", List.of(), List.of(), exact, Map.of(), List.of()), operations))
        .document();
  }

  private String document() {
    Script script = outline.script();
    String g = outline.g() + ":";
    String root = outline.xu() + ":modifications";
    tags.open(root, Map.of(), Map.of("version", "1.0"));
    tags.attribute(XmlChars.xmlns(outline.xu()), Uris.XUPDATE);
    tags.attribute(XmlChars.xmlns(outline.g()), Uris.XGRAFT);
    new TreeMap<>(outline.shared().prefixes())
        .forEach((prefix, uri) -> tags.attribute(XmlChars.xmlns(prefix), uri));
    if (outline.shared().mode() == Names.Mode.STRICT) {
      tags.attribute(g + "names", "strict");
    }
    if (script.exact()) {
      tags.attribute(g + "layout", "exact");
    }
    if (!script.description().isEmpty()) {
      tags.attribute(g + "description", script.description());
    }
    out.append('>');
    for (Script.Param param : script.params()) {
      out.append("\n  ");
      tags.open(g + "param", Map.of(), Map.of("name", param.name()));
      if (param.fallback() != null) {
        tags.attribute("default", param.fallback());
      }
      if (param.env() != null) {
        tags.attribute("env", param.env());
      }
      if (!param.description().isEmpty()) {
        tags.attribute(g + "description", param.description());
      }
      out.append("/>");
    }
    operations(outline.operations(), outline.shared(), "\n  ");
    String body = out.append("\n</").append(root).append(">\n").toString();
    // Only a control character is written as a hexadecimal reference, and only XML 1.1 has those.
    return "<?xml version=\""
        + (body.contains("&#x") ? "1.1" : "1.0")
        + "\" encoding=\"UTF-8\"?>\n"
        + body;
  }

  private void operations(List<Directive> directives, Names outer, String line) {
    for (Directive directive : directives) {
      Verb verb = directive.verb();
      String qname = (verb.isExtension() ? outline.g() : outline.xu()) + ":" + verb.word();
      Map<String, String> declarations = Outline.added(outer, directive.names());
      Names names = Outline.extend(outer, declarations);
      out.append(line);
      tags.open(qname, declarations, Map.of());
      Outline.ordered(directive)
          .forEach(
              (name, value) ->
                  tags.attribute(
                      verb.common().contains(name) ? outline.g() + ":" + name : name, value));
      if (directive.body().isEmpty()) {
        tags.close(qname, directive.content(), names, line, false);
      } else {
        out.append('>');
        operations(directive.body(), names, line + "  ");
        out.append(line).append("</").append(qname).append('>');
      }
    }
  }
}
