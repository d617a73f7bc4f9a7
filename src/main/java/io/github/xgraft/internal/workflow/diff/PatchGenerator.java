package io.github.xgraft.internal.workflow.diff;

import io.github.xgraft.internal.base.concurrent.Interrupts;
import io.github.xgraft.internal.base.concurrent.LargeStack;
import io.github.xgraft.internal.base.remedy.Option;
import io.github.xgraft.internal.base.xml.XmlChars;
import io.github.xgraft.internal.document.source.SourceDocument;
import io.github.xgraft.internal.document.xpath.Equation;
import io.github.xgraft.internal.meaning.filetype.TypeChoice;
import io.github.xgraft.internal.meaning.match.KeyResolver;
import io.github.xgraft.internal.meaning.match.NodeComparator;
import io.github.xgraft.internal.meaning.patch.Content;
import io.github.xgraft.internal.meaning.patch.Script;
import io.github.xgraft.internal.patching.dialect.Directive;
import io.github.xgraft.internal.patching.dialect.DirectiveType;
import io.github.xgraft.internal.workflow.run.FilePatcher;
import io.github.xgraft.internal.workflow.run.Settings;
import io.github.xgraft.report.Location;
import io.github.xgraft.report.Message;
import io.github.xgraft.report.Message.Severity;
import io.github.xgraft.report.PatchException;
import io.github.xgraft.report.PatchException.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Writes the patch from one document to another, and checks that it gets there. */
public final class PatchGenerator {
  private final SourceDocument oldDocument;
  private final SourceDocument newDocument;
  private final KeyResolver keys;

  PatchGenerator(SourceDocument oldDocument, SourceDocument newDocument, TypeChoice types) {
    this.oldDocument = oldDocument;
    this.newDocument = newDocument;
    this.keys = new KeyResolver(types, List.of(oldDocument, newDocument));
  }

  /**
   * Returns the patch, which has by then been applied to the first document. It needs a {@link
   * LargeStack}.
   */
  public static GeneratedPatch between(
      SourceDocument oldDocument, SourceDocument newDocument, TypeChoice types) {
    return byKeyIfPossible(new PatchGenerator(oldDocument, newDocument, types)::verified);
  }

  /** Does as {@link #between} in RFC 5261, whose patch also gives the new whitespace. */
  public static GeneratedPatch inRfc5261(
      SourceDocument oldDocument, SourceDocument newDocument, TypeChoice types) {
    return byKeyIfPossible(new PatchGenerator(oldDocument, newDocument, types)::verifiedRfc5261);
  }

  private static GeneratedPatch byKeyIfPossible(Function<Addressing, GeneratedPatch> generator) {
    try {
      return generator.apply(Addressing.BY_KEY);
    } catch (PatchException keysFailed) {
      Interrupts.check();
      return generator.apply(Addressing.BY_VARIABLE);
    }
  }

  private GeneratedPatch verifiedRfc5261(Addressing addressing) {
    SourceDocument original = original(addressing);
    Rfc5261Draft draft = new Rfc5261Draft(original, newDocument, keys, addressing);
    new Rfc5261Diff(original, newDocument, "", draft).write();
    GeneratedPatch patch = GeneratedPatch.of(List.of(), draft.text(), warnings());
    return checked(patch, original, NodeComparator::exact);
  }

  GeneratedPatch verified(Addressing addressing) {
    SourceDocument original = original(addressing);
    PatchDraft draft = new PatchDraft(original, newDocument, keys, addressing);
    List<Directive> edits = namespaceChanges(draft);
    SourceDocument start = original;
    if (!edits.isEmpty()) {
      start = apply(GeneratedPatch.of(edits, addressing, List.of()).script(), original.unedited());
      draft = new PatchDraft(start, newDocument, keys, addressing);
    }
    edits.addAll(new ChildDiff(start, newDocument, () -> "", draft).edits());
    return checked(GeneratedPatch.of(edits, addressing, warnings()), original, NodeComparator::of);
  }

  /** The check of a first attempt has edited the old document. */
  private SourceDocument original(Addressing addressing) {
    return addressing == Addressing.BY_KEY ? oldDocument : oldDocument.unedited();
  }

  private GeneratedPatch checked(
      GeneratedPatch patch,
      SourceDocument original,
      BiFunction<SourceDocument, SourceDocument, NodeComparator> comparator) {
    SourceDocument result = apply(patch.script(), original);
    if (!comparator.apply(result, newDocument).same(result, newDocument)) {
      throw noPatchFound("the patch that was worked out gives another document");
    }
    return patch;
  }

  /** A new version of a vocabulary changes every name in the document, but only one declaration. */
  private List<Directive> namespaceChanges(PatchDraft draft) {
    List<Directive> edits = new ArrayList<>();
    Map<String, String> before = oldDocument.root().scope().bindings();
    Map<String, String> after = newDocument.root().scope().bindings();
    for (Map.Entry<String, String> binding : new TreeMap<>(before).entrySet()) {
      String uri = binding.getValue();
      String changed = after.getOrDefault(binding.getKey(), "");
      if (!uri.isEmpty()
          && !changed.isEmpty()
          && !after.containsValue(uri)
          && !before.containsValue(changed)) {
        String name = binding.getKey().isEmpty() ? "*[not(name())]" : binding.getKey();
        String select = "/*/namespace::" + name + "[.=" + Equation.literal(uri) + "]";
        edits.add(draft.edit(DirectiveType.UPDATE, select, Content.exact(changed)));
      }
    }
    return edits;
  }

  private SourceDocument apply(Script script, SourceDocument document) {
    try {
      return new FilePatcher(
              List.of(script),
              document.isFragment() ? Settings.DEFAULT.asFragment() : Settings.DEFAULT)
          .patch(document);
    } catch (PatchException e) {
      Interrupts.check();
      throw noPatchFound(e.error().text(Option::mark));
    }
  }

  private PatchException noPatchFound(String reason) {
    return new PatchException(
        Code.INVALID_RESULT,
        Location.of(newDocument.file().file()),
        "no patch was found that turns "
            + oldDocument.file().file()
            + " into this file: "
            + reason);
  }

  private List<Message> warnings() {
    List<Message> warnings = new ArrayList<>();
    compare("XML declaration", PatchGenerator::xmlDeclaration, warnings);
    compare("DOCTYPE", NodeComparator::doctype, warnings);
    return warnings;
  }

  private void compare(String what, Function<SourceDocument, String> part, List<Message> warnings) {
    if (!spelling(part.apply(oldDocument)).equals(spelling(part.apply(newDocument)))) {
      String text =
          "the %s differs from that of %s, and no patch can change it; edit it by hand"
              .formatted(what, oldDocument.file().file());
      warnings.add(new Message(Severity.WARNING, Location.of(newDocument.file().file()), text));
    }
  }

  private static String xmlDeclaration(SourceDocument document) {
    String declaration = document.declarations().replace(NodeComparator.doctype(document), "");
    return declaration.toLowerCase(Locale.ROOT).replace(" ", "");
  }

  private static String spelling(String declaration) {
    return XmlChars.normalizeSpace(declaration).replace('\'', '"');
  }
}
