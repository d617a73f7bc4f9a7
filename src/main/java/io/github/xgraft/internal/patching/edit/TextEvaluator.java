package io.github.xgraft.internal.patching.edit;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.concurrent.Budget;
import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.Evaluator;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Content.Text.Form;
import io.github.xgraft.internal.meaning.patch.FailureKind;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.ParamValue;
import io.github.xgraft.internal.meaning.patch.Placeholders;
import io.github.xgraft.internal.meaning.secret.Place;
import io.github.xgraft.internal.meaning.secret.SecretMasker;
import io.github.xgraft.internal.patching.edit.Variables.Variable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the text in content, and keeps track of the secrets that go into it. What a parameter
 * or a selector gives is never read again as markup or as a placeholder.
 */
final class TextEvaluator {
  /** Where a piece of text came from, from the least to the most private. */
  enum Origin {
    LITERAL,
    PARAMETER,
    DOCUMENT
  }

  /** Evaluated text, and the same with a placeholder for each secret. */
  record Piece(String value, String shown, Form form, Origin origin) {
    static Piece join(List<Piece> pieces, Form form) {
      StringBuilder value = new StringBuilder();
      StringBuilder shown = new StringBuilder();
      Origin origin = Origin.LITERAL;
      for (Piece piece : pieces) {
        value.append(piece.value);
        shown.append(piece.shown);
        origin = piece.origin.compareTo(origin) > 0 ? piece.origin : origin;
      }
      return new Piece(value.toString(), shown.toString(), form, origin);
    }

    boolean isSecret() {
      return !value.equals(shown);
    }
  }

  private final DocumentView view;
  private final Variables variables;
  private final Bindings bindings;
  private final SecretMasker secrets;
  private int loopDepth;

  /** The texts that were filled from parameters alone, while the variables had one version. */
  private final IdentityHashMap<Content.Text, Piece> alreadyFilled = new IdentityHashMap<>(0);

  private long filledVersion;

  TextEvaluator(DocumentView view, Bindings bindings) {
    this.view = view;
    this.variables = view.variables();
    this.bindings = bindings;
    this.secrets = view.secrets();
  }

  /**
   * Visits the parts of content, those of a condition if it holds, and those of a loop each round.
   */
  void expand(List<Content> content, Object current, Consumer<Content> visitor) {
    for (Content part : content) {
      if (part instanceof Content.If conditional) {
        SelectorChecks.checkParameters(conditional.selector(), view);
        if (!conditional.selector().maySelectNodes()) {
          SelectorChecks.checkText(conditional.selector(), current, view);
        }
        if (Evaluator.isTrue(view.evaluator().evaluate(conditional.selector(), current))) {
          expand(conditional.content(), current, visitor);
        }
      } else if (part instanceof Content.ForEach loop) {
        repeat(loop, current, visitor);
      } else {
        visitor.accept(part);
      }
    }
  }

  /** Returns an element's markers, which a merge reads only after any loop around it is over. */
  Markers markersOf(Content.Element element) {
    Markers given = element.markers();
    return loopDepth == 0 || given.selectors().isEmpty()
        ? given
        : new Markers(
            given.key(),
            variables.frozen(given.match()),
            given.action(),
            given.removedAttributes(),
            variables.frozen(given.before()),
            variables.frozen(given.after()),
            given.location(),
            given.spelling());
  }

  private void repeat(Content.ForEach loop, Object current, Consumer<Content> visitor) {
    List<?> items =
        bindings.items(loop.selector(), view.evaluator().evaluate(loop.selector(), current));
    // Nested loops could fill the memory before the first node is made, and counted.
    Budget.addNodes(loopDepth > 1 ? items.size() : 0);
    loopDepth++;
    try {
      bindings.forEach(
          loop.name(), loop.selector(), items, () -> expand(loop.content(), current, visitor));
    } finally {
      loopDepth--;
    }
  }

  /** Evaluates content to pieces of text and CDATA, and refuses markup. */
  List<Piece> pieces(List<Content> content, Object current) {
    if (content.size() == 1 && content.get(0) instanceof Content.Text only) {
      return List.of(filled(only));
    }
    return pieces(content, current, new ArrayList<>());
  }

  /**
   * Evaluates an attribute's value, less the line breaks at the edges of the patch's plain text.
   */
  Piece attributeValue(List<Content> content, Object current) {
    // Most values are one line of text or one selector, and need none of the lists below.
    if (content.size() == 1
        && (content.get(0) instanceof Content.ValueOf
            || (content.get(0) instanceof Content.Text only
                && !XmlChars.hasLineBreak(only.value())))) {
      return piece(content.get(0), current);
    }
    List<Content> parts = new ArrayList<>();
    Piece whole = Piece.join(pieces(content, current, parts), Form.EXACT);
    String first = parts.isEmpty() ? "" : plainText(parts.get(0));
    String last = parts.isEmpty() ? "" : plainText(parts.get(parts.size() - 1));
    int head = lineBreakIn(first.substring(0, XmlChars.leadingSpace(first)));
    int tail = lineBreakIn(last.substring(last.length() - XmlChars.trailingSpace(last)));
    return new Piece(
        inner(whole.value, head, tail), inner(whole.shown, head, tail), Form.EXACT, whole.origin);
  }

  /** Also lists the parts of the content that gave the pieces. */
  private List<Piece> pieces(List<Content> content, Object current, List<Content> parts) {
    List<Piece> pieces = new ArrayList<>(content.size());
    expand(
        content,
        current,
        part -> {
          parts.add(part);
          if (!(part instanceof Content.Comment)) {
            pieces.add(piece(part, current));
          }
        });
    if (parts.size() == 1 && pieces.isEmpty()) {
      throw notText();
    }
    return pieces;
  }

  Piece piece(Content part, Object current) {
    if (part instanceof Content.Text text) {
      return filled(text);
    }
    if (part instanceof Content.ValueOf valueOf) {
      Object value = value(valueOf, current);
      SelectorChecks.checkText(valueOf.selector(), current, view);
      return selected(valueOf.selector(), value, current);
    }
    if (part instanceof Content.Joined joined) {
      return Piece.join(pieces(part.content(), current), joined.cdata() ? Form.CDATA : Form.EXACT);
    }
    throw notText();
  }

  Piece copyOf(Selector selector, Object node) {
    return new Piece(
        view.tree().value(node),
        view.values().showCopy(selector, node),
        Form.EXACT,
        Origin.DOCUMENT);
  }

  /** Returns the text of what a selector gave. A parameter is written as it was typed. */
  Piece selected(Selector selector, Object value, Object current) {
    if (value instanceof List<?> nodes) {
      List<Piece> pieces = new ArrayList<>(nodes.size());
      for (Object node : nodes) {
        Piece piece = copyOf(selector, node);
        allowed(piece.value);
        pieces.add(piece);
      }
      return Piece.join(pieces, Form.EXACT);
    }
    Variable variable = variables.find(selector);
    ParamValue given = variable == null ? null : variable.given();
    String text =
        allowed(
            given != null && given.text() != null ? given.text() : view.evaluator().string(value));
    String shown =
        variable != null ? variable.shown() : view.values().showComputed(selector, current);
    return new Piece(
        text,
        requireNonNullElse(shown, text),
        Form.EXACT,
        given != null ? Origin.PARAMETER : Origin.DOCUMENT);
  }

  /** Tells the masker where text is about to be written, and returns it. */
  String writing(Piece text, Place place) {
    if (text.isSecret()) {
      secrets.wroteSecret(place, text.value, text.shown);
    } else if (text.origin != Origin.DOCUMENT) {
      secrets.wrotePlain(text.value, text.origin == Origin.LITERAL);
    }
    return text.value;
  }

  /** Throws if the content's own text uses an unset parameter, whatever the match. */
  void requireSet(List<Content> content) {
    for (Content part : variables.hasUnset() ? content : List.<Content>of()) {
      if (part instanceof Content.Text text && text.form() != Form.VERBATIM) {
        for (String name : Placeholders.namesIn(text.value())) {
          variables.placeholder(name);
        }
      } else if (part instanceof Content.ValueOf valueOf) {
        variables.requireSet(valueOf.selector());
      } else if (part instanceof Content.Joined) {
        requireSet(part.content());
      } else if (part instanceof Content.If conditional
          && !conditional.selector().text().contains("current(")
          && Evaluator.isTrue(
              view.evaluator().evaluate(conditional.selector(), view.documentNode()))) {
        requireSet(conditional.content());
      }
    }
  }

  Object value(Content.ValueOf valueOf, Object current) {
    variables.requireSet(valueOf.selector());
    Variable variable = variables.find(valueOf.selector());
    if (variable != null && variable.given() != null) {
      return variable.given().inXPath();
    }
    SelectorChecks.checkParameters(valueOf.selector(), view);
    Object value = view.evaluator().evaluate(valueOf.selector(), current);
    if (value instanceof List<?> nodes && nodes.isEmpty()) {
      String text = valueOf.selector().text();
      throw new OperationException(
          FailureKind.NO_MATCH,
          "its value-of matches nothing: "
              + text
              + "; write string("
              + text
              + ") if nothing is fine");
    }
    return value;
  }

  private Piece filled(Content.Text text) {
    String template = text.value();
    if (text.form() == Form.VERBATIM || variables.isEmpty() || !template.contains("{{")) {
      return new Piece(
          allowed(template), secrets.showLiteral(template), text.form(), Origin.LITERAL);
    }
    if (filledVersion != variables.version()) {
      filledVersion = variables.version();
      alreadyFilled.clear();
    }
    Piece piece = alreadyFilled.get(text);
    if (piece == null) {
      piece = fill(template, text.form());
      if (piece.origin != Origin.DOCUMENT) {
        alreadyFilled.put(text, piece);
      }
    }
    allowed(piece.value);
    return piece;
  }

  private Piece fill(String template, Form form) {
    Origin origin = Origin.LITERAL;
    for (String name : Placeholders.namesIn(template)) {
      Variable variable = variables.placeholder(name);
      if (variable != null && origin != Origin.DOCUMENT) {
        origin = variable.given() != null ? Origin.PARAMETER : Origin.DOCUMENT;
      }
    }
    return new Piece(
        Placeholders.fill(template, this::textOf),
        Placeholders.fill(secrets.showLiteral(template), this::shownOf),
        form,
        origin);
  }

  private @Nullable String textOf(String name) {
    Variable variable = variables.placeholder(name);
    if (variable == null) {
      return null;
    }
    return variable.given() != null
        ? variable.given().text()
        : view.evaluator().string(variables.get(name));
  }

  private @Nullable String shownOf(String name) {
    Variable variable = variables.placeholder(name);
    if (variable == null || variable.shown() != null) {
      return variable == null ? null : variable.shown();
    }
    return secrets.isMasked() && variables.get(name) instanceof List<?> nodes
        ? view.values().preview(nodes.get(0))
        : textOf(name);
  }

  /** Returns the text, or fails if it holds a character that the document cannot. */
  String allowed(String text) {
    Budget.addWritten(text.length());
    String rest = text;
    if (UnreadEntity.isIn(text)) {
      for (String entity : UnreadEntity.namesIn(text)) {
        rest =
            view.document().isUnread(entity)
                ? rest.replace(UnreadEntity.OPEN + entity + UnreadEntity.CLOSE, "")
                : rest;
      }
    }
    if (UnreadEntity.isIn(rest) && !UnreadEntity.namesIn(rest).isEmpty()) {
      throw new OperationException(
          view.document().isUndoable()
              ? "the value holds an entity reference whose text is unknown; copy the node itself, or parse the document with entities expanded"
              : "the new text refers to the entity &"
                  + UnreadEntity.namesIn(rest).iterator().next()
                  + ";, which this document does not declare; write its text instead");
    }
    String forbidden = XmlChars.forbidden(rest, view.document().isXml11());
    if (forbidden != null) {
      throw new OperationException(
          "the new text holds "
              + forbidden
              + ", which XML forbids; leave it out, or encode the value (in Base64, for one)");
    }
    return text;
  }

  private static String plainText(Content part) {
    return part instanceof Content.Text text && text.form() == Form.PLAIN ? text.value() : "";
  }

  /** Returns the length of whitespace that holds a line break, and 0 for any other. */
  private static int lineBreakIn(String space) {
    return XmlChars.hasLineBreak(space) ? space.length() : 0;
  }

  private static String inner(String text, int head, int tail) {
    return head + tail >= text.length() ? "" : text.substring(head, text.length() - tail);
  }

  private static OperationException notText() {
    return new OperationException(
        FailureKind.NODE_KIND,
        "only text can stand here, and the content holds markup; write < as &lt; if text is meant");
  }
}
