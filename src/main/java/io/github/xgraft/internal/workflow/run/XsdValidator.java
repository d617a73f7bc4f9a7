package io.github.xgraft.internal.workflow.run;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.store.FileBytes;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.SubtreeVisitor;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.filetype.TypeChoice;
import io.github.xgraft.internal.meaning.secret.DocumentValues;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.ValidatorHandler;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;

/** Validates a tree against an XML schema. The schema is read from local files only. */
public final class XsdValidator {
  private static final int ERRORS_SHOWN = 10;

  private final String name;
  private final Schema schema;

  private XsdValidator(String name, Schema schema) {
    this.name = name;
    this.schema = schema;
  }

  public static XsdValidator read(Path file) {
    SchemaFactory factory = SchemaFactory.newDefaultInstance();
    factory.setResourceResolver(
        (type, namespace, publicId, systemId, base) -> resolve(file, type, systemId, base));
    factory.setErrorHandler(
        new DefaultHandler() {
          @Override
          public void error(SAXParseException e) throws SAXException {
            throw e;
          }
        });
    try {
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
      return new XsdValidator(
          file.toString(),
          factory.newSchema(
              new StreamSource(
                  new ByteArrayInputStream(FileBytes.read(file, Code.INVALID_ARGUMENT)),
                  file.toUri().toString())));
    } catch (SAXException e) {
      Location location =
          e instanceof SAXParseException at && at.getSystemId() != null
              ? new Location(
                  at.getSystemId().equals(file.toUri().toString())
                      ? file.toString()
                      : at.getSystemId(),
                  Math.max(0, at.getLineNumber()),
                  Math.max(0, at.getColumnNumber()))
              : Location.of(file.toString());
      throw new PatchException(
          Code.INVALID_ARGUMENT, location, "not a usable schema: " + e.getMessage());
    } catch (StackOverflowError e) {
      throw new PatchException(
          Code.INVALID_ARGUMENT,
          Location.of(file.toString()),
          "not a usable schema: it is nested too deeply");
    }
  }

  /** Reads an included schema from a local file. A DTD or an entity is given as empty. */
  private static @Nullable LSInput resolve(
      Path main, String type, @Nullable String systemId, @Nullable String base) {
    if (systemId == null) {
      return null;
    }
    LSInput input;
    try {
      input =
          ((DOMImplementationLS)
                  DocumentBuilderFactory.newDefaultInstance()
                      .newDocumentBuilder()
                      .getDOMImplementation())
              .createLSInput();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    Path included =
        type.equals(XMLConstants.W3C_XML_SCHEMA_NS_URI) ? localFile(main, systemId, base) : null;
    input.setByteStream(
        new ByteArrayInputStream(
            included == null ? new byte[0] : FileBytes.read(included, Code.INVALID_ARGUMENT)));
    input.setSystemId(included == null ? systemId : included.toUri().toString());
    return input;
  }

  private static Path localFile(Path main, String systemId, @Nullable String base) {
    try {
      URI uri =
          (base == null ? main.toUri() : URI.create(base)).resolve(systemId.replace(" ", "%20"));
      if ("file".equals(uri.getScheme())
          && uri.getRawAuthority() == null
          && !uri.isOpaque()
          && !uri.getPath().startsWith("//")) {
        return Path.of(uri.getPath().replaceFirst("^/(?=\\w:)", ""));
      }
    } catch (IllegalArgumentException expected) {
      // An invalid URI is refused below, like a remote one.
    }
    throw new PatchException(
        Code.INVALID_ARGUMENT,
        Location.of(main.toString()),
        "the schema refers to "
            + systemId
            + ", and only local files are read; save a copy, and point schemaLocation at that");
  }

  /** Throws unless the document is valid. */
  void validate(String document, Tree tree, Object node, TypeChoice types, SecretMasker secrets) {
    Validation validation =
        new Validation(tree, new DocumentValues(secrets, tree, () -> types.of(tree, node)));
    try {
      validation.handler.startDocument();
      validation.walk(tree, tree.rootElement(node));
      validation.handler.endDocument();
    } catch (SAXException e) {
      validation.add(e);
    }
    List<String> errors = validation.errors;
    if (!errors.isEmpty()) {
      throw new PatchException(
          Code.INVALID_RESULT,
          Location.of(document),
          "the result would not be valid against "
              + name
              + "; correct the patch\n  "
              + String.join("\n  ", errors.subList(0, Math.min(ERRORS_SHOWN, errors.size())))
              + (errors.size() > ERRORS_SHOWN
                  ? "\n  and " + (errors.size() - ERRORS_SHOWN) + " more"
                  : ""));
    }
  }

  /** Feeds a tree to the validator as SAX events, and collects its errors. */
  private final class Validation extends DefaultHandler implements SubtreeVisitor<SAXException> {
    final ValidatorHandler handler = schema.newValidatorHandler();
    final List<String> errors = new ArrayList<>();
    private final Tree tree;
    private final DocumentValues values;
    private @Nullable Object current;

    Validation(Tree tree, DocumentValues values) {
      this.tree = tree;
      this.values = values;
      handler.setErrorHandler(this);
    }

    @Override
    public void error(SAXParseException e) {
      add(e);
    }

    void add(SAXException e) {
      String message = String.valueOf(e.getMessage());
      int line =
          current != null && tree.top(current) instanceof SourceDocument file
              ? file.locate(current).line()
              : 0;
      if (current != null && errors.size() < ERRORS_SHOWN) {
        message = values.showQuoting(message, quotable(message, current));
      }
      errors.add(
          (line > 0 ? "line " + line + " of the result: " : "")
              + message.replace("\n", "\\n").replace("\r", "\\r"));
    }

    /** An error about keys or IDs may quote a value from anywhere. */
    private List<Object> quotable(String message, Object element) {
      if (message.startsWith("cvc-id")) {
        return values.holdersIn(tree.top(element));
      }
      List<Object> own = new ArrayList<>(tree.attributes(element));
      if (tree.childElements(element).next() == null) {
        own.add(element);
      } else {
        own.addAll(
            tree.children(element).filter(child -> tree.kind(child) == NodeKind.TEXT).toList());
      }
      return own;
    }

    @Override
    public void leaf(Object node) throws SAXException {
      if (tree.kind(node) == NodeKind.TEXT) {
        char[] text = tree.value(node).toCharArray();
        handler.characters(text, 0, text.length);
      }
    }

    @Override
    public void startElement(Object element) throws SAXException {
      Interrupts.check();
      for (Map.Entry<String, String> binding : Namespaces.carried(tree, element).entrySet()) {
        handler.startPrefixMapping(binding.getKey(), binding.getValue());
      }
      AttributesImpl attributes = new AttributesImpl();
      for (Object attribute : tree.attributes(element)) {
        attributes.addAttribute(
            tree.uri(attribute),
            tree.localName(attribute),
            tree.qname(attribute),
            "CDATA",
            tree.value(attribute));
      }
      current = element;
      handler.startElement(
          tree.uri(element), tree.localName(element), tree.qname(element), attributes);
    }

    @Override
    public void endElement(Object element) throws SAXException {
      current = element;
      handler.endElement(tree.uri(element), tree.localName(element), tree.qname(element));
    }
  }
}
