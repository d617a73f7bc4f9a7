package io.github.xgraft.internal.source;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.xml.Limits;
import io.github.xgraft.report.Location;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Words Woodstox's refusals for the person who has to mend the file. */
final class ParseErrors {
  private ParseErrors() {}

  static String expansionLimit() {
    return Limits.past("entity expansion", Limits.ENTITY_EXPANSION, "characters");
  }

  static InvalidInputException explain(
      DecodedText text, Exception error, @Nullable XMLStreamReader reader) {
    Throwable cause =
        error instanceof XMLStreamException ? error : requireNonNullElse(error.getCause(), error);
    javax.xml.stream.Location at =
        cause instanceof XMLStreamException refusal ? refusal.getLocation() : null;
    if (at == null && reader != null) {
      at = reader.getLocation();
    }
    while (at instanceof org.codehaus.stax2.XMLStreamLocation2 inEntity
        && inEntity.getContext() != null) {
      at = inEntity.getContext();
    }
    Location location =
        new Location(
            text.file(),
            at == null ? 1 : Math.max(1, at.getLineNumber()),
            at == null ? 1 : Math.max(1, at.getColumnNumber()));
    String message = String.valueOf(cause.getMessage()).replaceFirst("(?s)\\s*at \\[row,col.*", "");
    return new InvalidInputException(
        location,
        reason(text, message.endsWith(".") ? message.substring(0, message.length() - 1) : message));
  }

  private static String reason(DecodedText text, String message) {
    if (message.contains("Element Depth limit")) {
      return Limits.past("depth", Limits.DEPTH, "elements");
    }
    if (message.contains("ttribute limit")) {
      return Limits.past("attribute", Limits.ATTRIBUTES, "attributes an element");
    }
    if (message.contains("entity expansion count")) {
      return expansionLimit();
    }
    if (message.contains("entity expansion depth")) {
      return Limits.past("entity expansion depth", Limits.ENTITY_DEPTH, "entities");
    }
    if (message.contains("Illegal processing instruction target")) {
      return "not well-formed: the XML declaration must be the very first thing in the file; remove what stands before it";
    }
    return "not well-formed: " + message + remedy(text, message);
  }

  private static String remedy(DecodedText text, String message) {
    int first = MarkupSearch.skipSpace(text.utf8(), DecodedText.bomLength(text.utf8()));
    if (MarkupSearch.at(text.utf8(), first, "{") || MarkupSearch.at(text.utf8(), first, "[")) {
      return "; this looks like JSON, not XML";
    }
    if (!MarkupSearch.at(text.utf8(), first, "<")) {
      return "; the file starts with text that is not XML, so remove that or name another file";
    }
    if (message.startsWith("Undeclared general entity")) {
      return "; declare it, or write the character itself";
    }
    if (message.contains("semi-colon") || message.contains("missing name?")) {
      return "; a literal & is written &amp;";
    }
    return message.startsWith("Undeclared namespace prefix")
        ? "; declare it with an xmlns attribute"
        : "";
  }
}
