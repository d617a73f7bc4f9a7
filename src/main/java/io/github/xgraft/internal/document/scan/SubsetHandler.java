package io.github.xgraft.internal.document.scan;

import static io.github.xgraft.internal.document.scan.StandIns.restore;
import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.xml.Limits;
import io.github.xgraft.internal.base.xml.XmlChars;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Locator;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Collects the declarations that the JDK reports into a {@link Dtd}, and checks what the JDK does
 * not: the rules of Namespaces for names.
 */
final class SubsetHandler extends DefaultHandler2 {
  private final SubsetText subset;
  private final Dtd dtd;

  /** Whether each parameter entity's text is in the subset. */
  private final Map<String, Boolean> readable = new HashMap<>();

  private @Nullable Locator locator;
  private int entityDepth;

  /** An unread parameter entity may hold declarations, which would override all later ones. */
  private boolean afterUnreadEntity;

  private int line;
  private int column;

  SubsetHandler(SubsetText subset, Dtd dtd) {
    this.subset = subset;
    this.dtd = dtd;
  }

  /** Returns the offset in the file after the last declaration that was not in an entity. */
  int offset() {
    return subset.offset(line, column);
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startEntity(String name) {
    afterUnreadEntity |= !readable.getOrDefault(name, !name.startsWith("%")) && !dtd.standalone;
    if (++entityDepth > Limits.ENTITY_DEPTH) {
      throw ScanException.entitiesTooDeep(offset());
    }
  }

  @Override
  public void endEntity(String name) {
    entityDepth--;
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    declareEntity(name, new Entity.Internal(restore(value)));
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    declareEntity(name, Entity.External.PARSED);
  }

  @Override
  public void unparsedEntityDecl(String name, String publicId, String systemId, String notation) {
    declareEntity(name, Entity.External.UNPARSED);
    checkColonless(notation);
  }

  @Override
  public void notationDecl(String name, String publicId, String systemId) {
    checkColonless(name);
  }

  @Override
  public void elementDecl(String name, String model) {
    checkQName(name);
    for (String child : model.split("[(),|?*+]+", -1)) {
      if (child.indexOf(':') >= 0) {
        checkQName(child);
      }
    }
  }

  @Override
  public void attributeDecl(
      String element, String name, String type, String mode, @Nullable String value) {
    checkQName(element);
    checkQName(name);
    if (!afterUnreadEntity) {
      dtd.declareAttribute(
          restore(element), restore(name), type, value == null ? null : restore(value));
    }
  }

  private void declareEntity(String name, Entity entity) {
    checkColonless(name);
    if (name.startsWith("%")) {
      readable.putIfAbsent(name, entity instanceof Entity.Internal);
    }
    // A standalone document may not use an entity that a parameter entity declares.
    if (!name.startsWith("%") && !afterUnreadEntity && (entityDepth == 0 || !dtd.standalone)) {
      dtd.declareEntity(restore(name), entity);
    }
  }

  private void checkColonless(String name) {
    notePlace();
    if (name.indexOf(':') >= 0) {
      throw malformed("Illegal name \"" + name + "\"; only elements and attributes have a colon");
    }
  }

  private void checkQName(String name) {
    notePlace();
    if (!XmlChars.isQName(name)) {
      throw malformed("Illegal name \"" + name + "\"; a colon may only follow a prefix");
    }
  }

  private void notePlace() {
    if (entityDepth == 0) {
      line = requireNonNull(locator).getLineNumber();
      column = locator.getColumnNumber();
    }
  }

  private ScanException malformed(String cause) {
    return ScanException.malformed(offset(), "in the DOCTYPE: " + restore(cause));
  }
}
