package io.github.xgraft.internal.patching.edit;

import io.github.xgraft.internal.base.text.SecretText;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.tree.Tree;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.filetype.ElementView;
import io.github.xgraft.internal.meaning.filetype.NameSigns;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Content.Text.Form;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.NodeName;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.secret.Place;
import io.github.xgraft.internal.patching.edit.TextEvaluator.Piece;
import io.github.xgraft.internal.patching.edit.Variables.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates content for one match, before anything changes. An attribute, element or comment whose
 * own text uses an unset optional parameter is left out. Where nothing would be left, or the text
 * is the operation's own value, {@link UnsetParameter} is thrown.
 */
public final class ContentEvaluator {
  private final DocumentView view;
  private final Tree tree;
  private final Variables variables;
  private final Bindings bindings;
  private final TextEvaluator texts;

  public ContentEvaluator(DocumentView view) {
    this.view = view;
    this.tree = view.tree();
    this.variables = view.variables();
    this.bindings = new Bindings(view);
    this.texts = new TextEvaluator(view, bindings);
  }

  public Bindings bindings() {
    return bindings;
  }

  /** Evaluates content in which a selected attribute stands for an attribute. */
  public List<Content> content(List<Content> content, Object current) {
    return new Level(current, null, null, false).evaluate(content, Place.UNKNOWN);
  }

  /** Evaluates a merge's content, and fails if a part of a key would be left out. */
  public List<Content> mergeContent(Action.Merge merge, Object target) {
    ElementView<?> parent = tree.isElement(target) ? ElementView.of(tree, target) : null;
    return new Level(target, merge, parent, false)
        .evaluate(merge.content(), Place.of(tree, target));
  }

  /** Evaluates content that replaces a value, in which a selected attribute stands for its text. */
  public List<Content> valueContent(List<Content> content, Object current) {
    // A bulk edit usually writes one text.
    if (content.size() == 1 && content.get(0) instanceof Content.Text only) {
      Piece piece = texts.piece(only, current);
      return List.of(new Content.Text(writing(piece, current), piece.form()));
    }
    return new Level(current, null, null, true).evaluate(content, Place.of(tree, current));
  }

  /** Evaluates content to one string. */
  public String string(List<Content> content, Object current) {
    return Content.textOf(text(content, current));
  }

  /** Evaluates content to pieces of text and CDATA, and refuses markup. */
  public List<Content> text(List<Content> content, Object current) {
    List<Piece> pieces = texts.pieces(content, current);
    writing(joined(pieces), current);
    List<Content> text = new ArrayList<>(pieces.size());
    for (Piece piece : pieces) {
      text.add(new Content.Text(piece.value(), piece.form()));
    }
    return text;
  }

  /** Evaluates content to the value of an attribute or a declaration. */
  public String attributeValue(List<Content> content, Object attribute) {
    return writing(texts.attributeValue(content, attribute), attribute);
  }

  /** Evaluates content to the value of an attribute that the element need not have. */
  public String attributeValue(List<Content> content, Object element, NodeName name) {
    Piece value = texts.attributeValue(content, element);
    return texts.writing(
        value,
        value.isSecret() ? Place.ofAttribute(tree, element, name.localName()) : Place.UNKNOWN);
  }

  /** Evaluates content to the text of a message. */
  public String message(List<Content> content, Object current) {
    StringBuilder message = new StringBuilder();
    for (Piece piece : texts.pieces(content, current)) {
      boolean hidden = view.secrets().isMasked() && piece.origin() == TextEvaluator.Origin.DOCUMENT;
      message.append(hidden ? SecretText.HIDDEN : piece.shown());
    }
    return message.toString();
  }

  /** Binds a variable to text. It is unset if that uses an unset parameter. */
  public void bind(String name, List<Content> text) {
    try {
      Piece value = joined(texts.pieces(text, view.documentNode()));
      variables.put(
          name, new Variable(value.value(), null, value.isSecret() ? value.shown() : null, false));
    } catch (UnsetParameter e) {
      variables.put(name, new Variable("", ParamValue.unset(Script.Param.Type.TEXT), null, false));
    }
  }

  /** Throws {@link UnsetParameter} if it is sure that an operation with this value is skipped. */
  public void requireSet(List<Content> value) {
    texts.requireSet(value);
  }

  /** Only a secret needs its place, which a bulk edit would otherwise pay for at each match. */
  private String writing(Piece text, Object node) {
    return texts.writing(text, text.isSecret() ? Place.of(tree, node) : Place.UNKNOWN);
  }

  private static Piece joined(List<Piece> pieces) {
    return pieces.size() == 1 ? pieces.get(0) : Piece.join(pieces, Form.EXACT);
  }

  /** An entry without its value or its password is seldom what was meant. */
  private static boolean isNeeded(NodeName name) {
    return NameSigns.looksLikeValue(name.qname()) || SecretText.isSecretName(name.qname());
  }

  static String checkedUri(String prefix, String uri) {
    String problem = XmlChars.bindingProblem(prefix, uri);
    if (problem != null) {
      throw new OperationException(
          FailureKind.NAMESPACE_URI, "cannot declare " + XmlChars.xmlns(prefix) + ": " + problem);
    }
    return uri;
  }

  private Content copied(Object node) {
    Object original = tree.kind(node) == NodeKind.DOCUMENT ? tree.rootElement(node) : node;
    if (variables.isForeign(original)) {
      return imported(NodeToContent.of(tree, original));
    }
    return tree.kind(original).isChild()
        ? new Content.Copy(original)
        : NodeToContent.of(tree, original);
  }

  /** Content from another document is checked like any new content, and takes this one's layout. */
  private Content imported(Content part) {
    requireAllowed(part);
    return view.document().isLaidOut() ? NodeToContent.withoutIndentation(part) : part;
  }

  private void requireAllowed(Content part) {
    if (part instanceof Content.Text text) {
      texts.allowed(text.value());
    }
    part.content().forEach(this::requireAllowed);
  }

  /** Evaluates what is directly inside one element, or at the top of an operation's content. */
  private final class Level {
    private final Object current;
    private final Action.@Nullable Merge merge;

    /** In a merge, the element that this is the inside of. */
    private final @Nullable ElementView<?> parent;

    private final boolean attributesGiveText;
    private final List<Content> result = new ArrayList<>();

    /** The pieces since the last markup, which become one text. */
    private final List<Piece> run = new ArrayList<>();

    /** Why something was left out, here or deeper. */
    private @Nullable UnsetParameter leftOut;

    private boolean afterLeftOut;
    private String firstAttribute = "";
    private String firstChild = "";

    Level(
        Object current,
        Action.@Nullable Merge merge,
        @Nullable ElementView<?> parent,
        boolean attributesGiveText) {
      this.current = current;
      this.merge = merge;
      this.parent = parent;
      this.attributesGiveText = attributesGiveText;
    }

    List<Content> evaluate(List<Content> content, Place place) {
      addAll(content, place);
      if (leftOut != null && result.stream().allMatch(Content::isBlankText)) {
        throw leftOut;
      }
      return result;
    }

    private void addAll(List<Content> content, Place place) {
      texts.expand(content, current, part -> add(part, place));
      endRun(place);
    }

    private void add(Content part, Place place) {
      boolean followsLeftOut = afterLeftOut;
      afterLeftOut = false;
      if (part instanceof Content.ValueOf valueOf) {
        addSelected(valueOf);
      } else if (part instanceof Content.Text || part instanceof Content.Joined) {
        addText(texts.piece(part, current));
      } else if (!(followsLeftOut && part.isEndOfLineComment())) {
        endRun(place);
        try {
          result.add(markup(part));
        } catch (UnsetParameter unset) {
          leaveOut(part, unset);
        }
      }
    }

    private void addSelected(Content.ValueOf valueOf) {
      Selector selector = valueOf.selector();
      Object value = texts.value(valueOf, current);
      if (!(value instanceof List<?> nodes)) {
        SelectorChecks.checkText(selector, current, view);
        addText(texts.selected(selector, value, current));
        return;
      }
      for (Object node : nodes) {
        NodeKind kind = tree.kind(node);
        if (attributesGiveText && !kind.isChild() && kind != NodeKind.DOCUMENT) {
          addText(texts.selected(selector, List.of(node), current));
        } else {
          if (kind == NodeKind.TEXT) {
            run.add(texts.copyOf(selector, node));
          }
          result.add(copied(node));
        }
      }
    }

    private void addText(Piece piece) {
      run.add(piece);
      result.add(new Content.Text(piece.value(), piece.form()));
    }

    private void endRun(Place place) {
      if (!run.isEmpty()) {
        texts.writing(joined(run), place);
        run.clear();
      }
    }

    private Content element(Content.Element element) {
      Level inside =
          new Level(current, merge, merge == null ? null : ElementView.of(element, parent), false);
      inside.addAll(element.content(), new Place(element.name().localName(), () -> firstChild));
      firstChild = firstChild.isEmpty() ? Content.textOf(inside.result) : firstChild;
      Content.Element evaluated =
          new Content.Element(element.name(), texts.markersOf(element), inside.result);
      try {
        variables.requireSetUnlessTested(element.markers().match());
        // With less to go by, a removal would find another element.
        if (inside.leftOut != null && element.markers().action() == Markers.Effect.REMOVE) {
          throw inside.leftOut;
        }
      } catch (UnsetParameter unset) {
        noteLeftOut("<" + element.name().qname() + ">", unset);
        throw unset;
      }
      if (inside.leftOut != null) {
        leftOut = inside.leftOut;
      }
      return evaluated;
    }

    private Content markup(Content part) {
      if (part instanceof Content.Element element) {
        return element(element);
      }
      if (part instanceof Content.Attribute attribute) {
        String value =
            texts.writing(
                texts.attributeValue(attribute.content(), current),
                new Place("@" + attribute.name().localName(), () -> firstAttribute));
        firstAttribute = firstAttribute.isEmpty() ? value : firstAttribute;
        return new Content.Attribute(
            attribute.name(), Content.exact(value), attribute.startsLine());
      }
      if (part instanceof Content.Namespace namespace) {
        String uri =
            texts.writing(texts.attributeValue(namespace.content(), current), Place.UNKNOWN);
        view.secrets().wroteName(uri);
        return new Content.Namespace(
            namespace.prefix(),
            Content.exact(checkedUri(namespace.prefix(), uri)),
            namespace.need());
      }
      List<Content> text =
          Content.exact(
              texts.writing(joined(texts.pieces(part.content(), current)), Place.UNKNOWN));
      return part instanceof Content.Comment comment
          ? comment.withContent(text)
          : new Content.Instruction(((Content.Instruction) part).target(), text);
    }

    /** An element takes its own comments with it, and in a pair its key. */
    private void leaveOut(Content part, UnsetParameter unset) {
      leftOut = unset;
      if (part instanceof Content.Attribute attribute && isNeeded(attribute.name())) {
        noteLeftOut("@" + attribute.name().qname(), unset);
      } else if (part instanceof Content.Element element && isNeeded(element.name())) {
        noteLeftOut("<" + element.name().qname() + ">", unset);
      }
      if (merge != null) {
        OptionalKeys.refuse(part, parent, merge, view.type(), unset);
      }
      if (part instanceof Content.Element) {
        afterLeftOut = true;
        String pairs = parent == null ? null : view.type().ruleOf(parent).pairs();
        if (last() instanceof Content.Element key && key.name().localName().equals(pairs)) {
          result.remove(result.size() - 1);
        }
        while (last() instanceof Content.Comment above && above.isCommentAbove()) {
          result.remove(result.size() - 1);
        }
      }
    }

    private void noteLeftOut(String what, UnsetParameter cause) {
      if (view.reporter().isFirstMention(what + cause.getMessage())) {
        view.reporter().note("leaves out " + what, current, String.valueOf(cause.getMessage()));
      }
    }

    private @Nullable Content last() {
      return result.isEmpty() ? null : result.get(result.size() - 1);
    }
  }
}
