package io.github.xgraft.internal.engine;

import static java.util.stream.Collectors.joining;

import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xml.UnreadEntity;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.Evaluator;
import java.util.ArrayList;
import java.util.List;

/** Evaluates content for one match, before anything changes. */
final class ContentEvaluator {
  private final EditContext context;
  private final Tree tree;

  ContentEvaluator(EditContext context) {
    this.context = context;
    this.tree = context.tree;
  }

  /** Selected attributes become attributes, or their text if {@code attributesAsText}. */
  List<Content> content(List<Content> content, Object current, boolean attributesAsText) {
    List<Content> resolved = new ArrayList<>(content.size());
    for (Content part : taken(content, current)) {
      if (!(part instanceof Content.ValueOf valueOf)) {
        resolved.add(constructed(part, current));
        continue;
      }
      Object value = value(valueOf, current);
      for (Object item : value instanceof List<?> nodes ? nodes : List.of(value)) {
        resolved.add(
            value instanceof List
                ? copied(item, attributesAsText)
                : new Content.Text(
                    allowed(context.evaluator.string(item)), Content.Text.Form.EXACT));
      }
    }
    return resolved;
  }

  /** Returns content as one string. */
  String string(List<Content> content, Object current, boolean forAttribute) {
    List<Content> parts = taken(content, current);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      Content part = parts.get(i);
      if (part instanceof Content.Text literal) {
        boolean trims = forAttribute && literal.form() == Content.Text.Form.PLAIN;
        text.append(
            filled(
                literal,
                trims
                    ? withoutBreaks(literal.value(), i == 0, i == parts.size() - 1)
                    : literal.value()));
      } else if (part instanceof Content.ValueOf valueOf) {
        Object value = value(valueOf, current);
        text.append(
            allowed(
                value instanceof List<?> nodes
                    ? nodes.stream().map(tree::value).collect(joining())
                    : context.evaluator.string(value)));
      } else if (part instanceof Content.Joined || part instanceof Content.Section) {
        text.append(string(part.content(), current, false));
      } else if (!(part instanceof Content.Comment) || parts.size() == 1) {
        throw new OperationException(
            FailureKind.NODE_KIND,
            "only text can stand here, and the content holds markup; write < as &lt; if text is meant");
      }
    }
    return text.toString();
  }

  private static String withoutBreaks(String text, boolean first, boolean last) {
    int lead = XmlChars.leadingSpace(text);
    String rest =
        first && XmlChars.hasLineBreak(text.substring(0, lead)) ? text.substring(lead) : text;
    int end = rest.length() - XmlChars.trailingSpace(rest);
    return last && XmlChars.hasLineBreak(rest.substring(end)) ? rest.substring(0, end) : rest;
  }

  private List<Content> taken(List<Content> content, Object current) {
    List<Content> taken = new ArrayList<>(content.size());
    for (Content part : content) {
      if (!(part instanceof Content.If choice)) {
        taken.add(part);
      } else if (Evaluator.isTrue(context.evaluator.evaluate(choice.test(), current))) {
        taken.addAll(taken(choice.content(), current));
      }
    }
    return taken;
  }

  private Content constructed(Content part, Object current) {
    if (part instanceof Content.Text text) {
      return new Content.Text(filled(text, text.value()), text.form());
    }
    if (part instanceof Content.Joined || part instanceof Content.Section) {
      return new Content.Text(
          string(part.content(), current, false),
          part instanceof Content.Section ? Content.Text.Form.CDATA : Content.Text.Form.EXACT);
    }
    if (part instanceof Content.Element element) {
      return new Content.Element(
          element.name(), content(element.content(), current, false), element.key());
    }
    if (part instanceof Content.Attribute attribute) {
      return new Content.Attribute(
          attribute.name(), Content.exact(string(attribute.content(), current, true)));
    }
    if (part instanceof Content.Comment comment) {
      return new Content.Comment(Content.exact(string(comment.content(), current, false)));
    }
    if (part instanceof Content.Instruction instruction) {
      return new Content.Instruction(
          instruction.target(), Content.exact(string(instruction.content(), current, false)));
    }
    Content.Namespace namespace = (Content.Namespace) part;
    return new Content.Namespace(
        namespace.prefix(),
        Content.exact(checkedUri(namespace.prefix(), string(namespace.content(), current, true))),
        namespace.need());
  }

  static String checkedUri(String prefix, String uri) {
    String problem = XmlChars.bindingProblem(prefix, uri);
    if (problem != null) {
      throw new OperationException(
          FailureKind.NAMESPACE_URI, "cannot declare " + XmlChars.xmlns(prefix) + ": " + problem);
    }
    return uri;
  }

  private Content copied(Object node, boolean attributesAsText) {
    NodeKind kind = tree.kind(node);
    if (kind.isChild() || kind == NodeKind.DOCUMENT) {
      Object original = kind == NodeKind.DOCUMENT ? tree.rootElement(node) : node;
      return context.variables.isForeign(original)
          ? imported(NodeToContent.of(tree, original))
          : new Content.Copy(original);
    }
    if (attributesAsText) {
      return new Content.Text(allowed(tree.value(node)), Content.Text.Form.EXACT);
    }
    return context.variables.isForeign(node)
        ? imported(NodeToContent.of(tree, node))
        : NodeToContent.of(tree, node);
  }

  /** Content from another document is checked like any new content, and takes this one's layout. */
  private Content imported(Content part) {
    requireAllowed(part);
    return context.document.isLaidOut() ? NodeToContent.withoutIndentation(part) : part;
  }

  private void requireAllowed(Content part) {
    if (part instanceof Content.Text text) {
      allowed(text.value());
    }
    part.content().forEach(this::requireAllowed);
  }

  private Object value(Content.ValueOf valueOf, Object current) {
    Object value = context.evaluator.evaluate(valueOf.select(), current);
    if (value instanceof List<?> nodes && nodes.isEmpty()) {
      String text = valueOf.select().text();
      throw new OperationException(
          FailureKind.NO_MATCH,
          "its value-of matches nothing: "
              + text
              + "; write string("
              + text
              + ") if nothing is fine");
    }
    return value;
  }

  private String filled(Content.Text text, String value) {
    return allowed(
        text.form() == Content.Text.Form.VERBATIM ? value : context.variables.fill(value));
  }

  private String allowed(String text) {
    String rest = text;
    if (UnreadEntity.isIn(text)) {
      for (String entity : UnreadEntity.namesIn(text)) {
        rest =
            context.document.isUnread(entity)
                ? rest.replace(UnreadEntity.OPEN + entity + UnreadEntity.CLOSE, "")
                : rest;
      }
    }
    String forbidden = XmlChars.forbidden(rest, context.document.isXml11());
    if (forbidden != null) {
      throw new OperationException(
          "the new text holds "
              + forbidden
              + ", which XML forbids; leave it out, or encode the value (in Base64, for one)");
    }
    return text;
  }
}
