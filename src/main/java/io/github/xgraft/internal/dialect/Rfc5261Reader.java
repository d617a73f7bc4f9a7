package io.github.xgraft.internal.dialect;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.Action.Placement;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.Content.Namespace.Need;
import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.NodeName;
import io.github.xgraft.internal.patch.Operation;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.patch.Target;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceLeaf;
import io.github.xgraft.internal.source.SourceNode;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.internal.xpath.Selector;
import io.github.xgraft.report.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads RFC 5261 and RFC 7351 patches. Every refusal starts with the RFC's name for it. */
final class Rfc5261Reader {
  private static final String BAD_VALUE = "invalid-attribute-value";
  private static final String BAD_FORMAT = "invalid-diff-format";
  private static final String BAD_PREFIX = "invalid-namespace-prefix";
  private static final String BAD_URI = "invalid-namespace-uri";
  private static final String BAD_DIRECTIVE = "invalid-patch-directive";
  private static final List<String> OPERATIONS = List.of("add", "replace", "remove");
  private static final Map<FailureKind, String> FAULT_NAMES =
      Map.of(
          FailureKind.NO_MATCH,
          "unlocated-node",
          FailureKind.WRONG_COUNT,
          "unlocated-node",
          FailureKind.NODE_KIND,
          "invalid-node-types",
          FailureKind.NO_WHITESPACE,
          "invalid-whitespace-directive",
          FailureKind.ROOT,
          "invalid-root-element-operation",
          FailureKind.DOCUMENT_NODE,
          "invalid-xml-prolog-operation",
          FailureKind.PREFIX,
          BAD_PREFIX,
          FailureKind.NAMESPACE_URI,
          BAD_URI,
          FailureKind.OTHER,
          BAD_DIRECTIVE);

  private final PatchXml tree;

  private Rfc5261Reader(SourceDocument document) {
    boolean dash = document.root().uri().equals(DialectNamespaces.DASH);
    this.tree =
        new PatchXml(
            document::locate,
            document.isXml11(),
            NameBindings.Mode.DEFAULT_NAMESPACE,
            uri ->
                DialectNamespaces.RFC_7351.equals(uri)
                    ? ""
                    : dash && DialectNamespaces.DASH.equals(uri) ? NameBindings.OF_ROOT : uri);
  }

  static boolean holdsOperation(SourceElement root) {
    for (SourceNode child : root.children()) {
      if (child instanceof SourceElement element
          && OPERATIONS.contains(element.localName())
          && (element.attribute("sel") != null || element.attribute("msel") != null)) {
        return true;
      }
    }
    return false;
  }

  static Script read(SourceDocument document) {
    Rfc5261Reader reader = new Rfc5261Reader(document);
    SourceElement root = document.root();
    List<Operation> operations = new ArrayList<>();
    for (SourceElement element : named(BAD_FORMAT, () -> reader.tree.elementsOnly(root, ""))) {
      if (!OPERATIONS.contains(element.localName())
          || !(element.uri().equals(root.uri()) || element.prefix().equals(root.prefix()))) {
        throw named(
            BAD_DIRECTIVE,
            SyntaxChecker.unknown(
                "operation",
                element.qname(),
                "",
                OPERATIONS.stream().map(name -> XmlChars.qname(root.prefix(), name)).toList(),
                document.locate(element)));
      }
      operations.add(named(BAD_FORMAT, () -> reader.operation(element)));
    }
    return new Script(
        document.file().file(), "", List.of(), operations, true, FAULT_NAMES, List.of());
  }

  /** Names a refusal of the XML itself, if the text looks like such a patch. */
  static InvalidInputException notWellFormed(DecodedText text, InvalidInputException refusal) {
    if (!Pattern.compile("<([\\w.-]+:)?(diff[\\s>]|(add|replace|remove)\\s+m?sel\\s*=)")
        .matcher(text.string())
        .find()) {
      return refusal;
    }
    return named(
        refusal.reason().contains("Undeclared namespace prefix") ? BAD_PREFIX : BAD_FORMAT,
        refusal);
  }

  private static <T> T named(String name, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      throw named(name, e);
    }
  }

  /** Names a refusal of a reference to a variable. */
  static InvalidInputException badReference(InvalidInputException refusal) {
    return named(BAD_VALUE, refusal);
  }

  private static InvalidInputException named(String name, InvalidInputException refusal) {
    String reason = refusal.reason();
    boolean entity =
        reason.contains("Undeclared general entity") || reason.startsWith("the entity &");
    return reason.startsWith("invalid-")
        ? refusal
        : new InvalidInputException(
            refusal.location(), (entity ? "invalid-entity-declaration" : name) + ": " + reason);
  }

  private Operation operation(SourceElement element) {
    String verb = element.localName();
    List<String> known =
        new ArrayList<>(List.of("sel", "msel", "trim", "silent", "if", "rejectsel"));
    known.addAll(
        verb.equals("add")
            ? List.of("pos", "type")
            : verb.equals("remove") ? List.of("ws") : List.of());
    Map<String, String> attributes =
        XUpdateReader.attributes(tree, element, List.of(), known, List.of());
    if (attributes.containsKey("sel") == attributes.containsKey("msel")) {
      throw tree.refuse(element, verb + " needs exactly one of the attributes 'sel' and 'msel'");
    }
    String text = requireNonNull(attributes.getOrDefault("sel", attributes.get("msel")));
    Selector selector = selector(text, true, element);
    List<Content> content = isTrue(element, "trim") ? trimmed(content(element)) : content(element);
    Action action =
        switch (verb) {
          case "add" -> add(element, selector, content);
          case "replace" -> replace(element, selector, content);
          default -> remove(element);
        };
    Target target =
        new Target(
            selector,
            null,
            isTrue(element, "silent") ? Target.WhenNone.PASS : Target.WhenNone.FAIL,
            attributes.containsKey("sel") ? Target.WhenSeveral.ONLY_ONE : Target.WhenSeveral.ALL);
    Operation operation =
        new Operation(
            new Operation.Origin(tree.locate(element), verb, text, "", false), target, action);
    for (String guard : List.of("rejectsel", "if")) {
      String test = attributes.get(guard);
      if (test != null) {
        Selector condition = selector(test, guard.equals("rejectsel"), element);
        operation =
            new Operation(
                new Operation.Origin(tree.locate(element), guard, test, "", false),
                Target.all(
                    guard.equals("if") ? condition : selector("not(" + test + ")", false, element),
                    null,
                    Target.WhenNone.PASS),
                new Action.If(List.of(operation)));
      }
    }
    return operation;
  }

  private Action add(SourceElement element, Selector selector, List<Content> content) {
    String pos = choice(element, "pos", List.of("prepend", "before", "after"));
    String type = element.attribute("type");
    Location location = tree.locate(element);
    if (selector.kind() == NodeKind.ATTRIBUTE || selector.kind() == NodeKind.NAMESPACE) {
      throw refuse(
          BAD_VALUE,
          element,
          "add cannot select "
              + selector.kind().phrase()
              + "; select the element, and name the new one in 'type'");
    }
    if (type == null) {
      return new Action.Insert(
          pos == null ? Placement.APPEND : Placement.valueOf(pos.toUpperCase(Locale.ROOT)),
          null,
          content);
    }
    boolean attribute = type.startsWith("@");
    String name =
        type.substring(
            attribute
                ? 1
                : type.startsWith("namespace::") ? "namespace::".length() : type.length());
    if (attribute ? XmlChars.nameProblem(name, true) != null : !XmlChars.isLocalName(name)) {
      throw refuse(
          BAD_VALUE, element, "type cannot be '" + type + "'; write @name or namespace::prefix");
    }
    if (!Content.isText(content)) {
      throw refuse(BAD_VALUE, element, "an add with 'type' takes text alone");
    }
    String value = Content.textOf(content);
    Content added =
        attribute
            ? new Content.Attribute(
                NodeName.ofAttribute(name, tree.names(element)), Content.exact(value))
            : new Content.Namespace(
                name,
                Content.verbatim(
                    named(BAD_URI, () -> SyntaxChecker.binding(name, value, location))),
                Need.ALWAYS);
    if (added instanceof Content.Attribute given && given.name().uri() == null) {
      throw undeclared(given.name().prefix(), element);
    }
    return new Action.Insert(Placement.APPEND, null, List.of(added));
  }

  private Action replace(SourceElement element, Selector selector, List<Content> content) {
    if (selector.kind() == NodeKind.NAMESPACE
        && Content.isText(content)
        && Content.textOf(content).isEmpty()) {
      throw refuse(
          BAD_URI, element, "a namespace URI cannot be empty; use remove to drop the declaration");
    }
    return new Action.Replace(
        Content.isText(content)
            ? content
            : content.stream()
                .filter(
                    part -> !(part instanceof Content.Text text && XmlChars.isBlank(text.value())))
                .toList(),
        true);
  }

  private Action remove(SourceElement element) {
    XUpdateReader.requireEmpty(tree, element);
    String ws = choice(element, "ws", List.of("before", "after", "both"));
    return new Action.Remove(ws != null && !ws.equals("after"), ws != null && !ws.equals("before"));
  }

  private List<Content> content(SourceElement parent) {
    List<Content> content = new ArrayList<>();
    for (SourceNode child : parent.children()) {
      if (child instanceof SourceElement element) {
        List<Content> inside = tree.tag(element, Need.ALWAYS);
        inside.addAll(content(element));
        content.add(new Content.Element(tree.name(element), inside, null));
      } else if (child instanceof SourceLeaf leaf && leaf.kind() != NodeKind.HIDDEN) {
        content.add(tree.leaf(leaf, Content.Text.Form.EXACT));
      }
    }
    return content;
  }

  private static List<Content> trimmed(List<Content> content) {
    Deque<Content> rest = new ArrayDeque<>(content);
    while (rest.peekFirst() instanceof Content.Text text && XmlChars.isBlank(text.value())) {
      rest.removeFirst();
    }
    while (rest.peekLast() instanceof Content.Text text && XmlChars.isBlank(text.value())) {
      rest.removeLast();
    }
    if (rest.peekFirst() instanceof Content.Text text) {
      rest.removeFirst();
      rest.addFirst(
          new Content.Text(
              text.value().substring(XmlChars.leadingSpace(text.value())), text.form()));
    }
    if (rest.peekLast() instanceof Content.Text text) {
      rest.removeLast();
      rest.addLast(
          new Content.Text(
              text.value()
                  .substring(0, text.value().length() - XmlChars.trailingSpace(text.value())),
              text.form()));
    }
    return List.copyOf(rest);
  }

  private Selector selector(String text, boolean nodes, SourceElement element) {
    Selector selector =
        named(
            BAD_VALUE,
            () ->
                nodes
                    ? SyntaxChecker.nodes(text, tree.names(element), tree.locate(element))
                    : SyntaxChecker.xpath(text, tree.names(element), tree.locate(element)));
    for (String prefix : selector.freePrefixes()) {
      throw undeclared(prefix, element);
    }
    return selector;
  }

  private boolean isTrue(SourceElement element, String attribute) {
    String value = choice(element, attribute, List.of("true", "false", "1", "0"));
    return "true".equals(value) || "1".equals(value);
  }

  private @Nullable String choice(SourceElement element, String attribute, List<String> allowed) {
    String value = element.attribute(attribute);
    return value == null
        ? null
        : named(
            BAD_VALUE, () -> SyntaxChecker.oneOf(attribute, value, allowed, tree.locate(element)));
  }

  private InvalidInputException undeclared(String prefix, SourceElement element) {
    return refuse(
        BAD_PREFIX,
        element,
        "the patch does not declare the prefix '"
            + prefix
            + "'; add xmlns:"
            + prefix
            + " to its root");
  }

  private InvalidInputException refuse(String name, SourceElement element, String reason) {
    return named(name, tree.refuse(element, reason));
  }
}
