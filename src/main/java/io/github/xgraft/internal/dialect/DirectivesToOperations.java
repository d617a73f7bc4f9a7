package io.github.xgraft.internal.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.Action.Placement;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.ExpectedCount;
import io.github.xgraft.internal.patch.MergeKey;
import io.github.xgraft.internal.patch.Operation;
import io.github.xgraft.internal.patch.Placeholders;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.patch.Target;
import io.github.xgraft.internal.patch.Target.WhenNone;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.NameBindings;
import io.github.xgraft.internal.xpath.Selector;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns directives into operations. */
public final class DirectivesToOperations {
  private static final int LONG = 200;

  private DirectivesToOperations() {}

  /** Returns the checked patch, or throws {@link InvalidInputException}. */
  public static Script assemble(
      String name, String description, boolean exact, List<Directive> directives) {
    Map<String, Script.Param> params = new LinkedHashMap<>();
    List<Operation> operations =
        operations(
            directives.stream()
                .filter(directive -> directive.verb() != DirectiveType.PARAM)
                .toList());
    for (Directive directive :
        directives.stream().filter(directive -> directive.verb() == DirectiveType.PARAM).toList()) {
      Map<String, String> attributes = directive.attributes();
      Script.Param param =
          new Script.Param(
              directive.location(),
              variableName(directive),
              attributes.get("default"),
              attributes.get("env"),
              attributes.getOrDefault("description", ""));
      if (params.put(param.name(), param) != null) {
        throw new InvalidInputException(
            directive.location(),
            "the parameter '" + param.name() + "' is declared twice; keep one");
      }
    }
    return new Script(
        name,
        description,
        List.copyOf(params.values()),
        operations,
        exact,
        Map.of(),
        ReferenceChecker.check(params.values(), operations));
  }

  /** Says what a target without {@code expect} does when nothing matches. */
  static WhenNone whenNone(DirectiveType verb) {
    return switch (verb) {
      case REMOVE -> WhenNone.WARN;
      case VARIABLE, IF, ASSERT -> WhenNone.PASS;
      default -> WhenNone.FAIL;
    };
  }

  /**
   * Compiling selectors is most of the time that reading a long patch takes, so two threads share
   * it.
   */
  private static List<Operation> operations(List<Directive> directives) {
    int half = directives.size() > LONG ? directives.size() / 2 : directives.size();
    Supplier<List<Operation>> rest =
        half == directives.size()
            ? List::of
            : LargeStack.startAsync(
                () ->
                    directives.subList(half, directives.size()).stream()
                        .map(DirectivesToOperations::operation)
                        .toList());
    List<Operation> operations =
        directives.subList(0, half).stream()
            .map(DirectivesToOperations::operation)
            .collect(Collectors.toCollection(ArrayList::new));
    operations.addAll(rest.get());
    return operations;
  }

  private static Operation operation(Directive directive) {
    DirectiveType verb = directive.verb();
    Map<String, String> attributes = directive.attributes();
    Location location = directive.location();
    String select = attributes.getOrDefault("select", attributes.get("test"));
    WhenNone whenNone = whenNone(verb);
    Selector selector =
        whenNone == WhenNone.PASS
            ? SyntaxChecker.xpath(requireNonNullElse(select, "/"), directive.names(), location)
            : SyntaxChecker.nodes(requireNonNull(select), directive.names(), location);
    Operation.Origin origin =
        new Operation.Origin(
            location,
            verb.word(),
            requireNonNullElse(select, ""),
            attributes.getOrDefault("description", ""),
            false);
    return new Operation(
        origin, Target.all(selector, expect(directive, selector), whenNone), action(directive));
  }

  private static @Nullable ExpectedCount expect(Directive directive, Selector selector) {
    String text = directive.attributes().get("expect");
    ExpectedCount expect = text == null ? null : ExpectedCount.parse(XmlChars.trim(text));
    if (text != null && expect == null) {
      throw new InvalidInputException(
          directive.location(),
          "expect cannot be '" + text + "'; write a count or a range, such as 1, 0..1, 2..* or *");
    }
    if (text != null && !selector.maySelectNodes()) {
      throw new InvalidInputException(
          directive.location(), "expect counts nodes, and this gives a value: " + selector.text());
    }
    return expect;
  }

  private static Action action(Directive directive) {
    Map<String, String> attributes = directive.attributes();
    List<Content> content = directive.content();
    NameBindings names = directive.names();
    Location location = directive.location();
    if (directive.verb().body() == DirectiveType.Body.TEXT) {
      ContentReader.requireText(content, directive.verb().word(), location);
    }
    String child = attributes.get("child");
    return switch (directive.verb()) {
      case INSERT_BEFORE -> new Action.Insert(Placement.BEFORE, null, content);
      case INSERT_AFTER -> new Action.Insert(Placement.AFTER, null, content);
      case APPEND ->
          new Action.Insert(
              Placement.APPEND,
              child == null ? null : SyntaxChecker.position(child, names, location),
              content);
      case UPDATE -> new Action.Update(content);
      case REPLACE -> new Action.Replace(content, false);
      case REMOVE -> Action.Remove.NODE;
      case RENAME -> rename(directive);
      case VARIABLE -> bind(directive);
      case IF ->
          new Action.If(directive.body().stream().map(DirectivesToOperations::operation).toList());
      case PARAM ->
          throw new InvalidInputException(
              location, "a parameter cannot be declared inside 'if'; move it to the top level");
      case SET -> new Action.Ensure(content);
      case MERGE -> merge(directive);
      case MOVE ->
          new Action.Move(
              SyntaxChecker.nodes(requireNonNull(attributes.get("to")), names, location),
              Placement.valueOf(
                  SyntaxChecker.oneOf(
                          "position",
                          attributes.getOrDefault("position", "append"),
                          List.of("append", "prepend", "before", "after"),
                          location)
                      .toUpperCase(Locale.ROOT)));
      case ASSERT -> new Action.Assert(attributes.getOrDefault("message", ""));
      case COMMENT_OUT -> new Action.CommentOut();
      case UNCOMMENT -> new Action.Uncomment();
    };
  }

  private static Action rename(Directive directive) {
    String name = XmlChars.trim(Content.textOf(directive.content()));
    if (Content.isText(directive.content()) && Placeholders.namesIn(name).isEmpty()) {
      SyntaxChecker.name(name, false, directive.location());
    }
    return new Action.Rename(directive.content(), directive.names());
  }

  private static Action bind(Directive directive) {
    boolean selects = directive.attributes().containsKey("select");
    if (selects && !directive.content().stream().allMatch(Content.Comment.class::isInstance)) {
      throw new InvalidInputException(
          directive.location(), "a variable takes 'select' or text, not both");
    }
    return new Action.Bind(variableName(directive), selects ? null : directive.content());
  }

  private static Action merge(Directive directive) {
    String text = directive.attributes().get("key");
    MergeKey key =
        text == null ? null : SyntaxChecker.key(text, directive.names(), directive.location());
    String ambiguity =
        MergeKey.ambiguity(
            directive.content().stream()
                .filter(part -> ReferenceChecker.selectorsIn(List.of(part)).isEmpty())
                .toList(),
            key);
    if (ambiguity != null) {
      throw new InvalidInputException(directive.location(), ambiguity);
    }
    return new Action.Merge(key, directive.content());
  }

  private static String variableName(Directive directive) {
    String name = requireNonNull(directive.attributes().get("name"));
    if (!XmlChars.isLocalName(name)) {
      throw new InvalidInputException(
          directive.location(),
          "'"
              + name
              + "' cannot name a "
              + directive.verb().word()
              + "; use letters, digits, '.', '-' and '_', starting with a letter");
    }
    return name;
  }
}
