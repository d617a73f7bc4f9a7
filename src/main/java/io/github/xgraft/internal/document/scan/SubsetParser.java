package io.github.xgraft.internal.document.scan;

import io.github.xgraft.internal.base.xml.Limits;
import java.io.IOException;
import java.io.StringReader;
import java.util.Locale;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;

/** Has the JDK's own parser read the declarations of an internal subset. */
final class SubsetParser {
  private static final String SYSTEM_ID = "urn:xgraft:subset";
  private static final String SAX = "http://xml.org/sax/";
  private static final String XERCES = "http://apache.org/xml/";

  private SubsetParser() {}

  /** Adds the declarations in a range of the text to the DTD. */
  static void parse(Lexer lexer, int from, int to, Dtd dtd) {
    SubsetText subset = new SubsetText(lexer, from, to);
    SubsetHandler handler = new SubsetHandler(subset, dtd);
    String document =
        "<?xml version='1.0' standalone='"
            + (dtd.standalone ? "yes" : "no")
            + "'?><!DOCTYPE _ "
            + (dtd.mayBeIncomplete ? "SYSTEM '' " : "")
            + "[\n"
            + subset.text()
            + "]><_/>";
    InputSource source = new InputSource(new StringReader(document));
    source.setSystemId(SYSTEM_ID);
    try {
      reader(handler).parse(source);
    } catch (SAXParseException e) {
      // A place inside an entity has no system identifier.
      int offset =
          SYSTEM_ID.equals(e.getSystemId())
              ? subset.offset(e.getLineNumber(), e.getColumnNumber())
              : handler.offset();
      throw refusal(offset, StandIns.restore(String.valueOf(e.getMessage())));
    } catch (SAXException | IOException e) {
      throw refusal(handler.offset(), "the declarations cannot be read");
    }
  }

  private static ScanException refusal(int offset, String message) {
    // The JDK starts the message for each of its limits with a code.
    if (message.startsWith("JAXP00010001")) {
      return new ScanException(
          offset,
          Limits.past("entity expansion", Limits.DOCTYPE_REFERENCES, "references in a DOCTYPE"));
    }
    if (message.startsWith("JAXP0001")) {
      return ScanException.tooMuchExpansion(offset);
    }
    String cause = message.endsWith(".") ? message.substring(0, message.length() - 1) : message;
    return ScanException.malformed(offset, "in the DOCTYPE: " + cause);
  }

  /** Sets every limit, since their defaults differ between versions of Java. */
  private static XMLReader reader(SubsetHandler handler) {
    try {
      XMLReader reader = SAXParserFactory.newDefaultInstance().newSAXParser().getXMLReader();
      reader.setFeature(SAX + "features/external-general-entities", false);
      reader.setFeature(SAX + "features/external-parameter-entities", false);
      reader.setFeature(SAX + "features/resolve-dtd-uris", false);
      reader.setFeature(XERCES + "features/nonvalidating/load-external-dtd", false);
      reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      reader.setProperty(XERCES + "properties/locale", Locale.ROOT);
      limit(reader, "entityExpansionLimit", Limits.DOCTYPE_REFERENCES);
      limit(reader, "totalEntitySizeLimit", Limits.ENTITY_EXPANSION);
      limit(reader, "maxGeneralEntitySizeLimit", 0);
      limit(reader, "maxParameterEntitySizeLimit", 0);
      limit(reader, "entityReplacementLimit", 0);
      limit(reader, "maxXMLNameLimit", Integer.MAX_VALUE);
      if (Runtime.version().feature() >= 22) {
        // The application may have turned DTDs off for its own parsers.
        reader.setProperty("jdk.xml.dtd.support", "allow");
      }
      reader.setProperty(SAX + "properties/declaration-handler", handler);
      reader.setProperty(SAX + "properties/lexical-handler", handler);
      reader.setContentHandler(handler);
      reader.setDTDHandler(handler);
      reader.setErrorHandler(handler);
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("the JDK's XML parser lacks a setting", e);
    }
  }

  private static void limit(XMLReader reader, String name, int value) throws SAXException {
    reader.setProperty("http://www.oracle.com/xml/jaxp/properties/" + name, String.valueOf(value));
  }
}
