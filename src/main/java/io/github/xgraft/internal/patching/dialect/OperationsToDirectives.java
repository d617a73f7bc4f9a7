package io.github.xgraft.internal.patching.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.UnreadEntity;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.tree.NodeKind;
import io.github.xgraft.internal.document.xpath.NameBindings;
import io.github.xgraft.internal.document.xpath.PrefixRewriter;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.ExpectedCount;
import io.github.xgraft.internal.meaning.patch.Markers;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Target;
import io.github.xgraft.internal.meaning.patch.Target.WhenNone;
import io.github.xgraft.internal.meaning.patch.Target.WhenSeveral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts operations from any dialect to directives, and refuses those that directives cannot
 * express.
 */
final class OperationsToDirectives {
  private static final String BLANK_SIBLING =
      "-sibling::node()[1][self::text()][not(normalize-space())]";

  /** The actions that have nothing to say but their target and their content or body. */
  private static final Map<Class<? extends Action>, DirectiveType> WITHOUT_ATTRIBUTES =
      Map.of(
          Action.Update.class, DirectiveType.UPDATE,
          Action.Replace.class, DirectiveType.REPLACE,
          Action.Remove.class, DirectiveType.REMOVE,
          Action.Rename.class, DirectiveType.RENAME,
          Action.If.class, DirectiveType.IF,
          Action.SetValue.class, DirectiveType.SET,
          Action.CommentOut.class, DirectiveType.COMMENT_OUT,
          Action.Uncomment.class, DirectiveType.UNCOMMENT);

  private final Operation operation;
  private final NameBindings names;

  /** The prefix that stands in for RFC 5261's default namespace, or the empty one. */
  private final String defaultPrefix;

  private OperationsToDirectives(Operation operation) {
    this.operation = operation;
    NameBindings given = withoutOwn(operation.target().select().names());
    if (given.prefixes().containsValue(NameBindings.OF_ROOT)) {
      throw refuse("MPEG-DASH's default namespace, which stands for that of the document's root");
    }
    if (usesOwnNamespace(operation)) {
      throw refuse("a selector for names in their own namespaces");
    }
    boolean byDefault = given.mode() == NameBindings.Mode.DEFAULT_NAMESPACE;
    String uri = byDefault ? requireNonNullElse(given.uri(""), "") : "";
    this.defaultPrefix =
        uri.isEmpty() ? "" : XmlChars.freePrefix("", prefix -> given.uri(prefix) != null);
    NameBindings strict =
        byDefault ? new NameBindings(given.prefixes(), NameBindings.Mode.STRICT) : given;
    this.names = uri.isEmpty() ? strict : strict.with(defaultPrefix, uri);
  }

  static List<Directive> convert(List<Operation> operations) {
    return operations.stream()
        .flatMap(operation -> new OperationsToDirectives(operation).directives().stream())
        .toList();
  }

  private List<Directive> directives() {
    Action action = operation.action();
    if (action instanceof Action.Warn) {
      // A converted patch has the same effect on the document, but not the same warnings.
      return List.of();
    } else if (action instanceof Action.Replace replace && replace.sameKind()) {
      return replaceByOwnKind(replace);
    } else if (action instanceof Action.Remove remove && !remove.equals(Action.Remove.NODE)) {
      return removeWithSpace(remove);
    }
    return List.of(directive(action));
  }

  private Directive directive(Action action) {
    if (action instanceof Action.Insert insert) {
      return insert(insert);
    } else if (action instanceof Action.Bind bind) {
      return main(DirectiveType.VARIABLE, "name", bind.name());
    } else if (action instanceof Action.ForEach loop) {
      return main(DirectiveType.FOR_EACH, "name", loop.name());
    } else if (action instanceof Action.Assert assertion) {
      String message = assertion.message();
      return main(DirectiveType.ASSERT, "message", message.isEmpty() ? null : message);
    } else if (action instanceof Action.Merge merge) {
      return merge.overlay() ? overlay(merge) : merge(merge);
    } else if (action instanceof Action.Sort sort) {
      return main(DirectiveType.SORT, "key", sort.key().toString());
    } else if (action instanceof Action.Move move) {
      String position = SyntaxChecker.word(move.placement());
      return main(DirectiveType.MOVE, "to", text(move.to()), "position", position);
    }
    return main(requireNonNull(WITHOUT_ATTRIBUTES.get(action.getClass())));
  }

  private Directive insert(Action.Insert insert) {
    return switch (insert.placement()) {
      case BEFORE -> main(DirectiveType.INSERT_BEFORE);
      case AFTER -> main(DirectiveType.INSERT_AFTER);
      case PREPEND -> main(DirectiveType.APPEND, "child", "1");
      case APPEND ->
          main(DirectiveType.APPEND, "child", insert.child() == null ? null : text(insert.child()));
    };
  }

  private Directive overlay(Action.Merge overlay) {
    Content.walk(
        overlay.content(),
        part -> {
          if (part instanceof Content.Text text && UnreadEntity.isIn(text.value())) {
            throw refuse(
                "a reference to the entity &"
                    + UnreadEntity.namesIn(text.value()).get(0)
                    + ";, which is declared outside the overlay");
          }
        });
    return main(DirectiveType.OVERLAY);
  }

  private Directive merge(Action.Merge merge) {
    return main(
        DirectiveType.MERGE,
        "key",
        merge.key() == null ? null : merge.key().toString(),
        "position",
        merge.position() == Action.Merge.Position.DEFAULT
            ? null
            : SyntaxChecker.word(merge.position()),
        "to",
        merge.to() == null ? null : text(merge.to()),
        "existing",
        merge.existing() == Markers.Effect.MERGE ? null : SyntaxChecker.word(merge.existing()));
  }

  private List<Directive> replaceByOwnKind(Action.Replace replace) {
    NodeKind given = replace.contentKind();
    if (given == null) {
      throw refuse("a replace by several nodes, which only " + Option.LENIENT + " allows");
    }
    NodeKind selected = operation.target().select().kind();
    if (selected != null && replace.mayReplace(selected)) {
      return List.of(main(DirectiveType.REPLACE));
    }
    String others =
        switch (given) {
          case ELEMENT -> "not(self::*)";
          case COMMENT -> "not(self::comment())";
          case INSTRUCTION -> "not(self::processing-instruction())";
          default -> "self::* or self::comment() or self::processing-instruction()";
        };
    return List.of(
        helper(
            DirectiveType.ASSERT,
            List.of(),
            "test",
            "not((" + text(operation.target().select()) + ")[" + others + "])",
            "message",
            "only a node of its own kind can be replaced by " + given.phrase()),
        main(DirectiveType.REPLACE));
  }

  private List<Directive> removeWithSpace(Action.Remove remove) {
    if (operation.target().whenSeveral() != WhenSeveral.ONLY_ONE) {
      throw refuse("'ws' together with 'msel'");
    }
    List<Directive> body = new ArrayList<>();
    StringBuilder removed = new StringBuilder("$node");
    for (String side :
        remove.spaceBefore() && remove.spaceAfter()
            ? List.of("preceding", "following")
            : List.of(remove.spaceBefore() ? "preceding" : "following")) {
      body.add(
          helper(
              DirectiveType.VARIABLE,
              List.of(),
              "name",
              side,
              "select",
              "$node/" + side + BLANK_SIBLING,
              "expect",
              "1"));
      removed.append(" | $").append(side);
    }
    body.add(helper(DirectiveType.REMOVE, List.of(), "select", removed.toString()));
    return List.of(
        main(DirectiveType.VARIABLE, "name", "node"),
        helper(DirectiveType.IF, body, "test", "$node"));
  }

  /** Returns the directive that has the operation's own target, content and description. */
  private Directive main(DirectiveType type, @Nullable String... more) {
    Target target = operation.target();
    Action action = operation.action();
    Map<String, String> attributes = Directive.pairs(more);
    boolean first =
        target.whenSeveral() == WhenSeveral.FIRST
            || target.whenSeveral() == WhenSeveral.FIRST_AND_WARN;
    boolean whole = type == DirectiveType.OVERLAY && target.select().text().equals("/");
    if (!whole && !(action instanceof Action.Bind bind && bind.text() != null)) {
      attributes.put(
          type.required().contains("test") ? "test" : "select",
          first ? "(" + text(target.select()) + ")[1]" : text(target.select()));
    }
    ExpectedCount expect = expect(type);
    if (expect != null) {
      attributes.put("expect", expect.toString());
    }
    attributes.put("description", operation.origin().description());
    return new Directive(
        operation.origin().location(),
        type,
        attributes,
        names,
        action.content(),
        convert(action.operations()),
        action instanceof Action.Merge merge ? merge.markup() : null);
  }

  private @Nullable ExpectedCount expect(DirectiveType type) {
    Target target = operation.target();
    boolean required = target.whenNone() == WhenNone.FAIL;
    if (target.whenSeveral() == WhenSeveral.ONLY_ONE) {
      return required ? ExpectedCount.ONE : ExpectedCount.OPTIONAL;
    }
    WhenNone usual = type.whenNone();
    if (target.expect() != null
        || (target.whenNone() == usual
            && !(usual == WhenNone.WARN && operation.origin().quiet()))) {
      return target.expect();
    }
    return required ? ExpectedCount.SOME : ExpectedCount.ANY;
  }

  /** Returns a supporting directive, which has only these attributes. */
  private Directive helper(DirectiveType type, List<Directive> body, String... attributes) {
    return new Directive(
        operation.origin().location(), type, Directive.pairs(attributes), names, List.of(), body);
  }

  private String text(Selector selector) {
    return defaultPrefix.isEmpty()
        ? selector.text()
        : PrefixRewriter.rewrite(
            selector.text(), prefix -> prefix.isEmpty() ? defaultPrefix : prefix);
  }

  private InvalidInputException refuse(String feature) {
    return new InvalidInputException(
        operation.origin().location(),
        "XUpdate and JSON cannot express " + feature + "; keep this patch in its own dialect");
  }

  private static NameBindings withoutOwn(NameBindings names) {
    Map<String, String> prefixes = new HashMap<>(names.prefixes());
    prefixes.values().removeIf(DialectNamespaces::isOurs);
    return new NameBindings(prefixes, names.mode());
  }

  private static boolean usesOwnNamespace(Operation operation) {
    return operation.selectors().stream()
        .anyMatch(
            selector ->
                selector.names().prefixes().entrySet().stream()
                    .anyMatch(
                        binding ->
                            DialectNamespaces.isOurs(binding.getValue())
                                && (binding.getKey().isEmpty()
                                    || selector.text().contains(binding.getKey() + ":"))));
  }
}
