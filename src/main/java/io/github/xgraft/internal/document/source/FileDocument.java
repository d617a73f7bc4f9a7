package io.github.xgraft.internal.document.source;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.SplicedBytes;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.EditableDocument;
import io.github.xgraft.internal.document.Spelling;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.update.Updater;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed file that is being edited. Copies and comments keep the file's own spelling. */
public final class FileDocument implements EditableDocument {
  private final SourceDocument document;
  private final WhitespaceMode whitespace;
  private final FileStyle style;
  private final Updater updater;

  public FileDocument(SourceDocument document, WhitespaceMode whitespace) {
    this.document = document;
    this.whitespace = whitespace;
    this.style = new FileStyle(document.source());
    this.updater = new SourceUpdater(document);
  }

  /** Returns the file with the edits made so far. */
  public SplicedBytes write() {
    return new SourceWriter(document, style, whitespace).write();
  }

  @Override
  public String name() {
    return document.file().file();
  }

  @Override
  public Object node() {
    return document;
  }

  @Override
  public Tree tree() {
    return SourceModel.TREE;
  }

  @Override
  public Updater updater() {
    return updater;
  }

  @Override
  public boolean isUndoable() {
    return false;
  }

  @Override
  public boolean isLaidOut() {
    return whitespace != WhitespaceMode.EXACT;
  }

  @Override
  public Object copy(Object node) {
    return ((SourceNode) node).copy();
  }

  @Override
  public String markupOf(Object element) {

    return XmlChars.normalizeLineEnds(
        new SourceWriter(document, style, whitespace).markup((SourceElement) element));
  }

  @Override
  public String sourceOf(Object node) {
    SourceLeaf comment = (SourceLeaf) node;
    return comment.isNew()
        ? comment.value().replace("\n", style.lineEnd())
        : MarkupSearch.string(
            comment.text(), comment.start() + "<!--".length(), comment.end() - "-->".length());
  }

  @Override
  public boolean laysOutChildrenOf(Object parent) {
    return isLaidOut() && !(parent instanceof SourceElement element && element.isSpacePreserved());
  }

  @Override
  public Object firstCommentAbove(Object node) {
    SourceElement element = (SourceElement) node;
    return laysOutChildrenOf(requireNonNull(element.parent()))
        ? AttachedComments.firstAbove(element)
        : element;
  }

  @Override
  public Object lastCommentBeside(Object node) {
    SourceElement element = (SourceElement) node;
    if (element.next() instanceof SourceLeaf comment && comment.beside == element) {
      return comment;
    }
    return laysOutChildrenOf(requireNonNull(element.parent()))
        ? requireNonNullElse(AttachedComments.endingLine(element), element)
        : element;
  }

  @Override
  public @Nullable Object commentAfterStartTag(Object parent) {
    return laysOutChildrenOf(parent) && parent instanceof SourceElement element
        ? AttachedComments.afterStartTag(element)
        : null;
  }

  @Override
  public List<Object> parse(String markup, Object comment) {
    return List.copyOf(
        DetachedNodes.parse(
            markup,
            document.declarations(),
            Namespaces.inScope(SourceModel.TREE, comment),
            isFragment() ? ReadOptions.DEFAULT.asFragment() : ReadOptions.DEFAULT));
  }

  @Override
  public void keepSpacing(Object oldInstruction, Object newInstruction) {
    if (oldInstruction instanceof SourceInstruction old
        && newInstruction instanceof SourceInstruction fresh
        && !old.gap.isEmpty()
        && !fresh.gap.isEmpty()) {
      fresh.gap = old.gap;
    }
  }

  @Override
  public void startLineWith(Object attribute) {
    ((SourceAttribute) attribute).wrapped = isLaidOut();
  }

  @Override
  public void endLineWith(Object element, Object comment) {
    if (isLaidOut() && element instanceof SourceElement owner) {
      ((SourceLeaf) comment).beside = owner;
    }
  }

  @Override
  public void spellAs(Object element, Spelling typed) {
    if (isLaidOut() && typed instanceof TypedElement whole) {
      ((SourceElement) element).typed = whole;
    }
    ((SourceElement) element).typedAsPair = isLaidOut() && typed.isEmptyPair();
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
  public boolean keepsTopLevelSpace() {
    return true;
  }

  @Override
  public boolean isUnread(String entity) {
    return document.source().dtd.isUnread(entity);
  }
}
