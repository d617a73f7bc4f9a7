package io.github.xgraft.internal.engine;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.patch.FailureKind;
import io.github.xgraft.internal.patch.NodeName;
import io.github.xgraft.internal.tree.Spelling;
import io.github.xgraft.internal.tree.Tree;
import io.github.xgraft.internal.xpath.Evaluator;
import io.github.xgraft.update.Updater;

/** What the edits on one document share. */
final class EditContext {
  final Subject subject;
  final Updater updater;
  final Spelling spelling;
  final Object document;
  final Tree tree;
  final Variables variables;
  final Evaluator evaluator;
  final Journal journal;
  final SecretMasker secrets;

  EditContext(Subject subject, SecretMasker secrets) {
    this.subject = subject;
    this.updater = subject.updater();
    this.spelling = subject.spelling();
    this.document = subject.document();
    this.tree = Tree.of(updater.getNavigator());
    this.variables = new Variables(tree);
    this.evaluator = new Evaluator(tree, document, variables::get);
    this.journal = new Journal(subject, evaluator);
    this.secrets = secrets;
  }

  /** Tells whether the node is in the document, which an earlier edit may have taken it out of. */
  boolean holds(Object node) {
    return tree.top(node) == document;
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
