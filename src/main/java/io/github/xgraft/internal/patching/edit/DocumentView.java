package io.github.xgraft.internal.patching.edit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.document.EditableDocument;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Evaluator;
import io.github.xgraft.internal.document.xpath.NoMatchExplainer;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.FileType;
import io.github.xgraft.internal.meaning.filetype.TypeChoice;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.meaning.secret.DocumentValues;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The document that is being patched, with the run's variables. It reads nodes and reports on them,
 * and changes nothing.
 */
public final class DocumentView {
  private final EditableDocument document;
  private final Object documentNode;
  private final Tree tree;
  private final Variables variables;
  private final Evaluator evaluator;
  private final SecretMasker secrets;
  private final TypeChoice types;
  private final IdentityHashMap<Object, String> includes = new IdentityHashMap<>(0);
  private @Nullable Reporter reporter;
  private @Nullable FileType type;
  private @Nullable DocumentValues values;
  private @Nullable NoMatchExplainer explainer;

  public DocumentView(EditableDocument document, TypeChoice types, SecretMasker secrets) {
    this.document = document;
    this.types = types;
    this.documentNode = document.node();
    this.tree = document.tree();
    this.variables = new Variables(document, secrets);
    this.evaluator = new Evaluator(tree, documentNode, variables::get);
    this.secrets = secrets;
  }

  public EditableDocument document() {
    return document;
  }

  public Object documentNode() {
    return documentNode;
  }

  public Tree tree() {
    return tree;
  }

  /** Returns the document's type. It is chosen when first asked for, since most runs need none. */
  public FileType type() {
    if (type == null) {
      type = types.of(tree, documentNode);
    }
    return type;
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  public Variables variables() {
    return variables;
  }

  /** Returns the reporter of the operation that is running. */
  public Reporter reporter() {
    return requireNonNull(reporter);
  }

  public void startOperation(Reporter running) {
    reporter = running;
  }

  public SecretMasker secrets() {
    return secrets;
  }

  public DocumentValues values() {
    if (values == null) {
      values = new DocumentValues(secrets, tree, this::type);
    }
    return values;
  }

  /** Views a node as an element, or returns null if it is the document. */
  public @Nullable ElementView<Object> elementView(Object node) {
    return tree.isElement(node) ? ElementView.of(tree, node) : null;
  }

  public Object parent(Object node) {
    return requireNonNull(tree.parent(node));
  }

  /** Tells whether the node is in the document, which an earlier edit may have taken it out of. */
  public boolean holds(Object node) {
    return tree.top(node) == documentNode;
  }

  /** Selects nodes to change. A variable may lead to removed nodes, which are left out. */
  public List<Object> select(Selector selector) {
    List<Object> nodes = evaluator.select(selector, documentNode);
    if (selector.variables().isEmpty()) {
      return nodes;
    }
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

  /**
   * Returns the name's own URI, or else what its prefix means in the scope. In a fragment, a prefix
   * that nothing declares is part of a name in no namespace.
   */
  public String uriOf(NodeName name, PrefixScope scope) {
    String uri = name.uri() != null ? evaluator.resolve(name.uri()) : scope.uri(name.prefix());
    if (uri == null && !document.isFragment()) {
      throw new OperationException(
          FailureKind.PREFIX,
          "the prefix of "
              + quoteName(name.qname())
              + " is declared neither in the patch nor where the name lands; declare it in the patch, with xmlns:PREFIX=\"URI\"",
          name.location());
    }
    return requireNonNullElse(uri, "");
  }

  public NoMatchExplainer explainer() {
    if (explainer == null) {
      explainer = new NoMatchExplainer(evaluator, document::line, values());
    }
    return explainer;
  }

  /** Says that includes are not read, if the parent had one when it was first asked about. */
  public String includesIn(Object parent) {
    return includes.computeIfAbsent(parent, explainer()::includesIn);
  }

  /** Returns {@code <name>}, for a message. */
  public String tag(Object element) {
    return tree.isElement(element)
        ? "<" + secrets.showNames(tree.qname(element)) + ">"
        : "the document";
  }

  /** Returns {@code " (lines 3, 9)"}, or nothing if they are unknown. */
  public String linesOf(List<Object> nodes) {
    return explainer().linesOf(nodes);
  }

  /** Quotes a value that the patch gives. */
  public String quote(String value) {
    return quoted(secrets.show(value));
  }

  /** Quotes the value of an attribute, a text or an element of the document. */
  public String quoteValueOf(Object node) {
    return quoted(values().show(node));
  }

  /** Quotes a value of the document for which the patch gives another. A secret hides them both. */
  public String quoteValueOf(Object node, String given) {
    return isSecret(given) ? quoted(SecretText.HIDDEN) : quoteValueOf(node);
  }

  /** Tells whether a message shows a node's value as it is, with nothing in it hidden. */
  public boolean shows(Object node) {
    return values().show(node).equals(tree.value(node));
  }

  public String quoteName(String name) {
    return quoted(secrets.showNames(name));
  }

  /** Tells whether a value that the patch gives holds a secret. */
  public boolean isSecret(String value) {
    return secrets.isSecret(value);
  }

  private static String quoted(String shown) {
    return "'" + UnreadEntity.spell(shown).replace("\n", "\\n").replace("\r", "\\r") + "'";
  }
}
