package io.github.xgraft.internal.patching.dialect.xdt;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.document.xpath.Token;
import io.github.xgraft.internal.meaning.filetype.Signs;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Action.Placement;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Target;
import io.github.xgraft.internal.meaning.patch.Target.WhenNone;
import io.github.xgraft.internal.meaning.patch.Target.WhenSeveral;
import io.github.xgraft.internal.patching.dialect.DialectNamespaces;
import io.github.xgraft.internal.patching.dialect.PatchXml;
import io.github.xgraft.internal.patching.dialect.SyntaxChecker;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns XDT transforms into operations. */
final class XdtOperations {

  /** ASP.NET has only one of this element, whose {@code name} is a setting: the cookie's. */
  private static final String FORMS = "forms";

  private final PatchXml xml;
  private final Set<String> params;
  private final XdtMessages messages;
  private final XdtSteps steps;
  private final XdtPaths paths;
  private final XdtContent content;
  private final List<Operation> operations = new ArrayList<>();

  XdtOperations(PatchXml xml, Set<String> params, XdtMessages messages) {
    this.xml = xml;
    this.params = params;
    this.messages = messages;
    this.steps = new XdtSteps(xml, params);
    this.paths = new XdtPaths(xml, steps, messages, this::bindLongPath);
    this.content = new XdtContent(xml, steps);
  }

  List<Operation> all() {
    return operations;
  }

  void add(SourceElement element, XdtCall call) {
    new Transform(element, call).add();
  }

  private String bindLongPath(SourceElement element, String xpath) {
    String variable = variable("ancestor" + operations.size());
    Location location = xml.locate(element);
    operations.add(
        new Operation(
            new Operation.Origin(location, "variable", xpath),
            Target.all(SyntaxChecker.nodes(xpath, steps.names(), location), null, WhenNone.PASS),
            new Action.Bind(variable, null)));
    return variable;
  }

  /** Returns a name for a variable that no parameter has. */
  private String variable(String wanted) {
    return XmlChars.freePrefix(wanted, params::contains);
  }

  /** One transform, which messages call by its name and its locator. */
  private final class Transform {
    private final SourceElement element;
    private final XdtCall call;
    private final Location location;
    private final XdtPath path;
    private final String name;

    Transform(SourceElement element, XdtCall call) {
      XdtCall locator = XdtCall.locator(xml, element);
      this.element = element;
      this.call = call;
      this.location = xml.locate(element);
      this.path = paths.of(element);
      this.name = locator == null ? call.name() : call.name() + " with " + locator;
    }

    void add() {
      boolean anchored = call.name().equals("InsertBefore") || call.name().equals("InsertAfter");
      if (!call.name().endsWith("Attributes") && call.arguments().size() > (anchored ? 1 : 0)) {
        messages.warnOfSurplus(element, call);
      }
      checkNamespace(
          anchored || call.name().equals("Insert") ? paths.ofInsertParent(element) : path);
      checkLocator();
      operations.addAll(operations());
      if (anchored || !path.local()) {
        paths.forgetVariables();
      }
    }

    private List<Operation> operations() {
      return switch (call.name()) {
        case "Replace" ->
            onPath(
                WhenSeveral.FIRST_AND_WARN,
                new Action.Replace(content.copyOf(element), /* sameKind= */ false));
        case "Remove" -> onPath(WhenSeveral.FIRST_AND_WARN, Action.Remove.NODE);
        case "RemoveAll" -> onPath(WhenSeveral.ALL, Action.Remove.NODE);
        case "CommentOut" -> onPath(WhenSeveral.FIRST, new Action.CommentOut());
        case "SetAttributes" -> setAttributes(/* tokenized= */ false);
        case "SetTokenizedAttributes" -> setAttributes(/* tokenized= */ true);
        case "RemoveAttributes" -> removeAttributes();
        case "Insert" -> List.of(insert());
        case "InsertIfMissing" ->
            List.of(
                on(
                    "not(" + path.xpath() + ")",
                    WhenNone.PASS,
                    WhenSeveral.ALL,
                    new Action.If(List.of(insert()))));
        case "InsertBefore" -> insertBeside(Placement.BEFORE);
        case "InsertAfter" -> insertBeside(Placement.AFTER);
        default -> throw new AssertionError(call.name());
      };
    }

    /** Warns if the path misses only because a condition's names lack the namespace. */
    private void checkNamespace(XdtPath used) {
      XdtPath.Qualified meant = used.qualified();
      if (meant != null) {
        // Compiled first, so that a syntax error quotes the path that the author wrote.
        SyntaxChecker.nodes(used.xpath(), steps.names(), location);
        warnIf(used, "(" + meant.text() + ")[1][not(" + used.xpath() + ")]", meant.advice());
      }
    }

    /** Warns if a forgotten locator makes the transform take other entries for the one it names. */
    private void checkLocator() {
      SourceAttribute given =
          element.attributes().stream()
              .filter(each -> Signs.ATTRIBUTES.contains(each.qname()))
              .findFirst()
              .orElse(null);
      if (given == null
          || element.localName().equals(FORMS)
          || XdtCall.locator(xml, element) != null) {
        return;
      }
      String key = given.qname();
      String all = "(" + path.xpath() + ")";
      String named = "[" + steps.equation(given, element) + "]";
      String another = all + "[@" + key + "][not(self::*" + named + ")][1]";
      String tag = "<" + element.qname() + ">";
      String advice =
          "; to mean only the one with this " + key + ", add xdt:Locator=\"Match(" + key + ")\"";
      if (name.equals("SetAttributes")) {
        warnIf(
            path,
            another + "[" + all + "[2]]",
            "SetAttributes has no locator, so it changes every " + tag + advice);
      } else if (name.equals("InsertIfMissing")) {
        warnIf(
            path,
            another + "[not(" + all + named + ")]",
            "InsertIfMissing has no locator, so another "
                + tag
                + " keeps it from inserting"
                + advice);
      } else if (name.equals("Remove")) {
        warnIf(
            path,
            another + "[not(" + all + "[2])]",
            "Remove has no locator, so it removes another " + tag + advice);
      }
    }

    private void warnIf(XdtPath shown, String xpath, String text) {
      Action warning = new Action.Warn(Content.verbatim(text));
      operations.add(shownAs(shown.xpath(), on(xpath, WhenNone.PASS, WhenSeveral.ALL, warning)));
    }

    private List<Operation> onPath(WhenSeveral whenSeveral, Action action) {
      return List.of(on(path.xpath(), WhenNone.WARN, whenSeveral, action));
    }

    private List<Operation> setAttributes(boolean tokenized) {
      List<Content> attributes = content.attributes(element, listedAttributes(), tokenized);
      return onPath(WhenSeveral.ALL, new Action.Insert(Placement.APPEND, null, attributes));
    }

    private Operation insert() {
      return on(
          paths.ofInsertParent(element).xpath(),
          WhenNone.FAIL,
          WhenSeveral.FIRST,
          new Action.Insert(Placement.APPEND, null, content.copyOf(element)));
    }

    private List<Operation> insertBeside(Placement placement) {
      String parent = paths.ofInsertParent(element).xpath();
      String variable = variable("parent");
      Operation bind =
          on(parent, WhenNone.FAIL, WhenSeveral.FIRST, new Action.Bind(variable, null));
      String anchor =
          elementsOf(
              XdtPath.startingFrom(
                  "$" + variable, steps.translate(call.requiredArguments().get(0), element)));
      Operation insert =
          on(
              anchor,
              WhenNone.FAIL,
              WhenSeveral.FIRST,
              new Action.Insert(placement, null, content.copyOf(element)));
      return List.of(bind, shownAs(anchor.replace("$" + variable + "/", parent + "/"), insert));
    }

    private String elementsOf(String xpath) {
      return SyntaxChecker.nodes(xpath, steps.names(), location).kind() == NodeKind.ELEMENT
          ? xpath
          : "(" + xpath + ")[self::*]";
    }

    private List<Operation> removeAttributes() {
      List<String> names = attributeNames();
      if (names.size() == 1) {
        String owners =
            Token.isSinglePath(Token.split(path.xpath())) ? path.xpath() : "(" + path.xpath() + ")";
        return List.of(removeAttribute(owners, names.get(0)));
      }
      // The path may test an attribute that is removed, so it is evaluated only once.
      String variable = variable("owners");
      List<Operation> removals = new ArrayList<>();
      for (String attribute : names) {
        removals.add(
            shownAs(
                path.xpath() + "/" + steps.attribute(attribute, element),
                removeAttribute("$" + variable, attribute)));
      }
      return List.of(
          on(path.xpath(), WhenNone.WARN, WhenSeveral.ALL, new Action.Bind(variable, null)),
          shownAs(
              path.xpath(),
              on("$" + variable, WhenNone.PASS, WhenSeveral.ALL, new Action.If(removals))));
    }

    private Operation removeAttribute(String owners, String attribute) {
      return on(
          owners + "/" + steps.attribute(attribute, element),
          WhenNone.WARN,
          WhenSeveral.ALL,
          Action.Remove.NODE);
    }

    private List<String> attributeNames() {
      return call.arguments().isEmpty() ? List.of("*") : call.arguments();
    }

    private List<SourceAttribute> listedAttributes() {
      List<SourceAttribute> listed = new ArrayList<>();
      for (String wanted : attributeNames()) {
        List<SourceAttribute> found =
            element.attributes().stream()
                .filter(attribute -> !attribute.uri().equals(DialectNamespaces.XDT))
                .filter(attribute -> wanted.equals("*") || attribute.qname().equals(wanted))
                .toList();
        if (found.isEmpty()) {
          messages.warn(
              element,
              call
                  + " finds no "
                  + (wanted.equals("*") ? "attribute" : "attribute '" + wanted + "'")
                  + " on this <"
                  + element.qname()
                  + "> to set");
        }
        listed.addAll(found);
      }
      return listed;
    }

    private Operation on(String xpath, WhenNone whenNone, WhenSeveral whenSeveral, Action action) {
      Selector selector =
          action instanceof Action.If
              ? SyntaxChecker.xpath(xpath, steps.names(), location)
              : SyntaxChecker.nodes(xpath, steps.names(), location);
      return new Operation(
          origin(xpath), new Target(selector, null, whenNone, whenSeveral), action);
    }

    /** Makes messages show a path without the variables that its author never wrote. */
    private Operation shownAs(String xpath, Operation operation) {
      return new Operation(origin(xpath), operation.target(), operation.action());
    }

    private Operation.Origin origin(String xpath) {
      return new Operation.Origin(location, name, xpath, "", messages.isSuppressed(element));
    }
  }
}
