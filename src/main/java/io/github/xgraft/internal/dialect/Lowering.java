package io.github.xgraft.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.Expect;
import io.github.xgraft.internal.patch.Operation;
import io.github.xgraft.internal.patch.Target;
import io.github.xgraft.internal.patch.Target.WhenNone;
import io.github.xgraft.internal.patch.Target.WhenSeveral;
import io.github.xgraft.internal.text.Unreadable;
import io.github.xgraft.internal.tree.Kind;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.Names;
import io.github.xgraft.internal.xpath.Prefixes;
import io.github.xgraft.internal.xpath.Selector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says any operation in the directives of the patch language, or refuses by name what they cannot
 * say.
 */
final class Lowering {
  private static final String BLANK = "-sibling::node()[1][self::text()][not(normalize-space())]";

  private final Operation operation;
  private final Names names;

  /** The prefix that stands in for RFC 5261's default namespace, or the empty one. */
  private final String defaultPrefix;

  private Lowering(Operation operation) {
    this.operation = operation;
    Names given = withoutOwn(operation.target().select().names());
    if (given.prefixes().containsValue(Names.OF_ROOT)) {
      throw refuse("MPEG-DASH's default namespace, which stands for that of the document's root");
    }
    if (usesOwnNamespace(operation)) {
      throw refuse("a selector for names in their own namespaces");
    }
    boolean byDefault = given.mode() == Names.Mode.DEFAULT_NAMESPACE;
    String uri = byDefault ? requireNonNullElse(given.uri(""), "") : "";
    this.defaultPrefix =
        uri.isEmpty() ? "" : XmlChars.freePrefix("", prefix -> given.uri(prefix) != null);
    Names strict = byDefault ? new Names(given.prefixes(), Names.Mode.STRICT) : given;
    this.names = uri.isEmpty() ? strict : strict.with(defaultPrefix, uri);
  }

  static List<Directive> lower(List<Operation> operations) {
    return operations.stream()
        .flatMap(operation -> new Lowering(operation).directives().stream())
        .toList();
  }

  private List<Directive> directives() {
    Action action = operation.action();
    if (action instanceof Action.Insert insert) {
      return List.of(
          switch (insert.placement()) {
            case BEFORE -> main(Verb.INSERT_BEFORE);
            case AFTER -> main(Verb.INSERT_AFTER);
            case PREPEND -> main(Verb.APPEND, "child", "1");
            case APPEND ->
                insert.child() == null
                    ? main(Verb.APPEND)
                    : main(Verb.APPEND, "child", text(insert.child()));
          });
    }
    if (action instanceof Action.Replace replace) {
      return replace.sameKind() ? replaceByOwnKind(replace.content()) : List.of(main(Verb.REPLACE));
    }
    if (action instanceof Action.Remove remove) {
      return remove.equals(Action.Remove.NODE)
          ? List.of(main(Verb.REMOVE))
          : removeWithSpace(remove);
    }
    if (action instanceof Action.Bind bind) {
      return List.of(main(Verb.VARIABLE, "name", bind.name()));
    }
    if (action instanceof Action.Assert assertion) {
      return List.of(
          assertion.message().isEmpty()
              ? main(Verb.ASSERT)
              : main(Verb.ASSERT, "message", assertion.message()));
    }
    if (action instanceof Action.Merge merge) {
      return List.of(
          merge.key() == null ? main(Verb.MERGE) : main(Verb.MERGE, "key", merge.key().toString()));
    }
    if (action instanceof Action.Move move) {
      return List.of(
          main(
              Verb.MOVE,
              "to",
              text(move.to()),
              "position",
              move.placement().name().toLowerCase(Locale.ROOT)));
    }
    return List.of(
        main(
            action instanceof Action.Update
                ? Verb.UPDATE
                : action instanceof Action.Rename
                    ? Verb.RENAME
                    : action instanceof Action.If
                        ? Verb.IF
                        : action instanceof Action.Ensure
                            ? Verb.SET
                            : action instanceof Action.CommentOut
                                ? Verb.COMMENT_OUT
                                : Verb.UNCOMMENT));
  }

  private List<Directive> replaceByOwnKind(List<Content> content) {
    Content only = content.size() == 1 ? content.get(0) : null;
    Kind given =
        Content.isText(content)
            ? Kind.TEXT
            : only instanceof Content.Element
                ? Kind.ELEMENT
                : only instanceof Content.Comment
                    ? Kind.COMMENT
                    : only instanceof Content.Instruction ? Kind.INSTRUCTION : null;
    if (given == null) {
      throw refuse("a replace by several nodes, which RFC 5261 fails on any document");
    }
    Kind selected = operation.target().select().kind();
    if (given == selected
        || (given == Kind.TEXT && (selected == Kind.ATTRIBUTE || selected == Kind.NAMESPACE))) {
      return List.of(main(Verb.REPLACE));
    }
    String others =
        switch (given) {
          case ELEMENT -> "not(self::*)";
          case COMMENT -> "not(self::comment())";
          case INSTRUCTION -> "not(self::processing-instruction())";
          default -> "self::* or self::comment() or self::processing-instruction()";
        };
    return List.of(
        plain(
            Verb.ASSERT,
            List.of(),
            "test",
            "not((" + text(operation.target().select()) + ")[" + others + "])",
            "message",
            "only a node of its own kind can be replaced by " + given.phrase()),
        main(Verb.REPLACE));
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
          plain(
              Verb.VARIABLE,
              List.of(),
              "name",
              side,
              "select",
              "$node/" + side + BLANK,
              "expect",
              "1"));
      removed.append(" | $").append(side);
    }
    body.add(plain(Verb.REMOVE, List.of(), "select", removed.toString()));
    return List.of(main(Verb.VARIABLE, "name", "node"), plain(Verb.IF, body, "test", "$node"));
  }

  private Directive main(Verb verb, String... more) {
    Target target = operation.target();
    Action action = operation.action();
    Map<String, String> attributes = Directive.pairs(more);
    boolean first =
        target.whenSeveral() == WhenSeveral.FIRST
            || target.whenSeveral() == WhenSeveral.FIRST_AND_WARN;
    if (!(action instanceof Action.Bind bind && bind.text() != null)) {
      attributes.put(
          verb.required().contains("test") ? "test" : "select",
          first ? "(" + text(target.select()) + ")[1]" : text(target.select()));
    }
    Expect expect = expect(verb);
    if (expect != null) {
      attributes.put("expect", expect.toString());
    }
    if (!operation.origin().description().isEmpty()) {
      attributes.put("description", operation.origin().description());
    }
    return new Directive(
        operation.origin().location(),
        verb,
        attributes,
        names,
        action.content(),
        action instanceof Action.If choice ? lower(choice.operations()) : List.of());
  }

  private @Nullable Expect expect(Verb verb) {
    Target target = operation.target();
    boolean required = target.whenNone() == WhenNone.FAIL;
    if (target.whenSeveral() == WhenSeveral.ONLY_ONE) {
      return required ? Expect.ONE : Expect.OPTIONAL;
    }
    WhenNone usual = Assembler.whenNone(verb);
    if (target.expect() != null
        || (target.whenNone() == usual
            && !(usual == WhenNone.WARN && operation.origin().quiet()))) {
      return target.expect();
    }
    return required ? Expect.SOME : Expect.ANY;
  }

  private Directive plain(Verb verb, List<Directive> body, String... attributes) {
    return new Directive(
        operation.origin().location(), verb, Directive.pairs(attributes), names, List.of(), body);
  }

  private String text(Selector selector) {
    return defaultPrefix.isEmpty()
        ? selector.text()
        : Prefixes.rewrite(selector.text(), prefix -> prefix.isEmpty() ? defaultPrefix : prefix);
  }

  private Unreadable refuse(String feature) {
    return new Unreadable(
        operation.origin().location(),
        "XUpdate and JSON cannot express " + feature + "; keep this patch in its own dialect");
  }

  private static Names withoutOwn(Names names) {
    Map<String, String> prefixes = new HashMap<>(names.prefixes());
    prefixes.values().removeIf(Uris::isOurs);
    return new Names(prefixes, names.mode());
  }

  private static boolean usesOwnNamespace(Operation operation) {
    return References.selectorsOf(operation).stream()
        .anyMatch(
            selector ->
                selector.names().prefixes().entrySet().stream()
                    .anyMatch(
                        binding ->
                            Uris.isOurs(binding.getValue())
                                && (binding.getKey().isEmpty()
                                    || selector.text().contains(binding.getKey() + ":"))));
  }
}
