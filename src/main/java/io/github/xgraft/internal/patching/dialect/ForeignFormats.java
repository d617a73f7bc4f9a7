package io.github.xgraft.internal.patching.dialect;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.xgraft.internal.base.text.DecodedText;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.text.Json;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.source.SourceElement;
import io.github.xgraft.internal.document.source.SourceModel;
import io.github.xgraft.report.Location;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Recognises other formats that people give as a patch, so that the refusal can name it. */
public final class ForeignFormats {
  private static final String XSLT = "http://www.w3.org/1999/XSL/Transform";

  private static final String ACCEPTED =
      "xgraft takes XUpdate (<xu:modifications xmlns:xu=\""
          + DialectNamespaces.XUPDATE
          + "\">), its JSON or YAML spelling, RFC 5261 (<diff>) or XDT (xmlns:xdt=\""
          + DialectNamespaces.XDT
          + "\")";

  private ForeignFormats() {}

  public static InvalidInputException notAPatch(Location location, String why) {
    return new InvalidInputException(location, "this is not a patch: " + why + ". " + ACCEPTED);
  }

  /** Throws if the operation is one of JSON Patch. */
  static void refuseJsonPatch(Json operation) {
    JsonNode json = operation.node();
    if (json.has("path")
        && !json.has("select")
        && Set.of("add", "remove", "replace", "move", "copy", "test")
            .contains(json.path("op").asText())) {
      throw named(
          operation.location(),
          "a JSON Patch (RFC 6902), which edits JSON",
          "an operation has an XPath in 'select', not a 'path', as in {\"op\": \"set\", \"select\": \"/config/@port\", \"value\": \"8080\"}");
    }
  }

  /** Throws if the document is an XSLT stylesheet, or a patch for RimWorld or Odoo. */
  public static void refuseXml(SourceDocument document) {
    SourceElement root = document.root();
    Location location = document.locate(root);
    if (root.uri().equals(XSLT)
        || root.attributes().stream().anyMatch(attribute -> attribute.uri().equals(XSLT))) {
      throw named(
          location,
          "an XSLT stylesheet",
          "run it with an XSLT processor, and xgraft diff turns its input and output into a patch");
    }
    if (anyElement(root, ForeignFormats::isRimWorldOperation)) {
      throw named(
          location,
          "a RimWorld patch",
          "PatchOperationAdd is xu:append, and its <xpath> goes in 'select'");
    }
    if (anyElement(root, ForeignFormats::isOdooOperation)) {
      throw named(
          location,
          "an Odoo patch (view inheritance)",
          "<xpath expr position=\"after\"> is <xu:insert-after select>");
    }
  }

  /** Returns a better refusal if the text is Markdown, or YAML under another extension. */
  public static InvalidInputException explain(
      DecodedText text, boolean yaml, InvalidInputException refusal) {
    List<String> lines = text.string().lines().toList();
    boolean startsLikePatch = Json.isJson(text) || Json.firstCharacter(text) == '<';
    // In XML or JSON, a fence before the last line may be content.
    int last = (int) text.string().stripTrailing().lines().count() - 1;
    for (int i = startsLikePatch ? last : 0; i <= last; i++) {
      if (lines.get(i).matches(" ?(```|~~~).*")) {
        return new InvalidInputException(
            new Location(text.file(), i + 1, 1),
            "the patch is inside a Markdown code fence; remove the fence lines, and any text around them");
      }
    }
    if (!startsLikePatch
        && !yaml
        && Pattern.compile("^[- ]*(op|operations):\\s", Pattern.MULTILINE)
            .matcher(text.string())
            .find()) {
      return new InvalidInputException(
          Location.of(text.file()),
          "this looks like YAML, which is known by its file name; rename it to *.yaml or *.yml");
    }
    if (Json.isJson(text)
        && !yaml
        && Pattern.compile("\\{\\s*(op|operations|params):\\s").matcher(text.string()).find()) {
      return new InvalidInputException(
          refusal.location(),
          refusal.reason()
              + "\n  if this is YAML, name the file *.yaml, or on standard input start it with ---");
    }
    return refusal;
  }

  private static InvalidInputException named(Location location, String format, String advice) {
    return new InvalidInputException(
        location, "this is " + format + "; " + advice + "\n  " + ACCEPTED);
  }

  private static boolean isRimWorldOperation(SourceElement element) {
    String type = element.attribute("Class");
    return type != null && element.localName().equals("Operation");
  }

  private static boolean isOdooOperation(SourceElement element) {
    return switch (element.localName()) {
      case "odoo", "openerp" -> true;
      case "xpath" -> element.attribute("expr") != null;
      case "field" -> element.attribute("name") != null && element.attribute("position") != null;
      default -> false;
    };
  }

  private static boolean anyElement(SourceElement root, Predicate<SourceElement> test) {
    return SourceModel.TREE
            .elementsFrom(root)
            .filter(each -> test.test((SourceElement) each))
            .next()
        != null;
  }
}
