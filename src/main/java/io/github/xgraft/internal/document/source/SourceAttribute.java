package io.github.xgraft.internal.document.source;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.text.OutputBuffer;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.scan.Source;
import io.github.xgraft.internal.document.tree.NodeKind;
import org.jspecify.annotations.Nullable;

/** An attribute or a namespace declaration. Its range starts with the whitespace before it. */
public final class SourceAttribute extends SourceNode {
  @Nullable String value;
  boolean renamed;
  boolean revalued;

  /** Whether it is a default from the DTD, and not written in the tag. */
  boolean defaulted;

  /** A declaration that was removed keeps its place, in case its prefix is declared again. */
  boolean withdrawn;

  /** It is new, and is to start a line. */
  boolean wrapped;

  SourceAttribute(
      @Nullable Source source,
      int start,
      int end,
      NamespaceScope.Name name,
      @Nullable String value) {
    super(source, start, end);
    this.name = name;
    this.value = value;
  }

  @Override
  public NodeKind kind() {
    return NodeKind.ATTRIBUTE;
  }

  public @Nullable String declaredPrefix() {
    return XmlChars.declaredPrefix(qname());
  }

  public boolean isWritten() {
    return !defaulted && !withdrawn;
  }

  public boolean startsLine() {
    return isNew()
        ? wrapped
        : isWritten() && OutputBuffer.indentBefore(text(), nameStart()) != null;
  }

  public int nameStart() {
    return MarkupSearch.skipTagSpace(text(), start);
  }

  public int valueStart() {
    return MarkupSearch.find(text(), start, end, quote()) + 1;
  }

  public char quote() {
    return (char) text()[end - 1];
  }

  public String value() {
    if (value == null) {
      value = requireNonNull(source).attributeValue(valueStart(), end - 1);
      if (parent instanceof SourceElement element && element.source != null) {
        value = element.source.dtd.normalize(element.qname(), qname(), value);
      }
    }
    return value;
  }

  /** Asks the DTD of the document that holds the attribute now, wherever it came from. */
  boolean isId() {
    SourceNode top = this;
    while (top.parent != null) {
      top = top.parent;
    }
    return parent instanceof SourceElement element
        && top.source != null
        && top.source.dtd.type(element.qname(), qname()).equals("ID");
  }

  @Override
  SourceAttribute copy() {
    SourceAttribute copy = new SourceAttribute(source, start, end, name, value);
    copy.renamed = renamed;
    copy.revalued = revalued;
    copy.defaulted = defaulted;
    copy.withdrawn = withdrawn;
    copy.wrapped = wrapped;
    return copy;
  }
}
