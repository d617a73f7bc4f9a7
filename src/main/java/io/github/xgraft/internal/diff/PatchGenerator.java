package io.github.xgraft.internal.diff;

import io.github.xgraft.internal.dialect.Directive;
import io.github.xgraft.internal.dialect.DirectiveType;
import io.github.xgraft.internal.dialect.XUpdateWriter;
import io.github.xgraft.internal.patch.Content;
import io.github.xgraft.internal.patch.MergeKey;
import io.github.xgraft.internal.patch.Script;
import io.github.xgraft.internal.run.FilePatcher;
import io.github.xgraft.internal.run.PatchFile;
import io.github.xgraft.internal.run.Settings;
import io.github.xgraft.internal.source.SourceDocument;
import io.github.xgraft.internal.text.DecodedText;
import io.github.xgraft.internal.text.InvalidInputException;
import io.github.xgraft.internal.xml.LargeStack;
import io.github.xgraft.internal.xml.XmlChars;
import io.github.xgraft.internal.xpath.Equation;
import io.github.xgraft.internal.xpath.NameBindings;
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
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Writes the patch from one document to another, and checks that it gets there. */
public final class PatchGenerator {
  private final SourceDocument old;
  private final SourceDocument fresh;
  private final Identities identities;

  private PatchGenerator(SourceDocument old, SourceDocument fresh, Identities identities) {
    this.old = old;
    this.fresh = fresh;
    this.identities = identities;
  }

  /** A patch, and the XUpdate text that it was read from. */
  public record Written(Script script, String text) {}

  /** It needs a {@link LargeStack}. {@code keys} are by element name. */
  public static Written between(DecodedText old, DecodedText fresh, Map<String, MergeKey> keys) {
    Supplier<SourceDocument> other = LargeStack.startAsync(() -> opened(fresh));
    PatchGenerator comparison =
        InvalidInputException.as(
            Code.INVALID_DOCUMENT,
            () -> new PatchGenerator(opened(old), other.get(), new Identities(keys)));
    try {
      return comparison.verified(false);
    } catch (PatchException keyDidNotLast) {
      return comparison.verified(true);
    }
  }

  private Written verified(boolean cautious) {
    List<Directive> edits = namespaceChanges();
    SourceDocument start =
        edits.isEmpty()
            ? (cautious ? old.unedited() : old)
            : apply(assemble(edits, cautious).script, old.unedited());
    boolean reusable = edits.isEmpty();
    edits.addAll(
        new ChildDiff(start, fresh, () -> "", new PatchDraft(start, fresh, identities, cautious))
            .edits());
    Written written = assemble(edits, cautious);
    Script script = written.script;
    SourceDocument result = apply(script, reusable ? start : old.unedited());
    if (!new NodeComparator(result, fresh).sameChildren(result, fresh)) {
      throw unreachable("the patch that was worked out gives another document");
    }
    return new Written(
        new Script(
            script.name(),
            "",
            List.of(),
            script.operations(),
            script.exact(),
            Map.of(),
            warnings()),
        written.text);
  }

  /** A new version of a vocabulary changes every name in the document, but only one declaration. */
  private List<Directive> namespaceChanges() {
    List<Directive> edits = new ArrayList<>();
    Map<String, String> before = old.root().scope().bindings();
    Map<String, String> after = fresh.root().scope().bindings();
    new TreeMap<>(before)
        .forEach(
            (prefix, uri) -> {
              String changed = after.getOrDefault(prefix, "");
              if (!uri.isEmpty()
                  && !changed.isEmpty()
                  && !after.containsValue(uri)
                  && !before.containsValue(changed)) {
                String select =
                    "/*/namespace::"
                        + (prefix.isEmpty() ? "*[not(name())]" : prefix)
                        + "[.="
                        + Equation.literal(uri)
                        + "]";
                edits.add(
                    new Directive(
                        Location.of("the patch"),
                        DirectiveType.UPDATE,
                        Directive.pairs("select", select, "expect", "1"),
                        NameBindings.AS_WRITTEN,
                        Content.exact(changed),
                        List.of()));
              }
            });
    return edits;
  }

  /** Goes through text, so that what is checked is what the user gets. */
  private static Written assemble(List<Directive> edits, boolean exact) {
    String text = XUpdateWriter.write(edits, exact);
    return new Written(PatchFile.script(DecodedText.of("the patch", text)), text);
  }

  private SourceDocument apply(Script script, SourceDocument document) {
    try {
      return new FilePatcher(List.of(script), Settings.DEFAULT).patch(document);
    } catch (PatchException e) {
      throw unreachable(e.error().text());
    }
  }

  private PatchException unreachable(String reason) {
    return new PatchException(
        Code.INVALID_RESULT,
        Location.of(fresh.file().file()),
        "no patch was found that turns " + old.file().file() + " into this file: " + reason);
  }

  private List<Message> warnings() {
    List<Message> warnings = new ArrayList<>();
    BiConsumer<String, Function<SourceDocument, String>> compare =
        (what, part) -> {
          if (!spelling(part.apply(old)).equals(spelling(part.apply(fresh)))) {
            warnings.add(
                new Message(
                    Severity.WARNING,
                    Location.of(fresh.file().file()),
                    "the "
                        + what
                        + " differs from that of "
                        + old.file().file()
                        + ", and no patch can change it; edit it by hand"));
          }
        };
    compare.accept(
        "XML declaration",
        document ->
            document
                .declarations()
                .replace(NodeComparator.doctype(document), "")
                .toLowerCase(Locale.ROOT)
                .replace(" ", ""));
    compare.accept("DOCTYPE", NodeComparator::doctype);
    return warnings;
  }

  private static String spelling(String declaration) {
    return XmlChars.normalizeSpace(declaration).replace('\'', '"');
  }

  /** The root's children are always needed, and this is where two threads can read them. */
  private static SourceDocument opened(DecodedText text) {
    SourceDocument document = SourceDocument.parse(text);
    document.root().first();
    return document;
  }
}
