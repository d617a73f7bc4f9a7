package io.github.xgraft.internal.patching.edit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.EditableDocument;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.NodeSet;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.update.Updater;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of parameters and variables. A variable follows its nodes when an edit rebuilds them.
 */
public final class Variables {
  /**
   * A name's meaning.
   *
   * @param value what XPath sees
   * @param given the parameter or list item that it stands for, if any
   * @param shown how its text is shown if it is secret
   * @param fills whether it is also a placeholder
   */
  record Variable(Object value, @Nullable ParamValue given, @Nullable String shown, boolean fills) {
    static Variable of(ParamValue given, @Nullable String shown) {
      return new Variable(given.inXPath(), given, shown, true);
    }

    boolean isUnset() {
      return given != null && given.text() == null;
    }
  }

  private final Tree tree;
  private final Object document;
  private final Updater updater;
  private final SecretMasker secrets;
  private final IdentityHashMap<List<String>, List<Object>> itemNodes = new IdentityHashMap<>(0);
  private Map<String, Variable> values = new HashMap<>();
  private final IdentityHashMap<Object, Object> successors = new IdentityHashMap<>(0);
  private boolean anyUnset;
  private long version;

  /** Loop variables that outlive their round, under names that no patch uses. */
  private final Map<String, Variable> kept = new HashMap<>();

  /** The document nodes, or detached roots, of the nodes that came from other executors. */
  private @Nullable NodeSet foreignTops;

  Variables(EditableDocument edited, SecretMasker secrets) {
    this.secrets = secrets;
    this.tree = edited.tree();
    this.document = edited.node();
    this.updater = edited.updater();
  }

  public void startPatch(Map<String, ParamValue> params, Map<String, Object> inherited) {
    values.clear();
    version++;
    for (Map.Entry<String, ParamValue> param : params.entrySet()) {
      ParamValue value = param.getValue();
      put(
          param.getKey(),
          Variable.of(value, value.secret() ? SecretMasker.placeholder(param.getKey()) : null));
    }
    inherited.forEach((name, variable) -> put(name, (Variable) variable));
    List<Object> tops = topsOf(inherited);
    tops.remove(document);
    foreignTops = tops.isEmpty() ? null : NodeSet.of(tops);
  }

  /** Returns the values of the variables, less the parameters. Several threads may read them. */
  public Map<String, Object> export() {
    Map<String, Object> exported = new HashMap<>();
    values.forEach(
        (name, variable) -> {
          if (!variable.fills) {
            exported.put(name, new Variable(get(name), variable.given, variable.shown, false));
          }
        });
    for (Object top : topsOf(exported)) {
      if (!isForeign(top)) {
        readWhole(top);
      }
    }
    return exported;
  }

  /** Tells whether a node belongs to the document of another executor. */
  boolean isForeign(Object node) {
    return foreignTops != null && foreignTops.contains(tree.top(node));
  }

  public void bind(String name, Object value) {
    put(name, new Variable(value, null, null, false));
  }

  void put(String name, Variable variable) {
    values.put(name, variable);
    version++;
    anyUnset |= variable.isUnset();
    announce(name, variable);
  }

  private void announce(String name, Variable variable) {
    if (variable.shown != null) {
      String text =
          variable.given != null
              ? variable.given.text()
              : variable.value instanceof String string ? string : null;
      secrets.addVariable(name, requireNonNullElse(text, ""), variable.shown);
    }
  }

  /** Returns the parameter that a variable stands for, or null. */
  @Nullable ParamValue parameter(String name) {
    Variable variable = values.get(name);
    return variable == null ? null : variable.given;
  }

  /** Returns the variable that is the whole of a selector, or null. */
  @Nullable Variable find(Selector selector) {
    String text = XmlChars.trim(selector.text());
    return text.startsWith("$") ? values.get(text.substring(1)) : null;
  }

  /**
   * Returns a selector that will mean what it means now, even once the loops around it are over.
   */
  @Nullable Selector frozen(@Nullable Selector selector) {
    if (selector == null || selector.variables().isEmpty()) {
      return selector;
    }
    StringBuilder text = new StringBuilder(selector.text());
    List<VariableUse> uses = VariableUse.in(selector);
    for (int i = uses.size() - 1; i >= 0; i--) {
      VariableUse use = uses.get(i);
      Variable variable = values.get(use.name());
      if (variable != null) {
        String suffix = "\u00b7" + kept.size();
        kept.put(use.name() + suffix, variable);
        announce(use.name() + suffix, variable);
        text.insert(use.end(), suffix);
      }
    }
    return Selector.compile(text.toString(), selector.names());
  }

  /**
   * Throws if a selector looks for the text of an unset parameter, and never tests whether it is
   * set.
   */
  public void requireSetUnlessTested(@Nullable Selector selector) {
    if (selector == null || !hasUnset()) {
      return;
    }
    List<VariableUse> uses = VariableUse.in(selector);
    for (String name : selector.variables()) {
      if (uses.stream().noneMatch(use -> use.name().equals(name) && use.isTest())) {
        requireSet(name);
      }
    }
  }

  /** Throws {@link UnsetParameter} if a selector has an unset parameter. */
  public void requireSet(Selector selector) {
    for (String name : selector.variables()) {
      requireSet(name);
    }
  }

  private void requireSet(String name) {
    Variable variable = values.get(name);
    if (variable != null && variable.isUnset()) {
      throw new UnsetParameter(name);
    }
  }

  /** Returns what a placeholder stands for, or null if it is only text. */
  @Nullable Variable placeholder(String name) {
    Variable variable = values.get(name);
    if (variable == null || !variable.fills()) {
      return null;
    }
    requireSet(name);
    return variable;
  }

  /** Returns a number that changes whenever a name gets another meaning. */
  long version() {
    return version;
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  boolean hasUnset() {
    return anyUnset;
  }

  /** Runs work with one more variable. That one, and those that the work binds, end with it. */
  void with(String name, Variable variable, Runnable work) {
    Map<String, Variable> outer = values;
    values = new HashMap<>(outer);
    put(name, variable);
    try {
      work.run();
    } finally {
      values = outer;
      version++;
    }
  }

  public void replaced(Object node, Object successor) {
    for (Object piece : TextRun.piecesOf(node)) {
      successors.put(piece, successor);
    }
  }

  /** Returns the node that has replaced this one, or else the node itself. */
  public Object latest(Object node) {
    Object latest = node;
    while (!successors.isEmpty() && successors.containsKey(TextRun.first(latest))) {
      latest = requireNonNull(successors.get(TextRun.first(latest)));
    }
    return latest;
  }

  public Object get(String name) {
    Variable variable = values.getOrDefault(name, kept.get(name));
    if (variable == null) {
      throw new OperationException(
          "$" + name + " has no value, because the 'if' that binds it did not run");
    }
    if (variable.given != null && variable.given.type() == Script.Param.Type.LIST) {
      return itemNodes.computeIfAbsent(variable.given.items(), this::asNodes);
    }
    if (!(variable.value instanceof List<?> nodes)) {
      return variable.value;
    }
    NodeSet seen = new NodeSet();
    return Cursor.over(nodes.stream().map(this::live).iterator()).filter(seen::add).toList();
  }

  /**
   * XPath sees a list as text nodes outside the document, so that it can compare with each item.
   */
  private List<Object> asNodes(List<String> items) {
    Object list = updater.createElement(document, null, "list");
    List<Object> texts = new ArrayList<>();
    for (String item : items) {
      Object holder = updater.createElement(document, null, "item");
      Object text = updater.createText(document, item);
      updater.appendChild(holder, text, -1);
      updater.appendChild(list, holder, -1);
      texts.add(text);
    }
    return List.copyOf(texts);
  }

  private Object live(Object node) {
    Object latest = latest(node);
    return tree.kind(latest) == NodeKind.TEXT ? tree.currentRun(latest) : latest;
  }

  private List<Object> topsOf(Map<String, Object> variables) {
    List<Object> tops = new ArrayList<>();
    NodeSet seen = new NodeSet();
    for (Object variable : variables.values()) {
      for (Object node : ((Variable) variable).value instanceof List<?> nodes ? nodes : List.of()) {
        Object top = tree.top(node);
        if (seen.add(top)) {
          tops.add(top);
        }
      }
    }
    return tops;
  }

  /** A file's tree makes its nodes on first use, which two threads must not do at once. */
  private void readWhole(Object top) {
    Cursor elements = tree.elementsFrom(top);
    for (Object element = elements.next(); element != null; element = elements.next()) {
      tree.attributes(element).forEach(tree::value);
    }
  }
}
