package io.github.xgraft.internal.engine;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.NodeName;
import io.github.xgraft.internal.tree.Spelling;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xpath.Evaluator;
import io.github.xgraft.update.Updater;
import java.util.ArrayList;
import java.util.List;

/** The state that all operations of one run on one document share. */
final class EditContext {
  final EditableDocument document;
  final Object documentNode;
  final Updater updater;
  final Tree tree;
  final Variables variables;
  final Evaluator evaluator;
  final Journal journal;
  final SecretMasker secrets;

  EditContext(EditableDocument document, SecretMasker secrets) {
    this.document = document;
    this.documentNode = document.node();
    this.updater = document.updater();
    this.tree = document.tree();
    this.variables = new Variables(tree, documentNode);
    this.evaluator = new Evaluator(tree, documentNode, variables::get);
    this.journal =
        new Journal(
            new Subject("", documentNode, updater, new Spelling() {}, document.isUndoable(), false),
            evaluator);
    this.secrets = secrets;
  }

  /** Tells whether the node is in the document, which an earlier edit may have taken it out of. */
  boolean holds(Object node) {
    return tree.top(node) == documentNode;
  }

  /** Leaves out the nodes that have been removed, and refuses those of another document. */
  List<Object> editable(List<Object> nodes) {
    List<Object> held = new ArrayList<>(nodes.size());
    for (Object node : nodes) {
      if (holds(node)) {
        held.add(node);
      } else if (variables.isForeign(node)) {
        throw new OperationException(
            "the variable holds nodes from an earlier file block, which can be read and copied but not changed; select the nodes again in this block");
      }
    }
    return held;
  }

  Object parent(Object node) {
    return requireNonNull(tree.parent(node));
  }

  /** Quotes text that may hold a parameter's value. */
  String quote(String text) {
    return "'" + secrets.mask(text) + "'";
  }

  String tag(Object element) {
    return "<" + secrets.mask(tree.qname(element)) + ">";
  }

  /** Returns a URI that is given, or else what the name's prefix means at the node. */
  String uriOf(NodeName name, PrefixScope scope) {
    String uri = name.uri() != null ? evaluator.resolve(name.uri()) : scope.uri(name.prefix());
    if (uri == null) {
      throw new OperationException(
          FailureKind.PREFIX,
          "the prefix of "
              + quote(name.qname())
              + " is declared neither in the patch nor where the name lands; declare it in the patch");
    }
    return uri;
  }
}
