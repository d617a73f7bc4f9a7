package io.github.xgraft.internal.patching.edit;

import static java.util.Objects.requireNonNull;

import io.github.xgraft.internal.base.concurrent.Budget;
import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.Cursor;
import io.github.xgraft.internal.document.tree.Namespaces;
import io.github.xgraft.internal.document.tree.TextRun;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.update.Updater;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes detached nodes from evaluated content, with the prefixes of the place they are for. */
public final class NodeFactory {
  private final DocumentView view;
  private final Updater updater;
  private final Object document;

  NodeFactory(DocumentView view) {
    this.view = view;
    this.updater = view.document().updater();
    this.document = view.documentNode();
  }

  /** Returns the children that the content gives. What belongs in a start tag is left out. */
  public List<Object> children(List<Content> content, Object parent) {
    return build(content, Content.isText(content) ? null : PrefixScope.at(view.tree(), parent));
  }

  List<Object> text(String value) {
    Budget.addNodes(value.isEmpty() ? 0 : 1);
    return value.isEmpty() ? List.of() : List.of(updater.createText(document, value));
  }

  /** Counts a subtree that is copied or parsed against the run's limit. */
  public void count(Object node) {
    Tree tree = view.tree();
    Cursor nodes = tree.descendants(node);
    for (Object each = Budget.isSet() ? node : null; each != null; each = nodes.next()) {
      Budget.addNodes(1 + (tree.isElement(each) ? tree.attributes(each).size() : 0));
      Budget.addWritten(tree.isElement(each) ? 0 : tree.value(each).length());
    }
  }

  /** Returns no section for empty text, and several for text that holds {@code ]]>}. */
  public List<Object> cdata(String value) {
    if (value.isEmpty()) {
      return List.of();
    }
    List<Object> sections = new ArrayList<>();
    for (String section : value.split("(?<=]])(?=>)", -1)) {
      Budget.addNodes(1);
      sections.add(updater.createCData(document, section));
    }
    return sections;
  }

  /** Updaters take null for no namespace. */
  private static @Nullable String uriOrNull(NodeName name) {
    return "".equals(name.uri()) ? null : name.uri();
  }

  public Object attribute(NodeName resolved, String value) {
    Budget.addNodes(1);
    return updater.createAttribute(document, uriOrNull(resolved), resolved.qname(), value);
  }

  public Object comment(String value) {
    if (value.contains("--") || value.endsWith("-")) {
      throw new OperationException(
          "a comment cannot hold '--' or end in '-'; put a space between the hyphens");
    }
    Budget.addNodes(1);
    return updater.createComment(document, UnreadEntity.spell(value));
  }

  Object instruction(String target, String data) {
    if (data.contains("?>")) {
      throw new OperationException("a processing instruction cannot hold '?>'; leave it out");
    }
    Budget.addNodes(1);
    return updater.createProcessingInstruction(
        document, target, UnreadEntity.spell(data.substring(XmlChars.leadingSpace(data))));
  }

  /** Returns the declarations that a node needs to keep its names' namespaces in another scope. */
  public Map<String, String> neededIn(PrefixScope scope, Object node) {
    Map<String, String> needed =
        view.tree().isElement(node) ? Namespaces.inherited(view.tree(), node) : new HashMap<>();
    needed.entrySet().removeIf(binding -> scope.binds(binding.getKey(), binding.getValue()));
    return needed;
  }

  private List<Object> build(List<Content> content, @Nullable PrefixScope scope) {
    List<Object> nodes = new ArrayList<>(content.size());
    StringBuilder pending = new StringBuilder();
    for (Content part : content) {
      if (part instanceof Content.Text text && text.form() != Content.Text.Form.CDATA) {
        pending.append(text.value());
      } else if (!part.isInTag()) {
        nodes.addAll(text(pending.toString()));
        pending.setLength(0);
        nodes.addAll(
            part instanceof Content.Text cdata
                ? cdata(cdata.value())
                : markup(part, requireNonNull(scope)));
        if (part.isEndOfLineComment() && nodes.size() > 1) {
          view.document().endLineWith(nodes.get(nodes.size() - 2), nodes.get(nodes.size() - 1));
        }
      }
    }
    nodes.addAll(text(pending.toString()));
    return nodes;
  }

  private List<Object> markup(Content part, PrefixScope scope) {
    if (part instanceof Content.Comment comment) {
      return List.of(comment(Content.textOf(comment.content())));
    }
    if (part instanceof Content.Instruction instruction) {
      return List.of(instruction(instruction.target(), Content.textOf(instruction.content())));
    }
    if (part instanceof Content.Element element) {
      StartTagBuilder tag = new StartTagBuilder(view, this, element, scope);
      Object node = tag.create();
      if (element.markers().spelling() != null) {
        view.document().spellAs(node, element.markers().spelling());
      }
      for (Object child : build(element.content(), tag.scope())) {
        updater.appendChild(node, child, -1);
      }
      return List.of(node);
    }
    List<Object> copies = new ArrayList<>();
    for (Object original : TextRun.piecesOf(((Content.Copy) part).node())) {
      count(original);
      Object copy = view.document().copy(original);
      neededIn(scope, original).forEach((prefix, uri) -> declare(copy, prefix, uri));
      copies.add(copy);
    }
    return copies;
  }

  /** Returns an element whose name has its URI. */
  public Object element(NodeName resolved) {
    Budget.addNodes(1);
    return updater.createElement(document, uriOrNull(resolved), resolved.qname());
  }

  /** Declares a prefix on an element that is not yet in the document. */
  void declare(Object element, String prefix, String uri) {
    updater.setNamespace(element, updater.createNamespace(document, prefix, uri));
  }
}
