package io.github.xgraft.internal.patching.dialect.rfc5261;

import static io.github.xgraft.internal.patching.dialect.rfc5261.Rfc5261Errors.BAD_DIRECTIVE;
import static io.github.xgraft.internal.patching.dialect.rfc5261.Rfc5261Errors.BAD_FORMAT;
import static io.github.xgraft.internal.patching.dialect.rfc5261.Rfc5261Errors.BAD_PREFIX;
import static io.github.xgraft.internal.patching.dialect.rfc5261.Rfc5261Errors.BAD_URI;
import static io.github.xgraft.internal.patching.dialect.rfc5261.Rfc5261Errors.BAD_VALUE;
import static io.github.xgraft.internal.patching.dialect.rfc5261.Rfc5261Errors.named;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceNode;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Action.Placement;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Content.Namespace.Need;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.patch.Target;
import io.github.xgraft.internal.patching.dialect.DialectNamespaces;
import io.github.xgraft.internal.patching.dialect.Mistakes;
import io.github.xgraft.internal.patching.dialect.PatchXml;
import io.github.xgraft.internal.patching.dialect.SyntaxChecker;
import io.github.xgraft.internal.patching.dialect.XUpdateReader;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads RFC 5261 and RFC 7351 patches. Every error message starts with the RFC's name for the
 * error.
 */
public final class Rfc5261Reader {
  private static final List<String> OPERATIONS = List.of("add", "replace", "remove");

  private final PatchXml xml;
  private final List<Message> warnings = new ArrayList<>();

  private Rfc5261Reader(SourceDocument document, List<Script.Param> params) {
    Map<String, String> aliases = new HashMap<>(Map.of(DialectNamespaces.RFC_7351, ""));
    if (document.root().uri().equals(DialectNamespaces.DASH)) {
      aliases.put(DialectNamespaces.DASH, NameBindings.OF_ROOT);
    }
    Set<String> ownUris = params.isEmpty() ? Set.of() : Set.of(DialectNamespaces.XGRAFT);
    this.xml = PatchXml.ofDialect(document, ownUris, aliases);
  }

  public static boolean holdsOperation(SourceElement root) {
    for (SourceNode child : root.children()) {
      if (child instanceof SourceElement element
          && OPERATIONS.contains(element.localName())
          && (element.attribute("sel") != null || element.attribute("msel") != null)) {
        return true;
      }
    }
    return false;
  }

  public static Script read(SourceDocument document, Mistakes mistakes) {
    mistakes.nameBy(mistake -> named(BAD_FORMAT, mistake));
    List<Script.Param> params = XUpdateReader.paramsUnderRoot(document, mistakes);
    Rfc5261Reader reader = new Rfc5261Reader(document, params);
    List<Operation> operations =
        named(BAD_FORMAT, () -> reader.operations(document.root(), mistakes));
    // What is left to find are references to variables.
    mistakes.nameBy(mistake -> named(BAD_VALUE, mistake));
    return new Script(
        document.file().file(),
        "",
        params,
        operations,
        true,
        Rfc5261Errors.FAILURE_NAMES,
        reader.warnings);
  }

  private List<Operation> operations(SourceElement root, Mistakes mistakes) {
    List<Operation> operations = new ArrayList<>();
    if (root.localName().equals("Patch")) {
      operations.addAll(DashChecks.of(root, xml.locate(root)));
    }
    List<Operation> late = new ArrayList<>();
    for (SourceElement element : xml.elementsOnly(root, "")) {
      if (!XUpdateReader.isParamUnderRoot(element)) {
        try {
          requireOperation(element, root);
          Operation operation = guarded(operation(element), element);
          (isTrue(element, "after_includes") ? late : operations).add(operation);
        } catch (InvalidInputException e) {
          mistakes.add(e);
        }
      }
    }
    operations.addAll(late);
    return operations;
  }

  private void requireOperation(SourceElement element, SourceElement root) {
    if (!OPERATIONS.contains(element.localName())
        || !(element.uri().equals(root.uri()) || element.prefix().equals(root.prefix()))) {
      throw named(
          BAD_DIRECTIVE,
          SyntaxChecker.unknown(
              "operation",
              element.qname(),
              "",
              OPERATIONS.stream().map(name -> XmlChars.qname(root.prefix(), name)).toList(),
              xml.locate(element)));
    }
  }

  private Operation operation(SourceElement element) {
    String operationName = element.localName();
    List<String> known =
        new ArrayList<>(
            List.of("sel", "msel", "trim", "silent", "if", "rejectsel", "after_includes"));
    known.addAll(
        operationName.equals("add")
            ? List.of("pos", "type")
            : operationName.equals("remove") ? List.of("ws") : List.of());
    Map<String, String> attributes = xml.attributes(element, List.of(), known, List.of());
    if (attributes.containsKey("sel") == attributes.containsKey("msel")) {
      throw xml.refuse(
          element, operationName + " needs exactly one of the attributes 'sel' and 'msel'");
    }
    String text = requireNonNull(attributes.getOrDefault("sel", attributes.get("msel")));
    Selector selector = nodes(text, element);
    List<Content> written = Rfc5261Content.of(xml, element);
    List<Content> content = isTrue(element, "trim") ? Rfc5261Content.trimmed(written) : written;
    warnOfPaddedValue(element, selector, content);
    Action action =
        switch (operationName) {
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
    return new Operation(
        new Operation.Origin(xml.locate(element), operationName, text), target, action);
  }

  private void warnOfPaddedValue(SourceElement element, Selector selector, List<Content> content) {
    String type = element.attribute("type");
    boolean attribute = type == null ? selector.kind() == NodeKind.ATTRIBUTE : type.startsWith("@");
    String value = attribute ? Content.textOf(content) : "";
    if (XmlChars.hasLineBreak(value.substring(0, XmlChars.leadingSpace(value)))
        && XmlChars.hasLineBreak(value.substring(value.length() - XmlChars.trailingSpace(value)))) {
      warnings.add(
          new Message(
              Message.Severity.WARNING,
              xml.locate(element),
              "RFC 5261 keeps whitespace, so this attribute's value begins and ends with a line break; write it on the line of its tags, or add trim=\"true\""));
    }
  }

  /** Wraps an operation in the conditions of its {@code rejectsel} and {@code if} attributes. */
  private Operation guarded(Operation plain, SourceElement element) {
    Operation operation = plain;
    for (String guard : List.of("rejectsel", "if")) {
      String test = element.attribute(guard);
      if (test != null) {
        Selector condition =
            guard.equals("if")
                ? condition(test, element)
                : condition("not(" + nodes(test, element).text() + ")", element);
        operation =
            new Operation(
                new Operation.Origin(xml.locate(element), guard, test),
                Target.all(condition, null, Target.WhenNone.PASS),
                new Action.If(List.of(operation)));
      }
    }
    return operation;
  }

  private Action add(SourceElement element, Selector selector, List<Content> content) {
    String pos = choice(element, "pos", List.of("prepend", "append", "before", "after"));
    String type = element.attribute("type");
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
    return new Action.Insert(
        Placement.APPEND, null, List.of(attributeOrDeclaration(type, content, element)));
  }

  private Content attributeOrDeclaration(
      String type, List<Content> content, SourceElement element) {
    Location location = xml.locate(element);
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
    if (!attribute) {
      String uri = named(BAD_URI, () -> SyntaxChecker.binding(name, value, location));
      return new Content.Namespace(name, Content.verbatim(uri), Need.ALWAYS);
    }
    NodeName added = NodeName.ofAttribute(name, xml.names(element));
    if (added.uri() == null) {
      throw undeclared(added.prefix(), element);
    }
    return new Content.Attribute(added, Content.exact(value));
  }

  private Action replace(SourceElement element, Selector selector, List<Content> content) {
    if (selector.kind() == NodeKind.NAMESPACE
        && Content.isText(content)
        && Content.textOf(content).isEmpty()) {
      throw refuse(
          BAD_URI, element, "a namespace URI cannot be empty; use remove to drop the declaration");
    }
    return new Action.Replace(
        Content.isText(content) ? content : Rfc5261Content.withoutBlankEdges(content), true);
  }

  private Action remove(SourceElement element) {
    xml.requireEmpty(element);
    String ws = choice(element, "ws", List.of("before", "after", "both"));
    return new Action.Remove(ws != null && !ws.equals("after"), ws != null && !ws.equals("before"));
  }

  private Selector nodes(String xpath, SourceElement element) {
    return declared(
        named(BAD_VALUE, () -> SyntaxChecker.nodes(xpath, xml.names(element), xml.locate(element))),
        element);
  }

  private Selector condition(String xpath, SourceElement element) {
    return declared(
        named(BAD_VALUE, () -> SyntaxChecker.xpath(xpath, xml.names(element), xml.locate(element))),
        element);
  }

  /** The RFC never takes a prefix from the document. */
  private Selector declared(Selector selector, SourceElement element) {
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
            BAD_VALUE, () -> SyntaxChecker.oneOf(attribute, value, allowed, xml.locate(element)));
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
    return named(name, xml.refuse(element, reason));
  }
}
