package io.github.xgraft.internal.patching.edit;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.concurrent.Budget;
import io.github.xgraft.internal.document.EditableDocument;
import io.github.xgraft.internal.document.tree.NamespaceNode;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Evaluator;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.update.UpdateException;
import io.github.xgraft.update.Updater;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes every change to the document through the updater, and keeps the undo log for a rollback.
 */
public final class Journal {
  private final Updater updater;
  private final Tree tree;
  private final Evaluator evaluator;
  private final boolean undoable;

  /**
   * The undo log. An entry is added before its change and checks whether that took effect, because
   * an updater may throw either before or after it does.
   */
  private final Deque<Runnable> inverses = new ArrayDeque<>();

  private NodeSet snapshotted = new NodeSet();
  private final List<ChangeListener> listeners = new ArrayList<>();
  private long count;

  Journal(EditableDocument document, Evaluator evaluator) {
    this.updater = document.updater();
    this.undoable = document.isUndoable();
    this.tree = document.tree();
    this.evaluator = evaluator;
  }

  public void addListener(ChangeListener listener) {
    listeners.add(listener);
  }

  /** Returns how many changes there have been. */
  public long count() {
    return count;
  }

  /** Inserts a stored node before another, or at the end if that is null. */
  public void insert(Object parent, Object node, @Nullable Object before) {
    if (undoable) {
      inverses.push(
          () -> {
            if (tree.parent(node) != null) {
              updater.remove(node);
            }
          });
    }
    link(parent, node, before);
    count++;
    evaluator.inserted(node);
    announceAdded(parent, node);
  }

  /** Removes a child, which may be a run of text, or an attribute. */
  public void remove(Object node) {
    Object parent = requireNonNull(tree.parent(node));
    if (tree.kind(node) == NodeKind.ATTRIBUTE) {
      refuseDefault(node);
      snapshotTag(parent);
      updater.remove(node);
      changed(parent);
      return;
    }
    announceLeaving(parent, node);
    for (Object piece : TextRun.piecesOf(node)) {
      if (undoable) {
        Object next = tree.storedAfter(piece);
        inverses.push(
            () -> {
              if (tree.parent(piece) == null) {
                link(parent, piece, next);
              }
            });
      }
      updater.remove(piece);
    }
    count++;
    evaluator.removed(parent, node);
  }

  private void refuseDefault(Object attribute) {
    if (tree.model().isDefault(attribute)) {
      throw new UpdateException(
          "attribute "
              + tree.qname(attribute)
              + " is a default from the DTD and would come back; set its value instead");
    }
  }

  void addAttribute(Object element, Object attribute) {
    snapshotTag(element);
    updater.setAttribute(element, attribute);
    changed(element);
  }

  public void setValue(Object attribute, String value) {
    String old = tree.value(attribute);
    if (!old.equals(value)) {
      if (undoable) {
        if (tree.model().isDefault(attribute)) {
          inverses.push(() -> tree.model().restoreDefault(attribute));
        }
        inverses.push(() -> updater.setAttributeValue(attribute, old));
      }
      updater.setAttributeValue(attribute, value);
      changed(attribute);
    }
  }

  public void declare(Object element, String prefix, String uri) {
    Budget.addNodes(1);
    requireNewSnapshots();
    snapshotTag(element);
    updater.setNamespace(element, updater.createNamespace(element, prefix, uri));
    changed(element);
  }

  /** Removes the element's declaration of the prefix, if the model stores one. */
  void undeclare(Object element, String prefix) {
    NamespaceNode declaration = Namespaces.stored(tree, element, prefix);
    if (declaration != null) {
      requireNewSnapshots();
      snapshotTag(element);
      updater.remove(tree.model().handle(declaration));
      changed(element);
    }
  }

  /** Returns false if the model cannot rename the node in place. */
  public boolean rename(Object node, String uri, String qname) {
    if (undoable) {
      inverses.push(nameRestorer(node));
    }
    String oldLocalName = tree.localName(node);
    Object parent = requireNonNull(tree.parent(node));
    boolean attribute = tree.kind(node) == NodeKind.ATTRIBUTE;
    for (int i = 0; !attribute && i < listeners.size(); i++) {
      listeners.get(i).renaming(parent, node);
    }
    boolean renamed = updater.rename(node, uri.isEmpty() ? null : uri, qname);
    if (renamed) {
      count++;
      evaluator.renamed(node, oldLocalName);
      requireNewSnapshots();
    } else {
      inverses.poll();
    }
    if (attribute) {
      announceTag(parent);
    } else {
      announceAdded(parent, node);
    }
    return renamed;
  }

  /**
   * Undoes every change. One that the updater refuses is tried once more and then skipped. Returns
   * the exceptions of those that were skipped.
   */
  public List<Throwable> rollBack() {
    List<Throwable> refusals = new ArrayList<>();
    for (boolean retried = false; !inverses.isEmpty(); ) {
      try {
        inverses.element().run();
        retried = false;
      } catch (RuntimeException | Error e) {
        if (retried) {
          refusals.add(e);
        }
        retried = !retried;
      }
      if (!retried) {
        inverses.pop();
      }
    }
    return refusals;
  }

  private void link(Object parent, Object node, @Nullable Object before) {
    if (before == null) {
      updater.appendChild(parent, node, -1);
    } else {
      updater.insertBefore(before, node);
    }
  }

  private void snapshotTag(Object element) {
    if (undoable && snapshotted.add(element)) {
      inverses.push(new StartTagSnapshot(tree, updater, element)::restore);
    }
  }

  /**
   * A snapshot is valid only among the names and declarations of its time, so after those change
   * each start tag needs a new one.
   */
  private void requireNewSnapshots() {
    if (undoable) {
      snapshotted = new NodeSet();
    }
  }

  private Runnable nameRestorer(Object node) {
    boolean instruction = tree.kind(node) == NodeKind.INSTRUCTION;
    Supplier<NodeName> current =
        () ->
            instruction
                ? new NodeName(tree.localName(node), "")
                : new NodeName(tree.qname(node), tree.uri(node));
    NodeName old = current.get();
    return () -> {
      if (!old.equals(current.get())) {
        updater.rename(node, "".equals(old.uri()) ? null : old.uri(), old.qname());
      }
    };
  }

  private void changed(Object node) {
    count++;
    evaluator.changed(node);
    announceTag(tree.isElement(node) ? node : requireNonNull(tree.parent(node)));
  }

  private void announceAdded(Object parent, Object child) {
    for (int i = 0; i < listeners.size(); i++) {
      listeners.get(i).added(parent, child);
    }
  }

  private void announceLeaving(Object parent, Object child) {
    for (int i = 0; i < listeners.size(); i++) {
      listeners.get(i).leaving(parent, child);
    }
  }

  private void announceTag(Object element) {
    for (int i = 0; i < listeners.size(); i++) {
      listeners.get(i).tagChanged(element);
    }
  }
}
