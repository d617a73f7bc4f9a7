package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.internal.base.xml.XmlChars;

/**
 * Scans character and entity references. An entity's text is scanned wherever it is referred to,
 * within the limits on expansion, because what is legal in it depends on the place.
 */
final class ReferenceScanner {
  private static final String LITERAL_AMPERSAND = "; a literal & is written &amp;";
  private static final int NO_QUOTE = -1;

  private enum Place {
    CONTENT,
    ATTRIBUTE
  }

  private final Lexer lexer;
  private final ScanContext context;

  /** A reference in this text has expanded to markup. */
  private boolean sawMarkup;

  ReferenceScanner(Lexer lexer, ScanContext context) {
    this.lexer = lexer;
    this.context = context;
  }

  int inContent(int start) {
    return reference(start, Place.CONTENT);
  }

  /** Scans an attribute value up to its closing quote, or to the end of the text. */
  int attributeValue(int from, int quote) {
    int i = lexer.skipCharacters(from, Lexer.VALUE);
    for (int b = lexer.peek(i); b != quote && b != 0; b = lexer.peek(i)) {
      if (b == '<') {
        throw lexer.unexpected(i, "in an attribute value; close the quote, or write &lt;");
      }
      i = lexer.skipCharacters(b == '&' ? reference(i, Place.ATTRIBUTE) : i + 1, Lexer.VALUE);
    }
    return i;
  }

  private int reference(int start, Place place) {
    if (lexer.peek(start + 1) == '#') {
      return characterReference(start);
    }
    int predefined = predefinedLength(start + 1);
    if (predefined > 0 && lexer.peek(start + 1 + predefined) == ';') {
      return start + predefined + 2;
    }
    int end = lexer.name(start + 1, "after '&'" + LITERAL_AMPERSAND);
    if (lexer.peek(end) != ';') {
      throw lexer.unexpected(
          end, "in an entity reference; expected a semi-colon" + LITERAL_AMPERSAND);
    }
    entity(context.strings.get(lexer.text, start + 1, end), place, end);
    return end + 1;
  }

  /** Returns the length of the predefined entity's name that the text starts with here, or 0. */
  private int predefinedLength(int from) {
    int first = lexer.peek(from);
    int second = lexer.peek(from + 1);
    if (first == 'a' && second == 'm') {
      return lexer.peek(from + 2) == 'p' ? 3 : 0;
    }
    if (first == 'l' || first == 'g') {
      return second == 't' ? 2 : 0;
    }
    return lexer.at(from, "quot") || lexer.at(from, "apos") ? 4 : 0;
  }

  private int characterReference(int start) {
    int radix = lexer.peek(start + 2) == 'x' ? 16 : 10;
    int first = start + (radix == 16 ? 3 : 2);
    int c = 0;
    int i = first;
    for (; lexer.peek(i) != ';' || i == first; i++) {
      int digit = lexer.peek(i) < 0 ? -1 : Character.digit(lexer.peek(i), radix);
      if (digit < 0) {
        throw lexer.unexpected(
            i,
            "in a character reference; expected a "
                + (radix == 16 ? "hex digit" : "digit")
                + (i == first ? "" : " or ';'"));
      }
      c = Math.min(c * radix + digit, Character.MAX_CODE_POINT + 1);
    }
    if (!XmlChars.isAllowed(c, context.xml11)) {
      throw ScanException.malformed(
          i,
          "Invalid character reference: "
              + (c > Character.MAX_CODE_POINT
                  ? "Unicode ends at U+10FFFF"
                  : "XML forbids " + XmlChars.describe(c)));
    }
    return i + 1;
  }

  private void entity(String name, Place place, int offset) {
    Entity entity = context.dtd.entity(name);
    if (entity == null && !context.dtd.mayBeIncomplete) {
      throw ScanException.malformed(
              offset,
              "Undeclared general entity \""
                  + name
                  + "\"; declare it, or write the character itself")
          .allowedInFragment()
          .aboutEntity();
    }
    if (entity instanceof Entity.Internal internal) {
      expand(name, internal, place, offset);
    } else if (entity == Entity.External.UNPARSED) {
      throw ScanException.malformed(
          offset, "entity \"" + name + "\" is unparsed (NDATA), so nothing may refer to it");
    } else if (entity != null && place == Place.ATTRIBUTE) {
      throw ScanException.malformed(
          offset, "an attribute value cannot refer to the external entity \"" + name + "\"");
    } else {
      context.dtd.markUnread(name);
    }
  }

  private void expand(String name, Entity.Internal entity, Place place, int offset) {
    // A reference inside an entity was counted with that entity's text, and is now replaced.
    int replaced = lexer.rules == Rules.ENTITY ? name.length() + 2 : 0;
    context.expandedCharacters += entity.text.length() - replaced;
    if (Math.max(context.expandedCharacters, ++context.expandedReferences)
        > Limits.ENTITY_EXPANSION) {
      throw ScanException.tooMuchExpansion(offset);
    }
    if (context.openEntities.size() == Limits.ENTITY_DEPTH) {
      throw ScanException.entitiesTooDeep(offset);
    }
    if (entity.isPlainText) {
      return;
    }
    if (!context.openEntities.add(name)) {
      throw ScanException.malformed(offset, "entity \"" + name + "\" expands itself recursively");
    }
    try {
      scan(entity, place);
    } catch (ScanException e) {
      boolean outermost = lexer.rules != Rules.ENTITY;
      throw new ScanException(
          offset, e.reason + e.remedy(context.mode) + (outermost ? " (in &" + name + ";)" : ""));
    }
    context.openEntities.remove(name);
  }

  private void scan(Entity.Internal entity, Place place) {
    Lexer inner = new Lexer(entity.utf8, Rules.ENTITY);
    if (place == Place.ATTRIBUTE) {
      new ReferenceScanner(inner, context).attributeValue(0, NO_QUOTE);
    } else {
      ContentScanner content = new ContentScanner(inner, context);
      content.entity();
      if (entity.source == null
          && (entity.text.indexOf('<') >= 0 || content.references.sawMarkup)) {
        entity.source = new Source(inner, content.index(), context.dtd);
      }
      sawMarkup |= entity.source != null;
    }
  }
}
