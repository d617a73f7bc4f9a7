package io.github.xgraft.internal.engine;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.NodeName;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.update.Updater;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The start tag of a new element: which prefixes its names take, and which it declares. */
final class StartTagBuilder {
  private final EditContext context;
  private final Content.Element element;
  private final Map<String, String> written = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private PrefixScope scope;

  StartTagBuilder(EditContext context, Content.Element element, PrefixScope outer) {
    this.context = context;
    this.element = element;
    this.scope = outer;
    for (Content part : element.content()) {
      if (part instanceof Content.Namespace declaration && isKept(declaration, outer)) {
        String uri = Content.textOf(declaration.content());
        if (!uri.equals(written.computeIfAbsent(declaration.prefix(), prefix -> uri))) {
          throw new OperationException(
              FailureKind.PREFIX,
              "the new <"
                  + element.name().qname()
                  + "> declares "
                  + XmlChars.xmlns(declaration.prefix())
                  + " twice");
        }
        scope = scope.with(declaration.prefix(), uri);
      }
    }
  }

  /** Returns the scope inside the element, once it is created. */
  PrefixScope scope() {
    return scope;
  }

  Object create() {
    Updater updater = context.updater;
    Map<String, String> implied = new LinkedHashMap<>();
    NodeName name = resolveName(element.name(), false, implied);
    scope = scope.ownedBy(name.prefix());
    Object node = updater.createElement(context.documentNode, name.uri(), name.qname());
    Map<String, String> undeclared = new HashMap<>(written);
    for (Content part : element.content()) {
      NodeName attribute =
          part instanceof Content.Attribute given ? resolveName(given.name(), true, implied) : null;
      if (part instanceof Content.Namespace declaration
          && undeclared.containsKey(declaration.prefix())) {
        implied.put(declaration.prefix(), undeclared.remove(declaration.prefix()));
      }
      declare(node, implied);
      if (attribute != null) {
        updater.setAttribute(
            node,
            updater.createAttribute(
                context.documentNode,
                attribute.uri(),
                attribute.qname(),
                Content.textOf(part.content())));
      }
    }
    declare(node, implied);
    return node;
  }

  private void declare(Object node, Map<String, String> declarations) {
    declarations.forEach(
        (prefix, uri) ->
            context.updater.setNamespace(
                node, context.updater.createNamespace(context.documentNode, prefix, uri)));
    declarations.clear();
  }

  /** Returns the name as the updater takes it, and notes a declaration that it needs. */
  private NodeName resolveName(NodeName name, boolean attribute, Map<String, String> implied) {
    String uri = context.uriOf(name, scope);
    String prefix = scope.prefixFor(uri, name.prefix(), attribute);
    if (prefix == null) {
      Predicate<String> taken =
          other -> used.contains(other) || written.containsKey(other) || other.equals("xml");
      prefix =
          uri.isEmpty()
              ? ""
              : !attribute && !taken.test(name.prefix())
                  ? name.prefix()
                  : XmlChars.freePrefix(name.prefix(), taken);
      if (written.containsKey(prefix)) {
        throw new OperationException(
            FailureKind.PREFIX,
            "the new <"
                + name.qname()
                + "> is in no namespace, so it cannot declare a default one");
      }
      implied.put(prefix, uri);
      scope = scope.with(prefix, uri);
    }
    used.add(prefix);
    return new NodeName(XmlChars.qname(prefix, name.localName()), uri.isEmpty() ? null : uri);
  }

  private boolean isKept(Content.Namespace declaration, PrefixScope outer) {
    String uri = Content.textOf(declaration.content());
    String prefix = declaration.prefix();
    return switch (declaration.need()) {
      case ALWAYS -> !prefix.equals("xml");
      case PREFIX -> !outer.binds(prefix, uri);
      case NAMESPACE ->
          !outer.binds(prefix, uri)
              && (outer.prefixFor(uri, prefix, false) == null
                  || (!prefix.isEmpty() && mentions(element, prefix + ":")));
    };
  }

  /** A prefix in a value, as in {@code xsi:type="p:x"}, cannot be exchanged for the document's. */
  private static boolean mentions(Content content, String prefix) {
    List<Content> inside = content instanceof Content.Namespace ? List.of() : content.content();
    return (content instanceof Content.Text text && text.value().contains(prefix))
        || inside.stream().anyMatch(part -> mentions(part, prefix));
  }
}
