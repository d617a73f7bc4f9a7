package io.github.xgraft.internal.patching.dialect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xgraft.internal.base.text.InvalidInputException;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.xpath.Selector;
import io.github.xgraft.internal.meaning.patch.Action;
import io.github.xgraft.internal.meaning.patch.Action.Placement;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.ExpectedCount;
import io.github.xgraft.internal.meaning.patch.FileBlock;
import io.github.xgraft.internal.meaning.patch.Operation;
import io.github.xgraft.internal.meaning.patch.Placeholders;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.meaning.patch.Target;
import io.github.xgraft.internal.meaning.patch.Target.WhenNone;
import io.github.xgraft.report.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the directives of a patch into its parameters, operations and file blocks. */
final class ScriptAssembler {
  private ScriptAssembler() {}

  /** Returns the patch, less what has mistakes, and with its references not yet checked. */
  static Script assemble(
      String name,
      String description,
      boolean exact,
      List<Directive> directives,
      Mistakes mistakes) {
    List<Directive> params = new ArrayList<>();
    List<Directive> operations = new ArrayList<>();
    List<FileBlock> files = new ArrayList<>();
    for (Directive directive : directives) {
      if (directive.type() == DirectiveType.PARAM) {
        params.add(directive);
      } else if (directive.type() == DirectiveType.FILE) {
        try {
          files.add(FileBlocks.read(directive, operations(directive.body(), mistakes)));
        } catch (InvalidInputException e) {
          mistakes.add(e);
        }
      } else {
        operations.add(directive);
      }
    }
    if (!files.isEmpty() && !operations.isEmpty()) {
      Directive stray = operations.get(0);
      mistakes.add(
          stray.refuse(
              "this patch names its files, so "
                  + stray.type().word()
                  + " cannot stand outside a 'file' block; move it into the block of the file that it is for"));
    }
    List<Script.Param> declared = ParamSyntax.read(params, mistakes);
    return new Script(
            name,
            description,
            declared,
            operations(operations, mistakes),
            exact,
            Map.of(),
            List.of())
        .withFiles(files);
  }

  private static List<Operation> operations(List<Directive> directives, Mistakes mistakes) {
    List<Operation> operations = new ArrayList<>();
    for (Directive directive : directives) {
      try {
        operations.add(
            operation(directive, action(directive, operations(directive.body(), mistakes))));
      } catch (InvalidInputException e) {
        mistakes.add(e, directive.attributes().get("name"));
      }
    }
    return operations;
  }

  private static Operation operation(Directive directive, Action action) {
    DirectiveType type = directive.type();
    Map<String, String> attributes = directive.attributes();
    Location location = directive.location();
    String select =
        attributes.getOrDefault(
            "select", type == DirectiveType.OVERLAY ? "/" : attributes.get("test"));
    Selector selector =
        type.whenNone() == WhenNone.PASS
            ? SyntaxChecker.xpath(requireNonNullElse(select, "/"), directive.names(), location)
            : SyntaxChecker.nodes(requireNonNull(select), directive.names(), location);
    ExpectedCount expect = directive.expect();
    if (expect != null && !selector.maySelectNodes()) {
      throw directive.refuse("expect counts nodes, and this gives a value: " + selector.text());
    }
    return new Operation(
        new Operation.Origin(
            location, type.word(), requireNonNullElse(select, ""), directive.description(), false),
        Target.all(selector, expect, type.whenNone()),
        action);
  }

  private static Action action(Directive directive, List<Operation> body) {
    List<Content> content = directive.content();
    if (directive.type().body() == DirectiveType.Body.TEXT) {
      ContentReader.requireText(content, directive.type().word(), directive.location());
    }
    return switch (directive.type()) {
      case INSERT_BEFORE -> new Action.Insert(Placement.BEFORE, null, content);
      case INSERT_AFTER ->
          new Action.Insert(Placement.AFTER, null, content, /* keepsComments= */ true);
      case APPEND -> new Action.Insert(Placement.APPEND, child(directive), content);
      case UPDATE -> new Action.Update(content);
      case REPLACE -> new Action.Replace(content, /* sameKind= */ false);
      case REMOVE -> Action.Remove.NODE;
      case RENAME -> rename(directive);
      case VARIABLE -> bind(directive);
      case IF -> new Action.If(List.copyOf(body));
      case FOR_EACH -> new Action.ForEach(directive.variableName(), List.copyOf(body));
      case PARAM ->
          throw directive.refuse(
              "a parameter cannot be declared inside 'if', 'for-each' or 'file'; move it to the top level");
      case FILE ->
          throw directive.refuse(
              "a 'file' block cannot stand inside 'if' or another block; move it to the top level, and give it a 'test' if it is conditional");
      case SORT -> new Action.Sort(directive.key());
      case SET -> new Action.SetValue(content);
      case MERGE -> MergeDirective.read(directive);
      case OVERLAY -> MergeDirective.overlay(directive);
      case MOVE ->
          new Action.Move(
              directive.nodes("to"),
              directive.choice("position", List.of(Placement.values()), Placement.APPEND));
      case ASSERT -> new Action.Assert(directive.attributes().getOrDefault("message", ""));
      case COMMENT_OUT -> new Action.CommentOut();
      case UNCOMMENT -> new Action.Uncomment();
    };
  }

  private static @Nullable Selector child(Directive append) {
    String child = append.attributes().get("child");
    return child == null ? null : SyntaxChecker.position(child, append.names(), append.location());
  }

  private static Action rename(Directive directive) {
    String name = XmlChars.trim(Content.textOf(directive.content()));
    if (Content.isText(directive.content()) && Placeholders.namesIn(name).isEmpty()) {
      SyntaxChecker.name(name, /* attribute= */ false, directive.location());
    }
    return new Action.Rename(directive.content(), directive.names());
  }

  private static Action bind(Directive directive) {
    boolean selects = directive.has("select");
    if (selects && !directive.content().stream().allMatch(Content.Comment.class::isInstance)) {
      throw directive.refuse("a variable takes 'select' or text, not both");
    }
    return new Action.Bind(directive.variableName(), selects ? null : directive.content());
  }
}
