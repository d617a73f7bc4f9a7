package io.github.xgraft.internal.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.patch.Action;
import io.github.xgraft.internal.patch.Action.Merge.Existing;
import io.github.xgraft.internal.patch.Action.Merge.Position;
import io.github.xgraft.internal.patch.Action.Placement;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.ExpectedCount;
import io.github.xgraft.internal.patch.FileBlock;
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
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns directives into operations. */
public final class DirectivesToOperations {
  private static final int LONG = 200;

  private static final Set<String> PROPERTY_LIST_NAMES =
      Set.of(
          "plist", "dict", "array", "key", "string", "integer", "real", "true", "false", "date",
          "data");

  private DirectivesToOperations() {}

  /** Returns the checked patch, or throws {@link InvalidInputException}. */
  public static Script assemble(
      String name, String description, boolean exact, List<Directive> directives) {
    return ReferenceChecker.check(script(name, description, exact, directives));
  }

  /** Returns the patch, with its references to variables and parameters not yet checked. */
  static Script script(String name, String description, boolean exact, List<Directive> directives) {
    List<Directive> params = new ArrayList<>();
    List<Directive> operations = new ArrayList<>();
    List<FileBlock> files = new ArrayList<>();
    for (Directive directive : directives) {
      if (directive.type() == DirectiveType.PARAM) {
        params.add(directive);
      } else if (directive.type() == DirectiveType.FILE) {
        files.add(FileBlocks.read(directive, operations(directive.body())));
      } else {
        operations.add(directive);
      }
    }
    if (!files.isEmpty() && !operations.isEmpty()) {
      throw new InvalidInputException(
          operations.get(0).location(),
          "this patch names its files, so "
              + operations.get(0).type().word()
              + " cannot stand outside a 'file' block; move it into the block of the file that it is for");
    }
    return new Script(
        name,
        description,
        params(params),
        operations(operations),
        files,
        exact,
        Map.of(),
        List.of());
  }

  static List<Script.Param> params(List<Directive> declarations) {
    Map<String, Script.Param> params = new LinkedHashMap<>();
    for (Directive directive : declarations) {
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
    return List.copyOf(params.values());
  }

  /** Says what a target without {@code expect} does when nothing matches. */
  static WhenNone whenNone(DirectiveType type) {
    return switch (type) {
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
    DirectiveType type = directive.type();
    Map<String, String> attributes = directive.attributes();
    Location location = directive.location();
    String select = attributes.getOrDefault("select", attributes.get("test"));
    WhenNone whenNone = whenNone(type);
    Selector selector =
        whenNone == WhenNone.PASS
            ? SyntaxChecker.xpath(requireNonNullElse(select, "/"), directive.names(), location)
            : SyntaxChecker.nodes(requireNonNull(select), directive.names(), location);
    Operation.Origin origin =
        new Operation.Origin(
            location,
            type.word(),
            requireNonNullElse(select, ""),
            attributes.getOrDefault("description", ""),
            false);
    return new Operation(
        origin, Target.all(selector, expect(directive, selector), whenNone), action(directive));
  }

  private static @Nullable ExpectedCount expect(Directive directive, Selector selector) {
    ExpectedCount expect = SyntaxChecker.expect(directive);
    if (expect != null && !selector.maySelectNodes()) {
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
    if (directive.type().body() == DirectiveType.Body.TEXT) {
      ContentReader.requireText(content, directive.type().word(), location);
    }
    String child = attributes.get("child");
    return switch (directive.type()) {
      case INSERT_BEFORE -> new Action.Insert(Placement.BEFORE, null, content);
      case INSERT_AFTER ->
          new Action.Insert(Placement.AFTER, null, content, /* keepsComments= */ true);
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
              location,
              "a parameter cannot be declared inside 'if' or 'file'; move it to the top level");
      case FILE ->
          throw new InvalidInputException(
              location,
              "a 'file' block cannot stand inside 'if' or another block; move it to the top level, and give it a 'test' if it is conditional");
      case SORT ->
          new Action.Sort(
              SyntaxChecker.key(requireNonNull(attributes.get("key")), names, location));
      case SET -> new Action.Ensure(content);
      case MERGE -> merge(directive);
      case MOVE ->
          new Action.Move(
              SyntaxChecker.nodes(requireNonNull(attributes.get("to")), names, location),
              SyntaxChecker.choice(
                  directive, "position", List.of(Placement.values()), Placement.APPEND));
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
        mayBePropertyList(directive.content())
            ? null
            : MergeKey.ambiguity(
                directive.content().stream()
                    .filter(part -> ReferenceChecker.selectorsIn(List.of(part)).isEmpty())
                    .toList(),
                key);
    if (ambiguity != null) {
      throw new InvalidInputException(directive.location(), ambiguity);
    }
    Position position =
        SyntaxChecker.choice(
            directive,
            "position",
            List.of(
                Position.APPEND,
                Position.PREPEND,
                Position.BEFORE,
                Position.AFTER,
                Position.SORTED),
            Position.DEFAULT);
    String to = directive.attributes().get("to");
    if ((to != null) != (position == Position.BEFORE || position == Position.AFTER)) {
      throw new InvalidInputException(
          directive.location(),
          to == null
              ? "position '"
                  + SyntaxChecker.word(position)
                  + "' needs 'to', a path from the parent to the sibling, as in to=\"root\""
              : "'to' needs the position 'before' or 'after'; add one of them");
    }
    return new Action.Merge(
        key,
        directive.content(),
        position,
        to == null ? null : SyntaxChecker.nodes(to, directive.names(), directive.location()),
        SyntaxChecker.choice(directive, "existing", List.of(Existing.values()), Existing.MERGE));
  }

  /**
   * Such content repeats names without being ambiguous, but only the document tells if it is one.
   */
  private static boolean mayBePropertyList(List<Content> content) {
    for (Content part : content) {
      if (part instanceof Content.Element element
          && (!PROPERTY_LIST_NAMES.contains(element.name().qname())
              || (hasAttributes(element) && !element.name().qname().equals("plist")))) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasAttributes(Content.Element element) {
    return element.content().stream().anyMatch(Content::isInTag);
  }

  private static String variableName(Directive directive) {
    String name = requireNonNull(directive.attributes().get("name"));
    if (!XmlChars.isLocalName(name)) {
      throw new InvalidInputException(
          directive.location(),
          "'"
              + name
              + "' cannot name a "
              + directive.type().word()
              + "; use letters, digits, '.', '-' and '_', starting with a letter");
    }
    return name;
  }
}
