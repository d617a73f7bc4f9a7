package io.github.xgraft.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.dtd.DTDAttribute;
import com.ctc.wstx.dtd.DTDElement;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.ent.EntityDecl;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.sr.BasicStreamReader;
import com.ctc.wstx.stax.WstxInputFactory;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.text.LineIndex;
import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.internal.xml.Limits;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.report.Location;
import java.io.Reader;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;

/**
 * Has Woodstox accept a text, within the limits and without loading anything, and keeps its DTD.
 */
final class WellFormedness {
  private static final int LARGE = 1 << 20;

  private final DecodedText text;
  private final byte[] utf8;
  private final Dtd dtd = new Dtd();
  private boolean unreadDeclarations;
  private boolean standalone;
  private boolean xml11;

  private WellFormedness(DecodedText text) {
    this.text = text;
    this.utf8 = text.utf8();
  }

  /** Prefixes need a declaration only if {@code namespaces} is set. */
  static Source check(DecodedText text, boolean namespaces) {
    WellFormedness checked = new WellFormedness(text);
    // The index ends on any text, so it can be made meanwhile. If the check fails it is dropped,
    // with whatever it threw.
    Supplier<ElementIndex> indexing =
        () -> {
          checked.checkCharacters();
          return new ElementIndex(text.utf8());
        };
    Supplier<ElementIndex> index =
        text.utf8().length > LARGE ? LargeStack.startAsync(indexing) : indexing;
    try {
      checked.check(namespaces);
    } finally {
      // Bytes that are not UTF-8 are the cause of whatever else went wrong.
      text.awaitCheck();
    }
    return new Source(text.utf8(), index.get(), checked.dtd, checked.xml11, false);
  }

  private void check(boolean namespaces) {
    if (MarkupSearch.skipSpace(utf8, DecodedText.bomLength(utf8)) == utf8.length) {
      throw new InvalidInputException(Location.of(text.file()), "the file is empty");
    }
    BasicStreamReader reader = null;
    try {
      reader = open(utf8, namespaces);
      standalone = reader.isStandalone();
      xml11 = "1.1".equals(reader.getVersion());
      while (reader.hasNext()) {
        if (reader.next() == XMLStreamConstants.DTD
            && reader.getProcessedDTD() instanceof DTDSubset subset) {
          readEntities(subset);
          readAttributes(subset);
          reader.getConfig().setMaxEntityCount(Long.MAX_VALUE);
        }
      }
      reader.close();
    } catch (XMLStreamException | WstxLazyException e) {
      throw ParseErrors.explain(text, e, reader);
    }
  }

  private BasicStreamReader open(byte[] bytes, boolean namespaces) throws XMLStreamException {
    WstxInputFactory factory = new WstxInputFactory();
    ReaderConfig config = factory.getConfig();
    config.doSupportNamespaces(namespaces);
    config.doParseLazily(false);
    config.doCacheDTDs(false);
    config.doInternNames(false);
    config.setMaxElementDepth(Limits.DEPTH);
    config.setMaxAttributesPerElement(Limits.ATTRIBUTES);
    config.setMaxAttributeSize(Integer.MAX_VALUE);
    config.setMaxEntityDepth(Limits.ENTITY_DEPTH);
    config.setMaxEntityCount(expansionsAllowedInDtd());
    // Every resolver answers with empty text, so the parser never opens anything itself.
    config.setDtdResolver(
        (publicId, systemId, base, name) -> {
          unreadDeclarations = true;
          return new StringReader("");
        });
    config.setEntityResolver((publicId, systemId, base, name) -> unread(name));
    config.setUndeclaredEntityResolver(
        (publicId, systemId, base, name) ->
            unreadDeclarations && !standalone ? unread(name) : null);
    int mark = DecodedText.bomLength(bytes);
    return (BasicStreamReader) factory.createXMLStreamReader(new Utf8Reader(bytes, mark));
  }

  private Reader unread(String entity) {
    dtd.unread.add(entity);
    return new StringReader("");
  }

  /** Inside the DTD the entities' sizes are not known yet, but none exceeds the longest literal. */
  private long expansionsAllowedInDtd() {
    int[] longest = {1};
    int start = MarkupSearch.doctypeStart(utf8);
    if (start >= 0) {
      MarkupSearch.doctypeEnd(utf8, start, length -> longest[0] = Math.max(longest[0], length));
    }
    return Math.max(2, Limits.ENTITY_EXPANSION / longest[0]);
  }

  /** Woodstox looks for these only when it decodes the bytes itself. */
  private void checkCharacters() {
    for (int i = MarkupSearch.find(utf8, text.asciiLength(), utf8.length, (byte) 0xEF);
        i < utf8.length;
        i = MarkupSearch.find(utf8, i + 1, utf8.length, (byte) 0xEF)) {
      if (utf8[i + 1] == (byte) 0xBF && (utf8[i + 2] & 0xFF) >= 0xBE) {
        throw new InvalidInputException(
            new LineIndex(text.file(), utf8).at(i),
            "not well-formed: XML forbids "
                + XmlChars.describe(MarkupSearch.string(utf8, i, i + 3).charAt(0)));
      }
    }
  }

  private void readEntities(DTDSubset subset) {
    for (EntityDecl entity : subset.getGeneralEntityList()) {
      if (!entity.isExternal()) {
        dtd.entities.put(entity.getName(), entity.getReplacementText());
      }
    }
    int overrun = dtd.entities.isEmpty() ? -1 : EntityBudget.overrun(dtd, utf8);
    if (overrun >= 0) {
      throw new InvalidInputException(
          new LineIndex(text.file(), utf8).at(overrun), ParseErrors.expansionLimit());
    }
  }

  /** Woodstox hides xmlns defaults, so every default is read off an element that has no other. */
  private void readAttributes(DTDSubset subset) throws XMLStreamException {
    StringBuilder probes = new StringBuilder();
    for (DTDElement element :
        subset.getElementMap() == null ? List.<DTDElement>of() : subset.getElementMap().values()) {
      String name = element.getName().toString();
      for (DTDAttribute attribute :
          element.getAttributes() == null
              ? List.<DTDAttribute>of()
              : element.getAttributes().values()) {
        dtd.types
            .computeIfAbsent(name, n -> new HashMap<>())
            .put(attribute.getName().toString(), attribute.getValueTypeString());
      }
      if (element.hasAttrDefaultValues() || element.hasNsDefaults()) {
        probes.append('<').append(name).append("/>");
      }
    }
    if (probes.isEmpty()) {
      return;
    }
    String prolog =
        MarkupSearch.string(
            utf8, 0, MarkupSearch.specialEnd(utf8, MarkupSearch.doctypeStart(utf8)));
    BasicStreamReader reader =
        open((prolog + "<probe>" + probes + "</probe>").getBytes(UTF_8), false);
    while (reader.hasNext()) {
      if (reader.next() == XMLStreamConstants.START_ELEMENT) {
        Map<String, String> defaults = new TreeMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
          defaults.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        dtd.defaults.put(reader.getLocalName(), defaults);
      }
    }
  }
}
