package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.NodeName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Creates a new element with its attributes, and with the declarations that it needs. */
final class StartTagBuilder {
  private final DocumentView view;
  private final NodeFactory factory;
  private final Content.Element element;

  /** The declarations in the content that are still to be written. */
  private final Map<String, String> written = new HashMap<>();

  private PrefixScope scope;

  StartTagBuilder(
      DocumentView view, NodeFactory factory, Content.Element element, PrefixScope outer) {
    this.view = view;
    this.factory = factory;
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
    NameResolver names = new NameResolver(view, scope, written.keySet());
    NodeName name = names.resolve(element.name(), NodeKind.ELEMENT);
    Object node = factory.element(name);
    names.flushDeclarations((prefix, uri) -> factory.declare(node, prefix, uri));
    for (Content part : element.content()) {
      if (part instanceof Content.Namespace declaration
          && written.containsKey(declaration.prefix())) {
        factory.declare(node, declaration.prefix(), written.remove(declaration.prefix()));
      } else if (part instanceof Content.Attribute attribute) {
        NodeName resolved = names.resolve(attribute.name(), NodeKind.ATTRIBUTE);
        names.flushDeclarations((prefix, uri) -> factory.declare(node, prefix, uri));
        Object created = factory.attribute(resolved, Content.textOf(attribute.content()));
        if (attribute.startsLine()) {
          view.document().startLineWith(created);
        }
        view.document().updater().setAttribute(node, created);
      }
    }
    scope = names.scope();
    return node;
  }

  private boolean isKept(Content.Namespace declaration, PrefixScope outer) {
    String uri = Content.textOf(declaration.content());
    String prefix = declaration.prefix();
    return switch (declaration.need()) {
      case ALWAYS -> !prefix.equals("xml");
      case PREFIX -> !outer.binds(prefix, uri);
      case NAMESPACE ->
          !outer.binds(prefix, uri)
              && (outer.prefixFor(uri, prefix, NodeKind.ELEMENT) == null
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
