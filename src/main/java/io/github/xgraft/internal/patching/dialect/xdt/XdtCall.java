package io.github.xgraft.internal.patching.dialect.xdt;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceAttribute;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.xpath.Token;
import io.github.xgraft.internal.patching.dialect.DialectNamespaces;
import io.github.xgraft.internal.patching.dialect.PatchXml;
import io.github.xgraft.internal.patching.dialect.SyntaxChecker;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The value of a {@code Transform} or {@code Locator} attribute: a name, perhaps with arguments.
 */
record XdtCall(String name, String argument, Location location) {
  private static final Pattern FORM =
      Pattern.compile("\\s*(\\w+)\\s*(?:\\((.*)\\))?\\s*", Pattern.DOTALL);

  private static final List<String> LOCATORS = List.of("Match", "Condition", "XPath");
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

  static @Nullable XdtCall transform(PatchXml xml, SourceElement element) {
    return read(xml, attribute(element, "Transform"), "transform", TRANSFORMS);
  }

  static @Nullable XdtCall locator(PatchXml xml, SourceElement element) {
    return read(xml, attribute(element, "Locator"), "locator", LOCATORS);
  }

  static @Nullable SourceAttribute attribute(SourceElement element, String localName) {
    for (SourceAttribute attribute : element.attributes()) {
      if (attribute.localName().equals(localName)
          && attribute.uri().equals(DialectNamespaces.XDT)) {
        return attribute;
      }
    }
    return null;
  }

  private static @Nullable XdtCall read(
      PatchXml xml, @Nullable SourceAttribute attribute, String what, List<String> known) {
    if (attribute == null || xml.value(attribute).isEmpty()) {
      return null;
    }
    String text = xml.value(attribute);
    Location location = xml.locate(attribute);
    Matcher call = FORM.matcher(text);
    if (!call.matches()) {
      throw new InvalidInputException(
          location, "the " + what + " '" + text + "' is malformed; write Name or Name(arguments)");
    }
    if (!known.contains(call.group(1))) {
      throw SyntaxChecker.unknown(what, call.group(1), "", known, location);
    }
    return new XdtCall(
        call.group(1), XmlChars.trim(requireNonNullElse(call.group(2), "")), location);
  }

  /** Splits at the commas that are outside quotes and brackets. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    int from = 0;
    for (Token token : Token.split(argument)) {
      if (token.depth() == 0 && token.is(",")) {
        arguments.add(XmlChars.trim(argument.substring(from, token.start())));
        from = token.end();
      }
    }
    arguments.add(XmlChars.trim(argument.substring(from)));
    arguments.removeIf(String::isEmpty);
    return arguments;
  }

  List<String> requiredArguments() {
    List<String> arguments = arguments();
    if (arguments.isEmpty()) {
      throw new InvalidInputException(
          location,
          name
              + " needs an argument, as in "
              + name
              + (name.equals("Match") ? "(key)" : "(an XPath expression)"));
    }
    return arguments;
  }

  boolean isAbsolutePath() {
    return name.equals("XPath") && requiredArguments().get(0).startsWith("/");
  }

  @Override
  public String toString() {
    return argument.isEmpty() ? name : name + "(" + argument + ")";
  }
}
