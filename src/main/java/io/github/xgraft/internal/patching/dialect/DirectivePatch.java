package io.github.xgraft.internal.patching.dialect;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FileBlock;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A patch as directives, with the prefixes that the writers are to declare.
 *
 * @param shared the namespaces that can be declared once, at the top
 * @param xu a free prefix for XUpdate
 * @param g a free prefix for the extensions
 */
record DirectivePatch(
    Script script, List<Directive> operations, NameBindings shared, String xu, String g) {
  static DirectivePatch of(Script script) {
    List<Directive> directives =
        new ArrayList<>(OperationsToDirectives.convert(script.operations()));
    for (FileBlock block : script.files()) {
      List<Operation> body =
          block.patch() == null ? script.forBlock(block).operations() : List.of();
      directives.add(FileBlocks.write(block, OperationsToDirectives.convert(body)));
    }
    return of(script, directives);
  }

  static DirectivePatch of(Script script, List<Directive> operations) {
    List<Directive> all = flatten(operations, new ArrayList<>());
    Map<String, String> prefixes = new TreeMap<>();
    all.forEach(directive -> directive.names().prefixes().forEach(prefixes::putIfAbsent));
    NameBindings.Mode mode =
        all.stream().anyMatch(directive -> directive.names().mode() == NameBindings.Mode.STRICT)
            ? NameBindings.Mode.STRICT
            : NameBindings.Mode.AS_WRITTEN;
    Set<String> taken = new HashSet<>(prefixes.keySet());
    for (Directive directive : all) {
      Content.walk(
          directive.content(),
          part -> {
            if (part instanceof Content.Namespace declaration) {
              taken.add(declaration.prefix());
            }
          });
      Content.selectorsIn(directive.content())
          .forEach(selector -> taken.addAll(selector.names().prefixes().keySet()));
      // A prefix that this directive leaves to the document must not be declared at the top.
      prefixes
          .keySet()
          .removeIf(
              prefix ->
                  directive.names().uri(prefix) == null
                      && (prefix.isEmpty() || mentions(directive, prefix + ":")));
    }
    return new DirectivePatch(
        script,
        operations,
        new NameBindings(prefixes, mode),
        XmlChars.freePrefix("xu", taken::contains),
        XmlChars.freePrefix("g", taken::contains));
  }

  /** Lists the parameters, less those that an overlay implies without a declaration. */
  List<Directive> params() {
    Map<String, Directive> params = new LinkedHashMap<>();
    for (Script.Param param : script.params()) {
      if (param.presence() != Script.Param.Presence.IMPLIED) {
        params.putIfAbsent(param.name(), ParamSyntax.write(param));
      }
    }
    return List.copyOf(params.values());
  }

  /**
   * Returns an overlay's content as it was typed, since new elements are spelled like that, or null
   * if it would mean something else in this patch.
   */
  @Nullable String typedContent(Directive directive) {
    String markup = directive.markup();
    return markup != null
            && keepsMeaning(markup, "xu", xu)
            && keepsMeaning(markup, "g", g)
            && ContentWriter.canIndent(directive.content())
        ? XmlChars.normalizeLineEnds(markup)
        : null;
  }

  private static boolean keepsMeaning(String markup, String usual, String chosen) {
    int declaration = markup.indexOf(XmlChars.xmlns(usual) + "=");
    return chosen.equals(usual) || (declaration >= 0 && declaration < markup.indexOf('>'));
  }

  private static List<Directive> flatten(List<Directive> directives, List<Directive> all) {
    for (Directive directive : directives) {
      all.add(directive);
      flatten(directive.body(), all);
    }
    return all;
  }

  private static boolean mentions(Directive directive, String prefix) {
    List<String> texts = new ArrayList<>(directive.attributes().values());
    Content.selectorsIn(directive.content()).forEach(selector -> texts.add(selector.text()));
    Content.walk(
        directive.content(),
        part -> {
          if (part instanceof Content.Element element) {
            texts.add(element.name().qname() + " " + MarkerSyntax.write(element.markers()));
          } else if (part instanceof Content.Attribute attribute) {
            texts.add(attribute.name().qname());
          } else if (part instanceof Content.Text text) {
            texts.add(text.value());
          }
        });
    return texts.stream().anyMatch(text -> text.contains(prefix));
  }

  /** Returns the declarations that {@code inner} has and {@code outer} lacks. */
  static Map<String, String> added(NameBindings outer, NameBindings inner) {
    Map<String, String> added = new TreeMap<>(inner.prefixes());
    added.entrySet().removeIf(binding -> binding.getValue().equals(outer.uri(binding.getKey())));
    return added;
  }

  static NameBindings extend(NameBindings outer, Map<String, String> added) {
    Map<String, String> all = new HashMap<>(outer.prefixes());
    all.putAll(added);
    return new NameBindings(all, outer.mode());
  }

  /** Lists a directive's attributes in the order in which people write them. */
  static Map<String, String> ordered(Directive directive) {
    Map<String, String> ordered = new LinkedHashMap<>();
    for (String name : directive.type().attributes()) {
      String value = directive.attributes().get(name);
      if (value != null && !(value.isEmpty() && name.equals("description"))) {
        ordered.put(name, value);
      }
    }
    return ordered;
  }
}
