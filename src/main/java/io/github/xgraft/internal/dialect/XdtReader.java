package io.github.xgraft.internal.dialect;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.Action.Placement;
import io.github.xgraft.internal.patch.Operation;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.patch.Target;
import io.github.xgraft.internal.patch.Target.WhenNone;
import io.github.xgraft.internal.patch.Target.WhenSeveral;
import io.github.xgraft.internal.source.SourceAttribute;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.source.SourceElement;
import io.github.xgraft.internal.source.SourceModel;
import io.github.xgraft.internal.source.SourceNode;
import io.github.xgraft.internal.tree.NodeKind;
import io.github.xgraft.internal.xml.NearestMatch;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.internal.xpath.Selector;
import io.github.xgraft.internal.xpath.StepText;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads XDT transforms. */
final class XdtReader {
  private static final List<String> TRANSFORMS =
      List.of(
          "Replace",
          "Remove",
          "RemoveAll",
          "CommentOut",
          "SetAttributes",
          "SetTokenizedAttributes",
          "RemoveAttributes",
          "Insert",
          "InsertIfMissing",
          "InsertBefore",
          "InsertAfter");
  private static final List<String> ATTRIBUTES = List.of("Transform", "Locator", "SupressWarnings");

  private final PatchXml tree;
  private final XdtPaths paths;
  private final XdtContent content;
  private final List<Operation> operations = new ArrayList<>();
  private final List<Message> warnings = new ArrayList<>();

  private XdtReader(SourceDocument document) {
    this.tree =
        new PatchXml(
            document::locate,
            document.isXml11(),
            NameBindings.Mode.DEFAULT_NAMESPACE,
            uri -> DialectNamespaces.XDT.equals(uri) ? null : uri);
    this.paths = new XdtPaths(tree, this::warnOfSurplus);
    this.content = new XdtContent(tree, paths);
  }

  static Script read(SourceDocument document) {
    XdtReader reader = new XdtReader(document);
    reader.visit(document.root());
    return new Script(
        document.file().file(), "", List.of(), reader.operations, false, Map.of(), reader.warnings);
  }

  static @Nullable XdtCall call(
      PatchXml tree, SourceElement element, String attributeName, List<String> known) {
    Object attribute = SourceModel.TREE.attribute(element, DialectNamespaces.XDT, attributeName);
    return attribute == null || tree.value(attribute).isEmpty()
        ? null
        : XdtCall.parse(
            attributeName.toLowerCase(Locale.ROOT),
            tree.value(attribute),
            known,
            tree.locate(attribute));
  }

  private void visit(SourceElement element) {
    if (element.uri().equals(DialectNamespaces.XDT)) {
      if (element.localName().equals("Import")) {
        throw tree.refuse(
            element,
            element.qname()
                + " loads .NET code, which xgraft cannot run; remove it, and use the built-in transforms");
      }
      warn(element, "unknown XDT element '" + element.localName() + "' is ignored");
      return;
    }
    for (SourceAttribute attribute : element.attributes()) {
      String misspelt =
          attribute.uri().isEmpty() || !ATTRIBUTES.contains(attribute.localName())
              ? null
              : DialectNamespaces.nearMiss(attribute.uri());
      if (misspelt != null) {
        throw tree.refuse(attribute, misspelt);
      }
      if (attribute.uri().equals(DialectNamespaces.XDT)
          && !ATTRIBUTES.contains(attribute.localName())) {
        warn(
            element,
            "unknown XDT attribute '"
                + attribute.localName()
                + "' is ignored"
                + NearestMatch.suggest(attribute.localName(), ATTRIBUTES, ""));
      }
    }
    XdtCall transform = call(tree, element, "Transform", TRANSFORMS);
    if (transform != null) {
      operations.addAll(operations(element, transform));
    }
    for (SourceNode child : element.children()) {
      if (child instanceof SourceElement below) {
        visit(below);
      }
    }
  }

  private List<Operation> operations(SourceElement element, XdtCall transform) {
    String name = transform.name();
    String path = paths.path(element);
    boolean anchored = name.equals("InsertBefore") || name.equals("InsertAfter");
    if (!name.endsWith("Attributes") && transform.arguments().size() > (anchored ? 1 : 0)) {
      warnOfSurplus(element, transform);
    }
    Step step = new Step(element, name);
    return switch (name) {
      case "Replace" ->
          List.of(
              step.on(
                  path,
                  WhenNone.WARN,
                  WhenSeveral.FIRST_AND_WARN,
                  new Action.Replace(content.copyOf(element), false)));
      case "Remove" ->
          List.of(step.on(path, WhenNone.WARN, WhenSeveral.FIRST_AND_WARN, Action.Remove.NODE));
      case "RemoveAll" ->
          List.of(step.on(path, WhenNone.WARN, WhenSeveral.ALL, Action.Remove.NODE));
      case "CommentOut" ->
          List.of(step.on(path, WhenNone.WARN, WhenSeveral.FIRST, new Action.CommentOut()));
      case "SetAttributes", "SetTokenizedAttributes" ->
          List.of(
              step.on(
                  path,
                  WhenNone.WARN,
                  WhenSeveral.ALL,
                  new Action.Insert(
                      Placement.APPEND,
                      null,
                      content.attributes(
                          element, listed(element, transform), !name.equals("SetAttributes")))));
      case "RemoveAttributes" -> removeAttributes(step, path, transform.arguments());
      case "Insert" -> List.of(step.append());
      case "InsertIfMissing" ->
          List.of(
              step.on(
                  "not(" + path + ")",
                  WhenNone.PASS,
                  WhenSeveral.ALL,
                  new Action.If(List.of(step.append()))));
      default ->
          List.of(
              step.on(
                  paths.parentPath(element),
                  WhenNone.FAIL,
                  WhenSeveral.FIRST,
                  new Action.Bind("parent", null)),
              step.on(
                  elementsOf(
                      paths.anchor(transform.requiredArguments().get(0), "$parent", element),
                      element),
                  WhenNone.FAIL,
                  WhenSeveral.FIRST,
                  new Action.Insert(
                      name.equals("InsertBefore") ? Placement.BEFORE : Placement.AFTER,
                      null,
                      content.copyOf(element))));
    };
  }

  private String elementsOf(String xpath, SourceElement element) {
    return SyntaxChecker.nodes(xpath, paths.names(), tree.locate(element)).kind()
            == NodeKind.ELEMENT
        ? xpath
        : "(" + xpath + ")[self::*]";
  }

  private List<Operation> removeAttributes(Step step, String path, List<String> listed) {
    String owners = StepText.split(path).isEmpty() ? "(" + path + ")" : path;
    List<String> names = listed.isEmpty() ? List.of("*") : listed;
    if (names.size() == 1) {
      return List.of(
          step.on(
              owners + "/" + paths.attribute(names.get(0), step.element),
              WhenNone.WARN,
              WhenSeveral.ALL,
              Action.Remove.NODE));
    }
    // The path may test an attribute that goes, so it is evaluated only once.
    List<Operation> removals =
        names.stream()
            .map(
                name ->
                    step.on(
                        "$owners/" + paths.attribute(name, step.element),
                        WhenNone.WARN,
                        WhenSeveral.ALL,
                        Action.Remove.NODE))
            .toList();
    return List.of(
        step.on(path, WhenNone.WARN, WhenSeveral.ALL, new Action.Bind("owners", null)),
        step.on("$owners", WhenNone.PASS, WhenSeveral.ALL, new Action.If(removals)));
  }

  private List<SourceAttribute> listed(SourceElement element, XdtCall transform) {
    List<String> names = transform.arguments();
    List<SourceAttribute> own =
        element.attributes().stream()
            .filter(attribute -> !attribute.uri().equals(DialectNamespaces.XDT))
            .toList();
    List<SourceAttribute> listed = new ArrayList<>();
    for (String name : names.isEmpty() ? List.of("*") : names) {
      if (!listed.addAll(
          own.stream()
              .filter(attribute -> name.equals("*") || attribute.qname().equals(name))
              .toList())) {
        warn(
            element,
            transform
                + " finds no "
                + (name.equals("*") ? "attribute" : "attribute '" + name + "'")
                + " on this <"
                + element.qname()
                + "> to set");
      }
    }
    return listed;
  }

  private void warnOfSurplus(SourceElement element, XdtCall call) {
    warn(element, call + " has more arguments than it takes; the surplus is ignored");
  }

  private void warn(SourceElement element, String text) {
    if (!isQuiet(element)) {
      warnings.add(new Message(Severity.WARNING, tree.locate(element), text));
    }
  }

  private boolean isQuiet(SourceElement element) {
    Object attribute =
        SourceModel.TREE.attribute(element, DialectNamespaces.XDT, "SupressWarnings");
    return attribute != null && XmlChars.trim(tree.value(attribute)).equalsIgnoreCase("true");
  }

  /** Makes the operations for one transform, which messages call by its name and locator. */
  private final class Step {
    final SourceElement element;
    private final String name;

    Step(SourceElement element, String transform) {
      XdtCall locator = paths.locator(element);
      this.element = element;
      this.name = locator == null ? transform : transform + " with " + locator;
    }

    Operation append() {
      return on(
          paths.parentPath(element),
          WhenNone.FAIL,
          WhenSeveral.FIRST,
          new Action.Insert(Placement.APPEND, null, content.copyOf(element)));
    }

    Operation on(String xpath, WhenNone whenNone, WhenSeveral whenSeveral, Action action) {
      Location location = tree.locate(element);
      Selector selector =
          action instanceof Action.If
              ? SyntaxChecker.xpath(xpath, paths.names(), location)
              : SyntaxChecker.nodes(xpath, paths.names(), location);
      String shown =
          xpath.contains("$parent")
              ? xpath.replace("$parent", paths.parentPath(element))
              : xpath.replace("$owners", paths.path(element));
      return new Operation(
          new Operation.Origin(location, name, shown, "", isQuiet(element)),
          new Target(selector, null, whenNone, whenSeveral),
          action);
    }
  }
}
