package io.github.xgraft.internal.source;

import io.github.xgraft.internal.tree.Namespaces;
import io.github.xgraft.internal.tree.Spelling;
import io.github.xgraft.internal.xml.XmlChars;
import java.util.List;

/** Keeps a file's own spelling through copies and comments. */
public final class FileSpelling implements Spelling {
  private final SourceDocument document;
  private final WhitespaceMode whitespace;
  private final FileStyle style;

  public FileSpelling(SourceDocument document, WhitespaceMode whitespace) {
    this.document = document;
    this.whitespace = whitespace;
    this.style = new FileStyle(document.source());
  }

  @Override
  public Object copy(Object node) {
    return DetachedNodes.copy((SourceNode) node);
  }

  @Override
  public String markupOf(Object element) {

    return XmlChars.normalizeLineEnds(
        SourceWriter.markup(document, style, whitespace, (SourceElement) element));
  }

  @Override
  public List<Object> markupIn(Object node) {
    SourceLeaf comment = (SourceLeaf) node;
    String markup =
        comment.isNew()
            ? comment.value().replace("\n", style.lineEnd())
            : MarkupSearch.string(
                comment.text(), comment.start() + "<!--".length(), comment.end() - "-->".length());
    return List.copyOf(
        DetachedNodes.parse(
            markup, document.declarations(), Namespaces.inScope(SourceModel.TREE, comment)));
  }

  @Override
  public void inherit(Object replaced, Object replacement) {
    if (replaced instanceof SourceInstruction old
        && replacement instanceof SourceInstruction fresh) {
      DetachedNodes.keepGap(old, fresh);
    }
  }

  @Override
  public int line(Object node) {
    return document.locate(node).line();
  }

  @Override
  public boolean isXml11() {
    return document.isXml11();
  }

  @Override
  public boolean hasProlog() {
    return true;
  }

  @Override
  public boolean isUnread(String entity) {
    return document.isUnread(entity);
  }
}
