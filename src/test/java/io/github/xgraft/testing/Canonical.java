package io.github.xgraft.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A document as the JDK's parser sees it, which is a witness independent of ours. */
public final class Canonical {
  private final boolean prefixes;
  private final boolean layout;

  private Canonical(boolean prefixes, boolean layout) {
    this.prefixes = prefixes;
    this.layout = layout;
  }

  /** Everything but attribute order, spelling and redundant declarations. */
  public static String of(String xml) {
    return of(xml.getBytes(UTF_8));
  }

  public static String of(byte[] xml) {
    return new Canonical(true, true).describe(dom(xml, true), Map.of(), "");
  }

  /** Also without prefixes, and without the whitespace in element-only content. */
  public static String loosely(String xml) {
    return new Canonical(false, false).describe(dom(xml.getBytes(UTF_8), true), Map.of(), "");
  }

  public static Document dom(byte[] xml, boolean namespaceAware) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setNamespaceAware(namespaceAware);
      factory.setAttribute("jdk.xml.maxElementDepth", "0");
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      var builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new ByteArrayInputStream(xml));
    } catch (ParserConfigurationException | SAXException | IOException e) {
      throw new IllegalArgumentException("not well-formed: " + new String(xml, UTF_8), e);
    }
  }

  private String describe(Node node, Map<String, String> outer, String indent) {
    Map<String, String> scope = new TreeMap<>(outer);
    Map<String, String> attributes = new TreeMap<>();
    for (int i = 0; node.hasAttributes() && i < node.getAttributes().getLength(); i++) {
      Node attribute = node.getAttributes().item(i);
      if (XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(attribute.getNamespaceURI())) {
        scope.put(attribute.getNodeName(), attribute.getNodeValue());
      } else {
        attributes.put(name(attribute), attribute.getNodeValue());
      }
    }
    scope.values().removeIf(uri -> uri.isEmpty() || uri.equals(XMLConstants.XML_NS_URI));
    StringBuilder out =
        new StringBuilder(
            indent
                + name(node)
                + " "
                + attributes
                + (prefixes ? scope : "")
                + Objects.toString(node.getNodeValue(), "")
                + "\n");
    List<Object> children = new ArrayList<>();
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof org.w3c.dom.Text text) {
        boolean continues =
            !children.isEmpty() && children.get(children.size() - 1) instanceof String;
        children.add((continues ? children.remove(children.size() - 1) : "") + text.getData());
      } else if (child.getNodeType() != Node.DOCUMENT_TYPE_NODE) {
        children.add(child);
      }
    }
    boolean dropsSpace =
        !layout
            && children.stream()
                .allMatch(child -> !(child instanceof String text) || text.isBlank());
    for (Object child : children) {
      out.append(
          child instanceof Node inner
              ? describe(inner, scope, indent + " ")
              : dropsSpace || child.equals("") ? "" : indent + " '" + child + "'\n");
    }
    return out.toString();
  }

  private String name(Node node) {
    return (prefixes || node.getLocalName() == null ? node.getNodeName() : node.getLocalName())
        + (node.getNamespaceURI() == null ? "" : "{" + node.getNamespaceURI() + "}");
  }
}
